// What Python asks of the browser: downloads, copying, storage and passing notices.

const PREFIX = "bicrit.v1.", NETWORKS = "network.", KEPT = "kept.";

export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}

function stored(kind) {
  try {
    const entries = Object.entries(localStorage).filter(([key]) => key.startsWith(PREFIX + kind));
    return Object.fromEntries(entries.map(([key, value]) => [key.slice((PREFIX + kind).length), value]));
  } catch {
    return {};
  }
}

// Tells Python of the saved networks, and of the other texts that it has had kept.
export function reportStorage(view) {
  view.send("saved", stored(NETWORKS));
  view.send("kept-texts", stored(KEPT));
}

async function rasterise(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  // Safari draws no canvas of more than 2 ** 24 pixels.
  const scale = Math.min(3, Math.sqrt(2 ** 24 / (image.width * image.height)));
  const canvas = Object.assign(document.createElement("canvas"), {width: image.width * scale, height: image.height * scale});
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

async function download({name, type, text, base64}) {
  const blob = new Blob([base64 ? Uint8Array.from(atob(text), (letter) => letter.charCodeAt()) : text], {type});
  const href = URL.createObjectURL(name.endsWith(".png") ? await rasterise(blob) : blob);
  Object.assign(document.createElement("a"), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function copy({text, done}, view) {
  try {
    await navigator.clipboard.writeText(text);
    view.notice(done);
  } catch {
    view.notice("This browser would not copy it. Select the text and copy it, or download it.");
  }
}

export function perform(effect, view) {
  if (effect.kind === "copy") copy(effect, view);
  if (effect.kind === "download") download(effect);
  if (effect.kind === "notice") view.notice(effect.text);
  if (effect.kind === "store" && !remember(NETWORKS + effect.key, effect.text)) view.send("unsaved");
  if (effect.kind === "keep" && !remember(KEPT + effect.key, effect.text)) view.send("unkept", effect.key);
}
