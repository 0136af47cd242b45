// The network's view. Bokeh's tools and the keys move it, and each move is drawn here without Python, which is
// then asked for new labels. Python itself moves it to follow a step: see app/model/viewport.py.

import {Drawing} from "./chart.js";
import {lengthOf} from "./curves.js";
import {magnified} from "./glyphs.js";
import {Headings} from "./headings.js";

const ZOOM_STEP = 1.5, PAN_STEP = 0.2;
const PANS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
const ZOOMS = {"+": "in", "=": "in", "-": "out", "0": "whole"};
// The length, in picture units, at which an arc has room for its label.
const LEGIBLE = 150;
// Labels are asked for when the view has been at rest for this many milliseconds.
const REST = 60;

// Undoes the ways in which Python shortens a part of the chart.
function expanded(part) {
  const units = (rows) => rows.map((row) => row.map((hundredths) => hundredths / 100));
  if (part?.others) return Object.assign(new Array(part.length).fill(part.usual), part.others);
  return part?.routes ? {...part, nodes: units(part.nodes), routes: units(part.routes)} : part;
}

const plain = (name) => name.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();

export class Viewport {
  // The parts that Python has sent, by name: those of a chart, or a scene's layers if `view.scene` is set.
  chart = {};
  // The middle of the view as shares of the picture's sides, and its zoom.
  #place = {across: 0.5, down: 0.5, zoom: 1};
  #found = null;
  #moved = false;
  // Whether the last update brought another network, or another kind of picture.
  another = false;

