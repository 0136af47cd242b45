// The explorer as a page of its own: it owns the address bar, and on the static site it starts Python.

import * as address from "./address.js";
import {keepOffline} from "./offline.js";
import {startPyodide} from "./pyodide-host.js";
import {showStills} from "./stills.js";
import {View} from "./view/view.js";

export const view = new View(document.body, address);
const isStatic = document.body.dataset.host === "worker";

if (isStatic) showStills(view);
else view.ready.then(() => delete document.body.dataset.covered);
view.send("address", location.origin + location.pathname);
view.send("link", location.hash);
address.watch((hash) => view.send("link", hash));

if (isStatic) {
  startPyodide(view).catch((error) => view.stopped(error.message));
  view.ready.then(() => keepOffline(view.notice));
}
