// Motion, in an SVG layer above a plot. The browser runs it by itself, so no plot is repainted and no key waits.
// The plot beneath always shows the step's final numbers.

import {reversed} from "./curves.js";

const GLIDE = 350, LAP = 550, LAPS = 2, FLASH = 900;
// Beyond this many things at once, motion would explain nothing.
const MOST_MOVING = 150;

const still = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
const amountIn = (text) => parseFloat(text?.replace("−", "-"));

export class Motion {
  #layer = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  #size = "";
  #flows = new Map();
  #cycle = "";

  constructor(slot) {
    this.#layer.setAttribute("aria-hidden", "true");
    slot.append(this.#layer);
  }

  stop() {
    this.#layer.replaceChildren();
  }

  finish() {
    for (const animation of this.#layer.getAnimations({subtree: true})) animation.finish();
  }

  #add(shape, attributes) {
    return this.#set(this.#layer.appendChild(document.createElementNS(this.#layer.namespaceURI, shape)), attributes);
  }

  #set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  #play(element, keyframes, timing) {
    element.animate(keyframes, timing).onfinish = () => element.remove();
  }

  // Paints the markers that the plot leaves out, which are the current point's. They glide from where they were.
  showCurrent({x, y, size, fill, edge, weight, alpha}, width, height) {
    const own = [...alpha.keys()].filter((i) => !alpha[i]), resized = this.#size !== `${width} ${height}`;
    this.#size = `${width} ${height}`;
    if (resized || own.length !== this.#layer.children.length) this.stop();
    own.forEach((i, rank) => {
      const old = this.#layer.children[rank], from = old && getComputedStyle(old);
      const start = from && {cx: from.cx, cy: from.cy}, end = {cx: `${100 * x[i] / width}%`, cy: `${100 * y[i] / height}%`};
      const moves = old && (old.getAttribute("cx") !== end.cx || old.getAttribute("cy") !== end.cy);
      const circle = this.#set(old ?? this.#add("circle", {class: "current"}), {...end, r: size[i] / 2, fill: fill[i], stroke: edge[i], "stroke-width": weight[i]});
      if (moves && !still()) circle.animate([start, end], {duration: GLIDE, easing: "ease-in-out"});
    });
  }

  // Flashes the flows that a step has changed, and sends units round a cycle that is new or has been pushed.
  showStep({chart, drawing, sight, sources, another}) {
    const before = another ? new Map() : this.#flows, {text, tag, x, y, font_size: sizes} = sources.texts.data, cycle = drawing ? chart.step.cycle : [];
    const flows = [...tag.keys()].filter((i) => tag[i].startsWith("flow "));
    this.#flows = new Map([
      ...flows.map((i) => [tag[i], amountIn(text[i])]),
      ...cycle.map(([arc]) => [`flow ${chart.arcs[arc]}`, amountIn(chart.amounts[arc])]),
    ]);
    const change = (name) => this.#flows.get(name) - before.get(name) || 0;
    const pushed = cycle.length ? change(`flow ${chart.arcs[cycle[0][0]]}`) * cycle[0][1] : 0, fresh = String(cycle) !== this.#cycle;
    const changed = flows.filter((i) => change(tag[i]));
    this.#cycle = String(cycle);
    if (!fresh && !pushed && !changed.length) return;
    this.stop();
    if (still()) return;
    const {left, top, zoom, scale} = sight;
    for (const i of changed.length > MOST_MOVING ? [] : changed) {
      const size = parseFloat(sizes[i]), width = size * (0.56 * text[i].length + 0.8), colour = change(tag[i]) > 0 ? "enter" : "leave";
      const corner = {x: (x[i] - left) * zoom * scale - width / 2, y: (y[i] - top) * zoom * scale - 0.65 * size};
      const flash = this.#add("rect", {class: "flash", ...corner, width, height: 1.3 * size, rx: 4, fill: `var(--${colour})`});
      this.#play(flash, {opacity: [0.5, 0]}, {duration: FLASH, easing: "ease-in"});
    }
    for (const [arc, way] of (fresh || pushed) && cycle.length <= MOST_MOVING ? cycle : []) {
      const curve = drawing.curve(arc), path = (way > 0 === (fresh || pushed > 0) ? curve : reversed(curve)).map((length) => length * scale);
      const unit = this.#add("circle", {class: "unit", r: (2 + 4 * drawing.thin) * scale, fill: "var(--pivot)", stroke: "var(--paper)"});
      unit.style.offsetPath = `path("M${path.join(" ")}")`;
      this.#play(unit, {offsetDistance: ["0%", "100%"]}, {duration: LAP, iterations: LAPS});
    }
  }
}
