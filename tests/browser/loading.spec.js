import { readFileSync } from "node:fs";
import { answer, expect, input, test } from "./app.js";

const LINK = readFileSync("tests/formats/scenario-link-1.txt", "utf8").trim();

test("a link's answer shows after at most 700 KB, and the editor follows", async ({ page, context }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await context.route(/onlevel_bg\.wasm/, async (route) => route.continue(await held));
  await page.goto(LINK);
  await expect(answer(page, "on_level_factor/2011")).toHaveText("1.0395");
  const bytes = await page.evaluate(() => performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0));
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThanOrEqual(700_000);
  release({});
  await expect(input(page, "policy_term_months")).toHaveValue("12 months");
  await expect(answer(page, "on_level_factor/2011")).toHaveText("1.0395");
});

test("the security policy allows no other origin", async ({ page }) => {
  await page.goto("");
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/\*|https?:|\bwss?:/);
});
