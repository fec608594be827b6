// Keeps the whole app for use offline. scripts/package.mjs puts BUILD and FILES, each name with its SHA-256, ahead of this.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the app may share an origin, each under its own path.
const prefix = `onlevel ${worker.registration.scope} `;
const cacheName = prefix + BUILD;
const PAGE = "index.html";

/**
 * A plain copy of a file of this build. Static hosts ignore the stamp in an address, so during a deployment, or from a
 * stale edge, another build's file may come; that is an error.
 * @param {string} name
 * @param {RequestCache} cache
 */
async function download(name, cache) {
  let response = await fetch(`${name}?v=${BUILD}`, { cache });
  if (name === PAGE && !response.ok) response = await fetch("./", { cache });
  const bytes = await response.arrayBuffer();
  // A host may add to a page, so that is known by its stamp.
  const ours =
    name === PAGE
      ? new TextDecoder().decode(bytes).includes(`content="${BUILD}"`)
      : btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)))) === FILES[name];
  if (!response.ok || !ours) throw new Error(`${name} is not of build ${BUILD}.`);
  // A copy, since browsers refuse to navigate to a response that was redirected.
  return new Response(bytes, { headers: { "content-type": response.headers.get("content-type") ?? "" } });
}

/** Caches every file of the build, or none. */
async function fill() {
  const names = [PAGE, ...Object.keys(FILES)];
  // The browser's own cache spares a second download, unless it holds the wrong file.
  const responses = await Promise.all(names.map((name) => download(name, "default").catch(() => download(name, "reload"))));
  const cache = await caches.open(cacheName);
  await Promise.all(names.map((name, at) => cache.put(name, responses[at])));
}

const cached = (/** @type {string} */ address) => caches.match(address, { cacheName, ignoreSearch: true });

/**
 * The cached page, if the rest of its build is there too. Another app on the origin may have emptied the cache.
 * @param {FetchEvent} event
 */
async function page(event) {
  const kept = await Promise.all([PAGE, ...Object.keys(FILES)].map(cached));
  if (kept[0] && kept.every(Boolean)) return kept[0];
  event.waitUntil(fill().catch(() => {}));
  return fetch(event.request).catch(() => kept[0] ?? Response.error());
}

worker.addEventListener("install", (event) => event.waitUntil(fill()));

worker.addEventListener("activate", (event) => {
  const outdated = (/** @type {string} */ name) => name.startsWith(prefix) && name !== cacheName;
  const tidy = caches.keys().then((names) => Promise.all(names.filter(outdated).map((name) => caches.delete(name))));
  event.waitUntil(tidy.then(() => worker.clients.claim()));
});

// A new build waits until the student says so.
worker.addEventListener("message", () => worker.skipWaiting());

worker.addEventListener("fetch", (event) => {
  const { origin, pathname, searchParams } = new URL(event.request.url);
  if ([worker.registration.scope, worker.registration.scope + PAGE].includes(origin + pathname)) {
    event.respondWith(page(event));
  } else if ((searchParams.get("v") ?? BUILD) === BUILD) {
    event.respondWith(cached(event.request.url).then((response) => response ?? fetch(event.request)));
  }
});
