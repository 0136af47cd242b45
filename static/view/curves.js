// Polylines, as flat lists [x0, y0, x1, y1, …].

export function lengthOf(curve) {
  let length = 0;
  for (let i = 2; i < curve.length; i += 2) length += Math.hypot(curve[i] - curve[i - 2], curve[i + 1] - curve[i - 1]);
  return length;
}

export function reversed(curve) {
  return curve.map((_, i) => curve[curve.length - 2 - i + 2 * (i % 2)]);
}

// Cuts off the start of a curve that lies inside a node, which is a circle or a pill.
export function trimmed(curve, {x, y, width, height}) {
  const radius = height / 2 + Math.min(2, height / 8), flat = (width - height) / 2;
  const inside = (px, py) => Math.hypot(Math.max(0, Math.abs(px - x) - flat), py - y) < radius;
  let first = 0;
  while (first < curve.length && inside(curve[first], curve[first + 1])) first += 2;
  if (!first || first === curve.length) return curve;
  let [ax, ay, bx, by] = curve.slice(first - 2, first + 2);
  while (Math.abs(ax - bx) + Math.abs(ay - by) > 0.2) {
    const mx = (ax + bx) / 2, my = (ay + by) / 2;
    if (inside(mx, my)) [ax, ay] = [mx, my];
    else [bx, by] = [mx, my];
  }
  return [bx, by, ...curve.slice(first)];
}

// The shaft of a curve and the corners of its arrowhead, as `Scene.arrow` makes them.
export function arrow(curve, head) {
  const [tipX, tipY] = curve.slice(-2), shaft = [];
  for (let i = 0; i < curve.length - 2; i += 2) {
    if (Math.hypot(curve[i] - tipX, curve[i + 1] - tipY) > head) shaft.push(curve[i], curve[i + 1]);
  }
  if (!shaft.length) shaft.push(curve[0], curve[1]);
  const across = tipX - shaft.at(-2), down = tipY - shaft.at(-1), length = Math.hypot(across, down) || 1;
  const dx = across / length, dy = down / length, x = tipX - dx * head, y = tipY - dy * head, half = head * 0.42;
  shaft.push(x + dx, y + dy);
  return [shaft, [tipX, tipY, x - dy * half, y + dx * half, x + dy * half, y - dx * half]];
}

// Cuts the part of a curve within a rectangle from the origin into pieces of at most a given length, and returns
// their middles.
export function pieces(curve, width, height, most) {
  const found = [];
  for (let i = 0; i < curve.length - 2; i += 2) {
    const x = curve[i], y = curve[i + 1], length = Math.hypot(curve[i + 2] - x, curve[i + 3] - y);
    if (!length) continue;
    const dx = (curve[i + 2] - x) / length, dy = (curve[i + 3] - y) / length;
    let from = 0, to = length;
    for (const [start, rate, side] of [[x, dx, width], [y, dy, height]]) {
      const ends = rate ? [-start / rate, (side - start) / rate] : start < 0 || start > side ? [0, 0] : [0, length];
      from = Math.max(from, Math.min(...ends));
      to = Math.min(to, Math.max(...ends));
    }
    const count = Math.ceil((to - from) / most), half = (to - from) / count / 2;
    for (let piece = 0; piece < count; piece++) {
      const ahead = from + half * (2 * piece + 1);
      found.push({x: x + dx * ahead, y: y + dy * ahead});
    }
  }
  return found;
}
