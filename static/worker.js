// Boots Pyodide, unpacks the Python packages and passes patches to and from the explorer's document.

const here = (path) => new URL(path, import.meta.url).href;
const tell = (progress, share) => postMessage({progress, share});
const lastLine = (error) => String(error.message ?? error).trim().split("\n").at(-1);

// Pyodide only logs a failed download and then waits for ever, so every download is watched from here.
let expected = 0, received = 0, downloading = true;
const plainFetch = self.fetch;
self.fetch = async (resource, options) => {
  const name = String(resource.url ?? resource).split("/").at(-1);
  try {
    const response = await plainFetch(resource, options);
    if (!response.ok) throw new Error(`status ${response.status}`);
    count(response.clone().body.getReader()).catch(() => postMessage({failure: `${name} was cut off.`}));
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
      tell("Fetching Python…", (0.5 * received) / expected);
    }
  }
}

const inflated = ({body}) => new Response(body.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer().catch(() => {
  throw new Error("start.bin is damaged or was cut off.");
});

// app/site/pack.py describes the archive.
function unpack(archive, files) {
  let start = archive.indexOf("\n".charCodeAt()) + 1;
  for (const [name, size] of JSON.parse(new TextDecoder().decode(archive.subarray(0, start)))) {
    const path = `/lib/python3.14/site-packages/${name}`;
    files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    files.writeFile(path, archive.subarray(start, (start += size)), {canOwn: true});
  }
}

async function boot() {
  const lock = `bicrit-${Math.random()}`;
  navigator.locks?.request(lock, () => (postMessage({lock}), new Promise(() => {})));
  const packages = fetch(here("python/start.bin")).then(inflated);
  const manifest = fetch(here("python/manifest.json")).then((response) => response.json());
  manifest.then(({bytes}) => (expected = bytes));
  const {loadPyodide} = await import(here("pyodide/pyodide.js"));
  const pyodide = await loadPyodide({indexURL: here("pyodide/"), env: {BICRIT_ASSETS: here("./")}});
  const archive = new Uint8Array(await packages);
  downloading = false;
  tell("Unpacking…", 0.55);
  unpack(archive, pyodide.FS);
  return pyodide.pyimport("bicrit_app.hosts.worker").start(JSON.stringify(await manifest), tell);
}

try {
  const session = await boot();
  self.onmessage = ({data}) => {
    try {
      postMessage({reply: session.exchange(data)});
    } catch (error) {
      postMessage({failure: lastLine(error)});
    }
  };
  postMessage({reply: session.opening()});
} catch (error) {
  postMessage({failure: lastLine(error)});
}
