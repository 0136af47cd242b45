// Draws the part of a chart that is in sight. app/drawing/backends/bokeh_chart.py describes what it is given,
// and the whole view is the picture that app/drawing/pictures/network.py makes for export.

import {arrow, lengthOf, pieces, reversed, trimmed} from "./curves.js";
import {Glyphs} from "./glyphs.js";
import {Placing} from "./labels.js";

// The next two groups of constants are those of the Python modules that draw the whole view.
const THINNEST = 0.35, DOT_SIZES = [2, 12], LEAST_RING = 6, SHORTEST_ARROW = 9, SMALLEST_TYPE = 11, TIDY = 8;
// With less area than this for each arc, or for each unit of the arcs' length, no label would be plain.
const AREA_PER_ARC = 350, AREA_PER_LENGTH = 3;
// Up to this many times as dense, the step's own arcs are still labelled where they happen to have room.
const MOST_CROWDING = 6;
// With less area than this for each arc or node, those that the step is not about have no label.
const AREA_FOR_IDLE = 4000;
// More arcs of one stroke than this are painted in batches and without heads, which nobody could make out.
const MOST_SINGLE = 1500, BATCH = 50;
// More nodes in sight than this are not painted if they are plain, and more arcs than this have no tip if idle.
const MOST_NODES = 1500, MOST_TIPS = 3000;

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
const ruler = document.createElement("canvas").getContext("2d"), widths = new Map();
ruler.font = "bold 100px Helvetica, Arial, sans-serif";

function textWidth(text, size) {
  if (widths.size > 20000) widths.clear();
  if (!widths.has(text)) widths.set(text, ruler.measureText(text).width / 100);
  return widths.get(text) * size;
}

// `sight` has the picture's size, scale and colours, and the view's corner and zoom. `before` is the last
// drawing, whose labels stay where they were if they can. `found` is a node that the user has looked for.
export class Drawing {
  labels = new Map();
  // The tags of the rows that arcs' labels show, for the legend.
  rows = new Set();

