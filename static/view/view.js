// One display of the explorer: it shows the component's parameters, and sends the user's events.

import {Channel} from "./channel.js";
import {perform, savedNetworks} from "./effects.js";
import {listen} from "./input.js";
import {morph} from "./morph.js";
import {Pictures} from "./pictures.js";
import {explainTerms} from "./terms.js";
import {welcome} from "./welcome.js";

export class View {
  #model = null;
  // The component's `contents` as last shown, and as parsed.
  #shown = null;
  #contents = null;
  // The HTML that each region was last given. A page of its own starts with other HTML than `contents` has.
  #regions = {};
  #noticeTimer;
  #removed = new AbortController();

  // `address` is the address bar of a page of its own. A view inside another page has none.
  constructor(root, address = null) {
    Object.assign(this, {root, address, flags: root.dataset, appearance: root.parentElement.dataset});
    this.signal = this.#removed.signal;
    this.channel = new Channel(this.flags, (reply) => this.#answered(reply));
    this.pictures = new Pictures(this);
    this.ready = new Promise((resolve) => (this.becameReady = resolve));
    this.sendAppearance();
    this.send("size", this.pictures.sizes());
    this.send("saved", savedNetworks());
    addEventListener("storage", () => this.send("saved", savedNetworks()), {signal: this.signal});
    listen(this, address ? window : root);
    explainTerms(this);
    welcome(this);
  }

  send = (name, value, latest) => this.channel.send(name, value, latest);

  byId = (id) => this.root.querySelector(`#${id}`);

  get link() {
    return this.address ? this.address.current() : this.#contents.link;
  }

  get fileLimit() {
    return this.#model?.esm_constants.fileLimit ?? Number(this.flags.fileLimit);
  }

  async attach(model, componentView) {
    this.#model = model;
    this.#contents = JSON.parse(model.contents);
    this.pictures.attach(model, componentView, this.#contents.pictures);
    // Bokeh applies a patch change by change, so the showing waits until the plots' data are in too.
    model.on("contents", () => queueMicrotask(() => this.#show()));
    model.on("remove", () => this.#removed.abort());
    componentView.model.document.on_event("connection_lost", () => this.stopped("the connection to it was lost"));
    // A page of its own keeps its opening picture until Python has answered the link.
    if (this.address) this.#shown = model.contents;
    else this.#show();
    await this.channel.open(model);
    await this.pictures.painted();
    if (this.flags.state === "loading") this.flags.state = "ready";
    for (const preview of this.root.querySelectorAll(".preview")) preview.remove();
    this.becameReady();
  }

  sendAppearance() {
    const {theme, look} = this.appearance;
    this.root.querySelector("[data-local=theme]")?.setAttribute("aria-pressed", theme === "dark");
    this.root.querySelector("[data-local=present]")?.setAttribute("aria-pressed", look === "present");
    this.send("look", {theme, look});
  }

  notice = (text) => {
    const element = this.byId("notice");
    element.textContent = text;
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => (element.textContent = ""), 2000 + 50 * text.length);
  };

  stopped(reason) {
    if (this.flags.state === "error") return;
    if (!this.address) {
      this.byId("message").textContent = `Python has stopped (${reason}).`;
      this.flags.state = "error";
    } else if (this.flags.state === "loading") window.bicritFail(`Bicrit could not be loaded: ${reason}`);
    else window.bicritFail(`Python has stopped (${reason}). Restarting keeps your network and step.`, "Restart");
  }

  #show() {
    if (this.#model.contents === this.#shown) return;
    this.#shown = this.#model.contents;
    const {flags, regions, pictures} = (this.#contents = JSON.parse(this.#shown));
    Object.assign(this.flags, flags);
    this.#fill(Object.entries(regions).filter(([id, html]) => html !== this.#regions[id]));
    this.#regions = regions;
    const dialog = this.byId("dialog");
    if (dialog?.hasChildNodes() && !dialog.open) dialog.showModal();
    if (dialog?.open && !dialog.hasChildNodes()) dialog.close();
    this.pictures.show(pictures);
    if (flags.working === "true") this.channel.offerTime();
  }

  #fill(regions) {
    for (const [id, html] of regions) morph(this.byId(id), html);
  }

  #answered({effects, readdress, traceback, refused}) {
    this.#show();
    // A refused entry changes no HTML, yet its field must go back to the true value.
    if (refused) this.#fill(Object.entries(this.#regions));
    this.address?.keep(this.#contents.link, readdress);
    for (const effect of effects) perform(effect, this);
    if (traceback) console.error(traceback);
  }
}
