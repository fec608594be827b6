// Work done in a spreadsheet: in practice, and held against a Solve page.

import AxeBuilder from "@axe-core/playwright";
import { downloaded, expect, link, press, test, upload } from "./app.js";

// By hand: the link ratios are 1.5 and 1.65, and 400 x 480 / 300 = 640.
const rows = [[100, 150], [200, 330], [400]].map((values, at) => ({ origin: `${2020 + at}`, values }));
const scenario = { format: 1, method: "chain-ladder", inputs: { losses: { ages: [12, 24], rows }, tail: 1.05 } };
const PROBLEM = link("p", { format: 1, asks: ["ultimate/2022"], scenario });
const cell = (page, address) => page.locator(`[data-cell="${address}"]`);

async function write(page, address, ...entries) {
  await cell(page, address).click();
  await page.keyboard.type(entries.map((entry) => `${entry}\n`).join(""));
}

test("the sheet is the answer: a selection is accepted, and a slip is put on its cell", async ({ page }) => {
  await page.goto(PROBLEM);
  await expect(page.locator("[data-step]")).toHaveCount(0);
  await expect(cell(page, "A7")).toHaveText("1.05");
  await write(page, "B10", "1.55", "=B10/A7", "=B11*B5");
  await press(page, "Check my work");
  await expect(page.locator(".score")).toHaveText("1 of 1.5 points");
  await expect(cell(page, "B11")).toHaveClass(/slipped/);
  await expect(cell(page, "B12")).toHaveClass(/follows/);
  await expect(page.locator(".slip-note")).toContainText("With =B10*A7 here");
  await expect(page.locator(".answer-cells")).toContainText("Your answer in B12 follows from a slip. The right one is $651.");
  expect((await new AxeBuilder({ page }).setLegacyMode().withTags(["wcag2a", "wcag2aa"]).analyze()).violations).toEqual([]);

  await write(page, "B11", "=B10*A7");
  await expect(cell(page, "B11")).not.toHaveClass(/slipped/);
  await press(page, "Check again");
  await page.reload();
  await expect(page.locator(".score")).toHaveText("1.5 of 1.5 points");
  await expect(cell(page, "B12")).toHaveClass(/ticked/);
});

test("the student may point at the answer, and a bare number earns little", async ({ page }) => {
  await page.goto(PROBLEM);
  await write(page, "B10", "672", "700");
  await press(page, "Check my work");
  await expect(page.locator(".score")).toHaveText("0.5 of 1.5 points");
  await press(page, "Point at it myself");
  await cell(page, "B11").click();
  await expect(page.locator(".score")).toHaveText("0 of 1.5 points");
});

test("a workbook is checked against a Solve page, and opens in the practice sheet", async ({ page }) => {
  await page.goto(link("s", { ...scenario, inputs: { ...scenario.inputs, tail: 1.1 } }));
  await page.getByText("Export", { exact: true }).click();
  const workbook = await downloaded(page, () => press(page, "Excel workbook, with formulas"));
  await page.goto(link("s", scenario));
  await press(page, "Check my work");
  await upload(page, page.getByRole("button", { name: "Open my workbook" }), workbook);
  await expect(page.locator(".slip")).toContainText(/^Givens!.*is 1\.05/);

  await page.goto(PROBLEM);
  await upload(page, page.getByRole("button", { name: "Open my Excel file" }), workbook);
  await expect(page.getByText("Your workbook is in the sheet")).toBeVisible();
  await press(page, "Check my work");
  await expect(page.locator(".score")).toHaveText("1 of 1.5 points");
});

test("pasted cells are checked, and a final number is narrowed down", async ({ page }) => {
  await page.goto(link("s", { format: 2, parts: [{ id: "a", method: "chain-ladder", asks: ["ultimate/2022"], inputs: scenario.inputs }] }));
  await press(page, "Check my work");
  await page.getByLabel("Paste cells").fill("=480/300\t=A1*1.05\t=B1*400");
  await expect(page.getByRole("dialog")).toContainText("your answer in C1 agrees with ours");
  await page.getByLabel("Paste cells").fill("");
  for (const figure of ["744", "1.6", "1.86"]) {
    await page.getByLabel("Your figure").fill(figure);
    await page.keyboard.press("Enter");
  }
  await expect(page.locator("dialog .bad")).toContainText(/Factor to ultimate.*This is the first figure of yours that differs/);
});
