// Chooses the labels of a view that is zoomed in, and adds those of the pivotal arcs to a whole view that lacks them.

import {lengthOfPieces, pieces} from "./curves.js";
import {Placing} from "./labels.js";
import {textWidth} from "./text.js";

// These are those of app/drawing/pictures/network_labels.py and app/drawing/geometry/label_places.py.
// With less area than this for each arc, or for each unit of the arcs' length, no label would be plain.
const SMALLEST_TYPE = 11, TIDY = 8, AREA_PER_ARC = 350, AREA_PER_LENGTH = 3;
// After this many labels in a row have found no place, the rest of their group is not tried.
const MOST_FAILURES = 30;
// Up to this many times as dense, the step's own arcs are still labelled where they happen to have room.
const MOST_CROWDING = 6, MOST_TRACED = 30000;
// With less area than this for each arc or node, those that the step is not about have no label.
// Idle arcs need twice as much while a cycle is shown.
const AREA_FOR_IDLE = 4000;
// So many pivotal arcs have their fullest labels at any density, and so many have at least a terse one.
const MOST_IN_FULL = 3, MOST_PIVOTAL = 8;
// Among so many marked arcs, each may have a leader, and their nodes' names come before other arcs' labels.
const FEW_MARKED = 12;
// Among more dots in sight than this, a pivotal arc's label may hide some, as there may be no other place.
const MANY_DOTS = 120;

function measured(drawing, kind, position, form) {
  const {size} = drawing;
  if (kind === "sign") return {kind, position, form, width: size + 4, height: size + 4};
  const lines = linesOf(drawing, form, position), [across, down] = kind === "note" ? [2, 1] : [size - 3, 4];
  const width = Math.max(...lines.map((line) => textWidth(line.text, line.size))) + across;
  return lines.length ? {kind, position, form, width, height: lines.reduce((sum, line) => sum + line.size + 1, down)} : null;
}

export function linesOf({chart, size}, form, position) {
  return chart.step.forms[form]
    .filter(([, [first]]) => chart[first][position])
    .map(([tag, columns, colour, bold, leads, prefix]) => ({
      tag, colour, bold, size: leads ? size : Math.max(size - 2, SMALLEST_TYPE),
      text: prefix + columns.map((column) => chart[column][position]).join(""),
    }));
}

// The pieces in sight of each arc, and how many times too dense for labels they are. It stops beyond `most` times.
function traced(drawing, arcs, most) {
  const {width, height} = drawing.sight, traces = new Map();
  let length = 0, crowding = 0;
  for (const arc of arcs) {
    const trace = pieces(drawing.curve(arc), width, height, 8);
    if (trace.length) traces.set(arc, trace);
    length += lengthOfPieces(trace);
    crowding = Math.max(traces.size * AREA_PER_ARC, length * AREA_PER_LENGTH) / (width * height);
    if (crowding > most) break;
  }
  return {traces, crowding};
}

// The pivotal arcs are those with a role. If they are many, they are those that the narration names: on a cycle
// the entering arc and the first blocking arc in the network's order, and otherwise the first few.
export function pivotalArcs({step, roles}) {
  const arcs = step.marked.filter((arc) => roles[arc]), [entering, ...blocking] = arcs.filter((arc) => step.signs[arc]);
  if (blocking.length >= MOST_IN_FULL) return [entering, Math.min(...blocking)];
  return arcs.length <= MOST_PIVOTAL ? arcs : arcs.slice(0, MOST_IN_FULL + 1);
}

