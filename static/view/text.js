// The width of a text in the pictures' bold type, which is never less than in the plain one.

const ruler = document.createElement("canvas").getContext("2d"), widths = new Map();
ruler.font = "bold 100px Helvetica, Arial, sans-serif";

export function textWidth(text, size) {
  if (widths.size > 20000) widths.clear();
  if (!widths.has(text)) widths.set(text, ruler.measureText(text).width / 100);
  return widths.get(text) * size;
}
