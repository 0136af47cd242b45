// Sends events to Python, and takes its messages. One batch is under way at a time and the rest wait in order,
// so no key press is dropped, however slow Python is.

// After this many milliseconds without an answer, the page says that Python is slow.
const SLOW = 8000;

export class Channel {
  // Each entry has an event's name and value, and whether it is `quiet`: a request that the user is not waiting for.
  #queue = [];
  // The quiet requests that wait for their timers, by name.
  #deferred = new Map();
  #post = null;
  #nextPost = null;
  #draining = false;
  #working = false;
  #settled = [];
  #replied = null;
  // Messages hold only what has changed, so they are taken in the order of their serial numbers.
  #serial = 0;
  #ahead = new Map();

  // `taken` is called with each message.
  constructor(flags, taken) {
    Object.assign(this, {flags, taken});
  }

  // From the next batch on, events go through `post`, which takes their text and whether they are its first.
  open(post) {
    this.#nextPost = post;
    this.#drain();
  }

  receive(message) {
    // Python starts counting again when any display of this component opens.
    if (message.serial === 0 && this.#serial > 0) [this.#serial, this.#ahead] = [0, new Map()];
    this.#ahead.set(message.serial, message);
    while (this.#ahead.has(this.#serial)) {
      const next = this.#ahead.get(this.#serial);
      this.#ahead.delete(this.#serial++);
      try {
        this.taken(next);
      } finally {
        if (next.reply) this.#replied?.(next.reply);
      }
    }
  }

  // With `latest`, the event replaces an unsent one of its kind, as a dragged slider's should.
  send(name, value = "", latest = false) {
    // Python must know where the view is before it follows a step.
    if (this.#deferred.has("sight")) this.#release("sight");
    if (latest && this.#queue.at(-1)?.name === name) this.#queue.pop();
    this.#queue.push({name, value});
    this.flags.pending = "true";
    this.#drain();
  }

  // Sends a quiet request once `delay` milliseconds have passed without another of its name.
  request(name, value, delay) {
    clearTimeout(this.#deferred.get(name)?.timer);
    const timer = setTimeout(() => {
      this.#release(name);
      this.#drain();
    }, delay);
    this.#deferred.set(name, {value, timer});
    // Like `pending`, this flag tells scripts that drive the page what it is still waiting for.
    if (name === "sight") this.flags.labelling = "true";
  }

  #release(name) {
    const {value, timer} = this.#deferred.get(name);
    clearTimeout(timer);
    this.#deferred.delete(name);
    this.#queue.push({name, value, quiet: true});
  }

  holds(name) {
    return this.#deferred.has(name) || this.#queue.some((event) => event.name === name);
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
    const first = Boolean(this.#nextPost);
    if (first) [this.#serial, this.#ahead] = [0, new Map()];
    [this.#post, this.#nextPost] = [this.#nextPost ?? this.#post, null];
    return new Promise((resolve) => {
      this.#replied = resolve;
      this.#post(JSON.stringify(events.map(({name, value}) => [name, value])), first);
    });
  }

  async #drain() {
    if (this.#draining || !(this.#post ?? this.#nextPost)) return;
    this.#draining = true;
    try {
      while (this.#queue.length || this.#working) {
        const timer = setTimeout(() => (this.flags.slow = "true"), SLOW);
        const {working} = await this.#exchange(this.#queue.splice(0));
        clearTimeout(timer);
        this.#working = working;
        const pending = this.#queue.some(({quiet}) => !quiet);
        Object.assign(this.flags, {slow: false, working, pending, labelling: this.holds("sight")});
        if (!pending) for (const resolve of this.#settled.splice(0)) resolve();
      }
    } finally {
      this.#draining = false;
    }
  }
}
