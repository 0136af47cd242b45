// The names and potentials of a tableau's rows and columns, along the edges of a view that has left its margins.

import {textWidth} from "./text.js";

// The size of their type in picture units. Then, in ems: a line's height and the widest name.
const SIZE = 12, LINE = 1.1, WIDEST = 7;

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const emsOf = (text) => textWidth(text, 1) + 0.3;

export class Headings {
  #layer = element("div", {className: "headings"});
  #rows = element("div", {className: "rows"});
  #columns = element("div", {className: "columns"});

  constructor(slot) {
    this.#layer.append(this.#rows, this.#columns);
    slot.append(this.#layer);
  }

  // A name may be cut, but a potential is whole or absent.
  show({scene, left, top, width, height, zoom, scale}) {
    const [rows, columns, [x, y]] = scene?.headings ?? [[], [], [0, 0]];
    const fill = (strip, headings, from, side, [place, size], needs) => strip.replaceChildren(...headings
      .filter(([, , start, end]) => end > from && start < from + side / zoom && (end - start) * zoom >= LINE * SIZE)
      .map(([name, potential, start, end]) => {
        const heading = element("div"), ems = (end - start) * zoom / SIZE;
        const note = potential && [potential, potential.replace(/^\S+ /, "")].find((text) => ems >= needs(text));
        Object.assign(heading.style, {[place]: `${(start - from) * zoom / SIZE}em`, [size]: `${ems}em`});
        heading.append(element("b", {textContent: name}));
        if (note) heading.append(element("span", {textContent: note}));
        return heading;
      }));
    fill(this.#rows, left > x ? rows : [], top, height, ["top", "height"], () => 2 * LINE);
    fill(this.#columns, top > y ? columns : [], left, width, ["left", "width"], emsOf);
    if (!rows.length) return;
    const widths = rows.flatMap(([name, potential]) => [Math.min(WIDEST, emsOf(name)), emsOf(potential)]);
    this.#layer.style.cssText = `font-size:${SIZE * scale}px;line-height:${LINE};--across:${Math.max(...widths) + 0.4}em`;
  }
}
