// Runs pack.py in Pyodide, the only Python that can make the page's .pyc files and tell what it imports.
// Arguments: the folders of Pyodide, the project, the unpacked packages, the cache and the output.

import {join} from "node:path";
import {pathToFileURL} from "node:url";

const [runtime, ...folders] = process.argv.slice(2);
globalThis.XMLHttpRequest = class {}; // Panel imports it, but packing fetches nothing.
const {loadPyodide} = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
// Tracebacks need line numbers only. Without their columns, the bytecode is a tenth smaller.
const pyodide = await loadPyodide({env: {PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1"}});
["/project", "/packages", "/cache", "/out"].forEach((place, index) => {
  pyodide.FS.mkdir(place);
  pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, {root: folders[index]}, place);
});
try {
  pyodide.runPython("import sys; sys.path[:0] = ['/project', '/packages']; import bicrit_app.site.pack as p; p.main()");
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
process.exit(); // Panel leaves a timer running.
