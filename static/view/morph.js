// Brings an element's children in line with new HTML, keeping focus, scrolling and half-typed text.

const FIELDS = "input, select, textarea";

// The slider under the user's finger is not moved by a reply to one of its earlier values.
let held = null;
addEventListener("pointerdown", (event) => (held = event.composedPath()[0]), true);
for (const end of ["pointerup", "pointercancel", "blur"]) addEventListener(end, (event) => {
  if (end !== "blur" || event.target === window) held = null;
}, true);

// Within a shadow root, the document knows only that the focus is somewhere in the root.
const active = (element) => element.getRootNode().activeElement;

export function morph(element, html) {
  const template = document.createElement("template"), before = current(element)?.textContent;
  const focused = element.contains(active(element)), asked = element.querySelector("[data-focus]");
  template.innerHTML = html;
  children(element, template.content);
  // Measuring now would lay the page out once more than the next frame needs.
  if (current(element)?.textContent !== before) requestAnimationFrame(() => reveal(current(element), element));
  // A new question takes the focus. If the focused control has gone, Tab carries on from its pane.
  const question = element.querySelector("[data-focus]");
  if (question && question !== asked) question.focus({preventScroll: true});
  else if (focused && !element.contains(active(element))) element.closest("[tabindex]")?.focus({preventScroll: true});
}

const current = (element) => element.querySelector("[aria-current]");

function reveal(row, pane) {
  if (!row) return;
  const inner = row.getBoundingClientRect(), outer = pane.getBoundingClientRect();
  if (inner.top < outer.top + (row.tagName === "TR" ? inner.height : 0) || inner.bottom > outer.bottom) {
    pane.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
  }
}

function children(old, fresh) {
  const wanted = [...fresh.childNodes];
  wanted.forEach((node, index) => {
    const present = old.childNodes[index];
    if (!present) old.append(node);
    else if (present.nodeName !== node.nodeName || kind(present) !== kind(node)) present.replaceWith(node);
    else if (node.nodeType === Node.ELEMENT_NODE) update(present, node);
    else if (present.nodeValue !== node.nodeValue) present.nodeValue = node.nodeValue;
  });
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
}

const kind = (node) => `${node.type} ${node.name} ${node.dataset?.key} ${node.dataset?.event}`;

function update(old, fresh) {
  // Equal markup says nothing about what a field holds.
  if (old.isEqualNode(fresh) && !old.matches(FIELDS) && !old.querySelector(FIELDS)) return;
  const value = fresh.value, changed = old.getAttribute("value") !== fresh.getAttribute("value");
  // A field that has not been typed in since it was sent would follow its attribute, so its value is pinned first.
  if (old.matches("[data-live]")) old.value = `${old.value}`;
  for (const {name} of [...old.attributes]) if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  for (const {name, value} of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  children(old, fresh);
  // Fields of a form are the user's until it is sent. Other controls mirror the state.
  if (!old.matches(FIELDS) || old.type === "file" || (old.form && !changed)) return;
  if ("live" in old.dataset && old === active(old)) return;
  if (old.type === "range" ? old !== held : old.tagName === "SELECT" || changed || old !== active(old)) {
    if (old.value !== value) old.value = value;
  }
}
