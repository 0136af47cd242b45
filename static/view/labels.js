// Finds places for labels by the rules of app/drawing/geometry/label_places.py, to which it adds leaders.
// Lengths are in picture units from the view's corner, and do not grow with the zoom.

import {lengthOfPieces} from "./curves.js";

const SHARES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1];
// How far a label is moved aside, as a share of the distance at which it just touches its arc, and the penalty.
const SIDES = [[0, 0], [0.6, 2.1], [-0.6, 2.1], [1, 2.5], [-1, 2.5]];
const WAYS = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const MARGIN = 3, CLEAR = 11, NOTE_CLEAR = 12, NOTE_LEAD = 1.5, HIDDEN_HEAD = 7, CELL = 32;
// A leader is a line from an arc to a label that has no room on it. These are its lengths, and their penalties.
const LEADERS = [[16, 9], [32, 11], [56, 14], [90, 30], [140, 40]], USUAL_LEADERS = 3;
const LEADER_WAYS = [...WAYS, ...WAYS.slice(4).flatMap(([dx, dy]) => [[dx, 0.4 * dy], [0.4 * dx, dy]])];
// The penalties for a plain and a notable dot that a label or its leader hides, where that is allowed.
const HIDDEN_DOT = 2, HIDDEN_NOTABLE = 12;
// In pieces of a trace.
const LEAST_LED = 3;
// A label stays where it was unless another place is this much better.
const HABIT = 3;

class Grid {
  #cells = new Map();

  #each({x, y, width = 0, height = 0}, visit) {
    for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2; column++) {
      for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2; row++) visit(column * 4096 + row);
    }
  }

  add(item) {
    this.#each(item, (cell) => this.#cells.get(cell)?.push(item) ?? this.#cells.set(cell, [item]));
  }

  near(rect) {
    const found = [];
    this.#each(rect, (cell) => found.push(...(this.#cells.get(cell) ?? [])));
    return found;
  }
}

const keyOf = ({kind, position}) => `${kind} ${position}`;
const grown = ({x, y, width, height}, by) => ({x, y, width: width + 2 * by, height: height + 2 * by});
const holds = (rect, {x, y}) => 2 * Math.abs(x - rect.x) < rect.width && 2 * Math.abs(y - rect.y) < rect.height;
const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
const gap = (a, b) => Math.hypot(
  Math.max(0, Math.abs(a.x - b.x) - (a.width + b.width) / 2), Math.max(0, Math.abs(a.y - b.y) - (a.height + b.height) / 2));

// Small squares along a leader, from a distance after its start.
function pointsOf([x, y, toX, toY], from = 0) {
  const length = Math.hypot(toX - x, toY - y), points = [];
  for (let ahead = from + 4; ahead < length - 4; ahead += 4) {
    points.push({x: x + (toX - x) * ahead / length, y: y + (toY - y) * ahead / length, width: 2, height: 2});
  }
  return points;
}

export class Placing {
  #nodes = new Grid();
  #pieces = new Grid();
  #heads = new Grid();
  #labels = new Grid();
  // By `kind position`: a rectangle, with what was given to `put`.
  taken = new Map();

  // `nodes` and `traces` map positions to rectangles and to the pieces in view. `before` is the last `taken`.
  // A label with a leader hides no `pivotal` arc, and a `marked` arc or a `notable` node only as a last resort.
  constructor({width, height, nodes, traces, before, marked, pivotal, notable}) {
    Object.assign(this, {width, height, nodes, traces, before, marked, pivotal});
    for (const [position, node] of nodes) this.#nodes.add(Object.assign(node, {notable: notable.has(position)}));
    for (const [arc, trace] of traces) {
      for (const piece of trace) this.#pieces.add(Object.assign(piece, {arc}));
      if (trace.at(-1).share > 0.8) this.#heads.add(trace.at(-1));
    }
  }

