import { readFileSync } from "node:fs";
import { answer, expect, test } from "./app.js";

const LINK = readFileSync("tests/formats/scenario-link-1.txt", "utf8").trim();

test("the frame and a progress bar show while the app loads, and one module then opens the link", async ({ page, context }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await context.route(/onlevel_bg\.wasm/, async (route) => route.continue(await held));
  await page.goto(LINK);
  await expect(page.locator(".bar")).toContainText("OnLevel");
  await expect(page.getByRole("progressbar", { name: "Loading OnLevel" })).toBeVisible();
  const bar = await page.getByRole("progressbar").elementHandle();
  release({});
  await expect(page.getByLabel("Title")).toBeEditable();
  await expect(answer(page, "on_level_factor/2011")).toHaveText("1.0395");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await expect.poll(() => bar.evaluate((progress) => progress.position)).toBe(1);
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
  expect(fetched.filter((name) => name.includes(".wasm"))).toHaveLength(1);
});

test("the security policy allows no other origin, and no script but the page's own", async ({ page }) => {
  await page.goto("");
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).toMatch(/script-src 'sha256-[\w+/=]+' 'wasm-unsafe-eval';/);
  expect(policy).not.toMatch(/\*|https?:|\bwss?:/);
});
