// The way to Python, which runs in a worker or, under `bicrit serve`, in the process that served the page.

const PATIENCE = 8000;

export function connect(host, progress, stopped) {
  return host === "worker" ? inWorker(progress, stopped) : overHttp();
}

function inWorker(progress, stopped) {
  const worker = new Worker(new URL("worker.js", import.meta.url), {type: "module"});
  let answer;
  const next = () => new Promise((resolve) => (answer = resolve));
  worker.onerror = (event) => stopped(event.message || "its worker did not start");
  worker.onmessage = ({data}) => {
    if (data.progress) progress(data.progress, data.share);
    // The worker holds this lock for life, so getting it means that the worker has died without a word.
    else if (data.lock) navigator.locks.request(data.lock, () => stopped("its worker was closed"));
    else if (data.failure) stopped(data.failure);
    else answer(JSON.parse(data.reply));
  };
  return {started: next(), exchange: (events) => (worker.postMessage(JSON.stringify(events)), next())};
}

function overHttp() {
  async function post(path, data) {
    const headers = {"Content-Type": "application/json"};
    const response = await fetch(path, {method: "POST", headers, body: JSON.stringify(data)});
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }
  const started = post("start", []);
  return {started, exchange: async (events) => post(`exchange/${(await started).session}`, events)};
}

// One batch of events is under way at a time. The rest wait in order, so no key press is ever dropped.
export class Channel {
  #queue = [];
  #running = null;
  #open = false;
  #working = false;
  #settled = [];

  constructor(python, show, stopped) {
    Object.assign(this, {python, show, stopped});
  }

  open() {
    this.#open = true;
    this.#run();
    return this.settled();
  }

  // With `latest`, the event replaces an unsent one of its kind, as a dragged slider's should.
  send(action, value = "", latest = false) {
    if (latest && this.#queue.at(-1)?.[0] === action) this.#queue.pop();
    this.#queue.push([action, value]);
    document.body.dataset.pending = "true";
    this.#run();
  }

  // Resolves once everything sent so far is on screen.
  settled() {
    return new Promise((resolve) => (document.body.dataset.pending === "true" ? this.#settled.push(resolve) : resolve()));
  }

  #run() {
    if (this.#open) this.#running ??= this.#drain().catch((error) => this.stopped(error.message));
  }

  async #drain() {
    // An empty batch gives Python its next slice of time for long work.
    do {
      const timer = setTimeout(() => (document.body.dataset.slow = "true"), PATIENCE);
      const reply = await this.python.exchange(this.#queue.splice(0));
      clearTimeout(timer);
      document.body.dataset.slow = "false";
      this.#working = reply.working;
      document.body.dataset.working = reply.working;
      this.show(reply);
      if (!this.#queue.length) {
        document.body.dataset.pending = "false";
        for (const resolve of this.#settled.splice(0)) resolve();
      }
    } while (this.#queue.length || this.#working);
    this.#running = null;
  }
}