  // Places a label, or moves it if it has a place. If no place has a penalty within `limit`, nothing changes.
  // It may have a `leader`, and must have one if `onlyLed`. That of a pivotal arc may take the longest
  // leaders and hide marked arcs, and with `overDots` it and its leader may hide nodes.
  put(label, limit, {leader, onlyLed, overDots} = {}) {
    const key = keyOf(label), old = this.taken.get(key), habit = (old ?? this.before.get(key))?.spot;
    const options = label.kind === "note" ? this.#beside(label, habit)
      : [...(onlyLed ? [] : this.#along(label, habit)), ...(leader ? this.#led(label, habit, old, overDots) : [])];
    let best = null;
    for (const option of options) {
      if (option.penalty > limit) continue;
      const rect = {x: option.x, y: option.y, width: label.width, height: label.height};
      if (!this.#inView(rect)) continue;
      const hidden = this.#hidden(rect, [old], overDots && option.leader);
      if (hidden === Infinity) continue;
      const heads = option.leader ? 0 : this.#hiddenHeads(rect) * (label.kind === "note" ? 2 : 1);
      const penalty = option.penalty + hidden + heads + option.judge(rect), {spot, leader: line} = option;
      if (penalty <= limit && penalty < Infinity) [best, limit] = [{...label, ...rect, spot, leader: line, covers: true}, penalty - 0.01];
    }
    if (best) this.take(best);
    return Boolean(best);
  }

  // Gives a label the place that it names, instead of any that it had.
  take(label) {
    this.taken.set(keyOf(label), label);
    this.#labels.add(label);
    for (const point of label.leader ? pointsOf(label.leader) : []) this.#labels.add({...point, of: label});
  }

  #inView({x, y, width, height}) {
    return 2 * x > width && 2 * y > height && x + width / 2 < this.width && y + height / 2 < this.height;
  }

  // The penalty for the nodes, labels and leaders that a rectangle would hide, apart from those `excepted`.
  #hidden(rect, excepted, overDots) {
    const live = (label) => this.taken.get(keyOf(label)) === label && !excepted.includes(label);
    if (this.#labels.near(rect).some((other) => live(other.of ?? other) && overlap(other, rect))) return Infinity;
    const nodes = new Set(this.#nodes.near(rect).filter((node) => overlap(node, rect)));
    return [...nodes].reduce((sum, {notable}) => sum + (!overDots ? Infinity : notable ? HIDDEN_NOTABLE : HIDDEN_DOT), 0);
  }

  #hiddenHeads(rect) {
    const wider = grown(rect, 5);
    return HIDDEN_HEAD * this.#heads.near(wider).filter((head) => holds(wider, head)).length;
  }

  *#along({kind, position, width, height}, habit) {
    const trace = this.traces.get(position);
    const option = ({x, y, dx, dy, share}, side, penalty) => {
      const aside = side * (Math.abs(dy) * width + Math.abs(dx) * height) / 2;
      const judge = (rect) => this.#judgeOnArc(position, rect, Math.abs(aside));
      return {x: x - dy * aside, y: y + dx * aside, penalty, spot: {share, side}, judge};
    };
    const kept = habit?.share !== undefined && trace.find(({share}) => share >= habit.share - 1e-6);
    if (kept) yield {...option(kept, habit.side, (habit.side ? 2.1 : 0) - HABIT), spot: habit};
    for (const [side, penalty] of kind === "sign" ? SIDES.slice(0, 1) : SIDES) {
      for (const [rank, share] of SHARES.entries()) yield option(trace[Math.floor(share * trace.length)], side, penalty + 0.25 * rank);
    }
  }

  #judgeOnArc(arc, rect, aside) {
    const reach = aside + CLEAR + 4, {x, y} = rect;
    let other = Infinity, covered = 0;
    for (const piece of this.#pieces.near({x, y, width: Math.max(rect.width, 2 * reach), height: Math.max(rect.height, 2 * reach)})) {
      if (piece.arc === arc) continue;
      const across = x - piece.x, down = y - piece.y, {dx, dy, half} = piece;
      if (holds(rect, piece)) {
        // Over the band of an arc of the step, a label would be taken for that arc's.
        if (this.marked.has(piece.arc) && !this.marked.has(arc)) return Infinity;
        covered += half;
      }
      other = Math.min(other, Math.hypot(Math.max(0, Math.abs(across * dx + down * dy) - half), across * dy - down * dx));
    }
    return other < aside + MARGIN ? Infinity : covered / 5 + 0.7 * Math.max(0, aside + CLEAR - other);
  }

