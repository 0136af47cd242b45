// Turns clicks, keys, drops and pastes into events for Python.

import {currentLink} from "./address.js";
import {remember} from "./effects.js";

const PACE = 1400;
const STEPS = {ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last"};
const root = document.documentElement.dataset, page = document.body.dataset;
const button = (name) => document.querySelector(`[data-local=${name}]`);
const reading = ({dataset: {cell}, value}) => (cell ? {cell, text: value} : value);
const typing = (target) => target.matches?.("textarea, input:not([type=range], [type=file])");

export function look() {
  button("theme").setAttribute("aria-pressed", root.theme === "dark");
  button("present").setAttribute("aria-pressed", root.look === "present");
  return {theme: root.theme, look: root.look};
}

export function listen(channel) {
  const send = channel.send.bind(channel), dialog = document.getElementById("dialog");
  let player = null;

  function pause() {
    clearInterval(player);
    player = null;
    button("play").setAttribute("aria-pressed", false);
  }

  const local = {
    play() {
      if (player) return pause();
      button("play").setAttribute("aria-pressed", true);
      send("go", page.end === "true" ? "first" : "next");
      player = setInterval(() => {
        if (page.pending === "true") return;
        if (page.end === "true") pause();
        else send("go", "next");
      }, PACE);
    },
    async copy() {
      if (page.pending === "true") await channel.settled();
      try {
        await navigator.clipboard.writeText(currentLink());
        send("copied");
      } catch {
        send("dialog", "share");
      }
    },
    theme() {
      root.theme = root.theme === "dark" ? "light" : "dark";
      remember("theme", root.theme);
      send("look", look());
    },
    present() {
      if (root.look === "embed") return;
      root.look = root.look === "present" ? "normal" : "present";
      const address = new URL(location.href);
      address.search = root.look === "present" ? "present" : "";
      history.replaceState(null, "", address);
      send("look", look());
    },
    restart: () => (currentLink(), location.reload()),
  };

  function act(action, value, latest) {
    pause();
    send(action, value, latest);
  }

  function open(file) {
    if (!file) return;
    if (file.size > Number(page.fileLimit)) return act("file", {name: file.name, size: file.size});
    const reader = new FileReader();
    reader.onloadend = () => act("file", {name: file.name, size: file.size, data: reader.result?.split(",").at(-1)});
    reader.readAsDataURL(file);
  }

  addEventListener("click", ({target}) => {
    const source = target.closest("button[data-action], tr[data-action], [data-local]");
    if (target === dialog) dialog.close();
    else if (source?.dataset.local) local[source.dataset.local]();
    else if (source?.dataset.confirm && !confirm(source.dataset.confirm)) return;
    else if (source) act(source.dataset.action, source.dataset.value ?? "");
  });
  addEventListener("input", ({target}) => {
    if (target.type === "range") act(target.dataset.action, reading(target), true);
  });
  addEventListener("change", ({target}) => {
    const {action} = target.dataset;
    if (target.type === "file") (open(target.files[0]), (target.value = ""));
    else if (action && target.type !== "range") act(action, reading(target));
  });
  addEventListener("submit", (event) => {
    event.preventDefault();
    act(event.target.dataset.action, Object.fromEntries(new FormData(event.target)));
  });
  dialog.addEventListener("close", () => dialog.hasChildNodes() && !dialog.open && send("dialog", ""));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  addEventListener("paste", ({target, clipboardData}) => {
    // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
    const text = clipboardData.getData("text/plain");
    if (!typing(target)) text ? act("paste", {text}) : open(clipboardData.files[0]);
  });

  function command({key, target, ctrlKey, metaKey, altKey, shiftKey}) {
    const letter = key.toLowerCase(), slider = target.type === "range" && target.dataset.action !== "step";
    if (key.startsWith("Page") && !dialog.open && page.method !== "edit") return () => act("go", STEPS[key]);
    if (typing(target) || altKey) return null;
    if (ctrlKey || metaKey) {
      return "zy".includes(letter) ? () => act(letter === "y" || shiftKey ? "redo" : "undo") : null;
    }
    if (dialog.open) return ["?", "q"].includes(letter) ? () => dialog.close() : null;
    if (key in STEPS) return slider || page.method === "edit" ? null : () => act("go", STEPS[key]);
    if (key === "Escape") return root.look === "present" && page.focus === "" ? local.present : () => act("escape");
    if (key === "Delete" || key === "Backspace") return page.method === "edit" ? () => act("remove") : null;
    if (key === " ") return target.matches("button, select, a, summary") ? null : local.play;
    const dialogs = {"?": "keys", q: "share"};
    return letter in dialogs ? () => act("dialog", dialogs[letter]) : {p: local.present, t: local.theme}[letter];
  }

  addEventListener("keydown", (event) => {
    const run = event.key && command(event);
    if (!run) return;
    event.preventDefault();
    run();
  });
}
