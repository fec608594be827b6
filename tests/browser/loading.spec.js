import { readFileSync } from "node:fs";
import { answer, expect, link, test } from "./app.js";

const LINK = readFileSync("tests/formats/scenario-link-1.txt", "utf8").trim();

const example = (folder) => link("s", JSON.parse(readFileSync(`src/methods/${folder}/examples.json`, "utf8"))[0]);

// One for each preview module. The figures are Werner & Modlin's, but for the last, which is 1,516,000 ÷ 3,853,000.
for (const [address, id, value] of [
  [LINK, "on_level_factor/2011", "1.0395"],
  [example("classification/deductibles"), "ler", "13.5%"],
  [example("reserving/diagnostics"), "paid_to_reported/2024/12", "0.393"],
]) {
  test(`a link to ${id} shows it after at most 700 KB, and the editor follows`, async ({ page, context }) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await context.route(/onlevel_bg\.wasm/, async (route) => route.continue(await held));
    await page.goto(address);
    await expect(answer(page, id)).toHaveText(value);
    const bytes = await page.evaluate(() => performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0));
    expect(bytes).toBeGreaterThan(100_000);
    expect(bytes).toBeLessThanOrEqual(700_000);
    release({});
    await expect(page.getByLabel("Title")).toBeEditable();
    await expect(answer(page, id)).toHaveText(value);
  });
}

test("the security policy allows no other origin", async ({ page }) => {
  await page.goto("");
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/\*|https?:|\bwss?:/);
});
