// Keeps one version of the site in a cache, and serves it from there. Every file but the page itself lies in a
// folder named after its version, so versions never mix and an open page goes on with its own files.

// The build fills this in. Workers and pages of other versions read it from this file's text, so its form is fixed.
const {assets: ASSETS, files: FILES} = JSON.parse(`{{manifest}}`);
const SCOPE = registration.scope, FAMILY = `bicrit ${SCOPE} `;
// How many milliseconds a visit waits for the host before it gets the kept page.
const HOST_TIMEOUT = 2000;

const kept = (version, url) => caches.match(url, {cacheName: FAMILY + version, ignoreVary: true});
// A new response, since one that was redirected may not answer a navigation.
const asPage = (html) => new Response(html, {headers: {"Content-Type": "text/html; charset=utf-8"}});

async function fromHost(url, options) {
  const response = await fetch(url, {cache: "no-cache", ...options});
  if (!response.ok) throw new Error(`${url} has status ${response.status}.`);
  return response;
}

// Each cache lists its files under its folder's address, so that the worker of any version can check it.
async function isComplete(version) {
  const list = await kept(version, version);
  if (!list) return false;
  const urls = [SCOPE, ...(await list.json()).map((file) => version + file)];
  return (await Promise.all(urls.map((url) => kept(version, url)))).every(Boolean);
}

// Fetches what this version's cache lacks. The page goes in last, so a cache with a page was once complete.
async function fill() {
  if (await isComplete(ASSETS)) return;
  const html = await (await fromHost(SCOPE)).text();
  if (!html.includes(ASSETS)) throw new Error("The host has the page of another version.");
  const cache = await caches.open(FAMILY + ASSETS), urls = FILES.map((file) => ASSETS + file);
  const found = await Promise.all(urls.map((url) => kept(ASSETS, url)));
  await cache.addAll(urls.filter((url, index) => !found[index]));
  await cache.put(ASSETS, new Response(JSON.stringify(FILES)));
  await cache.put(SCOPE, asPage(html));
}

// The host's page. That of another version counts only if all its files are there, as an upload may be under way.
async function publishedPage() {
  const signal = AbortSignal.timeout(HOST_TIMEOUT);
  const html = await (await fromHost(SCOPE, {signal})).text();
  if (!html.includes(ASSETS)) {
    const worker = await (await fromHost("service-worker.js", {signal})).text();
    const {assets, files} = JSON.parse(worker.match(/\{"assets": .*\}/)[0]);
    if (!html.includes(assets)) throw new Error("The host's page and worker are of different versions.");
    await Promise.all(files.map((file) => fromHost(assets + file, {method: "HEAD", signal})));
  }
  return asPage(html);
}

// The page comes from the host if it can, so that a link to a newly published example opens at the first try.
async function answer(request) {
  const path = new URL(request.url).pathname, home = new URL(SCOPE).pathname;
  const response = path === home || path === `${home}index.html`
    ? await publishedPage().catch(() => kept(ASSETS, SCOPE))
    : await caches.match(request, {ignoreSearch: true, ignoreVary: true});
  return response ?? fetch(request);
}

// Old versions go only when the one open page is known not to need them.
async function deleteUnused(running) {
  const pages = await clients.matchAll({type: "window", includeUncontrolled: true});
  if (pages.filter(({url}) => url.startsWith(SCOPE)).length > 1 || registration.installing || registration.waiting) return;
  for (const name of await caches.keys()) {
    if (name.startsWith(FAMILY) && name !== FAMILY + ASSETS && name !== FAMILY + running) await caches.delete(name);
  }
}

// Any site on this origin can empty the caches, so they are checked and refilled whenever a page asks.
let filling = null;
async function check({data: {running}, ports: [port]}) {
  await clients.claim();
  await deleteUnused(running);
  await (filling ??= fill().catch(() => {}).finally(() => (filling = null)));
  port?.postMessage({version: ASSETS, complete: (await isComplete(ASSETS)) && (await isComplete(running))});
}

// The names that `--networks` added to a version.
async function addedExamples(version) {
  return Object.keys((await (await kept(version, `${version}python/manifest.json`)).json()).networks);
}

// Release 0.1.0 always serves its kept page, and that page never reloads itself. So the worker that replaces it
// reloads just those pages that were opened at an example which that release lacks and this version has.
async function reopenLinksOfFirstRelease() {
  const versions = (await caches.keys()).filter((name) => name.startsWith(FAMILY)).map((name) => name.slice(FAMILY.length));
  const pages = await Promise.all(versions.map((version) => kept(version, SCOPE)));
  const previous = versions.findLast((version, index) => version !== ASSETS && pages[index]);
  if (!previous || (await kept(previous, previous))) return; // Only that release has no list of its files.
  const before = await addedExamples(previous), now = await addedExamples(ASSETS);
  for (const client of await clients.matchAll({type: "window"})) {
    const url = new URL(client.url), name = new URLSearchParams(url.hash.slice(1)).get("example");
    if (!now.includes(name) || before.includes(name)) continue;
    url.searchParams.set("version", ASSETS.slice(0, -1)); // Going to the same address and fragment loads nothing.
    client.navigate(url.href).catch(() => {}); // Not awaited, since the navigation waits for this activation.
  }
}

addEventListener("install", (event) => event.waitUntil(fill().then(() => skipWaiting())));
addEventListener("activate", (event) => event.waitUntil(reopenLinksOfFirstRelease().finally(() => clients.claim())));
// Pages of release 0.1.0 send `claim`, and give no port for an answer.
addEventListener("message", (event) => event.waitUntil(event.data.claim ? clients.claim() : check(event)));
addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(SCOPE)) event.respondWith(answer(event.request));
});
