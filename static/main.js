// The explorer as a page of its own: it owns the address bar, and on the static site it starts Python.

import * as address from "./address.js";
import {keepOffline} from "./offline.js";
import {startPyodide} from "./pyodide-host.js";
import {View} from "./view/view.js";

export const view = new View(document.body, address);
view.send("address", location.origin + location.pathname);
view.send("link", location.hash);
address.watch((hash) => view.send("link", hash));

if (document.body.dataset.host === "worker") {
  startPyodide(view).catch((error) => view.stopped(error.message));
  view.ready.then(() => keepOffline(view.notice));
}
