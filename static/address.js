// Keeps the address bar in step with the page.

// Browsers refuse more than about 100 changes in 10 seconds, so a long burst is spaced out.
const BURST = 60, SPAN = 10000, SPACING = 300;
let recent = [], wanted = null, written = null, timer = null;

// Steps replace the current history entry. Going to another network, which Python calls "push", adds one.
export function keep(hash, readdress) {
  if (hash === written && !readdress) return;
  if (readdress === "push" && hash !== location.hash) {
    flush();
    history.pushState(null, "", hash);
  }
  wanted = written = hash;
  recent = recent.filter((time) => time > performance.now() - SPAN);
  if (recent.length < BURST) flush();
  else timer ??= setTimeout(flush, SPACING);
}

function flush() {
  clearTimeout(timer);
  if (wanted !== null && wanted !== location.hash) {
    recent.push(performance.now());
    history.replaceState(null, "", wanted);
  }
  wanted = timer = null;
  document.getElementById("whole").href = location.pathname + location.hash;
}

export function current() {
  flush();
  return location.origin + location.pathname + location.hash;
}

export function keepLook(look) {
  const url = new URL(location.href);
  url.search = look === "present" ? "present" : "";
  history.replaceState(null, "", url);
}

export function watch(opened) {
  addEventListener("hashchange", (event) => {
    wanted = null;
    opened(new URL(event.newURL).hash);
  });
  addEventListener("pagehide", flush);
}
