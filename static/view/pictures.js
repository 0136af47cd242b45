// The pictures, as stills and as Bokeh plots: placing them, measuring their slots, and turning the pointer into events.

import {Layers} from "./layers.js";
import {Motion} from "./motion.js";
import {Turntable} from "./solid.js";
import {Viewport} from "./viewport.js";

// The pixels that the pointer must move before a press counts as a drag.
const DRAG = 6;

export class Pictures {
  #layers = {};
  #motions = {};
  #turntables = {};
  #viewport = null;
  // Of the slots, in pixels. Measuring one at each step would force a layout.
  #widths = {};
  #reported = "";
  // The network's target under the pointer, by its row.
  #hovered = null;

  constructor(view) {
    this.view = view;
    this.slots = Object.fromEntries([...view.root.querySelectorAll(".slot")].map((slot) => [slot.dataset.picture, slot]));
    // The network's legend depends on the picture, whose size depends on the legend's height. So that the two
    // cannot change each other for ever, the legend only grows until the user next does something.
    const legend = view.byId("network-legend"), options = {capture: true, signal: view.signal};
    const observer = new ResizeObserver(() => {
      legend?.style.setProperty("--held", `${legend.getBoundingClientRect().height}px`);
      this.reportSizes();
    });
    for (const type of ["keydown", "click", "hashchange", "resize"]) addEventListener(type, () => legend?.style.removeProperty("--held"), options);
    view.signal.addEventListener("abort", () => observer.disconnect());
    for (const [name, slot] of Object.entries(this.slots)) {
      observer.observe(slot);
      this.#follow(name, slot);
      this.#motions[name] = new Motion(slot);
      if (name !== "network") this.#turntables[name] = new Turntable(view, slot, (columns) => this.#paint(name, columns));
    }
    if (this.slots.network) this.#viewport = new Viewport(view, this.slots.network, () => this.#networkMoved());
    // Motion gives way to the next step at once.
    addEventListener("keydown", () => Object.values(this.#motions).forEach((motion) => motion.finish()), options);
  }

  #networkMoved() {
    this.#motions.network.clear();
    this.#hovered = null;
  }

  sizes() {
    return Object.fromEntries(Object.entries(this.slots).map(([name, slot]) => [name, [(this.#widths[name] = slot.clientWidth), slot.clientHeight]]));
  }

  // Tells Python the sizes, if they have changed.
  reportSizes() {
    const sizes = this.sizes(), text = JSON.stringify(sizes);
    if (text !== this.#reported) this.view.send("size", sizes, true);
    this.#reported = text;
  }

  attach(model, componentView) {
    model.get_child("plots").forEach((element, index) => {
      const {name} = model.plots[index];
      this.slots[name].querySelector(".plot").replaceChildren(element);
      this.#layers[name] = new Layers(componentView.views.find_one(model.plots[index]));
    });
    if (!this.#viewport) return;
    this.#viewport.attach(this.#layers.network);
    // Of the targets that Bokeh finds under the pointer, the tip is that of the one which a click would take.
    this.#viewport.hover.filters = {$index: (_, {value}) => value === this.#hovered};
  }

  show(pictures) {
    for (const [name, {description, svg, parts}] of Object.entries(pictures)) {
      if (description) this.slots[name].setAttribute("aria-label", description);
      if (parts?.frame) this.#layers[name].roundCorners(parts.frame.radii);
      if (!parts) this.slots[name].querySelector(".preview").innerHTML = svg;
      else if (name !== "network") this.#showScene(name, parts);
      else if (this.#viewport.update(parts)) {
        // Bokeh looks for a tip again after each repaint, and must not keep one with the last step's numbers.
        this.#hovered = null;
        this.#motions[name].showStep(this.#viewport);
      }
    }
  }

  #showScene(name, parts) {
    const {x_range: across, y_range: down} = this.#layers[name].plot;
    if (parts.frame) [across.end, down.start] = [parts.frame.width, parts.frame.height];
    this.#turntables[name].update(parts);
  }

  #paint(name, columns) {
    const layers = this.#layers[name], {x_range: across, y_range: down} = layers.plot;
    layers.show(columns);
    this.#motions[name].showCurrent(layers.sources.markers.data, across.end, down.start, this.#widths[name] / across.end);
  }

  removeStills() {
    for (const slot of Object.values(this.slots)) slot.querySelector(".preview").replaceChildren();
  }

  // Frames do not come in a hidden tab, so a timer stands in.
  async painted() {
    await new Promise((resolve) => {
      requestAnimationFrame(() => requestAnimationFrame(resolve));
      setTimeout(resolve, 200);
    });
    // The network's keys work from anywhere in the view, so Tab need not stop at its canvas.
    this.#layers.network?.plotView.canvas_view.events_el.removeAttribute("tabindex");
  }

  // The pointer in picture units, with the nearest target within its reach: of those that are dragged, or of the others.
  #pointer(name, event, dragged = false) {
    const box = this.slots[name].getBoundingClientRect(), {x_range: across, y_range: down} = this.#layers[name].plot;
    const scale = box.width / (across.end - across.start), {data} = this.#layers[name].sources.targets;
    const pointer = {x: across.start + (event.clientX - box.left) / scale, y: down.end + (event.clientY - box.top) / scale};
    if (event.target.closest(".headings")) return pointer;
    let least = event.pointerType === "touch" ? 1.6 : 1;
    for (let i = 0; i < data.x.length; i++) {
      const away = 2 * scale * Math.hypot(data.x[i] - pointer.x, data.y[i] - pointer.y) / data.size[i];
      // A press on a label or a node is meant for it, even where an arc passes nearer.
      const rank = name === "network" && away < 0.7 && data.size[i] > 30 ? away / 3 : away;
      if (rank <= least && data.draggable[i] === dragged) {
        least = rank;
        Object.assign(pointer, {tip: data.tip[i], event: data.event[i], value: data.value[i], index: i});
      }
    }
    return pointer;
  }

  #follow(name, slot) {
    const {send, flags, root, byId} = this.view, tip = byId("tip"), band = byId("band"), network = name === "network";
    const turntable = () => this.#turntables[name]?.turns && this.#turntables[name];
    const editing = () => network && flags.editing === "true";
    // The pointer in pixels from the corner of the view.
    const place = ({clientX, clientY}) => {
      const box = root.getBoundingClientRect();
      return [clientX - box.left + root.scrollLeft, clientY - box.top + root.scrollTop];
    };
    // Listeners come before Bokeh's, which are inside the slot. A still has no targets, so it takes no pointer.
    const isLive = () => this.#layers[name] && !slot.querySelector(".preview").hasChildNodes();
    const on = (type, listener) => slot.addEventListener(type, (event) => isLive() && listener(event), {capture: true, passive: false});
    let down = null;

    function release() {
      const was = down;
      down = null;
      if (turntable()) turntable().drop();
      tip.style.display = band.style.display = "none";
      return was;
    }

    on("pointerdown", (event) => {
      // A second finger makes a pinch of what began as a press.
      if (!event.isPrimary && down && !down.node) release();
      if (event.button || !event.isPrimary) return;
      const start = this.#pointer(name, event), node = editing() && flags.drawn === "true" && start.event === "node";
      down = {start, node, handle: this.#pointer(name, event, true).event, at: place(event), moved: false};
      // On the network, any drag but that of a node in the editor is Bokeh's, which pans.
      if (network && !node) return;
      event.stopPropagation();
      slot.setPointerCapture(event.pointerId);
    });
    // A finger on a handle drags it instead of scrolling the page.
    on("touchmove", (event) => down?.handle && event.preventDefault());
    on("pointermove", (event) => {
      const pointer = this.#pointer(name, event), handle = this.#pointer(name, event, true), [x, y] = place(event);
      if (down) down.moved ||= Math.hypot(x - down.at[0], y - down.at[1]) > DRAG;
      slot.style.cursor = handle.event || down?.handle ? "grab" : pointer.event ? "pointer" : turntable() ? "grab" : "";
      if (network) this.#hovered = down || event.pointerType === "touch" ? null : pointer.index;
      tip.textContent = pointer.tip ?? handle.tip ?? "";
      tip.style.display = tip.textContent && !down && !network ? "block" : "none";
      tip.style.translate = `${Math.max(0, Math.min(x + 12, root.clientWidth - tip.offsetWidth - 4))}px ${Math.min(y + 16, root.scrollHeight - tip.offsetHeight - 2)}px`;
      if (!down?.moved) return;
      if (down.node) send("drag", {start: down.start, end: pointer}, true);
      else if (down.handle) send(down.handle, [pointer.x, pointer.y], true);
      else if (turntable()) turntable().drag(x - down.at[0], y - down.at[1]);
      else if (name === "scatter") {
        const [left, top] = down.at, size = `width:${Math.abs(x - left)}px;height:${Math.abs(y - top)}px`;
        band.style.cssText = `display:block;left:${Math.min(x, left)}px;top:${Math.min(y, top)}px;${size}`;
      }
    });
    on("pointerup", (event) => {
      const {start, moved, handle, node} = release() ?? {}, end = this.#pointer(name, event);
      if (!start) return;
      if (!moved && editing()) send("press", {start, end});
      else if (!moved && start.event) send(start.event, start.value);
      else if (moved && node) send("drop", {start, end});
      else if (moved && handle) send(handle, [end.x, end.y], true);
      else if (moved && name === "scatter" && !turntable()) send("zoom", [start.x, start.y, end.x, end.y]);
    });
    for (const type of ["pointercancel", "lostpointercapture", "pointerleave"]) {
      slot.addEventListener(type, (event) => {
        // A finger's press is captured by what lies beneath it, until the slot takes it over.
        if (type === "lostpointercapture" && event.target !== slot) return;
        const {moved, node} = release() ?? {};
        if (moved && node) send("abandon");
      });
    }
  }
}
