// The data of the network's glyphs, in the columns that app/drawing/backends/bokeh_plot.py gives them.

const PAINTED = ["x", "y", "fill", "edge", "weight", "tag"];
const AREAS = ["xs", "ys", "fill", "tag"], LINES = ["xs", "ys", "edge", "weight", "dash", "tag"];
const MARKERS = [...PAINTED, "size", "shape", "alpha"], BOXES = [...PAINTED, "width", "height"];
const COLUMNS = {
  areas: AREAS, backdrop: LINES, lines: LINES, heads: AREAS, points: MARKERS, nodes: BOXES, boxes: BOXES, markers: MARKERS,
  texts: ["x", "y", "text", "align", "font_size", "font_style", "color", "angle", "tag"],
  targets: ["x", "y", "size", "event", "tip", "value", "draggable"],
};
// Smaller type, in pixels, is not worth painting.
const SMALLEST = 3.5;

export const emptyLayers = () => Object.fromEntries(
  Object.entries(COLUMNS).map(([layer, names]) => [layer, Object.fromEntries(names.map((name) => [name, []]))]));

// Takes shapes in picture units from the view's corner, at the size that they have on screen.
export class Glyphs {
  layers = emptyLayers();

  constructor(sight) {
    this.sight = sight;
  }

  #add(layer, row) {
    const columns = this.layers[layer];
    for (const name in columns) columns[name].push(row[name]);
  }

  #at(x, y) {
    const {left, top, zoom} = this.sight;
    return {x: left + x / zoom, y: top + y / zoom};
  }

  #path(curve) {
    const {left, top, zoom} = this.sight, xs = new Float32Array(curve.length / 2), ys = new Float32Array(xs.length);
    for (let i = 0; i < xs.length; i++) {
      xs[i] = left + curve[2 * i] / zoom;
      ys[i] = top + curve[2 * i + 1] / zoom;
    }
    return {xs, ys};
  }

  #paint = (name) => this.sight.colours[name] ?? "#00000000";

  line(layer, curve, [colour, width, dash], tag) {
    const {scale} = this.sight, pattern = dash.map((length) => Math.round(length * scale));
    this.#add(layer, {...this.#path(curve), edge: this.#paint(colour), weight: width * scale, dash: pattern, tag});
  }

  head(corners, colour, tag) {
    this.#add("heads", {...this.#path(corners), fill: this.#paint(colour), tag});
  }

  box(layer, {x, y, width, height}, fill, edge, weight, tag) {
    const {zoom, scale} = this.sight, paint = {fill: this.#paint(fill), edge: this.#paint(edge), weight: weight * scale};
    this.#add(layer, {...this.#at(x, y), width: width / zoom, height: height / zoom, ...paint, tag});
  }

  disc({x, y}, size, fill, edge, weight) {
    const {scale} = this.sight, paint = {fill: this.#paint(fill), edge: this.#paint(edge), weight: weight * scale};
    this.#add("markers", {...this.#at(x, y), size: size * scale, shape: "circle", alpha: 1, ...paint, tag: ""});
  }

  text(x, y, text, size, colour, bold, tag) {
    const font = {font_size: `${(size * this.sight.scale).toFixed(1)}px`, font_style: bold ? "bold" : "normal"};
    this.#add("texts", {...this.#at(x, y), text, align: "center", ...font, color: this.#paint(colour), angle: 0, tag});
  }

  target({x, y}, reach, tip, event, value) {
    this.#add("targets", {...this.#at(x, y), size: 2 * reach * this.sight.scale, event, tip, value: String(value), draggable: false});
  }
}

// A scene's columns with all that is sized in pixels enlarged by the zoom, and without the texts out of sight.
export function magnified(parts, {left, top, width, height, zoom}) {
  const layers = {};
  for (const layer in COLUMNS) {
    const data = (layers[layer] = {...parts[layer]});
    for (const name of ["weight", "size"]) if (data[name]) data[name] = data[name].map((length) => length * zoom);
    if (data.dash) data.dash = data.dash.map((dash) => dash.map((length) => Math.round(length * zoom)));
  }
  const {texts} = layers, sizes = texts.font_size.map((size) => parseFloat(size) * zoom);
  const near = (value, start, side) => Math.abs(value - start - side / zoom / 2) < side / zoom / 2 + 100;
  const seen = sizes.map((size, i) => size >= SMALLEST && near(texts.x[i], left, width) && near(texts.y[i], top, height));
  texts.font_size = sizes.map((size) => `${size.toFixed(1)}px`);
  for (const name in texts) texts[name] = texts[name].filter((_, i) => seen[i]);
  return layers;
}
