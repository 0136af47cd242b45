// Turns clicks, keys, drops and pastes into events for Python.

import {remember} from "./effects.js";

// In milliseconds.
const PACE = 1400, TYPING_PAUSE = 400;
const STEPS = {ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last"};
const DIALOGS = {"?": "keys", q: "share", a: "draft"};
const valueOf = ({dataset: {cell}, value}) => (cell ? {cell, text: value} : value);
const typing = (target) => target.matches?.("textarea, input:not([type=range], [type=file])");
const base64 = (file) => new Promise((resolve) => {
  const reader = new FileReader();
  reader.onloadend = () => resolve(reader.result?.split(",").at(-1));
  reader.readAsDataURL(file);
});

// `scope` is the window on a page of its own, and otherwise the view's own box.
export function listen(view, scope) {
  const {send, flags, appearance} = view, dialog = view.byId("dialog");
  const playButton = view.root.querySelector("[data-local=play]");
  const on = (type, listener) => scope.addEventListener(type, listener, {signal: view.signal});
  let player = null;

  function pause() {
    clearInterval(player);
    player = null;
    playButton?.setAttribute("aria-pressed", false);
  }
  view.signal.addEventListener("abort", pause);

  // What the browser does by itself, for buttons with `data-local`.
  const local = {
    play() {
      if (player) return pause();
      playButton?.setAttribute("aria-pressed", true);
      send("go", flags.end === "true" ? "first" : "next");
      player = setInterval(() => {
        if (flags.pending === "true") return;
        if (flags.end === "true") pause();
        else send("go", "next");
      }, PACE);
    },
    async copy() {
      if (flags.pending === "true") await view.channel.settled();
      try {
        await navigator.clipboard.writeText(view.link);
        send("copied");
      } catch {
        send("dialog", "share");
      }
    },
    theme() {
      appearance.theme = appearance.theme === "dark" ? "light" : "dark";
      remember("theme", appearance.theme);
      view.sendAppearance();
    },
    present() {
      if (appearance.look === "embed") return;
      appearance.look = appearance.look === "present" ? "normal" : "present";
      view.address?.keepLook(appearance.look);
      view.sendAppearance();
    },
    restart() {
      view.address.current();
      location.reload();
    },
  };

  // Any act of the user stops Play.
  function act(name, value, latest) {
    pause();
    send(name, value, latest);
  }

  // Files past the limit are not read. Python explains that from their sizes.
  async function open(chosen, event = "files") {
    const files = [...chosen], fits = files.reduce((total, {size}) => total + size, 0) <= view.fileLimit;
    const read = async (file) => ({name: file.name, size: file.size, data: fits ? await base64(file) : null});
    if (files.length) act(event, await Promise.all(files.map(read)));
  }

  // Closing a dialog empties it, so text that was typed and not sent is put back when it opens again.
  const drafts = {};
  const restoreDraft = () => {
    for (const field of dialog.querySelectorAll("[data-draft]")) field.value ||= drafts[field.name] ?? "";
  };
  if (dialog) new MutationObserver(restoreDraft).observe(dialog, {attributeFilter: ["open"]});

  on("click", ({target}) => {
    const source = target.closest("button[data-event], tr[data-event], [data-local]");
    if (target === dialog) dialog.close();
    else if (source?.dataset.local) local[source.dataset.local]();
    else if (source?.dataset.confirm && !confirm(source.dataset.confirm)) return;
    else if (source) act(source.dataset.event, source.dataset.value ?? "");
  });
  // A field with `data-live` is also sent whenever the typing pauses, so that a reload loses nothing.
  let typingTimer;
  on("input", ({target}) => {
    clearTimeout(typingTimer);
    if ("live" in target.dataset && target.value.trim()) typingTimer = setTimeout(() => act(target.dataset.event, valueOf(target)), TYPING_PAUSE);
    if (target.type === "range") act(target.dataset.event, valueOf(target), true);
    if ("draft" in target.dataset) drafts[target.name] = target.value;
  });
  on("change", ({target}) => {
    clearTimeout(typingTimer);
    if (target.type === "file") {
      open(target.files, target.dataset.event ?? ("adds" in target.dataset ? "add-files" : "files"));
      target.value = "";
    } else if (target.dataset.event && target.type !== "range") act(target.dataset.event, valueOf(target));
  });
  on("submit", (event) => {
    event.preventDefault();
    for (const field of event.target.querySelectorAll("[data-draft]")) delete drafts[field.name];
    act(event.target.dataset.event, Object.fromEntries(new FormData(event.target)));
  });
  dialog?.addEventListener("close", () => dialog.hasChildNodes() && !dialog.open && send("dialog", ""));
  on("dragover", (event) => event.preventDefault());
  on("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files, dialog?.querySelector("[type=file][data-event]")?.dataset.event);
  });
  on("paste", ({target, clipboardData}) => {
    if (typing(target)) return;
    // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
    const text = clipboardData.getData("text/plain");
    if (text) act("paste", {text});
    else open(clipboardData.files);
  });

  // What a key does, or nothing if it is left to the browser.
  function command({key, target, ctrlKey, metaKey, altKey, shiftKey}) {
    const letter = key.toLowerCase(), editing = flags.editing === "true";
    const slider = target.type === "range" && target.dataset.event !== "step";
    if (key.startsWith("Page") && !dialog?.open && !editing) return () => act("go", STEPS[key]);
    if (typing(target) || altKey) return null;
    if (ctrlKey || metaKey) {
      return "zy".includes(letter) ? () => act(letter === "y" || shiftKey ? "redo" : "undo") : null;
    }
    if (dialog?.open) return letter in DIALOGS ? () => dialog.close() : null;
    if (key in STEPS) return slider || editing ? null : () => act("go", STEPS[key]);
    if (key === "Escape") return appearance.look === "present" && flags.focus === "" ? local.present : () => act("escape");
    if (key === "Delete" || key === "Backspace") return editing ? () => act("remove") : null;
    if (key === " ") return target.matches("button, select, a, summary") ? null : local.play;
    if (!dialog) return null;
    return letter in DIALOGS ? () => act("dialog", DIALOGS[letter]) : {p: local.present, t: local.theme}[letter];
  }

  on("keydown", (event) => {
    const run = event.key && command(event);
    if (!run) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  });
}
