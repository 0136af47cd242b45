// One display of the explorer: it shows stills and Python's messages, and sends the user's events.

import {Channel} from "./channel.js";
import {perform, reportStorage} from "./effects.js";
import {listen} from "./input.js";
import {morph} from "./morph.js";
import {Pictures} from "./pictures.js";
import {explainTerms} from "./terms.js";

// Jupyter's web socket takes 10 MB a message, and a character can take six bytes.
const PART = 1_000_000;
// The events that go to another step.
const MOVES = ["go", "lesson", "link", "step"];

function sendInParts(model, text, first) {
  for (let start = 0, end; start < text.length; start = end) {
    // A part must not end between the two halves of a surrogate pair.
    end = start + PART + (text.codePointAt(start + PART - 1) > 0xffff ? 1 : 0);
    model.send_msg({part: text.slice(start, end), first: first && !start, last: end >= text.length});
  }
}

// It dispatches "send" for each event that goes to Python, and "message" for each that comes from there.
export class View extends EventTarget {
  #model = null;
  #link = "";
  // The HTML of each region, as Python last gave it and as it is shown. The two differ while a stored still shows.
  #told = {};
  #filled = {};
  #noticeTimer;
  #removed = new AbortController();

  // `address` is the address bar of a page of its own. A view inside another page has none.
  constructor(root, address = null) {
    super();
    Object.assign(this, {root, address, flags: root.dataset, appearance: root.parentElement.dataset});
    this.signal = this.#removed.signal;
    this.channel = new Channel(this.flags, (message) => this.#take(message));
    this.pictures = new Pictures(this);
    this.ready = new Promise((resolve) => (this.becameReady = resolve));
    this.sendAppearance();
    this.pictures.reportSizes();
    reportStorage(this);
    addEventListener("storage", () => reportStorage(this), {signal: this.signal});
    listen(this, address ? window : root);
    explainTerms(this);
    this.#measureStory();
  }

  // On a phone, the controls for an answer stay just below the question, whose height only the browser knows.
  #measureStory() {
    const story = this.byId("story"), bar = this.byId("bar");
    const observer = new ResizeObserver(() => bar.style.setProperty("--story", `${story.offsetHeight}px`));
    if (story) observer.observe(story);
    this.signal.addEventListener("abort", () => observer.disconnect());
  }

  send = (name, value, latest) => {
    this.channel.send(name, value, latest);
    this.dispatchEvent(new CustomEvent("send", {detail: {name, value}}));
  };

  byId = (id) => this.root.querySelector(`#${id}`);

  get link() {
    return this.address ? this.address.current() : this.#link;
  }

  get fileLimit() {
    return this.#model?.esm_constants.fileLimit ?? Number(this.flags.fileLimit);
  }

  // Takes over from the stills, which stay in front of the plots until those are painted.
  async attach(model, componentView) {
    this.#model = model;
    this.pictures.attach(model, componentView);
    model.on("msg:custom", (text) => this.channel.receive(JSON.parse(text)));
    model.on("remove", () => this.#removed.abort());
    componentView.model.document.on_event("connection_lost", () => this.stopped("the connection to it was lost"));
    this.channel.open((text, first) => sendInParts(model, text, first));
    this.send("size", this.pictures.sizes(), true);
    await this.channel.settled();
    await this.pictures.painted();
    this.pictures.removeStills();
    if (this.flags.state === "loading") this.flags.state = "ready";
    this.becameReady();
  }

  sendAppearance() {
    const {theme, look} = this.appearance;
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

  // Shows a still, or what Python has sent. app/views/stills.py describes the contents.
  show({flags, regions, pictures, link}) {
    this.#link = link;
    Object.assign(this.flags, flags);
    for (const [id, html] of Object.entries(regions)) if (html !== this.#filled[id]) morph(this.byId(id), html);
    Object.assign(this.#filled, regions);
    const dialog = this.byId("dialog");
    if (dialog?.hasChildNodes() && !dialog.open) dialog.showModal();
    if (dialog?.open && !dialog.hasChildNodes()) dialog.close();
    this.pictures.show(pictures);
  }

  #take(message) {
    const {contents, reply} = message;
    // After a failure, its message and button must stay.
    if (this.flags.state === "error") return;
    // A refused entry changes no HTML, yet its field must go back to the true value.
    if (contents && reply?.refused) this.#filled = {};
    // While Python starts, the stored stills may be ahead of it. Its answer to the events that wait will be shown.
    const overtaken = this.flags.state === "loading" && !this.#model && MOVES.some((name) => this.channel.holds(name));
    Object.assign(this.#told, contents?.regions);
    if (contents && !overtaken) this.show({...contents, regions: this.#told});
    if (contents?.flags.working === "true") this.channel.offerTime();
    // The address of a link that is still to be opened must not be overwritten.
    if (reply && !overtaken && !this.channel.holds("link")) this.address?.keep(this.#link, reply.readdress);
    for (const effect of reply?.effects ?? []) perform(effect, this);
    if (reply?.traceback) console.error(reply.traceback);
    this.dispatchEvent(new CustomEvent("message", {detail: message}));
  }
}
