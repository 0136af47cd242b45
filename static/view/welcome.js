// On a first visit, points to the opening lessons from the empty end of the bar, until the visitor acts.

import {remember} from "./effects.js";

const KEY = "welcomed";
const OFFER = `New to this? Start with
  <button class="plain" data-event="lesson" data-value="trade-offs">trade-offs</button> or
  <button class="plain" data-event="lesson" data-value="one-pivot">one pivot</button>`;

function welcomed() {
  try {
    return localStorage.getItem(`bicrit.v1.${KEY}`) !== null;
  } catch {
    return true;
  }
}

// A link, a hall and a course page each have their own purpose, so only the bare address gets the offer.
export function welcome({root, address, appearance, signal}) {
  if (!address || location.hash.length > 1 || appearance.look !== "normal" || welcomed()) return;
  const offer = Object.assign(document.createElement("p"), {id: "welcome", innerHTML: OFFER});
  root.querySelector("#controls").before(offer);
  const over = new AbortController(), until = {signal: AbortSignal.any([signal, over.signal])};
  function withdraw() {
    offer.remove();
    over.abort();
    remember(KEY, "1");
  }
  // Moving through the page by keyboard, or reading a term, is not yet a choice.
  addEventListener("click", ({target}) => target.closest("button, .slot") && withdraw(), until);
  addEventListener("keyup", ({key}) => !["Tab", "Shift"].includes(key) && withdraw(), until);
  for (const type of ["change", "hashchange", "drop", "paste"]) addEventListener(type, withdraw, until);
}
