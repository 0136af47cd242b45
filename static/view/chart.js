// Draws the part of a chart that is in sight. app/drawing/backends/chart_data.py describes what it is given,
// and any view is the picture that app/drawing/pictures/network.py makes for a still.

import {arrow, lengthOf, pieces, reversed, trimmed} from "./curves.js";
import {Glyphs} from "./glyphs.js";

// These are those of app/drawing/pictures/network.py and the modules that it uses.
const THINNEST = 0.35, THINNEST_BAND = 0.65, DOT_SIZES = [2, 12], LEAST_RING = 6, SHORTEST_ARROW = 9;
// More arcs of one stroke than this are painted in batches and without heads, which nobody could make out.
const MOST_SINGLE = 1500, BATCH = 50;
// More nodes in sight than this are not painted if they are plain, and more arcs than this have no tip if idle.
const MOST_NODES = 1500, MOST_TIPS = 3000;
// Once the view has zoomed out below this share of the labels' zoom, they would overlap, and wait for new places.
const LEAST_SHRINK = 0.8;

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

// `sight` has the picture's size, scale and colours, and the view's corner and zoom. `found` is a node that the
// user has looked for.
export class Drawing {
  constructor(chart, sight, found) {
    Object.assign(this, {chart, sight, found, step: chart.step, glyphs: new Glyphs(sight)});
    this.thin = clamp(this.step.room * sight.zoom, THINNEST, 1);
    this.arcs = this.#arcsInSight();
    this.nodes = new Map();
    chart.geometry.nodes.forEach((_, position) => {
      const node = this.node(position);
      if (this.#meets(node.x - node.width, node.y - node.height, node.x + node.width, node.y + node.height)) this.nodes.set(position, node);
    });
    this.#drawArcs();
    this.#drawNodes();
    this.#drawLabels();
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
      for (let i = Math.floor(stride / 2) % (spots.length || 1); i < spots.length; i += stride) glyphs.target(spots[i], 14, tip, step.arcEvent, chart.positions?.[arc] ?? arc);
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
    return [`node ${nodes[node]}`, supplies[node], loads[node], potentials[node]].filter(Boolean).join(", ");
  }

  // The labels were placed for one view. In another, each keeps its size and moves with its anchor.
  #drawLabels() {
    const {glyphs, sight: {left, top, zoom, width, height}} = this, {sight: [across, down, placedZoom], labels} = this.chart.labels;
    if (zoom < LEAST_SHRINK * placedZoom) return;
    const placedLeft = width * (across - 0.5 / placedZoom), placedTop = height * (down - 0.5 / placedZoom);
    for (const [[anchorX, anchorY], leaders, boxes, discs, texts, targets] of labels) {
      const dx = (placedLeft + anchorX / placedZoom - left) * zoom - anchorX, dy = (placedTop + anchorY / placedZoom - top) * zoom - anchorY;
      const at = (x, y) => ({x: x + dx, y: y + dy});
      for (const [points, stroke, tag] of leaders) glyphs.line("lines", points.flatMap(([x, y]) => [x + dx, y + dy]), stroke, tag);
      for (const [x, y, width, height, ...paint] of boxes) glyphs.box("boxes", {...at(x, y), width, height}, ...paint);
      for (const [x, y, [, size, fill, edge], weight] of discs) glyphs.disc(at(x, y), size, fill, edge, weight);
      for (const [x, y, ...text] of texts) glyphs.text(x + dx, y + dy, ...text);
      for (const [x, y, ...target] of targets) glyphs.target(at(x, y), ...target);
    }
  }
}
