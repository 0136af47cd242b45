// Places the labels of a view that is zoomed in, by the rules of app/drawing/geometry/label_places.py.
// Lengths are in picture units from the view's corner, and do not grow with the zoom.

const SHARES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1];
// How far a label is moved aside, as a share of the distance at which it just touches its arc, and the penalty.
const SIDES = [[0, 0], [0.6, 2.1], [-0.6, 2.1], [1, 2.5], [-1, 2.5], [1.7, 9], [-1.7, 9]];
const WAYS = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const MARGIN = 3, CLEAR = 11, NOTE_CLEAR = 12, NOTE_LEAD = 1.5, HIDDEN_HEAD = 7, CELL = 32;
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

const grown = ({x, y, width, height}, by) => ({x, y, width: width + 2 * by, height: height + 2 * by});
const holds = (rect, {x, y}) => 2 * Math.abs(x - rect.x) < rect.width && 2 * Math.abs(y - rect.y) < rect.height;
const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
const gap = (a, b) => Math.hypot(
  Math.max(0, Math.abs(a.x - b.x) - (a.width + b.width) / 2), Math.max(0, Math.abs(a.y - b.y) - (a.height + b.height) / 2));

export class Placing {
  #nodes = new Grid();
  #pieces = new Grid();
  #heads = new Grid();
  #labels = new Grid();
  // By `kind position`: a rectangle, with what was given to `put`.
  taken = new Map();

  // `nodes` and `traces` map positions to rectangles and to the pieces in view. `before` is the last `taken`.
  constructor(width, height, nodes, traces, before) {
    Object.assign(this, {width, height, nodes, traces, before});
    for (const node of nodes.values()) this.#nodes.add(node);
    for (const [arc, trace] of traces) {
      for (const piece of trace) this.#pieces.add(Object.assign(piece, {arc}));
      if (trace.at(-1).share > 0.8) this.#heads.add(trace.at(-1));
    }
  }

  // Places a label, or moves it if it has a place. If no place has a penalty within `limit`, nothing changes.
  put(label, limit) {
    const key = `${label.kind} ${label.position}`, old = this.taken.get(key), habit = (old ?? this.before.get(key))?.spot;
    const options = label.kind === "note" ? this.#beside(label, habit) : this.#along(label, habit);
    let best = null;
    for (const option of options) {
      if (option.penalty > limit) continue;
      const rect = {x: option.x, y: option.y, width: label.width, height: label.height};
      if (!this.#free(rect, old)) continue;
      const penalty = option.penalty + this.#hiddenHeads(rect) * (label.kind === "note" ? 2 : 1) + option.judge(rect);
      if (penalty <= limit && penalty < Infinity) [best, limit] = [{...label, ...rect, spot: option.spot, covers: true}, penalty - 0.01];
    }
    if (!best) return false;
    if (old) old.gone = true;
    this.taken.set(key, best);
    this.#labels.add(best);
    return true;
  }

  #free(rect, except) {
    const {x, y, width, height} = rect;
    return 2 * x > width && 2 * y > height && x + width / 2 < this.width && y + height / 2 < this.height
      && !this.#nodes.near(rect).some((node) => overlap(node, rect))
      && !this.#labels.near(rect).some((other) => other !== except && !other.gone && overlap(other, rect));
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
    const kept = habit && trace.find(({share}) => share >= habit.share - 1e-6);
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
      if (holds(rect, piece)) covered += half;
      other = Math.min(other, Math.hypot(Math.max(0, Math.abs(across * dx + down * dy) - half), across * dy - down * dx));
    }
    return other < aside + MARGIN ? Infinity : covered / 5 + 0.7 * Math.max(0, aside + CLEAR - other);
  }

  *#beside({position, width, height}, habit) {
    const node = this.nodes.get(position), judge = (rect) => this.#judgeBeside(node, rect);
    for (const [spot, [dx, dy]] of WAYS.entries()) {
      const x = node.x + dx * ((node.width + width) / 2 + 2), y = node.y + dy * ((node.height + height) / 2 + 2);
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
