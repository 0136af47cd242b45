// Motion, in a layer above a plot. The plot beneath always shows the step's final numbers.
// Only `translate` and `opacity` are animated, which browsers do off the main thread, so no key waits.

const GLIDE = 350, LAP = 550, LAPS = 2, FLASH = 900;
// Beyond this many things at once, motion would explain nothing.
const MOST_MOVING = 150;
// A unit's diameter, as a share of the width of the cycle's band, and at the least.
const UNIT = 0.7, LEAST_UNIT = 8;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const rowsTagged = ({tag}, start) => [...tag.keys()].filter((i) => tag[i].startsWith(start));

// The whole number or fraction with which a text starts.
function amountIn(text) {
  const [numerator, denominator = 1] = text.replace("−", "-").replaceAll("\u202f", "").split("/").map(parseFloat);
  return numerator / denominator;
}

// The flow with which a label starts. A fraction is in brackets, and any other slash comes before the capacity.
const flowIn = (text) => amountIn(text.startsWith("(") ? text.slice(1) : text.split("/")[0]);

// Keyframes that run along a polyline at a steady speed.
function along(points) {
  let length = 0;
  const reached = points.map(([x, y], i) => (length += i && Math.hypot(x - points[i - 1][0], y - points[i - 1][1])));
  return points.map(([x, y], i) => ({translate: `${x}px ${y}px`, offset: length ? reached[i] / length : null}));
}

export class Motion {
  #layer = Object.assign(document.createElement("div"), {className: "motion"});
  #animations = [];
  #current = {size: "", places: []};
  #flows = new Map();
  #cycle = {legs: "", pushed: ""};

  constructor(slot) {
    slot.append(this.#layer);
  }

  // What only shows motion goes now. Left to its `onfinish`, it would cost one more frame while Python works.
  finish() {
    for (const animation of this.#animations.splice(0)) {
      animation.cancel();
      animation.onfinish?.();
    }
  }

  // A rounded box about a centre, which is given in CSS lengths.
  #add(className, left, top, width, height, style) {
    const element = Object.assign(document.createElement("i"), {className});
    Object.assign(element.style, {left, top, width: `${width}px`, height: `${height}px`, margin: `${-height / 2}px ${-width / 2}px`}, style);
    return this.#layer.appendChild(element);
  }

  #play(element, keyframes, timing) {
    const animation = element.animate(keyframes, timing);
    this.#animations.push(animation);
    return animation;
  }

  clear() {
    this.#animations = [];
    this.#layer.replaceChildren();
  }

  // Paints the markers that the plot leaves out, which are the current point's. They glide from where they were.
  showCurrent({x, y, size, fill, edge, weight, alpha}, width, height, scale) {
    const own = [...alpha.keys()].filter((i) => !alpha[i]), before = this.#current;
    const look = String(own.map((i) => [x[i], y[i], size[i], fill[i], edge[i]]));
    this.#current = {size: `${width} ${height}`, look, places: own.map((i) => [x[i], y[i]])};
    const resized = before.size !== this.#current.size;
    if (!resized && look === before.look) return;
    this.clear();
    own.forEach((i, rank) => {
      // Boxes snap to whole pixels, and only even sides keep the markers concentric.
      const side = 2 * Math.round((size[i] + weight[i]) / 2), paint = {background: fill[i], border: `${weight[i]}px solid ${edge[i]}`};
      const marker = this.#add("current", `${100 * x[i] / width}%`, `${100 * y[i] / height}%`, side, side, paint);
      const [fromX, fromY] = (!resized && before.places[rank]) || [x[i], y[i]];
      if (reducedMotion.matches || (fromX === x[i] && fromY === y[i])) return;
      this.#play(marker, along([[(fromX - x[i]) * scale, (fromY - y[i]) * scale], [0, 0]]), {duration: GLIDE, easing: "ease-in-out"});
    });
  }

  // Flashes the flows that a step has changed, and sends units round a cycle that has been pushed, or is new and
  // has room: in a degenerate pivot nothing travels. It reads the plot's glyphs, so it serves the tableau too.
  showStep({chart: {motion: [pushed, blocked]}, sight: {left, top, zoom, scale}, layers: {sources}, another}) {
    const texts = sources.texts.data, bands = sources.backdrop.data, flows = another ? new Map() : this.#flows, before = this.#cycle;
    const written = rowsTagged(texts, "flow "), legs = pushed ? rowsTagged(bands, "cycle ") : [];
    this.#flows = new Map(written.map((i) => [texts.tag[i], flowIn(texts.text[i])]));
    this.#cycle = {legs: String(legs.map((i) => bands.tag[i])), pushed};
    const change = (i) => this.#flows.get(texts.tag[i]) - flows.get(texts.tag[i]) || 0, changed = written.filter(change);
    const fresh = another || this.#cycle.legs !== before.legs, way = fresh ? Number(!blocked) : Math.sign(amountIn(pushed) - amountIn(before.pushed));
    if (!fresh && !way && !changed.length) return;
    this.clear();
    if (reducedMotion.matches) return;
    const place = (x, y) => [(x - left) * zoom * scale, (y - top) * zoom * scale];
    for (const i of changed.length > MOST_MOVING ? [] : changed) {
      const size = parseFloat(texts.font_size[i]), [x, y] = place(texts.x[i], texts.y[i]), background = `var(--${change(i) > 0 ? "enter" : "leave"})`;
      const flash = this.#add("flash", `${x}px`, `${y}px`, size * (0.56 * texts.text[i].length + 0.8), 1.3 * size, {background});
      this.#play(flash, {opacity: [0.5, 0]}, {duration: FLASH, easing: "ease-in"}).onfinish = () => flash.remove();
    }
    for (const i of way && legs.length <= MOST_MOVING ? legs : []) {
      const points = Array.from(bands.xs[i], (x, k) => place(x, bands.ys[i][k])), side = Math.max(LEAST_UNIT, UNIT * bands.weight[i]);
      const unit = this.#add("unit", 0, 0, side, side);
      this.#play(unit, along(way > 0 ? points : points.reverse()), {duration: LAP, iterations: LAPS, fill: "forwards"}).onfinish = () => unit.remove();
    }
  }
}
