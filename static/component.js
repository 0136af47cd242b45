// The entry of the Panel component, which Panel calls once for each display.

// Modules that arrive as text have no address, so each gets one, and its imports are pointed at the others.
function addressOf(name, sources, known = {}) {
  if (!known[name]) {
    const code = sources[name].replace(/from "\.\/([\w-]+\.js)"/g, (_, other) => `from "${addressOf(other, sources, known)}"`);
    known[name] = URL.createObjectURL(new Blob([`${code}\n//# sourceURL=bicrit/${name}`], {type: "text/javascript"}));
  }
  return known[name];
}

export async function render({model, el, view: panelView}) {
  // On a page of its own the view exists before Python does, so that it can show a picture and queue keys.
  const view = model.sources.html
    ? (await import(addressOf("embedded.js", model.sources))).mount(el, model.sources)
    : await window.bicritView;
  view.attach(model, panelView);
}
