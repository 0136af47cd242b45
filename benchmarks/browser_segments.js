// The peer of the benchmark of large networks: the site's segments on a plain Bokeh plot.

window.segments = {
  // The segments that the site shows, with their colours and widths.
  shown() {
    const {geometry: {routes}, frame: {width, height}, view: {colours}, strokes: {usual, others}, step} = window.probes.parts;
    const styles = step.strokes, strokes = routes.map((_, arc) => styles[others[arc] ?? usual][1]);
    const ends = Object.entries({x0: 0, y0: 1, x1: -2, y1: -1});
    return {
      width, height,
      places: Object.fromEntries(ends.map(([name, at]) => [name, routes.map((route) => route.at(at) / 100)])),
      style: {line_color: strokes.map(([colour]) => colours[colour]), line_width: strokes.map(([, weight]) => 0.35 * weight)},
    };
  },

  // Plots segments, and gives them the next of `styles` at each key press.
  async plot({width, height, places, styles}) {
    const {Plot, Range1d, ColumnDataSource, Segment} = Bokeh.Models;
    const source = new ColumnDataSource({data: {...places, ...styles[0]}});
    const ranges = {x_range: new Range1d({start: 0, end: width}), y_range: new Range1d({start: height, end: 0})};
    const figure = new Plot({width, height, toolbar_location: null, ...ranges});
    figure.add_glyph(new Segment(Object.fromEntries(Object.keys(source.data).map((field) => [field, {field}]))), source);
    const bokehDocument = new (Bokeh.require("document").Document)();
    bokehDocument.add_root(figure);
    await Bokeh.embed.add_document_standalone(bokehDocument, document.body);
    let presses = 0;
    addEventListener("keydown", () => (source.data = {...places, ...styles[++presses % styles.length]}));
  },
};
