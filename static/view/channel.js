// Sends events to Python through the Panel component. One batch is under way at a time and the rest wait in
// order, so no key press is dropped, however slow Python is.

const SLOW = 8000;
// Jupyter's web socket takes 10 MB a message, and a character can take six bytes.
const PART = 1_000_000;

export class Channel {
  #queue = [];
  #model = null;
  #draining = false;
  #working = false;
  #settled = [];
  #replied = null;

  constructor(flags, answered) {
    Object.assign(this, {flags, answered});
  }

  open(model) {
    this.#model = model;
    model.on("msg:custom", (reply) => this.#replied?.(reply));
    this.#drain();
    return this.settled();
  }

  // With `latest`, the event replaces an unsent one of its kind, as a dragged slider's should.
  send(name, value = "", latest = false) {
    if (latest && this.#queue.at(-1)?.[0] === name) this.#queue.pop();
    this.#queue.push([name, value]);
    this.flags.pending = "true";
    this.#drain();
  }

  // Python has background work. It does a slice of it for each empty batch.
  offerTime() {
    this.#working = true;
    this.#drain();
  }

  // Resolves once everything sent so far is on screen.
  settled() {
    return new Promise((resolve) => (this.flags.pending === "true" ? this.#settled.push(resolve) : resolve()));
  }

  #exchange(events) {
    const text = JSON.stringify(events);
    return new Promise((resolve) => {
      this.#replied = resolve;
      for (let start = 0, end; start < text.length; start = end) {
        // A part must not end between the two halves of a surrogate pair.
        end = start + PART + (text.codePointAt(start + PART - 1) > 0xffff ? 1 : 0);
        this.#model.send_msg({part: text.slice(start, end), last: end >= text.length});
      }
    });
  }

  async #drain() {
    if (this.#draining || !this.#model) return;
    this.#draining = true;
    try {
      while (this.#queue.length || this.#working) {
        const timer = setTimeout(() => (this.flags.slow = "true"), SLOW);
        const reply = await this.#exchange(this.#queue.splice(0));
        clearTimeout(timer);
        this.answered(reply);
        this.#working = reply.working;
        Object.assign(this.flags, {slow: false, working: reply.working, pending: this.#queue.length > 0});
        if (!this.#queue.length) for (const resolve of this.#settled.splice(0)) resolve();
      }
    } finally {
      this.#draining = false;
    }
  }
}
