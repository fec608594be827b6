import AxeBuilder from "@axe-core/playwright";
import { METHODS, expect, figure, press, test } from "./app.js";

const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

test.use({ serviceWorkers: "block" });

/** No violation in light or dark, and no sideways scroll on a small phone. */
async function audit(page) {
  const violations = async (builder) => (await builder.analyze()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
  await expect(page.locator(".step:empty")).toHaveCount(0);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect(await violations(new AxeBuilder({ page }).setLegacyMode().withTags(WCAG)), page.url()).toEqual([]);
  }
  await page.setViewportSize({ width: 360, height: 740 });
  for (const pane of ["0", "1"]) {
    await page.evaluate((shown) => document.querySelectorAll(".pinned button")[shown]?.click(), pane);
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), { message: page.url() }).toBeLessThanOrEqual(360);
  }
  await page.setViewportSize({ width: 1440, height: 1000 });
}

test("the table of methods is read", () => expect(METHODS.length).toBeGreaterThan(60));

for (const method of METHODS) {
  test(`${method} is accessible`, async ({ page }) => {
    await page.goto(`#/solve/${method}`);
    await expect(page.locator("[data-answer]").first()).toBeVisible();
    await audit(page);
  });
}

const PAGES = {
  "": [],
  "#/practice": [],
  "#/practice/overall-indication": ["Guide me line by line", "Hint (−0.25)", "Give up"],
  "#/case": ["Give up"],
  "#/concepts": [],
  "#/exhibit/B8/1": [],
  "#/set": [],
  "#/directions/1": [],
  "#/exam": ["Set a quiz", "Start the clock", "Next question", "Hand in", "Hand in now"],
  "#/progress": [],
  "#/saved": [],
  "#/formulas": [],
  "#/s/damaged": [],
  "#/solve/chain-ladder/blank": ["More options"],
  "#/solve/parallelogram": ["Solve backwards", "Solve"],
  "#/solve/cape-cod": ["Check my work", "Close", "Continue with…"],
  "#/solve/chain-ladder/paid-against-reported-development": [],
};
for (const [hash, buttons] of Object.entries(PAGES)) {
  test(`the page ${hash || "#/"} is accessible`, async ({ page }) => {
    await page.goto(hash);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await audit(page);
    for (const name of buttons) {
      await press(page, name);
      await audit(page);
    }
  });
}

test("figures are reached and overridden by keyboard", async ({ page }) => {
  await page.goto("#/solve/parallelogram");
  await figure(page, "rate_level/A").focus();
  await page.keyboard.press("ArrowDown");
  await expect(figure(page, "rate_level/B")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.locator(".inspector")).toBeFocused();
  await page.getByRole("button", { name: "Use my own value" }).press("Enter");
  await expect(page.getByLabel("Your own value")).toBeFocused();
  await page.keyboard.type("2");
  await page.keyboard.press("Enter");
  await expect(figure(page, "rate_level/C")).toHaveText("2.2000");
  await expect(page.locator(".inspector")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(figure(page, "rate_level/B")).toBeFocused();
});
