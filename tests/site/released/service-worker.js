// The service worker of release 0.1.0, which returning visitors still have. Do not update this copy.

const {assets: ASSETS, files: FILES} = {{manifest}};
const SCOPE = registration.scope, FAMILY = `bicrit ${SCOPE} `;

async function install() {
  const page = await fetch(SCOPE, {cache: "no-cache"});
  if (!page.ok || !(await page.clone().text()).includes(ASSETS)) throw new Error("The deployment is not complete.");
  const cache = await caches.open(FAMILY + ASSETS);
  await cache.addAll(FILES.map((file) => ASSETS + file));
  // A copy, since a response that was redirected may not answer a navigation.
  await cache.put(SCOPE, new Response(await page.blob(), {headers: {"Content-Type": "text/html; charset=utf-8"}}));
  await skipWaiting();
}

async function answer(request) {
  const path = new URL(request.url).pathname, home = new URL(SCOPE).pathname;
  const page = path === home || path === `${home}index.html`;
  const kept = await (page ? caches.match(SCOPE, {cacheName: FAMILY + ASSETS}) : caches.match(request, {ignoreSearch: true, ignoreVary: true}));
  return kept ?? fetch(request);
}

// Old versions go only when the one open page is known not to need them.
async function tidy(running) {
  const pages = await clients.matchAll({type: "window", includeUncontrolled: true});
  if (pages.filter(({url}) => url.startsWith(SCOPE)).length > 1 || registration.installing || registration.waiting) return;
  for (const name of await caches.keys()) {
    if (name.startsWith(FAMILY) && name !== FAMILY + ASSETS && name !== FAMILY + running) await caches.delete(name);
  }
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("message", (event) => event.waitUntil(event.data.claim ? clients.claim() : tidy(event.data.running)));
addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(SCOPE)) event.respondWith(answer(event.request));
});