  constructor(chart, sight, before, found) {
    Object.assign(this, {chart, sight, found, step: chart.step, glyphs: new Glyphs(sight)});
    this.thin = clamp(this.step.room * sight.zoom, THINNEST, 1);
    this.size = sight.zoom > 1.5 ? Math.max(13, this.step.size) : this.step.size;
    this.arcs = this.#arcsInSight();
    this.nodes = new Map();
    chart.geometry.nodes.forEach((_, position) => {
      const node = this.node(position);
      if (this.#meets(node.x - node.width, node.y - node.height, node.x + node.width, node.y + node.height)) this.nodes.set(position, node);
    });
    this.#drawArcs();
    this.#drawNodes();
    for (const label of sight.zoom > 1 ? this.#placeLabels(before?.labels ?? new Map()) : this.#givenLabels()) this.#drawLabel(label);
  }

  node(position) {
    const {left, top, zoom} = this.sight, {nodes, names, dot} = this.chart.geometry, [x, y, width, height] = nodes[position];
    const side = names.length ? 0 : Math.max(clamp(dot * zoom, ...DOT_SIZES), this.step.nodes[position] ? this.step.leastDot : 0);
    return {x: (x - left) * zoom, y: (y - top) * zoom, width: side || width, height: side || height};
  }

  // Nodes do not grow with the zoom, so an arc is drawn on to their centres and cut off at their edges again.
  curve(arc, exactly = true) {
    const {left, top, zoom} = this.sight, {geometry, ends} = this.chart;
    if (zoom === 1) return geometry.routes[arc];
    const curve = geometry.routes[arc].map((length, i) => (length - (i % 2 ? top : left)) * zoom);
    const tail = this.node(ends[2 * arc]), head = this.node(ends[2 * arc + 1]);
    let whole = [tail.x, tail.y, ...curve, head.x, head.y];
    if (curve.length === 4) {
      // Straight twins lie side by side, by a gap that grows only as the nodes do.
      const length = Math.hypot(head.x - tail.x, head.y - tail.y) || 1, dx = (head.x - tail.x) / length, dy = (head.y - tail.y) / length;
      const growth = Math.min(tail.height, head.height) / geometry.nodes[ends[2 * arc]][3];
      const side = 1.3 * ((curve[1] - tail.y) * dx - (curve[0] - tail.x) * dy) / zoom * growth;
      whole = [tail.x - dy * side, tail.y + dx * side, head.x - dy * side, head.y + dx * side];
    }
    return exactly ? reversed(trimmed(reversed(trimmed(whole, tail)), head)) : whole;
  }

  #meets(left, top, right, bottom) {
    return right >= 0 && bottom >= 0 && left <= this.sight.width && top <= this.sight.height;
  }

  #arcsInSight() {
    const {left, top, zoom} = this.sight, {strokes, geometry} = this.chart, found = [];
    const margin = zoom * geometry.nodes[0][2] + 10;
    geometry.routes.forEach((route, arc) => {
      if (strokes[arc] < 0) return;
      let x0 = Infinity, y0 = Infinity, x1 = -Infinity, y1 = -Infinity;
      for (let i = 0; zoom > 1 && i < route.length; i += 2) {
        const x = (route[i] - left) * zoom, y = (route[i + 1] - top) * zoom;
        [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
      }
      if (zoom === 1 || this.#meets(x0 - margin, y0 - margin, x1 + margin, y1 + margin)) found.push(arc);
    });
    return found;
  }

  #isBusy = (arc) => (this.chart.amounts[arc] ?? "0") !== "0";

  #drawArcs() {
    const {chart, step, glyphs, thin} = this, groups = step.strokes.map(() => []), marked = new Set(step.marked);
    for (const [tag, [colour, width], arcs] of step.bands) {
      const band = [colour, width * thin, []];
      // A cycle's band runs the way that flow is pushed, for motion.js.
      const run = (arc) => (step.signs[arc] === "−" ? reversed(this.curve(arc)) : this.curve(arc));
      for (const arc of arcs) glyphs.line("backdrop", run(arc), band, `${tag} ${chart.arcs[arc]}`);
    }
    for (const arc of this.arcs) groups[chart.strokes[arc]].push(arc);
    groups.forEach((arcs, index) => {
      const [state, [colour, width, dash]] = step.strokes[index];
      const stroke = [colour, width * thin, dash.map((length) => Math.max(1, Math.round(length * thin)))];
      for (let start = 0; arcs.length > MOST_SINGLE && start < arcs.length; start += BATCH) {
        const batch = [];
        for (const arc of arcs.slice(start, start + BATCH)) {
          for (const length of this.curve(arc, false)) batch.push(length);
          batch.push(NaN, NaN);
        }
        glyphs.line("lines", batch, stroke, "");
      }
      for (const arc of arcs.length > MOST_SINGLE ? [] : arcs) {
        const curve = this.curve(arc), length = lengthOf(curve), tag = `${chart.arcs[arc]} ${state}`;
        if (length < SHORTEST_ARROW && !chart.geometry.names.length) {
          const [tail, head] = [0, 1].map((end) => this.node(chart.ends[2 * arc + end]));
          glyphs.line("lines", [tail.x, tail.y, ...curve.slice(2, -2), head.x, head.y], stroke, tag);
          continue;
        }
        const [shaft, head] = arrow(curve, Math.min(9 * thin + 1.4 * stroke[1], 0.6 * length));
        glyphs.line("lines", shaft, stroke, tag);
        glyphs.head(head, colour, tag);
      }
    });
    const tipped = this.arcs.length > MOST_TIPS ? this.arcs.filter((arc) => marked.has(arc) || this.#isBusy(arc)) : this.arcs;
    for (const arc of tipped) {
      const spots = pieces(this.curve(arc, false), this.sight.width, this.sight.height, Math.max(20, tipped.length / 12));
      const tip = this.#arcTip(arc), stride = Math.ceil(spots.length * tipped.length / (2 * MOST_TIPS));
      for (let i = Math.floor(stride / 2) % (spots.length || 1); i < spots.length; i += stride) this.#arcTarget(arc, spots[i], 14, tip);
    }
  }

  #drawNodes() {
    const {chart, glyphs, step} = this, {names, nameSize} = chart.geometry;
    for (const [position, node] of this.nodes) {
      if (!step.nodes[position] && position !== this.found && this.nodes.size > MOST_NODES) continue;
      const [fill, edge, ink] = step.nodes[position] ?? (node.height < LEAST_RING ? ["dominated", "", "ink"] : ["shade", "ink", "ink"]);
      glyphs.box("nodes", node, fill, edge, Math.min(1.8, node.height / 8), `node ${chart.nodes[position]}`);
      if (names.length) glyphs.text(node.x, node.y + 0.5, names[position], nameSize, ink, true, "node");
      if (position === this.found) glyphs.disc(node, node.width + 14, "", "guide", 3);
      glyphs.target(node, node.width / 2 + 4, this.#nodeTip(position), step.nodeEvent, position);
    }
  }

  #arcTip(arc) {
    const {chart} = this, facts = [["flow", "amounts"], ["bounds", "bounds"], ["costs", "costs"], ["reduced cost", "reduced"]];
    const said = facts.filter(([, column]) => chart[column][arc]).map(([word, column]) => `${word} ${chart[column][arc]}`);
    return `${chart.arcs[arc]}: ${said.join(", ")}`;
  }

  #nodeTip(node) {
    const {nodes, supplies, potentials} = this.chart;
    return [`node ${nodes[node]}`, supplies[node], potentials[node] && `π ${potentials[node]}`].filter(Boolean).join(", ");
  }

