// offline.js of release 0.1.0, except that `notice` is an argument. Do not update this copy.

export async function keepOffline(notice) {
  const page = document.body.dataset;
  try {
    const workers = navigator.serviceWorker;
    await workers.register("service-worker.js", {updateViaCache: "none"});
    const registration = await workers.ready;
    if (!workers.controller) {
      const claimed = new Promise((resolve) => workers.addEventListener("controllerchange", resolve));
      registration.active.postMessage({claim: true});
      await claimed;
    }
    registration.active.postMessage({running: page.assets});
    page.offline = "ready";
    workers.addEventListener("controllerchange", () => {
      if (document.documentElement.dataset.look === "normal") notice("A newer version is ready for your next visit or reload.");
    });
    if (navigator.onLine) registration.update().catch(() => {});
  } catch {
    page.offline = "unavailable"; // Plain http, a private window or a sandboxed frame.
  }
}
