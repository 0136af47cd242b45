// Turns the polytope of flows, by drag and by keys, and shows the way to a side that Python has chosen. Python draws
// it again, with its texts, once it rests. app/drawing/solid.py describes the body and has the same rules.

import {emptyLayers} from "./glyphs.js";

const DEGREES_PER_PIXEL = 0.45, KEY_STEP = 10, STEEPEST = 89;
// The milliseconds that a turn takes, and then the stretch that makes criterion space of it.
const TURNING = 1100, STRETCHING = 800;
const KEYS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const eased = (share) => share * share * (3 - 2 * share);
const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);

function turned([x, y, z], [around, above]) {
  const a = around * Math.PI / 180, b = above * Math.PI / 180;
  const across = x * Math.cos(a) - z * Math.sin(a), towards = x * Math.sin(a) + z * Math.cos(a);
  return [across, y * Math.cos(b) - towards * Math.sin(b), y * Math.sin(b) + towards * Math.cos(b)];
}

// The columns of each layer, for the body as it is seen from `turn`.
function draw(solid, turn, scale) {
  const {centre, radii, colours, shades, light, depthCue} = solid, flatness = turn[2], layers = emptyLayers();
  const add = (layer, row) => Object.entries(layers[layer]).forEach(([name, column]) => column.push(row[name] ?? ""));
  const points = solid.points.map((point) => turned(point, turn));
  const [[left, right], [bottom, top]] = [0, 1].map((k) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[k]))));
  const zoom = 2 / (Math.max(right - left, top - bottom) || 1);
  const seen = points.map(([across, up, near], i) => {
    const x = centre[0] + radii[0] * zoom * (across - (left + right) / 2), y = centre[1] - radii[1] * zoom * (up - (bottom + top) / 2);
    return {x: x + flatness * (solid.flat[i][0] - x), y: y + flatness * (solid.flat[i][1] - y), near};
  });
  const through = (points) => ({xs: points.map((i) => seen[i].x), ys: points.map((i) => seen[i].y)});
  const line = (layer, ends, [colour, width, dash], tag) =>
    add(layer, {...through(ends), edge: colours[colour], weight: width * scale, dash: dash.map((length) => Math.round(length * scale)), tag});
  const mark = (layer, [point, [shape, size, fill, edge], weight], growth) =>
    add(layer, {...seen[point], shape, size: size * scale * growth, fill: colours[fill], edge: colours[edge], weight: weight * scale, alpha: 1});

  const inSight = solid.facets.map(([corners, normal]) => [corners, turned(normal, turn)]).filter(([, normal]) => normal[2] > 1e-6);
  for (const [corners, normal] of flatness ? [] : inSight) {
    const lit = Math.max(0, normal.reduce((sum, value, k) => sum + value * light[k], 0));
    add("areas", {...through(corners), fill: colours[shades[Math.min(shades.length - 1, Math.floor(lit * shades.length))]], tag: "facet"});
  }
  for (const ends of solid.edges) {
    const hidden = solid.facets.length > 0 && !inSight.some(([corners]) => ends.every((end) => corners.includes(end)));
    line(hidden ? "backdrop" : "lines", ends, solid.strokes[Number(hidden)], "edge");
  }
  for (const [a, b, stroke] of solid.path) line("lines", [a, b], stroke, "path");
  const rank = ([point, symbol]) => (symbol[2] === "dominated" ? 0 : 3) + seen[point].near;
  for (const row of solid.marks.toSorted((a, b) => rank(a) - rank(b))) mark("points", row, 1 + depthCue * seen[row[0]].near * (1 - flatness));
  for (const row of solid.rings) mark("markers", row, 1);
  return layers;
}

export class Turntable {
  #solid = null;
  // Python's own drawing of the body, by layer.
  #parts = {};
  // The side from which the body is seen on screen: around, above and flatness.
  #turn = null;
  #animation = null;
  // While the user turns the body, and until Python has drawn the result, a drawing from another side is stale.
  #held = false;
  #dragStart = null;

