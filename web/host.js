// Loads the wasm, and does for it the few things that are simpler here or must outlive a panic.
// src/app/platform/host.rs declares the same functions.

(() => {
  /** What scripts/package.mjs tells the page. */
  const setting = (/** @type {string} */ name) => document.querySelector(`meta[name=onlevel-${name}]`)?.getAttribute("content") ?? "";

  /**
   * One of the app's files: from the page itself in the single-file build, else from the site.
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function file(name) {
    const embedded = document.getElementById(name)?.textContent;
    if (!embedded) {
      const response = await fetch(`${name}?v=${setting("build")}`);
      if (!response.ok) throw new Error(`${name} could not be loaded.`);
      return response;
    }
    const packed = atob(embedded);
    const bytes = new Uint8Array(packed.length);
    for (let at = 0; at < packed.length; at++) bytes[at] = packed.charCodeAt(at);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream, { headers: { "content-type": name.endsWith(".wasm") ? "application/wasm" : "text/plain" } });
  }

  /**
   * @param {string} name
   * @param {Blob} contents
   */
  function save(name, contents) {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(contents), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  const WORKER = `onmessage = async ({ data: [module, name, argument] }) => {
    try {
      await wasm_bindgen({ module_or_path: module });
      const result = wasm_bindgen[name](argument);
      postMessage({ result }, [result.buffer]);
    } catch (error) {
      postMessage({ error: typeof error === "string" ? error : "That could not be done." });
    }
  };`;
  /** @type {Map<string, Promise<[string, WebAssembly.Module]>>} */
  const modules = new Map();
  /** @type {Map<string, () => void>} How to abandon the call in progress to each export. */
  const running = new Map();

  /** @param {string} name */
  async function workerParts(name) {
    const [glue, wasm] = await Promise.all([file(`${name}.js`), file(`${name}_bg.wasm`)]);
    const source = new Blob([await glue.text(), "\n", WORKER], { type: "text/javascript" });
    return /** @type {[string, WebAssembly.Module]} */ ([URL.createObjectURL(source), await WebAssembly.compile(await wasm.arrayBuffer())]);
  }

  /** @type {ServiceWorker | null} */
  let waiting = null;
  let announce = () => {};

  async function goOffline() {
    const registration = await navigator.serviceWorker.register(setting("worker"));
    const offer = () => {
      waiting = navigator.serviceWorker.controller && registration.waiting;
      if (waiting) announce();
    };
    const watch = () => registration.installing?.addEventListener("statechange", offer);
    registration.addEventListener("updatefound", watch);
    watch();
    offer();
    document.addEventListener("visibilitychange", () => registration.update().catch(() => {}));
  }

  /** @type {IntersectionObserver | undefined} */
  let sections;

  const host = {
    crashed() {
      document.body.classList.add("crashed");
      document.getElementById("crash")?.removeAttribute("hidden");
      document.querySelector("dialog")?.remove();
      /** @type {HTMLElement} */ (document.querySelector("[data-reload]")).focus();
    },

    /** @param {() => void} callback */
    onUpdate(callback) {
      announce = callback;
    },

    applyUpdate() {
      // Another tab may have taken the update already.
      if (waiting?.state !== "installed") return location.reload();
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
      waiting.postMessage("take over");
    },

    /** @param {boolean} ask Whether to ask for it, which some browsers put to the user. */
    async storagePersists(ask) {
      try {
        return (await navigator.storage.persisted()) || (ask && (await navigator.storage.persist()));
      } catch {
        return false;
      }
    },

    /** @param {string} text */
    async copy(text) {
      try {
        await navigator.clipboard.writeText(text);
        return true;
      } catch {
        return false;
      }
    },

    /**
     * @param {string} name
     * @param {Uint8Array<ArrayBuffer>} bytes
     */
    download(name, bytes) {
      save(name, new Blob([bytes]));
    },

    /**
     * @param {string} name
     * @param {string} svg
     */
    async downloadPng(name, svg) {
      const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
      await image.decode();
      const canvas = new OffscreenCanvas(2 * image.width + 40, 2 * image.height + 40);
      const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
      pen.fillStyle = "white";
      pen.fillRect(0, 0, canvas.width, canvas.height);
      pen.drawImage(image, 20, 20, 2 * image.width, 2 * image.height);
      save(name, await canvas.convertToBlob());
    },

    markFarSections() {
      sections?.disconnect();
      sections = new IntersectionObserver((entries) => entries.forEach((entry) => entry.target.classList.toggle("far", !entry.isIntersecting)), {
        root: document.querySelector(".pane.left"),
        rootMargin: "200px 0px",
      });
      for (const section of document.querySelectorAll(".section")) sections.observe(section);
    },

    /** @param {string} html Markup from src/render, where every text is escaped. */
    print(html) {
      const sheet = /** @type {HTMLElement} */ (document.getElementById("print"));
      sheet.innerHTML = html;
      addEventListener("afterprint", () => sheet.replaceChildren(), { once: true });
      window.print();
    },

    /**
     * Each call has a worker of its own, so that its memory is given back and a newer call can cut it short.
     * @param {string} module
     * @param {string} name
     * @param {Uint8Array} view A view into the caller's memory, good only until this returns.
     * @returns {Promise<Uint8Array>}
     */
    async inWorker(module, name, view) {
      const argument = view.slice();
      const parts = modules.get(module) ?? workerParts(module);
      modules.set(module, parts);
      const [source, compiled] = await parts.catch(() => {
        modules.delete(module);
        throw "That part of OnLevel could not be loaded. Connect to the network once and try again.";
      });
      running.get(name)?.();
      const worker = new Worker(source);
      return new Promise((resolve, reject) => {
        running.set(name, () => reject(""));
        worker.onmessage = ({ data }) => (data.result ? resolve(data.result) : reject(data.error));
        worker.onerror = () => reject("That could not be done.");
        worker.postMessage([compiled, name, argument], [argument.buffer]);
      }).finally(() => worker.terminate());
    },
  };
  Object.assign(window, { onlevelHost: host });

  // Running out of memory traps without reaching the panic hook.
  const notice = (/** @type {unknown} */ fault) => fault instanceof WebAssembly.RuntimeError && host.crashed();
  addEventListener("error", (event) => notice(event.error));
  addEventListener("unhandledrejection", (event) => notice(event.reason));

  for (const button of document.querySelectorAll("[data-reload]")) {
    button.addEventListener("click", () => {
      history.replaceState(history.state, "", button.getAttribute("data-reload") || location.hash);
      location.reload();
    });
  }

  const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));

  /**
   * Moves the progress bar as a copy of the response arrives. The original stays whole, so that it compiles as it streams.
   * @param {Response} response
   */
  async function showProgress(response) {
    const bar = /** @type {HTMLProgressElement} */ (loading.querySelector("progress"));
    const reader = /** @type {ReadableStream<Uint8Array>} */ (response.clone().body).getReader();
    bar.max = Number(setting("bytes"));
    for (let chunk; (chunk = (await reader.read()).value); ) bar.value += chunk.length;
  }

  async function start() {
    try {
      const response = await file("onlevel_bg.wasm");
      showProgress(response).catch(() => {});
      await wasm_bindgen({ module_or_path: response });
    } catch {
      const failure = '<p class="notice bad" role="alert">OnLevel could not be loaded. Check the connection and reload.</p>';
      /** @type {HTMLElement} */ (loading.querySelector("label")).innerHTML = failure;
      return;
    }
    loading.remove();
    if (setting("worker") && "serviceWorker" in navigator) goOffline().catch(() => {});
  }
  start();
})();