  #arcTarget(arc, spot, reach, tip = this.#arcTip(arc)) {
    this.glyphs.target(spot, reach, tip, this.step.arcEvent, this.chart.positions?.[arc] ?? arc);
  }

  #lines(form, position) {
    return this.step.forms[form]
      .filter(([, [first]]) => this.chart[first][position])
      .map(([tag, columns, colour, bold, leads, prefix]) => ({
        tag, colour, bold, size: leads ? this.size : Math.max(this.size - 2, SMALLEST_TYPE),
        text: prefix + columns.map((column) => this.chart[column][position]).join(""),
      }));
  }

  #givenLabels() {
    for (const [kind, position, form, x, y, width, height, covers] of this.step.labels) {
      this.labels.set(`${kind} ${position}`, {kind, position, form, x, y, width, height, covers});
    }
    return this.labels.values();
  }

  #measured(kind, position, form) {
    if (kind === "sign") return {kind, position, form, width: this.size + 4, height: this.size + 4};
    const lines = this.#lines(form, position), [across, down] = kind === "note" ? [2, 1] : [this.size - 3, 4];
    const width = Math.max(...lines.map(({text, size}) => textWidth(text, size))) + across;
    return lines.length ? {kind, position, form, width, height: lines.reduce((sum, {size}) => sum + size + 1, down)} : null;
  }

  // The pieces in sight of each arc, and whether the arcs are too dense for labels but those of the step.
  // Where they are denser still, there are no pieces.
  #traces() {
    const {width, height} = this.sight, traces = new Map(), most = this.step.marked.length ? MOST_CROWDING : 1;
    let length = 0, crowding = 0;
    for (const arc of this.arcs.length > 20 * MOST_SINGLE ? [] : this.arcs) {
      const trace = pieces(this.curve(arc), width, height, 8);
      if (trace.length) traces.set(arc, trace);
      length += trace.reduce((sum, {half}) => sum + 2 * half, 0);
      crowding = Math.max(traces.size * AREA_PER_ARC, length * AREA_PER_LENGTH) / (width * height);
      if (crowding > most) return [new Map(), true];
    }
    return [traces, crowding > 1];
  }

  // First the step's numbers and every flow, tersely; then fuller forms, and the idle arcs.
  #placeLabels(before) {
    const {width, height} = this.sight, {step, nodes, chart} = this, {choices} = step, [traces, crowded] = this.#traces();
    const placing = new Placing(width, height, nodes, traces, before), roomy = (count) => count * AREA_FOR_IDLE <= width * height;
    const each = (kind, positions, forms, limit) => {
      for (const position of positions) {
        forms.some((form) => {
          const label = placing.taken.get(`${kind} ${position}`)?.form !== form && this.#measured(kind, position, form);
          return !label || placing.put(label, limit);
        });
      }
    };
    const marked = step.marked.filter((arc) => traces.has(arc)), isMarked = new Set(marked);
    const others = [...(crowded ? [] : traces.keys())].filter((arc) => !isMarked.has(arc)), busy = others.filter(this.#isBusy);
    const first = [this.found, ...marked.flatMap((arc) => chart.ends.slice(2 * arc, 2 * arc + 2)), ...Object.keys(step.nodes).map(Number)];
    const noted = [...new Set(roomy(nodes.size) ? [...first, ...nodes.keys()] : traces.size ? first : [this.found])].filter((node) => nodes.has(node));
    each("note", noted.filter((node) => node === this.found), choices.notes, Infinity);
    each("sign", marked.filter((arc) => step.signs[arc]), [0], Infinity);
    each("label", marked.filter((arc) => chart.roles[arc] && step.signs[arc]), choices.marked.slice(0, -1), 2 * TIDY);
    each("label", marked.filter((arc) => !placing.taken.has(`label ${arc}`)), choices.marked.slice(-2), Infinity);
    each("label", busy, choices.busy.slice(-1), 3 * TIDY);
    each("label", marked, choices.marked, 2 * TIDY);
    each("label", busy, choices.busy, TIDY);
    each("note", noted, choices.notes, TIDY);
    if (roomy(traces.size)) each("label", others.filter((arc) => !this.#isBusy(arc)), choices.idle, TIDY);
    this.labels = placing.taken;
    return this.labels.values();
  }

  #drawLabel(label) {
    const {chart, glyphs, step} = this, {kind, position, form, x, y, width, height} = label;
    const name = (kind === "note" ? chart.nodes : chart.arcs)[position], accent = kind === "label" && step.accents[position];
    if (kind === "sign") {
      const sign = step.signs[position], [fill, ink] = sign === "+" ? ["pivot", "paper"] : ["paper", "pivot"];
      glyphs.disc(label, width - 2, fill, "pivot", 1.8);
      glyphs.text(x, y + 0.5, sign, width - 2, ink, true, `sign ${name}`);
      return;
    }
    if (kind === "note") {
      if (label.covers) glyphs.box("boxes", label, "paper", "", 0, `beside ${name}`);
      // In the editor a press beside a node must not pick it up.
      if (!this.sight.editing) glyphs.target(label, Math.max(height, width / 2) / 2, this.#nodeTip(position), step.nodeEvent, position);
    } else {
      glyphs.box("boxes", {x, y, width: width - 2, height: height - 2}, "paper", accent || "rule", accent ? 2 : 1, name);
      this.#arcTarget(position, label, Math.max(width, height) / 2);
    }
    const lines = this.#lines(form, position);
    let top = y - lines.reduce((sum, {size}) => sum + size + 1, 0) / 2;
    for (const {tag, text, size, colour, bold} of lines) {
      glyphs.text(x, top + size / 2 + 1, text, size, colour || accent, bold, tag === "node" ? tag : `${tag} ${name}`);
      if (kind === "label") this.rows.add(tag);
      top += size + 1;
    }
  }
}
