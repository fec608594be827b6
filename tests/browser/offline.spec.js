// Hosts and caches that misbehave. Each test serves its own copy of the site.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, test } from "@playwright/test";
import { answer } from "./app.js";

const TYPES = { html: "text/html", js: "text/javascript", wasm: "application/wasm" };

/** Serves a folder, with `quirk` given the first say on each file name. Gives the site's address. */
async function host(quirk = () => false, folder = "dist") {
  const server = createServer((request, response) => {
    const name = request.url.split("?")[0].slice(1);
    if (quirk(name, response)) return;
    try {
      const body = readFileSync(`${folder}/${name || "index.html"}`);
      response.writeHead(200, { "content-type": TYPES[name.split(".").pop() || "html"] ?? "text/plain", "cache-control": "no-store" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  servers.push(server);
  return `http://127.0.0.1:${server.address().port}/`;
}

const servers = [];
const goOffline = () => servers.splice(0).forEach((server) => server.close().closeAllConnections());
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const cachedFiles = (page) => page.evaluate(async () => (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()))).flat().length);
test.afterEach(goOffline);

async function opensOffline(page, addresses) {
  goOffline();
  for (const address of addresses) {
    await page.goto("about:blank");
    await page.goto(`${address}#/solve/overall-indication`);
    await expect(answer(page)).toHaveText("+4.4%");
  }
}

for (const [name, stale] of [["sheets_bg.wasm", "another build"], ["index.html", '<meta name="onlevel-build" content="older">']]) {
  test(`an install fails when ${name} is another build's`, async ({ page }) => {
    const site = await host((asked, response) => asked === name && response.end(stale));
    await page.goto(site);
    const state = await page.evaluate(async () => {
      const worker = (await navigator.serviceWorker.register("sw.js")).installing;
      while (worker?.state === "installing") await new Promise((changed) => (worker.onstatechange = changed));
      return worker?.state ?? "redundant";
    });
    expect(state).toBe("redundant");
    expect(await cachedFiles(page)).toBe(0);
  });
}

test("an emptied cache is filled again on the next visit", async ({ page }) => {
  const site = await host();
  await page.goto(site);
  await controlled(page);
  const whole = await cachedFiles(page);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  await page.reload();
  await expect.poll(() => cachedFiles(page)).toBe(whole);
  await opensOffline(page, [site]);
});

const QUIRKS = {
  "does not serve the directory": (name, response) => name === "" && response.writeHead(404).end(),
  "redirects the directory to index.html": (name, response) => name === "" && response.writeHead(302, { location: "/index.html" }).end(),
  "redirects index.html to the directory": (name, response) => name === "index.html" && response.writeHead(308, { location: "/" }).end(),
};
for (const [habit, quirk] of Object.entries(QUIRKS)) {
  test(`both addresses work offline from a host that ${habit}`, async ({ page }) => {
    const site = await host(quirk);
    await page.goto(`${site}index.html`);
    await controlled(page);
    await opensOffline(page, [site, `${site}index.html`]);
  });
}

test("a checkout with CRLF line ends gives a page that runs", async ({ page }, testInfo) => {
  const [project, site] = [testInfo.outputPath("project"), testInfo.outputPath("site")];
  cpSync("web", `${project}/web`, { recursive: true });
  cpSync("scripts/package.mjs", `${project}/scripts/package.mjs`);
  writeFileSync(`${project}/web/host.js`, readFileSync("web/host.js", "utf8").replaceAll("\n", "\r\n"));
  mkdirSync(site);
  for (const name of ["onlevel.js", "onlevel_bg.wasm"]) cpSync(`dist/${name}`, `${site}/${name}`);
  cpSync("index.html", `${site}/index.html`);
  execFileSync("node", [`${project}/scripts/package.mjs`], { env: { ...process.env, TRUNK_STAGING_DIR: site } });
  await page.goto(await host(undefined, site));
  await expect(page.getByRole("heading", { level: 1 }).last()).toContainText("worked line by line");
});
