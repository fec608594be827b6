// The browser benchmarks, on the build in dist/. Names given as arguments choose which to run.

import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../scripts/server.mjs";
import { lengthenings, tables } from "./tables.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("@playwright/test").CDPSession} Session */

const SITE = "http://127.0.0.1:4175/";
const link = (/** @type {unknown} */ scenario) => `${SITE}#/s/1.${deflateSync(JSON.stringify(scenario)).toString("base64url")}`;
/** A scenario of one part, as the worker takes it. */
const packed = (/** @type {string} */ method, /** @type {unknown} */ inputs) =>
  JSON.stringify([[{ id: "", title: "", method, inputs, overrides: {}, asks: [], unknowns: [] }], false]);
const quantile = (/** @type {number[]} */ times, /** @type {number} */ share) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))];
const ms = (/** @type {number} */ time) => `${time.toFixed(time < 20 ? 1 : 0)} ms`;
const exam = JSON.parse(readFileSync("src/methods/indication/overall/examples.json", "utf8"))[0];

/** Notes when the first input reaches the page. */
function watchLoading() {
  new MutationObserver(() => {
    if (document.querySelector("[data-input]") && !performance.getEntriesByName("input").length) performance.mark("input");
  }).observe(document, { childList: true, subtree: true });
}

/** @param {Page} page */
async function loading(page) {
  await page.waitForSelector("[data-input]");
  return page.evaluate(() => {
    const editing = performance.getEntriesByName("input")[0].startTime;
    const fetched = [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")];
    const sizes = fetched.filter((entry) => entry.startTime < editing).map((entry) => /** @type {PerformanceResourceTiming} */ (entry).transferSize);
    return { editing, bytes: sizes.reduce((sum, size) => sum + size, 0) };
  });
}

/**
 * From each input event, dispatched at the start of a frame, to the end of that frame's paint.
 * @param {Page} page
 * @param {string} path Empty for the notes.
 * @param {number} count
 * @param {number} value
 * @returns {Promise<number[]>}
 */
function keystrokes(page, path, count, value) {
  return page.locator(path ? `input[data-input="${path}"]` : ".field textarea").evaluate(
    async (/** @type {HTMLInputElement} */ input, [strokes, base]) => {
      const times = [];
      input.focus();
      for (let stroke = 0; stroke < strokes; stroke++) {
        await new Promise((resume) => setTimeout(resume, 60));
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        input.value = (base * (1 + (stroke % 50) / 100)).toFixed(2);
        input.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise((painted) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = painted;
          port2.postMessage(null);
        });
        times.push(performance.now() - start);
      }
      return times;
    },
    [count, value],
  );
}

/** @param {Page} page */
const wasmMegabytes = (page) => page.evaluate("wasm_bindgen().then((wasm) => Math.round(wasm.memory.buffer.byteLength / 1e6))");

/**
 * How long an action takes to give a fresh solution, and the longest that the page was blocked meanwhile.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 */
async function solving(page, action) {
  await page.evaluate("window.blocked = 0; new PerformanceObserver((list) => list.getEntries().forEach((task) => (blocked = Math.max(blocked, task.duration)))).observe({ type: 'longtask' })");
  const start = performance.now();
  await action();
  await page.waitForFunction(() => document.querySelector(".solution:not(.stale) [data-answer]"));
  return `${ms(performance.now() - start)}, page blocked for at most ${ms(await page.evaluate("blocked"))}`;
}

/**
 * The best time to solve a scenario in the page, and its worksheet's size. Nothing if it is refused.
 * @param {Page} page
 * @param {import("./tables.mjs").Scenario} scenario
 * @returns {Promise<{ time: number, size: number } | undefined>}
 */
function solve(page, { method, inputs }) {
  return page.evaluate(`{
    const request = new TextEncoder().encode(${JSON.stringify(packed(method, inputs))});
    const [reply, times] = [wasm_bindgen.solve_packed(request), []];
    while (reply[0] === 0 && times.length < 6) {
      let [start, runs] = [performance.now(), 0];
      for (; performance.now() - start < 10; runs++) wasm_bindgen.solve_packed(request);
      times.push((performance.now() - start) / runs);
    }
    times.length ? { time: Math.min(...times), size: reply.length } : undefined;
  }`);
}