  constructor(view, slot, onMove) {
    Object.assign(this, {view, slot, onMove, pane: slot.parentElement, headings: new Headings(slot)});
    const on = (target, type, listener, options) => target.addEventListener(type, listener, {signal: view.signal, ...options});
    on(view.address ? window : view.root, "keydown", (event) => this.#key(event), {capture: true});
    on(this.pane, "click", ({target}) => this.#act(target.closest("button[data-view]")?.dataset.view));
    on(this.pane, "submit", (event) => {
      event.preventDefault();
      event.stopPropagation();
      this.#find(event.target.elements.node.value);
    });
    on(view.root, "pointerdown", ({target}) => target.closest(".display") || this.#menu?.removeAttribute("open"), {capture: true});
    // Where the wheel would scroll a page, it zooms only with Ctrl or once the view is zoomed in.
    on(slot, "wheel", (event) => {
      const scrolls = !view.address || view.appearance.look === "embed" || document.documentElement.scrollHeight > innerHeight + 1;
      if (scrolls && !event.ctrlKey && this.#place.zoom === 1) event.stopPropagation();
    }, {capture: true, passive: true});
    on(slot, "pointermove", () => this.layers?.offerTips(true), {capture: true});
    on(slot, "pointerleave", () => this.layers?.offerTips(false));
    // Two fingers pinch the picture, not the page.
    on(slot, "touchmove", (event) => event.touches.length > 1 && event.cancelable && event.preventDefault(), {passive: false});
  }

  get #menu() {
    return this.pane.querySelector(".display");
  }

  attach(layers) {
    const {plot} = layers;
    Object.assign(this, {plot, layers});
    [this.pan, , this.hover] = plot.toolbar.tools;
    for (const {properties} of [plot.x_range, plot.y_range]) {
      for (const end of [properties.start, properties.end]) end.change.connect(() => this.#rangesChanged());
    }
  }

  // Shows what Python has sent. Returns whether anything is new.
  update(parts) {
    const shown = this.chart.view?.generation;
    for (const [name, part] of Object.entries(parts)) this.chart[name] = expanded(part);
    if (!this.chart.view) return false;
    if (parts.geometry || parts.frame || parts.view || parts.move) this.onMove();
    this.another = shown !== this.chart.view.generation;
    if (this.another) this.#found = null;
    if (parts.move) {
      const [across, down, zoom] = parts.move.sight;
      this.#place = {across, down, zoom};
    }
    if (!this.chart.view.scene && this.chart.labels.hurried) this.#report();
    if (!Object.keys(parts).length) return false;
    this.#draw();
    return true;
  }

  #report() {
    const {view: {scene}, move: {moves}} = this.chart;
    this.view.channel.request("sight", {sight: this.#place, moves: String(moves), found: String(scene ? -1 : (this.#found ?? -1))}, REST);
  }

  get sight() {
    const {width, height} = this.chart.frame, {across, down, zoom} = this.#place, editing = this.view.flags.editing === "true";
    return {...this.chart.view, ...this.chart.frame, zoom, left: width * (across - 0.5 / zoom), top: height * (down - 0.5 / zoom), editing};
  }

  get #mostZoom() {
    const {view: {scene}, geometry} = this.chart;
    return scene ? 3 * scene.legible : Math.max(4, 2 * Math.sqrt(geometry.routes.length));
  }

  #moveTo(across, down, zoom) {
    zoom = zoom < 1.01 ? 1 : Math.min(zoom, this.#mostZoom);
    const within = (share) => Math.min(1 - 0.5 / zoom, Math.max(0.5 / zoom, share));
    this.#place = {across: within(across), down: within(down), zoom};
    this.#report();
  }

  // A tool sets the four ends one by one, so they are read once it has finished.
  #rangesChanged() {
    if (this.#moved || !this.chart.view) return;
    this.#moved = true;
    queueMicrotask(() => {
      const {x_range: x, y_range: y} = this.plot, {width, height} = this.chart.frame, before = this.#place;
      const zoom = width / (x.end - x.start);
      if (zoom < 1.001 * this.#mostZoom || before.zoom < this.#mostZoom) {
        this.#moveTo((x.start + x.end) / 2 / width, (y.start + y.end) / 2 / height, zoom);
      }
      this.onMove();
      if (before.zoom === 1 && this.#place.zoom === 1) this.#setRanges();
      else this.#draw();
    });
  }

  #setRanges() {
    const {left, top, width, height, zoom} = this.sight;
    this.#moved = true;
    this.plot.x_range.setv({start: left, end: left + width / zoom});
    this.plot.y_range.setv({start: top + height / zoom, end: top});
    this.#moved = false;
  }

  #draw() {
    const {chart, sight} = this;
    this.#setRanges();
    this.pane.dataset.zoomed = sight.zoom > 1;
    // While there is nowhere to pan to, a finger scrolls the page.
    this.pan.active = sight.zoom > 1 || sight.editing;
    this.headings.show(sight);
    this.layers.show(Object.entries(sight.scene ? magnified(chart, sight) : new Drawing(chart, sight, this.#found).glyphs.layers));
  }

  #go(across, down, zoom) {
    this.#moveTo(across, down, zoom);
    this.onMove();
    this.#draw();
  }

  // The zoom at which these arcs have room for their labels.
  #zoomFor(arcs) {
    const lengths = arcs.map((arc) => lengthOf(this.chart.geometry.routes[arc])).sort((a, b) => a - b);
    return LEGIBLE / (lengths[Math.floor(lengths.length / 3)] ?? LEGIBLE / 2);
  }

  // Takes the node with this very name, or else the first whose name starts with it or holds it.
  #find(text) {
    const {scene} = this.chart.view, [rows, columns] = scene?.headings ?? [[], []];
    const nodes = scene ? [...rows, ...columns].map(([name]) => name) : this.chart.nodes, names = nodes.map(plain), wanted = plain(text);
    const matches = [nodes.indexOf(text), names.indexOf(wanted), names.findIndex((name) => name.startsWith(wanted)), names.findIndex((name) => name.includes(wanted))];
    this.#found = wanted ? (matches.find((node) => node >= 0) ?? null) : null;
    if (this.#found === null) return wanted ? this.view.notice(`No node is named “${text}”.`) : this.#draw();
    this.#closeMenu();
    if (scene) this.#goToHeading(rows, columns);
    else this.#goToNode();
  }

  #goToNode() {
    const {ends, geometry, frame: {width, height}} = this.chart, [x, y] = geometry.nodes[this.#found];
    const arcs = ends.flatMap((node, end) => (node === this.#found ? [end >> 1] : []));
    this.#go(x / width, y / height, Math.max(this.#place.zoom, geometry.names.length ? 1 : 2, this.#zoomFor(arcs)));
  }

  // Brings a tableau's row or column to the middle, at the size that can be read.
  #goToHeading(rows, columns) {
    const {frame: {width, height}, view: {scene}} = this.chart, {across, down, zoom} = this.#place, isRow = this.#found < rows.length;
    const [, , start, end] = [...rows, ...columns][this.#found], middle = (start + end) / 2;
    this.#go(isRow ? across : middle / width, isRow ? middle / height : down, Math.max(zoom, scene.legible));
  }

  #closeMenu() {
    this.#menu.open = false;
    this.#menu.firstElementChild.focus();
  }

  #act(name) {
    const {across, down, zoom} = this.#place, wanted = {in: zoom * ZOOM_STEP, out: zoom / ZOOM_STEP, whole: 1}[name];
    if (name === "whole") this.#found = null;
    if (wanted && this.chart.view) this.#go(across, down, wanted);
  }

  // What a key does, or nothing if it is not the view's.
  #command({key, target, shiftKey}) {
    const {across, down, zoom} = this.#place, field = this.pane.querySelector("[name=node]");
    if (key === "Escape" && this.#menu?.open) return () => this.#closeMenu();
    if (target.matches?.("textarea, select, input:not([type=range])")) return null;
    if (key in ZOOMS) return () => this.#act(ZOOMS[key]);
    if (key === "/" && field) return () => (this.#menu.open = true, field.focus(), field.select());
    if (key in PANS && shiftKey) return () => this.#go(across + PANS[key][0] * PAN_STEP / zoom, down + PANS[key][1] * PAN_STEP / zoom, zoom);
    return null;
  }

  #key(event) {
    if (!this.chart.view || !this.slot.clientWidth || event.ctrlKey || event.metaKey || event.altKey || this.view.byId("dialog")?.open) return;
    const run = this.#command(event);
    if (!run) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    run();
  }
}
