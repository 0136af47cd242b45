// Shows the meaning of a term on hover, tap or focus. Python marks the terms, in app/html/terms.py.

const MARGIN = 6;
// Time for the pointer to cross from a term to its meaning.
const GRACE = 150;

export function explainTerms({root, signal}) {
  const tip = Object.assign(document.createElement("div"), {id: "meaning", popover: "manual"});
  tip.setAttribute("role", "tooltip");
  root.append(tip);
  let shown = null, leaving;
  // The next step may put another term, or none, in the same element.
  const changes = new MutationObserver(hide);

  function hide() {
    clearTimeout(leaving);
    if (!shown) return;
    changes.disconnect();
    shown.removeAttribute("aria-describedby");
    shown = null;
    tip.hidePopover();
  }

  function show(term) {
    hide();
    shown = term;
    tip.textContent = term.getAttribute("aria-description");
    term.setAttribute("aria-describedby", tip.id);
    tip.showPopover();
    const word = term.getBoundingClientRect(), {width, height} = tip.getBoundingClientRect();
    const left = Math.min(word.left, document.documentElement.clientWidth - width - MARGIN);
    const above = word.top - height - MARGIN / 2;
    tip.style.translate = `${Math.max(MARGIN, left)}px ${above < MARGIN ? word.bottom + MARGIN / 2 : above}px`;
    changes.observe(term.closest("[id]"), {subtree: true, childList: true, characterData: true});
  }

  const on = (type, listener) => root.addEventListener(type, listener, {signal, capture: true});
  const termOf = ({target}) => target.closest?.(".term");
  on("pointerover", (event) => {
    if (event.pointerType === "touch") return;
    clearTimeout(leaving);
    if (termOf(event)) show(termOf(event));
    else if (shown && event.target !== tip && !shown.matches(":focus")) leaving = setTimeout(hide, GRACE);
  });
  for (const type of ["focusin", "click"]) {
    on(type, (event) => (termOf(event) ? show(termOf(event)) : hide()));
  }
  on("focusout", hide);
  // Tabbing to a term may scroll it into view, so its meaning moves with it.
  const follow = () => shown && show(shown);
  on("scroll", follow);
  addEventListener("scroll", follow, {signal});
  // Esc closes the meaning and does nothing else.
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !shown) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    hide();
  }, {signal, capture: true});
}