  // A leader starts at its arc's sign, or else at its middle, and leaves the arc at a wide angle.
  *#led({position, width, height}, habit, old, overDots) {
    const trace = this.traces.get(position), middle = trace[trace.length >> 1], sign = this.taken.get(`sign ${position}`);
    const {x, y} = sign ?? middle, clear = sign ? sign.width / 2 : 0, pivotal = this.pivotal.includes(position);
    // Nobody could tell a very short arc from its neighbours, except by its colour or its sign.
    if (!pivotal && !sign && trace.length < LEAST_LED) return;
    for (const [length, penalty] of pivotal ? LEADERS : LEADERS.slice(0, USUAL_LEADERS)) {
      for (const [way, [across, down]] of LEADER_WAYS.entries()) {
        const [dx, dy] = [across, down].map((part) => part / Math.hypot(across, down)), spot = `${length} ${way}`;
        if (Math.abs(dx * middle.dx + dy * middle.dy) > 0.85) continue;
        // It ends beneath its label, whose corners are round.
        const leader = [x, y, x + dx * (length + 6), y + dy * (length + 6)];
        const judge = (rect) => this.#judgeLed(position, rect, pointsOf(leader, clear), [old, sign], overDots);
        const centre = {x: x + dx * length + across * width / 2, y: y + dy * length + down * height / 2};
        yield {...centre, penalty: penalty + 0.1 * way - (spot === habit ? HABIT : 0), spot, leader, judge};
      }
    }
  }

  #judgeLed(arc, rect, points, excepted, overDots) {
    const beneath = this.#pieces.near(rect).filter((piece) => holds(rect, piece));
    const crosses = (point) => this.#pieces.near(grown(point, 3))
      .some((piece) => piece.arc !== arc && this.marked.has(piece.arc) && holds(grown(point, 3), piece));
    const marked = beneath.filter((piece) => this.marked.has(piece.arc));
    if (marked.some((piece) => !this.pivotal.includes(arc) || this.pivotal.includes(piece.arc))) return Infinity;
    // Of the other arcs, it may hide much and still be plain.
    const hidden = Math.min(4, lengthOfPieces(beneath) / 40) + (marked.length ? 10 + lengthOfPieces(marked) / 3 : 0);
    return points.reduce((sum, point) => sum + this.#hidden(point, excepted, overDots) / 2, hidden + (points.some(crosses) ? 10 : 0));
  }

  *#beside({position, width, height}, habit) {
    const node = this.nodes.get(position), judge = (rect) => this.#judgeBeside(node, rect);
    // A notable node's note slides along the view's edge rather than being left out.
    const within = (centre, size, side) => (node.notable ? Math.min(side - size / 2 - 1, Math.max(size / 2 + 1, centre)) : centre);
    if (node.x < 0 || node.y < 0 || node.x > this.width || node.y > this.height) return;
    for (const [spot, [dx, dy]] of WAYS.entries()) {
      const x = within(node.x + dx * ((node.width + width) / 2 + 2), width, this.width);
      const y = within(node.y + dy * ((node.height + height) / 2 + 2), height, this.height);
      yield {x, y, penalty: 0.1 * spot - (spot === habit ? HABIT : 0), spot, judge};
    }
  }

  #judgeBeside(node, rect) {
    const centre = {...rect, width: 0, height: 0}, own = gap(node, rect) + NOTE_CLEAR, fromCentre = NOTE_LEAD * gap(node, centre);
    const rival = (other) => other !== node && (gap(other, rect) < own || gap(other, centre) <= fromCentre);
    if (this.#nodes.near(grown(rect, own + fromCentre)).some(rival)) return Infinity;
    return this.#pieces.near(rect).reduce((sum, piece) => sum + (holds(rect, piece) ? piece.half / 2 : 0), 0);
  }
}