// First the step's numbers and every flow, tersely; then fuller forms, and the idle arcs.
// `before` has the last drawing's labels, and `given` those of Python's that are to stay. Returns all labels,
// and whether a closer view would have more.
export function placeLabels(drawing, before, given) {
  const {step, nodes, chart, found, sight: {width, height, zoom}} = drawing, {choices} = step;
  const most = step.marked.length ? MOST_CROWDING : 1;
  const all = drawing.arcs.length > MOST_TRACED ? {crowding: Infinity} : traced(drawing, drawing.arcs, most);
  // In a view that is denser still, the other arcs are not traced, so only a leader shows whose a label is.
  const crowded = all.crowding > 1, packed = all.crowding > most, {traces} = packed ? traced(drawing, step.marked, most) : all;
  const endsOf = (arcs) => arcs.flatMap((arc) => chart.ends.slice(2 * arc, 2 * arc + 2));
  const marked = step.marked.filter((arc) => traces.has(arc)), isMarked = new Set(marked);
  const signed = marked.filter((arc) => step.signs[arc]);
  const pivotal = pivotalArcs(chart).filter((arc) => traces.has(arc));
  const first = new Set([found, ...endsOf(marked), ...Object.keys(step.nodes).map(Number)]);
  const placing = new Placing({width, height, nodes, traces, before, marked: isMarked, pivotal, notable: first});
  const each = (kind, positions, forms, limit, allowed) => {
    let failures = 0;
    for (const position of positions) {
      const fits = forms.some((form) => {
        const label = placing.taken.get(`${kind} ${position}`)?.form !== form && measured(drawing, kind, position, form);
        return !label || placing.put(label, limit, allowed);
      });
      failures = fits ? 0 : failures + 1;
      if (failures === MOST_FAILURES) return;
    }
  };
  const inSight = (positions) => [...new Set(positions)].filter((node) => nodes.has(node));
  const unlabelled = (arcs) => arcs.filter((arc) => !placing.taken.has(`label ${arc}`));
  const bare = (positions) => inSight(positions).filter((node) => !placing.taken.has(`note ${node}`));
  const urgent = {leader: true, onlyLed: packed};
  const onlyPivotal = packed || zoom === 1, inFull = pivotal.length <= MOST_IN_FULL, few = marked.length <= FEW_MARKED;
  const dots = !chart.geometry.names.length;

  for (const label of given) placing.take(label);
  each("note", inSight([found]), choices.notes, Infinity);
  if (!onlyPivotal) {
    each("sign", signed, [0], Infinity);
    // Before its cycle is shown, an arc's reduced cost is checked against the potentials of its ends.
    if (inFull && !signed.length) each("note", bare(endsOf(pivotal)), choices.notes, Infinity);
    if (dots) each("note", bare(endsOf(few && !crowded ? marked : pivotal)), choices.notes.slice(-1), Infinity);
  }
  if (inFull) {
    each("label", pivotal, choices.marked.slice(0, 1), 2 * TIDY, urgent);
    each("label", pivotal, choices.marked, Infinity, {...urgent, overDots: dots && nodes.size > MANY_DOTS});
  } else each("label", unlabelled(pivotal), choices.marked.slice(-2), Infinity, urgent);
  if (onlyPivotal) return {labels: placing.taken, more: true};

  const others = [...(crowded ? [] : traces.keys())].filter((arc) => !isMarked.has(arc)), busy = others.filter(drawing.isBusy);
  const roomy = (count) => count * AREA_FOR_IDLE <= width * height, led = {leader: few};
  each("label", unlabelled(signed).filter((arc) => chart.roles[arc]), choices.marked.slice(0, -1), 2 * TIDY, led);
  each("label", unlabelled(marked), choices.marked.slice(-2), Infinity, led);
  each("label", busy, choices.busy.slice(-1), 3 * TIDY);
  each("label", marked, choices.marked, 2 * TIDY, led);
  each("label", busy, choices.busy, TIDY);
  each("note", inSight(roomy(nodes.size) ? [...first, ...nodes.keys()] : first), choices.notes, TIDY);
  const idle = others.filter((arc) => !drawing.isBusy(arc));
  if (roomy(traces.size * (signed.length ? 2 : 1))) each("label", idle, choices.idle, TIDY);
  const wanting = unlabelled([...marked, ...busy]).length > 0 || (dots && bare(endsOf(marked)).length > 0);
  return {labels: placing.taken, more: crowded || wanting};
}
