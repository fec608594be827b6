// Questions in parts, exhibits and sets.

import { expect, press, test, unlink } from "./app.js";

test("a question in parts keeps its technique to itself, and shows key points only for a written answer", async ({ page }) => {
  await page.goto("#/practice");
  await press(page, "Start a question");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Exam-style question");
  await expect(page).toHaveURL(/#\/p\//);
  const { parts } = unlink(page.url());
  await expect(page.locator(".question-part")).toHaveCount(parts.length);
  await page.getByLabel("Your answer").first().fill("It is too high.");
  await expect(page.getByText("Mark it yourself").first()).toBeHidden();
  await press(page, "Check my work");
  await page.locator(".question-part .option input:visible").first().check();
  await page.reload();
  await expect(page.locator(".score")).toHaveText(`0.5 of ${parts.reduce((sum, part) => sum + part.points, 0)} points`);
});

test("an exhibit's parts come one at a time, and its link shows the same one", async ({ page }) => {
  await page.goto("#/exhibit/B8");
  await expect(page).toHaveURL(/#\/exhibit\/B8\/\d+/);
  const shown = await page.locator(".shown-exhibit").textContent();
  await page.reload();
  await expect(page.locator(".shown-exhibit")).toHaveText(shown);
  await expect(page.locator("fieldset:visible")).toHaveCount(1);
  await page.locator(".option input").first().check();
  await press(page, "Check");
  await expect(page.locator("fieldset:visible")).toHaveCount(2);
});

test("saved problems become a set, with their own statement and points", async ({ page }) => {
  await page.goto("#/solve/overall-indication/loss-ratio-formula");
  await press(page, "Save");
  await page.goto("#/set");
  await press(page, "Add");
  await page.getByLabel("Statement").fill("Our own wording.");
  await page.getByLabel("Points").fill("1.1");
  await page.getByLabel("The set's title").fill("Week 3");
  await press(page, "Make the set");
  await expect(page.getByRole("alert")).toContainText("in quarters");
  await page.reload();
  await page.getByLabel("Points").fill("2.5");
  await press(page, "Make the set");
  await expect(page.locator(".lead")).toContainText("2.5 points");
  await page.getByText("Or practice its calculations").click();
  await page.getByRole("link", { name: "Question 1" }).click();
  await expect(page.locator(".statement")).toContainText("Our own wording.");
});
