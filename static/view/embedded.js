// A view inside somebody else's page: a Panel app or a notebook.

import {View} from "./view.js";

const channels = (colour) => colour.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0, 0];
const isLight = ([red, green, blue]) => red + green + blue > 384;

// A host's theme has no standard name, so it is judged by the nearest background, or else by the text.
function hostTheme(element) {
  for (let outer = element; outer; outer = outer.parentElement ?? outer.getRootNode().host) {
    const background = channels(getComputedStyle(outer).backgroundColor);
    if ((background[3] ?? 1) > 0.5) return isLight(background) ? "light" : "dark";
  }
  return isLight(channels(getComputedStyle(element).color)) ? "dark" : "light";
}

// After this many milliseconds without an answer, the view says that it is a still.
const PATIENCE = 3000;
const UNANSWERED = "This is a still picture, since no Python answers here. To step through it, run the cell in Jupyter, "
  + "serve the app with “panel serve”, or open the network with “bicrit serve”.";

export function mount(element, {html, css, still}) {
  element.style.cssText = "width:100%;height:100%";
  element.innerHTML = `<style>${css}</style><div class="frame embedded" data-look="normal"><div class="page" tabindex="-1" data-state="loading">${html}</div></div>`;
  const root = element.querySelector(".page");
  root.parentElement.dataset.theme = hostTheme(element);
  // Jupyter leaves its own shortcuts alone beneath this attribute, but looks for it only outside shadow roots.
  let outermost = element;
  for (let inner = element; inner; inner = inner.getRootNode().host) (outermost = inner).setAttribute("data-lm-suppress-shortcuts", "true");
  removePlainStill(outermost);
  const view = new View(root), line = Object.assign(document.createElement("p"), {id: "unanswered", textContent: UNANSWERED});
  view.show(JSON.parse(still));
  const timer = setTimeout(() => root.append(line), PATIENCE);
  view.addEventListener("message", () => (clearTimeout(timer), line.remove()), {once: true});
  // Some templates put the element into the page only later. It is there once it has a size.
  const placed = new ResizeObserver(() => {
    if (!element.clientWidth) return;
    placed.disconnect();
    view.appearance.theme = hostTheme(element);
    view.sendAppearance();
  });
  placed.observe(element);
  return view;
}

// A notebook's output has a plain still just before the component, for readers that run no script.
function removePlainStill(element) {
  for (let outer = element; outer; outer = outer.parentElement) {
    if (outer.previousElementSibling?.matches(".bicrit-still")) outer.previousElementSibling.remove();
  }
}
