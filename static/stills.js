// What the static site shows before Python has answered: a stored still, the still from before a reload, or else
// a cover that says what is being opened.

const KEPT = "bicrit.v1.still";
// A still is asked for once nothing has changed for this many milliseconds.
const REST = 300;
// Events that report on the browser, and do not change the step.
const REPORTS = ["address", "kept-texts", "look", "saved", "size"];

const {titles, stills: stored} = JSON.parse(document.getElementById("index").textContent) ?? {};
const page = document.body.dataset;
const occasion = () => `${page.assets} ${document.documentElement.dataset.look}`;

// The settings of a link, and whether it also holds a network. bicrit_core/formats/link.py describes links.
async function readLink(hash) {
  if (hash.length < 2) return {settings: {example: page.opening}};
  if (hash.startsWith("#lesson-v")) return {settings: {ownLesson: true}, ownNetwork: true};
  if (!hash.startsWith("#v")) return {settings: Object.fromEntries(new URLSearchParams(hash.slice(1)))};
  const [version, view, ...network] = hash.split(".");
  try {
    const bytes = Uint8Array.from(atob(view.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt());
    // The last four bytes are a checksum.
    const text = new Blob([bytes.slice(0, -4)]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
    return {settings: {...(await new Response(text).json())}, ownNetwork: network.length > 0 || version !== "#v1"};
  } catch {
    return {settings: {}, ownNetwork: true};
  }
}

// app/site/stored_stills.py names settings in the same way.
const keyOf = (settings) => Object.keys(settings).sort().map((name) => `${name}=${settings[name]}`).join("&");
const own = (table, name) => (Object.hasOwn(table, name) ? table[name] : undefined);

function describe({lesson, ownLesson, example, method, step}) {
  if (ownLesson) return "the lesson in this link";
  const [lessonTitle, exampleTitle] = [own(titles.lesson, lesson), own(titles.example, example)];
  if (lessonTitle) return `the lesson “${lessonTitle}”`;
  if (method === "exercise") return "your exercise";
  const what = exampleTitle ? `“${exampleTitle}”` : "the network in this link", how = own(titles.method, method);
  return `${Number(step) > 0 ? `step ${Number(step) + 1} on ` : ""}${what}${how ? `: ${how}` : ""}`;
}

function keptStill(hash) {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEPT));
    return kept?.occasion === occasion() && kept.still.link === hash ? kept.still : null;
  } catch {
    return null;
  }
}

function keep(still) {
  try {
    sessionStorage.removeItem(KEPT);
    // These links name a network that may be another by the time of a reload.
    if (!/^#(saved|given)=/.test(still.link)) sessionStorage.setItem(KEPT, JSON.stringify({occasion: occasion(), still}));
  } catch {
    // Without storage, a reload waits for Python.
  }
}

// The stored stills among which is that of a link with these settings, and its place there. Null if there is none.
async function storedRun(settings) {
  const place = own(stored, keyOf(settings)), screen = matchMedia("(max-width: 700px)").matches ? "narrow" : "wide";
  if (!place) return null;
  const stills = await fetch(new URL(`stills/${place[0]}-${screen}.json`, import.meta.url)).then((file) => file.json()).catch(() => null);
  return stills && {stills, stop: place[1]};
}

export function showStills(view) {
  // The stored stills that the user is stepping through, as a promise of the list and the place in it. It is null
  // once the user has done something that only Python can follow.
  let run = null;
  // `opened` counts the links that were opened, so that a late download can tell that its link has been left.
  let answered = false, opened = 0, latest = null;

  function show(still) {
    view.show(still);
    delete page.covered;
  }

  async function fetchRun(hash) {
    const number = ++opened, {settings, ownNetwork} = await readLink(hash);
    if (number === opened) view.byId("opening-what").textContent = `Opening ${describe(settings)}…`;
    return ownNetwork ? null : storedRun(settings);
  }

  // Shows where a run has got to, unless a later event or Python's own answer has overtaken it.
  async function advance(next, readdress) {
    const number = opened, reached = await (run = next);
    if (!reached || number !== opened || answered) return;
    show(reached.stills[reached.stop]);
    if (readdress) view.address.keep(reached.stills[reached.stop].link, "");
  }

  function open(hash) {
    const kept = keptStill(hash), next = fetchRun(hash);
    if (kept) show(kept);
    else if (opened > 1) page.covered = "true";
    if (kept) run = next;
    else advance(next, false);
  }

  // Only a lesson is stored whole. An example has just its first step.
  function step(name, value) {
    advance(run.then((reached) => {
      if (!(reached?.stills.length > 1)) return null;
      const {stills, stop} = reached, last = stills.length - 1;
      const {following} = stills[stop].flags;
      if (value === "next" && following) return storedRun({lesson: following});
      const wanted = name === "step" ? Number(value) : {first: 0, back: stop - 1, next: stop + 1, last}[value];
      return {stills, stop: Math.max(0, Math.min(last, wanted))};
    }), true);
  }

  view.addEventListener("send", ({detail: {name, value}}) => {
    if (page.state !== "loading" || REPORTS.includes(name)) return;
    if (name === "link") open(value);
    else if (name === "lesson") advance(fetchRun(`#lesson=${value}`), false);
    else if (run && (name === "go" || name === "step")) step(name, value);
    else run = null;
    if (answered || name === "link" || name === "lesson") return;
    // The list now names another network or method than the still shows.
    if (name === "network" || name === "method") [page.covered, view.byId("opening-what").textContent] = ["true", "Opening your choice…"];
    else Promise.resolve(run).then((reached) => reached || view.notice("Python is starting, and will then do that."));
  });

  view.addEventListener("message", ({detail: {contents, reply}}) => {
    answered = true;
    if (contents && !view.channel.holds("link")) delete page.covered;
    if (reply?.still) keep((latest = reply.still));
    // While the front streams in, a still after each redraw would take time from the search.
    const wanted = contents && page.state === "ready" && (!reply?.working || latest?.link !== contents.link);
    if (wanted) view.channel.request("still", "", REST);
  });
  view.ready.then(() => view.channel.request("still", "", REST));
}