  // `paint` shows pairs of a layer's name and its columns.
  constructor(view, slot, paint) {
    Object.assign(this, {view, slot, paint});
    (view.address ? window : view.root).addEventListener("keydown", (event) => this.#key(event), {signal: view.signal, capture: true});
    view.addEventListener("message", () => this.#held && this.#release());
  }

  get turns() {
    return Boolean(this.#solid?.facets.length);
  }

  // Takes the parts of a scene that Python has sent.
  update({solid, frame, ...columns}) {
    const before = this.#solid;
    Object.assign(this.#parts, columns);
    this.scale = frame?.scale ?? this.scale;
    if (solid !== undefined) this.#solid = solid;
    this.slot.dataset.turns = this.turns;
    const same = before && before.identity === this.#solid?.identity;
    if (same && this.#held) this.#show(this.#turn);
    else if (same && !reducedMotion.matches && String(this.#turn) !== String(this.#solid.turn)) this.#glide();
    else this.#settle();
  }

  #show(turn) {
    this.#turn = turn;
    const layers = draw(this.#solid, turn, this.scale), isLegend = (i) => this.#parts.texts.tag[i] === "legend";
    // Of the markers, only the legend's samples have no tag.
    const isSample = (i) => this.#parts.markers.tag[i] === "";
    for (const [layer, kept] of [["texts", isLegend], ["markers", isSample]]) {
      for (const name in layers[layer]) layers[layer][name].push(...this.#parts[layer][name].filter((_, i) => kept(i)));
    }
    this.paint(Object.entries(layers));
  }

  #settle() {
    cancelAnimationFrame(this.#animation);
    [this.#turn, this.#held] = [this.#solid?.turn, false];
    delete this.slot.dataset.turning;
    this.paint(Object.entries(this.#parts));
  }

  #release() {
    if (this.#dragStart || this.view.channel.holds("turn")) return;
    this.#settle();
  }

  // The body is turned and stretched one after the other, so that each can be followed.
  #glide() {
    cancelAnimationFrame(this.#animation);
    const from = this.#turn, to = this.#solid.turn, began = performance.now(), around = wrapped(to[0] - from[0]);
    const turning = around || to[1] !== from[1] ? TURNING : 0, stretching = STRETCHING * Math.abs(to[2] - from[2]);
    const [turnAt, stretchAt] = to[2] > from[2] ? [0, turning] : [stretching, 0];
    const frame = () => {
      const time = performance.now() - began, share = (start, length) => eased(Math.min(1, Math.max(0, (time - start) / (length || 1))));
      if (time >= turning + stretching) return this.#settle();
      const done = share(turnAt, turning);
      this.#show([from[0] + done * around, from[1] + done * (to[1] - from[1]), from[2] + share(stretchAt, stretching) * (to[2] - from[2])]);
      this.#animation = requestAnimationFrame(frame);
    };
    this.slot.dataset.turning = true;
    frame();
  }

  // Moving the pointer or pressing a key to the right carries the near side of the body to the right.
  #turnBy([around, above], right, down) {
    cancelAnimationFrame(this.#animation);
    this.#held = this.slot.dataset.turning = true;
    this.#show([Math.round(wrapped(around - right)), Math.round(Math.max(-STEEPEST, Math.min(STEEPEST, above + down))), 0]);
  }

  // Takes how far the pointer is from where it was pressed, in pixels.
  drag(right, down) {
    this.#turnBy((this.#dragStart ??= this.#turn), right * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL);
  }

  drop() {
    if (!this.#dragStart) return;
    this.#dragStart = null;
    this.#report();
  }

  #report() {
    this.view.send("turn", this.#turn.slice(0, 2).join(), true);
  }

  // The same keys pan the network while it is zoomed in.
  #key(event) {
    const {key, shiftKey, target} = event, {byId} = this.view;
    if (!shiftKey || !(key in KEYS) || !this.turns || !this.slot.clientWidth || target.matches?.("textarea, select, input")) return;
    if (byId("dialog")?.open || byId("network-pane")?.dataset.zoomed === "true") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.#turnBy(this.#turn, KEYS[key][0] * KEY_STEP, KEYS[key][1] * KEY_STEP);
    this.#report();
  }
}
