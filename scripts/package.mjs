// Turns Trunk's output into the finished site: stamps the build, adds the loader and the content security policy,
// and writes the service worker and the single file. ONLEVEL_ADDRESS is the public address that links should use.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const dist = process.argv[2] ?? "dist";
const read = (/** @type {string} */ name) => readFileSync(join(dist, name));
const source = (/** @type {string} */ name) => readFileSync(new URL(`../web/${name}`, import.meta.url), "utf8");

const address = process.env.ONLEVEL_ADDRESS ? new URL(process.env.ONLEVEL_ADDRESS).href.split("#")[0] : "";
const template = read("index.html").toString();
const files = readdirSync(dist).filter((name) => name !== "index.html").sort();
// The previews serve only a first visit, so neither the offline cache nor the single file needs them.
const kept = files.filter((name) => !name.startsWith("preview"));
const stamp = createHash("sha256").update(template + address + source("host.js") + source("sw.js"));
const build = files.reduce((hash, name) => hash.update(read(name)), stamp).digest("hex").slice(0, 12);

// Inline, to save a request.
const script = `${read("onlevel.js")}\n${source("host.js")}`.replaceAll("</script", "<\\/script");
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "style-src 'unsafe-inline'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "worker-src 'self' blob:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/**
 * @param {string} head
 * @param {string} body
 */
function page(head, body) {
  const metas = `<meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="onlevel-build" content="${build}"><meta name="onlevel-address" content="${address}">
    <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(source("icon.svg").trim())}">`;
  const [before, between, after] = template.split(/<meta name="?onlevel-(?:head|body)"?\s*\/?>/);
  if (after === undefined) throw new Error("index.html has lost its onlevel-head or onlevel-body mark.");
  return `${before}${metas}${head}${between}${body}<script>${script}</script>${after}`;
}

const embed = (/** @type {string} */ name) => `<script type="text/plain" id="${name}">${gzipSync(read(name), { level: 9 }).toString("base64")}</script>`;
writeFileSync(join(dist, "onlevel.html"), page("", kept.filter((name) => /\.(js|wasm)$/.test(name)).map(embed).join("\n")));

/** Tells the page which methods a preview module holds, by asking the module. */
function preview(/** @type {string} */ name) {
  const module = new Function(`${read(`${name}.js`)}; return wasm_bindgen;`)();
  module.initSync({ module: read(`${name}_bg.wasm`) });
  return `<meta name="onlevel-preview" content="${name}" data-methods="${module.method_ids()}">`;
}

const previews = files.flatMap((name) => name.match(/^preview\w*(?=\.js$)/) ?? []).map(preview);
const links = '<link rel="manifest" href="manifest.webmanifest"><link rel="apple-touch-icon" href="icon-192.png">';
writeFileSync(join(dist, "index.html"), page(links + previews.join(""), ""));
writeFileSync(join(dist, "sw.js"), `const BUILD = "${build}";\nconst FILES = ${JSON.stringify(kept)};\n${source("sw.js")}`);