/** @type {Record<string, (page: Page, session: Session) => Promise<string>>} */
const BENCHMARKS = {
  async cold(page, session) {
    await page.addInitScript(watchLoading);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", { offline: false, latency: 20, downloadThroughput: 1_250_000, uploadThroughput: 1_250_000 });
    await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    await page.goto(link(exam));
    const { editing, bytes } = await loading(page);
    return `${Math.round(bytes / 1000)} KB and ${ms(editing)} to editing`;
  },

  async cached(page) {
    await page.addInitScript(watchLoading);
    await page.goto(link(exam));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.context().setOffline(true);
    const times = [];
    for (let load = 0; load < 5; load++) {
      await page.reload();
      times.push((await loading(page)).editing);
    }
    return `${ms(quantile(times, 0.5))} to editing (median of 5)`;
  },

  async keystroke(page, session) {
    /** @type {[string, number, string][]} A box, about what is typed in it, and the step in sight. */
    const cases = [
      ["experience[0].earned_premium", 1_100_000, ""],
      ["losses.rows[0].values[0]", 500_000, "Select development factors"],
      ["loss_trend_data[19].losses", 6_000_000, "Fit the trend (loss trend)"],
    ];
    const results = [];
    /** @type {Record<number, number[]>} */
    const pooled = { 1: [], 4: [] };
    for (const [path, value, step] of cases) {
      results.push(`\n  ${path}:`);
      for (const rate of [1, 4]) {
        await page.goto("about:blank");
        await session.send("Emulation.setCPUThrottlingRate", { rate });
        await page.goto(`${SITE}#/solve/overall-indication/appendix-a-auto-property-damage`);
        await page.waitForFunction(() => navigator.serviceWorker.controller && document.querySelector(".step") && !document.querySelector(".step:empty"));
        if (step) await page.locator(".step", { hasText: step }).first().evaluate((card) => card.scrollIntoView());
        const times = await keystrokes(page, path, 200, value);
        pooled[rate].push(...times);
        results.push(`CPU slowed ${rate}×, median ${ms(quantile(times, 0.5))}, 95th percentile ${ms(quantile(times, 0.95))};`);
      }
    }
    return `95th percentile of all, ${ms(quantile(pooled[1], 0.95))}; slowed, ${ms(quantile(pooled[4], 0.95))}${results.join(" ")}`;
  },

  async wasm(page) {
    await page.goto(SITE);
    await page.waitForSelector("main");
    const results = [];
    for (const method of ["parallelogram", "chain-ladder"]) {
      const request = JSON.stringify(packed(method, JSON.parse(readFileSync(`bench/${method}.json`, "utf8")).inputs));
      const batch = `{ const request = new TextEncoder().encode(${request}), start = performance.now();
        for (let run = 0; run < 200; run++) wasm_bindgen.solve_packed(request); (performance.now() - start) * 5; }`;
      const times = [];
      for (let run = 0; run < 8; run++) times.push(await page.evaluate(batch));
      results.push(`${method} ${Math.round(Math.min(...times))} µs`);
    }
    return results.join("; ");
  },

  async triangle(page) {
    const results = [];
    for (const size of [30, 60, 120]) {
      const ages = Array.from({ length: size }, (_, age) => age + 1);
      const rows = ages.map((origin) => ({ origin: `M${origin}`, values: ages.slice(0, size + 1 - origin).map((age) => Math.round((1000 + origin) * Math.log(age + 1))) }));
      await page.goto("about:blank");
      await page.goto(link({ format: 1, method: "chain-ladder", inputs: { losses: { ages, rows } } }));
      const times = await keystrokes(page, "losses.rows[0].values[0]", 20, 700);
      results.push(`${size}×${size}: ${ms(quantile(times, 0.5))} a keystroke, ${await wasmMegabytes(page)} MB`);
    }
    return results.join("; ");
  },

  async tables(page) {
    /** @type {{ name: string, keystroke: number, time: number, size: number }[]} */
    const measured = [];
    const refused = [];
    for (const [name, { key, examples }] of tables()) {
      await page.goto("about:blank");
      await page.goto(`${SITE}#/saved`);
      await page.waitForSelector("main");
      const rows = (/** @type {import("./tables.mjs").Scenario} */ { inputs }) => /** @type {unknown[]} */ (inputs[key]).length;
      let grown;
      for (const lengthen of examples.flatMap((example) => lengthenings(example, key))) {
        const short = await solve(page, lengthen(1));
        const long = await solve(page, lengthen(10));
        if (short && long && rows(lengthen(10)) === 10 * rows(lengthen(1))) grown = { scenario: lengthen(10), time: long.time / short.time, size: long.size / short.size };
        if (grown) break;
      }
      if (!grown) {
        refused.push(name);
        continue;
      }
      await page.goto(link(grown.scenario));
      await page.waitForSelector("[data-answer]");
      // Each keystroke in the notes solves and paints again, and cannot make the givens wrong.
      measured.push({ name, ...grown, keystroke: quantile(await keystrokes(page, "", 5, 1), 0.5) });
    }
    const worst = (/** @type {"keystroke" | "time" | "size"} */ measure) =>
      measured.toSorted((a, b) => b[measure] - a[measure]).slice(0, 4).map((table) => `${table[measure].toFixed(1)} ${table.name}`).join(", ");
    return [
      `${measured.length} tables at ten times their rows; a keystroke's median ${ms(quantile(measured.map((table) => table.keystroke), 0.5))}`,
      `slowest keystrokes, ms: ${worst("keystroke")}`,
      `most growth in solving time: ${worst("time")}`,
      `most growth in the worksheet's size: ${worst("size")}`,
      `${refused.length} refuse copied rows: ${refused.join(", ")}`,
    ].join("\n  ");
  },

  async glm(page) {
    await page.goto(link({ format: 1, method: "glm", inputs: { simulated_rows: 1000, simulated_variables: 6 } }));
    const rows = page.locator('input[data-input="simulated_rows"]');
    await rows.waitFor();
    return `100,000 rows, 30 parameters: ${await solving(page, () => rows.fill("100000"))}`;
  },

  async policies(page) {
    const results = [];
    for (const count of [25_000, 50_000, 100_000]) {
      const row = (/** @type {unknown} */ _, /** @type {number} */ at) => `P${at},${2020 + (at % 3)}-${1 + (at % 12)}-${1 + (at % 28)},${500 + (at % 900)}.50`;
      const file = "target/policies.csv";
      writeFileSync(file, ["Policy,Effective date,Premium", ...Array.from({ length: count }, row)].join("\n"));
      await page.goto("about:blank");
      await page.goto(link({ format: 1, method: "policy-aggregation", inputs: { measure: "premium", valuation_date: "2023-12-31" } }));
      await page.waitForSelector("[data-input=policies]");
      const imported = await solving(page, async () => {
        await page.locator("[data-input=policies] input[type=file]").setInputFiles(file);
        await page.locator("dialog .primary").dispatchEvent("click");
      });
      const [megabytes, times] = [await wasmMegabytes(page), await keystrokes(page, "policies[0].premium", 10, 500)];
      results.push(`\n  ${count} rows: ${imported}; ${megabytes} MB; ${ms(quantile(times, 0.5))} a keystroke`);
    }
    return results.join("");
  },

  async marking(page) {
    const years = Array.from({ length: 16 }, (_, at) => at);
    const rows = years.map((at) => ({ origin: `${2008 + at}`, values: years.slice(at).map((_, age) => Math.round((9000 + 310 * at + 170 * Math.sin(at * age)) * Math.log(age + 2))) }));
    const scenario = { format: 1, method: "chain-ladder", inputs: { losses: { ages: years.map((age) => 12 * age + 12), rows } } };
    const letter = (/** @type {number} */ at) => String.fromCharCode(65 + at);
    const results = [];
    for (const slip of ["", "*1.1"]) {
      // The triangle stands in rows 3 to 18. Under it go its link ratios, averages, factors and ultimates.
      const ratios = years.slice(0, -1).map((at) => years.slice(at + 1).map((_, age) => `=${letter(age + 2)}${at + 3}/${letter(age + 1)}${at + 3}`));
      const averages = years.slice(0, -1).map((age) => `=SUM(${letter(age + 2)}3:${letter(age + 2)}${17 - age})/SUM(${letter(age + 1)}3:${letter(age + 1)}${17 - age})${age === 3 ? slip : ""}`);
      const factors = [...averages.map((_, age) => `=PRODUCT(${letter(age)}37:O37)`), "1"];
      const ultimates = years.map((at) => `=${letter(16 - at)}${at + 3}*${letter(15 - at)}38`);
      await page.goto("about:blank");
      await page.goto(link({ format: 1, scenario, question: `Develop the losses.${slip}` }).replace("#/s/", "#/p/"));
      await page.locator('[data-cell="A22"]').click();
      await page.evaluate((text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.activeElement?.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, [...ratios, averages, factors, ultimates, ["=SUM(A39:P39)"]].map((row) => row.join("\t")).join("\n"));
      const time = await page.getByRole("button", { name: "Check my work" }).evaluate((/** @type {HTMLElement} */ button) => {
        const start = performance.now();
        button.click();
        return performance.now() - start;
      });
      results.push(`${slip ? "with a slip" : "sound"}, ${await page.locator(".score.marked").textContent()}, ${ms(time)}`);
    }
    return `30 lines, ${await page.locator(".cells .numeric").count()} cells: ${results.join("; ")}`;
  },

  async memory(page, session) {
    const pages = ["#/practice/chain-ladder", "#/saved", "#/", "#/progress", "#/solve/overall-indication"];
    const results = [];
    await page.goto(`${SITE}#/solve/overall-indication`);
    for (let round = 1; round <= 40; round++) {
      await keystrokes(page, "severity_trend", 20, 5);
      for (const hash of pages) {
        await page.goto(SITE + hash);
        await page.evaluate(() => new Promise(requestAnimationFrame));
      }
      if (round % 10 === 0) {
        await session.send("HeapProfiler.collectGarbage");
        const heap = (await session.send("Runtime.getHeapUsage")).usedSize / 1e6;
        results.push(`after ${round * 25}: wasm ${await wasmMegabytes(page)} MB, heap ${heap.toFixed(1)} MB, ${(await session.send("Memory.getDOMCounters")).nodes} nodes`);
      }
    }
    return results.join("; ");
  },
};

const server = serve("dist", 4175);
// The server compresses each file once; that is no part of what is measured.
await Promise.all(["", "onlevel_bg.wasm"].map((name) => fetch(SITE + name).then((response) => response.arrayBuffer())));
const browser = await chromium.launch({ executablePath: execSync(`command -v "${process.env.CHROMIUM ?? "chromium"}"`, { encoding: "utf8" }).trim() });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 1000 } });
  const page = await context.newPage();
  console.log(`${name}: ${await BENCHMARKS[name](page, await context.newCDPSession(page))}`);
  await context.close();
}
await browser.close();
server.close().closeAllConnections();
