import { readFileSync } from "node:fs";
import { answer, downloaded, expect, input, press, test, upload } from "./app.js";

const FORMULA = "#/solve/overall-indication/loss-ratio-formula";
const button = (page, name) => page.getByRole("button", { name });

async function save(page, title, lossRatio) {
  await page.getByLabel("Title").fill(title);
  await input(page, "projected_loss_ratio").fill(lossRatio);
  await press(page, "Save");
}

test("work is saved, searched, duplicated, deleted, restored and compared", async ({ page }) => {
  for (const [title, lossRatio] of [["Low", "65"], ["High", "71.5"]]) {
    await page.goto(FORMULA);
    await save(page, title, lossRatio);
  }
  await page.goto("#/saved");
  await page.getByLabel("Search", { exact: true }).fill("hig");
  await expect(page.locator(".item")).toHaveCount(1);
  await press(page, "Duplicate");
  await press(page, "Delete");
  await expect(page.locator(".item")).toHaveCount(1);
  await press(page, "Undo");
  await expect(page.getByRole("link", { name: "High (copy)" })).toBeVisible();
  await page.getByLabel("Search", { exact: true }).fill("");
  for (const title of ["Low", "High"]) await page.getByLabel(`Compare ${title}`, { exact: true }).check();
  await page.getByRole("link", { name: "Compare the two" }).click();
  await expect(page.getByRole("row", { name: /Indicated rate change/ })).toHaveText("Indicated rate change+10.0%+20.0%+10.0%");
});

test("an edit is kept as a draft", async ({ page }) => {
  await page.goto(FORMULA);
  await input(page, "projected_loss_ratio").fill("71.5");
  await page.getByRole("link", { name: "Saved" }).click();
  await page.getByRole("link", { name: "Loss ratio formula" }).click();
  await expect(answer(page)).toHaveText("+20.0%");
});

test("two tabs never overwrite each other", async ({ page, context }) => {
  await page.goto(FORMULA);
  await save(page, "Shared", "65");
  const other = await context.newPage();
  await other.goto("#/saved");
  await other.getByRole("link", { name: "Shared" }).click();
  await save(other, "From the second tab", "70");
  await save(page, "From the first tab", "60");
  await page.goto("#/saved");
  await expect(page.locator(".item a")).toHaveText(["From the first tab", "From the second tab"]);
});

test("a frozen backup restores, a damaged record costs only itself, and a backup holds everything", async ({ page }) => {
  await page.goto("#/saved");
  await page.evaluate(() => localStorage.setItem("onlevel.scenario.broken", "{oops"));
  await upload(page, button(page, "Restore a backup"), "tests/formats/backup-1.json");
  await expect(page.getByText("1 stored scenario(s) could not be read")).toBeVisible();
  await expect(page.getByRole("link", { name: "Mine" })).toBeVisible();
  const { backup } = JSON.parse((await downloaded(page, () => press(page, "Back up everything"))).buffer);
  expect(backup).toEqual({ ...JSON.parse(readFileSync("tests/formats/backup-1.json")).backup, "onlevel.scenario.broken": "{oops" });
  await page.goto("#/progress");
  await expect(page.getByText("Drew the diagram for annual policies")).toBeVisible();
});

test("a scenario travels as a file", async ({ page }) => {
  await page.goto(FORMULA);
  await input(page, "projected_loss_ratio").fill("71.5");
  await page.getByLabel("Notes").fill(Array.from({ length: 600 }, (_, at) => Math.sin(at)).join());
  await press(page, "Copy link");
  await expect(page.getByRole("dialog")).toContainText("some chat programs cut short");
  const saved = await downloaded(page, () => press(page, "Save as a file"));
  await page.goto("#/saved");
  await upload(page, button(page, "Open a file"), saved);
  await expect(answer(page)).toHaveText("+20.0%");
});

const DAY = 86_400_000;
const plant = (page, records) =>
  page.evaluate((planted) => planted.forEach(([key, at, data]) => localStorage.setItem(`onlevel.${key}`, JSON.stringify({ format: 1, at, data }))), records);

test("the browser is asked to keep storage once there is work, and not before", async ({ page }) => {
  await page.addInitScript(() => {
    window.asked = 0;
    navigator.storage.persisted = async () => false;
    navigator.storage.persist = async () => ++window.asked < 0;
  });
  await page.goto(FORMULA);
  await press(page, "Switch between light and dark");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await save(page, "Mine", "70");
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
  await page.getByRole("link", { name: "Saved" }).click();
  await expect(page.getByText("This browser has not promised to keep your work")).toBeVisible();
});

test("work that has waited for a backup gets a reminder, until one is made", async ({ page }) => {
  await page.goto("#/progress");
  await expect(button(page, "Back up now")).toHaveCount(0);
  await plant(page, [1, 2, 3].map((id) => [`attempt.${id}`, Date.now() - 6 * DAY, { topic: "premium", points: 1, out_of: 1 }]));
  await page.reload();
  const { backup } = JSON.parse((await downloaded(page, () => press(page, "Back up now"))).buffer);
  expect(Object.keys(backup)).toHaveLength(3);
  await expect(button(page, "Back up now")).toHaveCount(0);
  await page.getByRole("link", { name: "Saved" }).click();
  await expect(page.getByText("Last backup:")).toBeVisible();
});

test("slight edits of examples never push out a substantial draft", async ({ page }) => {
  const example = JSON.parse(readFileSync("src/methods/premium/parallelogram/examples.json"))[0];
  const slight = Array.from({ length: 30 }, (_, at) => [`scenario.${at}`, 1000 + at, { draft: true, scenario: { ...example, inputs: { ...example.inputs, policy_term_months: at + 1 } } }]);
  const evening = ["scenario.evening", 1, { draft: true, scenario: { ...example, title: "An evening's work", notes: "x".repeat(200) } }];
  await page.goto(FORMULA);
  await plant(page, [evening, ...slight]);
  await input(page, "projected_loss_ratio").fill("71.5");
  await page.getByRole("link", { name: "Saved" }).click();
  await expect(page.getByRole("link", { name: "An evening's work" })).toBeVisible();
  await expect(page.getByRole("link", { name: "Loss ratio formula" })).toBeVisible();
  await expect(page.locator(".item")).toHaveCount(31);
});
