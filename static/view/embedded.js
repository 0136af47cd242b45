// A view inside somebody else's page: a Panel app or a notebook.

import {View} from "./view.js";

// The host's theme has no standard name, but light text means a dark page.
function hostTheme(element) {
  const [red, green, blue] = getComputedStyle(element).color.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0];
  return red + green + blue > 384 ? "dark" : "light";
}

export function mount(element, {html, css}) {
  element.style.cssText = "width:100%;height:100%";
  element.innerHTML = `<style>${css}</style><div class="frame embedded" data-look="normal"><div class="page" tabindex="-1" data-state="loading">${html}</div></div>`;
  const root = element.querySelector(".page");
  root.parentElement.dataset.theme = hostTheme(element);
  // Jupyter leaves its own shortcuts alone beneath this attribute, but looks for it only outside shadow roots.
  for (let inner = element; inner; inner = inner.getRootNode().host) inner.setAttribute("data-lm-suppress-shortcuts", "true");
  return new View(root);
}
