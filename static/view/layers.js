// Gives a plot its data. Bokeh takes about a millisecond to lay out even a short layer, so it is told
// only of those that have changed, and of each once.

const same = (a, b) => Object.is(a, b)
  || (typeof a === "object" && a?.length === b?.length && Boolean(a?.every?.((item, i) => same(item, b[i]))));

// Setting `data` sends both of these signals, and a layer whose length has changed is laid out for each.
function announce({data_source: source, view}) {
  (source.get_length() === view.indices.size ? source : source.properties.data).change.emit();
}

const nothing = () => {};
// Bokeh keeps a copy of each glyph for each of these states. No shape here is ever in one.
const UNUSED_GLYPHS = ["selection_glyph", "nonselection_glyph", "muted_glyph", "decimated_glyph"];

// At each step Bokeh would lay out the unused glyphs, and rewrite a style sheet to fit the layer's empty HTML
// element to its shapes. That is a tenth of the time from a key press to the picture.
function skipUnusedWork(rendererView) {
  rendererView.update_position = nothing;
  for (const name of UNUSED_GLYPHS) {
    Object.assign(rendererView[name], {set_data: nothing, set_visuals: nothing, after_visuals: nothing, map_data: nothing});
  }
}

export class Layers {
  #renderers;
  #offersTips = false;
  #targetsUnannounced = false;

  constructor(plotView) {
    const plot = plotView.model;
    Object.assign(this, {plot, plotView});
    for (const renderer of plot.renderers) skipUnusedWork(plotView.views.find_one(renderer));
    this.#renderers = Object.fromEntries(plot.renderers.map((renderer) => [renderer.data_source.name.split(".")[1], renderer]));
    this.sources = Object.fromEntries(Object.entries(this.#renderers).map(([layer, renderer]) => [layer, renderer.data_source]));
  }

  // Takes the radii of the corners of boxes, in pixels, by layer.
  roundCorners(radii) {
    for (const [layer, radius] of Object.entries(radii)) this.#renderers[layer].glyph.border_radius = radius;
  }

  // Bokeh needs the targets only for its tips, so it hears of new ones only while it may have to show one.
  offerTips(offered) {
    this.#offersTips = offered;
    this.#announceTargets();
  }

  #announceTargets() {
    if (!this.#offersTips || !this.#targetsUnannounced) return;
    this.#targetsUnannounced = false;
    announce(this.#renderers.targets);
  }

  // Takes pairs of a layer's name and its columns.
  show(layers) {
    for (const [layer, data] of layers) {
      const renderer = this.#renderers[layer], shown = renderer.data_source.data;
      if (!data || Object.keys(data).every((column) => same(data[column], shown[column]))) continue;
      renderer.data_source.setv({data}, {silent: true});
      if (layer === "targets") this.#targetsUnannounced = true;
      else {
        announce(renderer);
        // Even an empty layer takes time to paint.
        renderer.visible = data.tag.length > 0;
      }
    }
    this.#announceTargets();
  }
}
