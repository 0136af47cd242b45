// Has the service worker keep the site for use with no network, and deals with newer versions. It sets on <body>:
//   data-offline     "checking", "ready" (every file is kept), "incomplete" (some are not, and could not be
//                    fetched) or "unavailable" (plain http, a private window or a sandboxed frame)
//   data-persistent  "true" if the browser has agreed not to clear this site's storage by itself, else "false"

const WORKER = "service-worker.js", RELOADED = "bicrit.v1.reloaded";
const page = document.body.dataset;
let workerVersion = null, newerVersion = null, announcedVersion = null, checks = 0, askedToPersist = false;

const watch = (element, options, changed) => new MutationObserver(changed).observe(element, options);
const mayInterrupt = () => !document.hidden && document.documentElement.dataset.look === "normal";

// Another site on this origin may have removed the registration, or have one for a folder above ours.
async function register() {
  const found = await navigator.serviceWorker.getRegistration();
  if (found?.scope === new URL("./", location.href).href) return found;
  return navigator.serviceWorker.register(WORKER, {updateViaCache: "none"});
}

// Resolves once the host's version is active, or could not be fetched.
async function update(registration) {
  if (navigator.onLine && !registration.installing) await registration.update().catch(() => {});
  const worker = registration.installing ?? registration.waiting;
  while (worker && !["activated", "redundant"].includes(worker.state)) {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, {once: true}));
  }
}

// The worker refills its cache first. It answers with its version, and whether that and this page's are complete.
function ask(worker) {
  if (!worker) return {version: null, complete: false};
  const {port1, port2} = new MessageChannel();
  worker.postMessage({running: page.assets}, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({data}) => resolve(data)));
}

// Only the latest check counts, since the answer to an earlier one may be out of date.
async function checkCopy() {
  const check = ++checks;
  page.offline = "checking";
  try {
    const registration = await register(), updated = update(registration);
    let answer = await ask(registration.active);
    if (!answer.complete) answer = await updated.then(() => ask(registration.active));
    if (check !== checks) return;
    workerVersion = answer.version;
    page.offline = answer.complete ? "ready" : "incomplete";
  } catch {
    if (check === checks) page.offline = "unavailable";
  }
}

// Versions are hashes and have no order, so "newer" means that the host has one other than this page's.
async function findNewerVersion() {
  if (!navigator.onLine) return;
  const worker = await fetch(WORKER, {cache: "no-cache"}).then((response) => response.text()).catch(() => "");
  const published = worker.match(/\{"assets": "([^"]+)"/)?.[1];
  if (published) newerVersion = published === page.assets ? null : published;
}

// A reload can bring this same version back, so it is tried again only when the host or the worker has changed.
function reloadOnce() {
  const attempt = `${RELOADED} ${page.assets} ${newerVersion} ${workerVersion ?? page.assets}`;
  try {
    if (sessionStorage.getItem(attempt)) return false;
    sessionStorage.setItem(attempt, "true");
    location.reload();
    return true;
  } catch {
    return false; // Without storage nothing would stop a loop of reloads, so reloading is left to the visitor.
  }
}

// Firefox asks the visitor, so there the request waits until the help, which holds #kept, is open outside a lecture.
async function askToPersist() {
  const helpIsOpen = document.querySelector("#dialog[open] #kept") && mayInterrupt();
  const asks = !askedToPersist && (helpIsOpen || !navigator.userAgent.includes("Firefox"));
  askedToPersist ||= asks;
  try {
    page.persistent = await navigator.storage.persisted();
    if (asks && page.persistent === "false") page.persistent = await navigator.storage.persist();
  } catch {
    page.persistent = false;
  }
}

export function keepOffline(notice) {
  const dialog = document.getElementById("dialog");
  let lastBroken = null;

  // A notice passes in seconds, so it waits until it can be seen and disturbs no lecture.
  function announce() {
    if (!newerVersion || newerVersion === announcedVersion || !mayInterrupt() || dialog.open) return;
    announcedVersion = newerVersion;
    notice("A newer version is ready for your next visit or reload.");
  }

  async function compareVersions() {
    await findNewerVersion();
    const reloading = newerVersion && page.brokenLink === "true" && reloadOnce();
    if (!reloading) announce();
  }

  // Versions are compared on every check, since a new worker may have taken over before this page listened.
  async function refresh() {
    askToPersist();
    await checkCopy();
    if ((workerVersion && workerVersion !== page.assets) || page.brokenLink === "true") await compareVersions();
  }

  // A link that this version cannot open may be meant for a newer one.
  function linkChanged() {
    const link = page.brokenLink === "true" ? location.hash : null;
    if (link !== null && link !== lastBroken) compareVersions();
    lastBroken = link;
  }

  watch(document.body, {attributeFilter: ["data-broken-link"]}, linkChanged);
  addEventListener("hashchange", linkChanged);
  watch(document.documentElement, {attributeFilter: ["data-look"]}, announce);
  watch(dialog, {attributeFilter: ["open"]}, () => (dialog.open ? refresh() : announce()));
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  addEventListener("online", refresh);
  try {
    navigator.serviceWorker.addEventListener("controllerchange", refresh);
  } catch {
    // There is no service worker here, which checkCopy reports.
  }
  linkChanged();
  refresh();
}
