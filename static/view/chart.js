// Draws the part of a chart that is in sight. app/drawing/backends/bokeh_chart.py describes what it is given,
// and the whole view is, apart from leaders, the picture that app/drawing/pictures/network.py makes for export.

import {arrow, lengthOf, pieces, reversed, trimmed} from "./curves.js";
import {Glyphs} from "./glyphs.js";
import {linesOf, pivotalArcs, placeLabels} from "./labelling.js";

// These are those of app/drawing/pictures/network.py and the modules that it uses.
const THINNEST = 0.35, THINNEST_BAND = 0.65, DOT_SIZES = [2, 12], LEAST_RING = 6, SHORTEST_ARROW = 9;
// More arcs of one stroke than this are painted in batches and without heads, which nobody could make out.
const MOST_SINGLE = 1500, BATCH = 50;
// More nodes in sight than this are not painted if they are plain, and more arcs than this have no tip if idle.
const MOST_NODES = 1500, MOST_TIPS = 3000;

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

// `sight` has the picture's size, scale and colours, and the view's corner and zoom. `before` is the last
// drawing, whose labels stay where they were if they can. `found` is a node that the user has looked for.
export class Drawing {
  // For the legend: the tags of the rows that arcs' labels show, "more" if a closer view would show more, and
  // "bands" if an arc's role is told only by its band.
  rows = new Set();
  #unsaidRoles;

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
    const given = sight.zoom > 1 ? [] : this.#givenLabels();
    this.placed = sight.zoom > 1 || (!this.step.told && pivotalArcs(chart).length > 0);
    const {labels, more} = this.placed ? placeLabels(this, before?.labels ?? new Map(), given) : {};
    this.labels = labels;
    this.#unsaidRoles = new Set(this.step.marked.filter((arc) => chart.roles[arc]));
    for (const label of labels?.values() ?? given) this.#drawLabel(label);
    if (more || !this.rows.size) this.rows.add("more");
    if (this.#unsaidRoles.size) this.rows.add("bands");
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

  isBusy = (arc) => (this.chart.amounts[arc] ?? "0") !== "0";

  #drawArcs() {
    const {chart, step, glyphs, thin} = this, groups = step.strokes.map(() => []), marked = new Set(step.marked);
    for (const [tag, [colour, width], arcs] of step.bands) {
      const band = [colour, width * Math.max(thin, THINNEST_BAND), []];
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
    const tipped = this.arcs.length > MOST_TIPS ? this.arcs.filter((arc) => marked.has(arc) || this.isBusy(arc)) : this.arcs;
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
    const {nodes, supplies, loads, potentials} = this.chart;
    return [`node ${nodes[node]}`, supplies[node], loads[node], potentials[node] && `π ${potentials[node]}`].filter(Boolean).join(", ");
  }

  #arcTarget(arc, spot, reach, tip = this.#arcTip(arc)) {
    this.glyphs.target(spot, reach, tip, this.step.arcEvent, this.chart.positions?.[arc] ?? arc);
  }

  #givenLabels() {
    return this.step.labels.map(([kind, position, form, x, y, width, height, covers]) => ({kind, position, form, x, y, width, height, covers}));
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
      if (label.leader) glyphs.line("lines", label.leader, [accent || "pivot", 1.5, []], `${name} leader`);
      glyphs.box("boxes", {x, y, width: width - 2, height: height - 2}, "paper", accent || "rule", accent ? 2 : 1, name);
      this.#arcTarget(position, label, Math.max(width, height) / 2);
    }
    const lines = linesOf(this, form, position);
    let top = y - lines.reduce((sum, {size}) => sum + size + 1, 0) / 2;
    for (const {tag, text, size, colour, bold} of lines) {
      glyphs.text(x, top + size / 2 + 1, text, size, colour || accent, bold, tag === "node" ? tag : `${tag} ${name}`);
      if (kind === "label") this.rows.add(tag);
      if (tag === "role") this.#unsaidRoles.delete(position);
      top += size + 1;
    }
  }
}
