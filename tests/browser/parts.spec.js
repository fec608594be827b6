// Solving as far as the givens go, and problems in parts.

import { answer, expect, figure, input, link, paste, press, test, typeRow, unlink } from "./app.js";

const rows = [{ origin: "2023", values: [100, 150] }, { origin: "2024", values: [120] }];
const LADDER = link("s", { format: 1, method: "chain-ladder", inputs: { losses: { ages: [12, 24], rows } } });
const FORMULA = "#/solve/overall-indication/loss-ratio-formula";

async function choose(page, box, query) {
  await page.getByRole("combobox", { name: box }).last().fill(query);
  await page.keyboard.press("Enter");
}

test("a blank form is quiet, works what it can, and leads to the box that it needs", async ({ page }) => {
  await page.goto("#/solve/overall-indication/blank");
  await expect(page.locator(".pane.left")).not.toContainText("is needed");
  await typeRow(page, "experience[0].year", ["2023", "1000"]);
  await typeRow(page, "rate_changes[0].date", ["1/1/2023", "10"]);
  // 1.1 / 1.05
  await expect(figure(page, "on_level_factor/2023")).toHaveText("1.0476");
  await page.getByRole("button", { name: "Variable expense is needed." }).first().click();
  await expect(input(page, "variable_expense_ratio")).toBeFocused();

  await choose(page, "Find", "on-level premium 2023");
  await expect(answer(page, "on_level_premium/2023")).toHaveText("$1,048");
  await expect(page.locator(".waiting")).toHaveCount(0);
  await expect(input(page, "profit_provision")).toBeHidden();
  await expect(page).toHaveURL(/#\/s\/2\./);
});

test("Tab, Tab, Enter returns to the column where the row began", async ({ page }) => {
  await page.goto("#/solve/chain-ladder/blank");
  await typeRow(page, "losses.rows[0].origin", ["2023", "100"]);
  await page.keyboard.type("150\n");
  await expect(input(page, "losses.rows[1].origin")).toBeFocused();
});

test("the first keystroke in a row makes room for the next", async ({ page }) => {
  await page.goto("#/solve/extension-of-exposures/blank");
  await input(page, "rates[0].rate").fill("420");
  await expect(input(page, "rates[1].rate")).toBeVisible();
});

test("a percent typed as a fraction is doubted, and mended in a click", async ({ page }) => {
  await page.goto(FORMULA);
  await input(page, "variable_expense_ratio").fill(".22");
  await press(page, "Use 22%");
  // (65% + 6.5%) / (1 - 22% - 10%) - 1
  await expect(answer(page)).toHaveText("+5.1%");
});

test("a triangle pasted by valuation is put by age", async ({ page }) => {
  await page.goto("#/solve/chain-ladder/blank");
  await paste(page, "losses.rows[0].origin", "AY\t12/31/2023\t12/31/2024\n2023\t100\t150\n2024\t\t120\n");
  await page.getByRole("dialog").getByRole("button", { name: "Import" }).click();
  await expect(answer(page, "ultimate/total")).toHaveText("$330");
});

test("a second part takes up the first, follows it, and traces back to its givens", async ({ page }) => {
  await page.goto(LADDER);
  await press(page, "Continue with…");
  await page.getByRole("dialog").getByRole("button", { name: /^Overall indication/ }).click();
  await input(page, "b:experience[0].earned_premium").fill("200");
  await input(page, "b:experience[1].earned_premium").fill("240");
  await input(page, "b:variable_expense_ratio").fill("20");
  await input(page, "b:profit_provision").fill("5");
  // 330 / 440 / 75% - 1
  await expect(answer(page, "b:indicated_change")).toHaveText("0.0%");
  await input(page, "a:losses.rows[1].values[0]").fill("142");
  await expect(answer(page, "b:indicated_change")).toHaveText("+10.0%");
  await expect.poll(() => page.url().includes("#/s/2.") && unlink(page.url()).parts.length).toBe(2);

  await page.getByLabel("Move or remove part a").click();
  await press(page, "Remove this part");
  await expect(page.locator(".problems")).toBeVisible();
  await press(page, "Undo");
  await expect(answer(page, "b:indicated_change")).toHaveText("+10.0%");
});

test("an own line is built by clicking figures", async ({ page }) => {
  await page.goto(LADDER);
  await press(page, "Add my own line");
  await page.getByLabel("Label of line 1").fill("Growth");
  await page.getByLabel("Formula of line 1").click();
  await figure(page, "a:ultimate/2024").click();
  await expect(page.getByLabel("Formula of line 1")).toBeFocused();
  await page.keyboard.type("-");
  await figure(page, "a:ultimate/2023").click();
  await expect(page.locator('[data-answer^="b:"]')).toContainText("30");
});

test("an unknown is stored, and shows its equation", async ({ page }) => {
  await page.goto(FORMULA);
  await press(page, "Add an unknown");
  await input(page, "profit_provision").click();
  await choose(page, "It is whatever makes this figure", "indicated rate change");
  await page.getByLabel("Equal this value").fill("0%");
  await press(page, "Solve for it");
  // 1 - 25% - 65% - 6.5%
  await expect(answer(page, "profit_provision")).toHaveText("3.5%");
  await expect(page).toHaveURL(/#\/s\/2\./);
  await page.reload();
  await expect(page.locator(".unknowns")).toContainText("is whatever makes");
});
