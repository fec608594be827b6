// Trunk's post-build hook. It stamps the build, adds the loader and the content security policy, and writes the service
// worker and the single file. ONLEVEL_ADDRESS is the public address that links should use.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const dist = process.env.TRUNK_STAGING_DIR;
if (!dist) throw new Error("Trunk runs this: use `trunk build` or scripts/build.");

const read = (/** @type {string} */ name) => readFileSync(join(dist, name));
const write = (/** @type {string} */ name, /** @type {string} */ text) => writeFileSync(join(dist, name), text);
const source = (/** @type {string} */ name) => readFileSync(new URL(`../web/${name}`, import.meta.url), "utf8");
const sha256 = (/** @type {string | Buffer} */ data) => createHash("sha256").update(data).digest();

const address = process.env.ONLEVEL_ADDRESS ? new URL(process.env.ONLEVEL_ADDRESS).href.split("#")[0] : "";
const template = read("index.html").toString();
const files = readdirSync(dist).filter((name) => name !== "index.html").sort();
const hashes = JSON.stringify(Object.fromEntries(files.map((name) => [name, sha256(read(name)).toString("base64")])));
const build = sha256(template + address + source("host.js") + source("sw.js") + hashes).toString("hex").slice(0, 12);
// `trunk serve` adds a script for live reload and rewrites it for each request, so no hash can name it.
const reloading = template.includes("__TRUNK_ADDRESS__");

// Inline, to save a request. Browsers hash a script after turning its line ends to LF.
const script = `${read("onlevel.js")}\n${source("host.js")}`.replace(/\r\n?/g, "\n").replaceAll("</script", "<\\/script");
const policy = [
  "default-src 'none'",
  `script-src ${reloading ? "'unsafe-inline'" : `'sha256-${sha256(script).toString("base64")}'`} 'wasm-unsafe-eval'`,
  "style-src 'unsafe-inline'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "worker-src 'self' blob:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const setting = (/** @type {string} */ name, /** @type {string | number} */ value) => `<meta name="onlevel-${name}" content="${value}">`;

/**
 * @param {string} head
 * @param {string} body
 */
function page(head, body) {
  const metas = `<meta http-equiv="Content-Security-Policy" content="${policy}">
    ${setting("build", build)}${setting("address", address)}${setting("bytes", read("onlevel_bg.wasm").length)}
    <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(source("icon.svg").trim())}">`;
  const [before, between, after] = template.split(/<meta name="?onlevel-(?:head|body)"?\s*\/?>/);
  if (after === undefined) throw new Error("index.html has lost its onlevel-head or onlevel-body mark.");
  return `${before}${metas}${head}${between}${body}<script>${script}</script>${after}`;
}

if (reloading) {
  write("index.html", page("", ""));
  // A worker left at this address by a finished build would go on serving that build, so it is sent away.
  const retire = "registration.unregister().then(() => clients.matchAll()).then((all) => all.forEach((tab) => tab.navigate(tab.url.split('#')[0])))";
  write("sw.js", `skipWaiting();\nonactivate = (event) => event.waitUntil(${retire});\n`);
} else {
  const embed = (/** @type {string} */ name) => `<script type="text/plain" id="${name}">${gzipSync(read(name), { level: 9 }).toString("base64")}</script>`;
  const links = '<link rel="manifest" href="manifest.webmanifest"><link rel="apple-touch-icon" href="icon-192.png">';
  write("onlevel.html", page("", files.filter((name) => /\.(js|wasm)$/.test(name)).map(embed).join("\n")));
  write("index.html", page(links + setting("worker", "sw.js"), ""));
  write("sw.js", `const BUILD = "${build}";\nconst FILES = ${hashes};\n${source("sw.js")}`);
}
