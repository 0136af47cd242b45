// The Bokeh plots: placing them, measuring their slots, and turning the pointer into events.

// The pixels that the pointer must move before a press counts as a drag.
const DRAG = 6;

export class Pictures {
  #plots = {};
  #scales = {};

  constructor(view) {
    this.view = view;
    this.slots = Object.fromEntries([...view.root.querySelectorAll(".slot")].map((slot) => [slot.dataset.picture, slot]));
    const observer = new ResizeObserver(() => view.send("size", this.sizes(), true));
    view.signal.addEventListener("abort", () => observer.disconnect());
    for (const [name, slot] of Object.entries(this.slots)) {
      observer.observe(slot);
      this.#follow(name, slot);
    }
  }

  sizes() {
    return Object.fromEntries(Object.entries(this.slots).map(([name, slot]) => [name, [slot.clientWidth, slot.clientHeight]]));
  }

  attach(model) {
    model.get_child("plots").forEach((element, index) => {
      const {name} = model.pictures[index];
      this.slots[name].querySelector(".plot").replaceChildren(element);
      this.#plots[name] = model.plots[index];
    });
  }

  show(pictures) {
    for (const {name, scale, description} of pictures) {
      this.#scales[name] = scale;
      if (description) this.slots[name].setAttribute("aria-label", description);
    }
  }

  // Frames do not come in a hidden tab, so a timer stands in.
  painted() {
    return new Promise((resolve) => {
      requestAnimationFrame(() => requestAnimationFrame(resolve));
      setTimeout(resolve, 200);
    });
  }

  // The pointer in picture units, with the nearest target within its reach: of those that are dragged, or of the others.
  #pointer(name, event, drags = false) {
    const box = this.slots[name].getBoundingClientRect(), scale = this.#scales[name] ?? 1;
    const pointer = {x: (event.clientX - box.left) / scale, y: (event.clientY - box.top) / scale};
    const sources = this.#plots[name]?.renderers.map((renderer) => renderer.data_source);
    const data = sources?.find((source) => source.name === `${name}.targets`).data;
    let least = event.pointerType === "touch" ? 1.6 : 1;
    for (let i = 0; i < (data?.x.length ?? 0); i++) {
      const away = Math.hypot(data.x[i] - pointer.x, data.y[i] - pointer.y) / data.reach[i];
      if (away <= least && data.draggable[i] === drags) {
        least = away;
        Object.assign(pointer, {tip: data.tip[i], event: data.event[i], value: data.value[i]});
      }
    }
    return pointer;
  }

  #follow(name, slot) {
    const {send, flags, root, byId} = this.view, tip = byId("tip"), band = byId("band");
    const editing = () => name === "network" && flags.editing === "true";
    // The pointer in pixels from the corner of the view.
    const place = ({clientX, clientY}) => {
      const box = root.getBoundingClientRect();
      return [clientX - box.left + root.scrollLeft, clientY - box.top + root.scrollTop];
    };
    let down = null;

    function release() {
      const was = down;
      down = null;
      tip.style.display = band.style.display = "none";
      return was;
    }

    slot.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      down = {start: this.#pointer(name, event), handle: this.#pointer(name, event, true).event, at: place(event), moved: false};
      slot.setPointerCapture(event.pointerId);
    });
    // A finger on a handle drags it instead of scrolling the page.
    slot.addEventListener("touchmove", (event) => down?.handle && event.preventDefault(), {passive: false});
    slot.addEventListener("pointermove", (event) => {
      const pointer = this.#pointer(name, event), [x, y] = place(event);
      if (down) down.moved ||= Math.hypot(x - down.at[0], y - down.at[1]) > DRAG;
      const handle = this.#pointer(name, event, true);
      slot.style.cursor = handle.event || down?.handle ? "grab" : pointer.event ? "pointer" : "";
      tip.textContent = pointer.tip ?? handle.tip ?? "";
      tip.style.display = tip.textContent && !down ? "block" : "none";
      tip.style.translate = `${Math.max(0, Math.min(x + 12, root.clientWidth - tip.offsetWidth - 4))}px ${Math.min(y + 16, root.scrollHeight - tip.offsetHeight - 2)}px`;
      if (down?.moved && editing()) send("drag", {start: down.start, end: pointer}, true);
      if (down?.moved && down.handle) send(down.handle, [pointer.x, pointer.y], true);
      else if (down?.moved && name === "scatter") {
        const [left, top] = down.at, size = `width:${Math.abs(x - left)}px;height:${Math.abs(y - top)}px`;
        band.style.cssText = `display:block;left:${Math.min(x, left)}px;top:${Math.min(y, top)}px;${size}`;
      }
    });
    slot.addEventListener("pointerup", (event) => {
      const {start, moved, handle} = release() ?? {}, end = this.#pointer(name, event);
      if (!start) return;
      if (editing()) send(moved ? "drop" : "press", {start, end});
      else if (moved && handle) send(handle, [end.x, end.y], true);
      else if (moved && name === "scatter") send("zoom", [start.x, start.y, end.x, end.y]);
      else if (!moved && start.event) send(start.event, start.value);
    });
    for (const type of ["pointercancel", "lostpointercapture", "pointerleave"]) {
      slot.addEventListener(type, () => release()?.moved && editing() && send("abandon"));
    }
  }
}
