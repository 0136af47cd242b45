// The Bokeh plots: loading them, sizing them, and turning the pointer into events.

const SCRIPTS = ["bokeh", "bokeh-widgets", "bokeh-tables", "panel"];
const DRAG = 6;

function load(name) {
  return new Promise((onload, reject) => {
    const src = new URL(`vendor/${name}.min.js`, import.meta.url);
    const onerror = () => reject(new Error(`${name}.min.js could not be fetched.`));
    document.head.append(Object.assign(document.createElement("script"), {src, async: false, onload, onerror}));
  });
}

export class Pictures {
  #slots = [...document.querySelectorAll(".slot")];
  #loaded = Promise.all(SCRIPTS.map(load));
  #document = null;
  #zooms = {};

  constructor(send) {
    this.send = send;
    const observer = new ResizeObserver(() => send("size", this.sizes(), true));
    for (const slot of this.#slots) {
      observer.observe(slot);
      this.#follow(slot);
    }
  }

  sizes() {
    return Object.fromEntries(this.#slots.map((slot) => [slot.dataset.picture, [slot.clientWidth, slot.clientHeight]]));
  }

  async embed(started) {
    await this.#loaded;
    Bokeh.set_log_level("warn");
    const {document: json, roots} = await started;
    const places = this.#slots.map((slot) => [roots[slot.dataset.picture], slot.querySelector(".plot")]);
    const item = {docid: "page", roots: Object.fromEntries(places), root_ids: Object.values(roots)};
    await Bokeh.embed.embed_items({page: json}, [item]);
    this.#document = Bokeh.documents.at(-1);
  }

  show({patch, pictures}) {
    if (patch) this.#document.apply_json_patch(patch);
    for (const slot of this.#slots) {
      const picture = pictures[slot.dataset.picture];
      if (!picture) continue;
      this.#zooms[slot.dataset.picture] = picture.zoom;
      slot.setAttribute("aria-label", picture.description);
    }
  }

  // Frames do not come in a hidden tab, so a timer stands in.
  painted() {
    return new Promise((resolve) => {
      requestAnimationFrame(() => requestAnimationFrame(resolve));
      setTimeout(resolve, 200);
    });
  }

  // The pointer in picture units, with the nearest target within its reach.
  #spot(slot, event) {
    const name = slot.dataset.picture, box = slot.getBoundingClientRect(), zoom = this.#zooms[name] ?? 1;
    const spot = {x: (event.clientX - box.left) / zoom, y: (event.clientY - box.top) / zoom};
    const data = this.#document?.get_model_by_name(`${name}.targets`).data;
    let least = event.pointerType === "touch" ? 1.6 : 1;
    for (let i = 0; i < (data?.x.length ?? 0); i++) {
      const away = Math.hypot(data.x[i] - spot.x, data.y[i] - spot.y) / data.reach[i];
      if (away <= least) {
        least = away;
        Object.assign(spot, {tip: data.tip[i], action: data.action[i], value: data.value[i]});
      }
    }
    return spot;
  }

  #follow(slot) {
    const name = slot.dataset.picture, tip = document.getElementById("tip"), band = document.getElementById("band");
    const editing = () => name === "network" && document.body.dataset.method === "edit";
    let down = null;
    const reset = () => ((down = null), (tip.style.display = band.style.display = "none"));
    slot.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      down = {...this.#spot(slot, event), left: event.clientX, top: event.clientY, moved: false};
      slot.setPointerCapture(event.pointerId);
    });
    slot.addEventListener("pointermove", (event) => {
      const spot = this.#spot(slot, event), {clientX: x, clientY: y} = event;
      if (down) down.moved ||= Math.hypot(x - down.left, y - down.top) > DRAG;
      slot.style.cursor = spot.action ? "pointer" : "";
      tip.textContent = spot.tip ?? "";
      tip.style.display = spot.tip && !down ? "block" : "none";
      tip.style.translate = `${Math.max(0, Math.min(x + 12, innerWidth - tip.offsetWidth - 4))}px ${y + 16}px`;
      if (down?.moved && editing()) this.send("drag", {from: down, to: spot}, true);
      if (down?.moved && name === "scatter") {
        const size = `width:${Math.abs(x - down.left)}px;height:${Math.abs(y - down.top)}px`;
        band.style.cssText = `display:block;left:${Math.min(x, down.left)}px;top:${Math.min(y, down.top)}px;${size}`;
      }
    });
    slot.addEventListener("pointerup", (event) => {
      const from = down, to = this.#spot(slot, event);
      reset();
      if (!from) return;
      if (editing()) this.send(from.moved ? "drop" : "press", {from, to});
      else if (from.moved && name === "scatter") this.send("zoom", [from.x, from.y, to.x, to.y]);
      else if (!from.moved && from.action) this.send(from.action, from.value);
    });
    slot.addEventListener("pointercancel", reset);
    slot.addEventListener("pointerleave", reset);
  }
}
