// ESLint's recommended rules, with the globals of the place where each script runs. Paths start at the
// repository's root. After a change to package.json, run `npm install --package-lock-only` in this folder.

import js from "@eslint/js";
import globals from "globals";

const WORKERS = ["static/**/worker.js"], SERVICE_WORKERS = ["static/**/service-worker.js"];

export default [
  js.configs.recommended,
  {
    files: ["static/**/*.js", "benchmarks/**/*.js"],
    ignores: [...WORKERS, ...SERVICE_WORKERS],
    languageOptions: {globals: {...globals.browser, Bokeh: "readonly"}},
  },
  {files: WORKERS, languageOptions: {globals: globals.worker}},
  {files: SERVICE_WORKERS, languageOptions: {sourceType: "script", globals: globals.serviceworker}},
  {files: ["app/site/**/*.mjs"], languageOptions: {globals: globals.nodeBuiltin}},
];
