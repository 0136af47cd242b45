// Boots Pyodide, unpacks the Python packages stage by stage, and passes the page's messages to the explorer.

const here = (path) => new URL(path, import.meta.url).href;
const tell = (progress, share) => postMessage({progress, share});
const lastLine = (error) => String(error.message ?? error).trim().split("\n").at(-1);

// Pyodide only logs a failed download and then waits for ever, so every download is watched from here.
let expected = 0, received = 0, downloading = true;
const arriving = [];
const plainFetch = self.fetch;
self.fetch = async (resource, options) => {
  const name = String(resource.url ?? resource).split("/").at(-1);
  try {
    const response = await plainFetch(resource, options);
    if (!response.ok) throw new Error(`status ${response.status}`);
    arriving.push(count(response.clone().body.getReader()).catch(() => postMessage({failure: `${name} was cut off.`})));
    return response;
  } catch (error) {
    postMessage({failure: `${name} could not be fetched (${error.message}).`});
    return new Promise(() => {});
  }
};
const plainInstantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (source, imports) => {
  // Some hosts do not know the type of .wasm files, and streaming insists on it.
  const response = await source, headers = {"Content-Type": "application/wasm"};
  const typed = response.headers.get("Content-Type") === headers["Content-Type"];
  return plainInstantiate(typed ? response : new Response(response.body, {headers}), imports).catch((error) => {
    postMessage({failure: `Python could not be started (${error.message}).`});
    throw error;
  });
};

async function count(reader) {
  for (let told = 0, chunk; !(chunk = await reader.read()).done; ) {
    received += chunk.value.length;
    if (expected && downloading && performance.now() - told > 100) {
      told = performance.now();
      tell("Fetching Python…", (0.7 * received) / expected);
    }
  }
}

async function fetchArchive(name) {
  const {body} = await fetch(here(`python/${name}`));
  try {
    return new Uint8Array(await new Response(body.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());
  } catch {
    postMessage({failure: `${name} is damaged or was cut off.`});
    return new Promise(() => {});
  }
}

// app/site/pack.py describes the archive.
function unpack(archive, files) {
  let start = archive.indexOf("\n".charCodeAt()) + 1;
  for (const [name, size] of JSON.parse(new TextDecoder().decode(archive.subarray(0, start)))) {
    const path = `/lib/python3.14/site-packages/${name}`;
    files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    files.writeFile(path, archive.subarray(start, (start += size)), {canOwn: true});
  }
}

// Lets the messages that are waiting be answered.
const pause = () => new Promise((resolve) => setTimeout(resolve));

// Each archive is fetched once the earlier downloads have ended, so that on a slow network it does not delay them.
async function boot() {
  const lock = `bicrit-${Math.random()}`;
  navigator.locks?.request(lock, () => (postMessage({lock}), new Promise(() => {})));
  const own = fetchArchive("start.bin");
  const numpy = own.then(() => Promise.all(arriving)).then(() => fetchArchive("numpy.bin"));
  const manifest = fetch(here("python/manifest.json")).then((response) => response.json());
  manifest.then(({bytes}) => (expected = bytes));
  const {loadPyodide} = await import(here("pyodide/pyodide.js"));
  const pyodide = await loadPyodide({indexURL: here("pyodide/"), env: {BICRIT_ASSETS: here("./")}});
  const panel = numpy.then(() => fetchArchive("panel.bin"));
  unpack(await own, pyodide.FS);
  const explorer = pyodide.pyimport("bicrit_app.hosts.worker").Worker(JSON.stringify(await manifest));
  unpack(await numpy, pyodide.FS);

  await new Promise((resolve) => {
    self.onmessage = ({data: {batch, patch, shown}}) => {
      try {
        if (shown) resolve();
        else postMessage(batch ? {still: explorer.answer_with_still(batch)} : {reply: explorer.exchange(patch)});
      } catch (error) {
        postMessage({failure: lastLine(error)});
      }
    };
    postMessage({listening: true});
  });

  unpack(await panel, pyodide.FS);
  downloading = false;
  for (const [title, share] of [["NumPy", 0.75], ["Bokeh", 0.8], ["Panel", 0.88]]) {
    tell(`Starting ${title}…`, share);
    explorer.import_library(title.toLowerCase());
    await pause();
  }
  tell("Drawing…", 0.96);
  postMessage({reply: explorer.open_document()});
}

boot().catch((error) => postMessage({failure: lastLine(error)}));
