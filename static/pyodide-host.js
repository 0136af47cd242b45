// On the static site Python runs in a worker. It answers with stills until Bokeh and Panel have loaded. Then this
// joins its Bokeh document to the page's copy, as Panel's server does over a web socket: patches come from
// Python, and the component's messages go to it.

const SCRIPTS = ["bokeh", "bokeh-widgets", "bokeh-tables", "panel"];

function load(name) {
  return new Promise((onload, reject) => {
    const src = new URL(`vendor/${name}.min.js`, import.meta.url);
    const onerror = () => reject(new Error(`${name}.min.js could not be fetched.`));
    document.head.append(Object.assign(document.createElement("script"), {src, async: false, onload, onerror}));
  });
}

export async function startPyodide(view) {
  const worker = new Worker(new URL("worker.js", import.meta.url), {type: "module"});
  const [label, bar] = view.byId("loading").children;
  let replied, listening;
  const started = new Promise((resolve) => (replied = resolve)), listens = new Promise((resolve) => (listening = resolve));
  worker.onerror = (event) => view.stopped(event.message || "its worker did not start");
  worker.onmessage = ({data}) => {
    if (data.progress) [label.textContent, bar.value] = [data.progress, data.share];
    // The worker holds this lock for life, so getting it means that the worker has died without a word.
    else if (data.lock) navigator.locks.request(data.lock, () => view.stopped("its worker was closed"));
    else if (data.failure) view.stopped(data.failure);
    else if (data.listening) listening();
    else if (data.still) view.channel.receive(JSON.parse(data.still));
    else Promise.resolve(JSON.parse(data.reply)).then(replied).catch((error) => view.stopped(error.message));
  };

  await listens;
  view.channel.open((batch) => worker.postMessage({batch}));
  // The first still may change the layout, and is then drawn again for the new sizes.
  await view.channel.settled();
  view.pictures.reportSizes();
  worker.postMessage({shown: true});
  await view.channel.settled();

  // Panel loads a component through es-module-shims, for its import maps. Ours has none, so `import` will do.
  window.importShim = Object.assign((url) => import(url), {addImportMap() {}});
  await Promise.all(SCRIPTS.map(load));
  Bokeh.set_log_level("warn");
  const json = await started;
  const bokehDocument = Bokeh.require("document").Document.from_json(json);
  replied = (patch) => bokehDocument.apply_json_patch(patch);
  bokehDocument.on_change((event) => {
    if (event.kind === "MessageSent") worker.postMessage({patch: JSON.stringify(bokehDocument.create_json_patch([event]))});
  });
  await Bokeh.embed.add_document_standalone(bokehDocument, view.byId("component"));
}
