// Steps through exported slides by key, clicker, click or tap. The address holds the slide's number, from 0.

const slides = [...document.querySelectorAll("section")];
const KEYS = {ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -Infinity, End: Infinity};
let shown = 0;

function show(wanted) {
  shown = Math.max(0, Math.min(slides.length - 1, wanted));
  slides.forEach((slide, number) => (slide.hidden = number !== shown));
  history.replaceState(null, "", `#${shown}`);
}

const showAddressed = () => show(parseInt(location.hash.slice(1)) || 0);

addEventListener("keydown", (event) => {
  if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(shown + KEYS[event.key]);
});
// A click in the left quarter goes back.
addEventListener("click", ({target, clientX}) => {
  if (!target.closest("a") && getSelection().isCollapsed) show(shown + (clientX < innerWidth / 4 ? -1 : 1));
});
addEventListener("hashchange", showAddressed);
showAddressed();
