import { expect, figure, link, press, test, unlink } from "./app.js";

// By hand: current level 1.06 x 0.98 x 1.04 = 1.080352. With six-month policies half of 2024 is earned at 1.06 and half
// at 1.0388, so the average level is 1.0494. Annual areas (1/8, 19/32, 9/32) give 1.0465.
const PROBLEM = link("p", {
  format: 1,
  asks: ["on_level_premium/2024"],
  scenario: {
    format: 1,
    method: "parallelogram",
    inputs: {
      policy_term_months: 6,
      rate_changes: [["2023-07-01", 0.06], ["2024-04-01", -0.02], ["2025-01-01", 0.04]].map(([date, change]) => ({ date, change })),
      experience: [{ year: 2024, earned_premium: 840000 }],
    },
  },
});

async function guided(page, hash = PROBLEM) {
  await page.goto(hash);
  await press(page, "Guide me line by line");
}

async function work(page, lines) {
  await page.locator("[data-step]").first().focus();
  for (const line of lines) {
    await page.keyboard.press("Control+a");
    await page.keyboard.type(line);
    await page.keyboard.press("Enter");
  }
}

const stored = (page, kind) => page.evaluate((prefix) => Object.keys(localStorage).filter((key) => key.startsWith(prefix)).length, `onlevel.${kind}.`);

test("a wrong line is diagnosed and charged once, and then worked rightly", async ({ page }) => {
  await guided(page);
  await work(page, ["=1.06*0.98*1.04", "1.0465", "1.0323", "867,132"]);
  await expect(page.locator(".score")).toHaveText("1.5 of 2 points");
  await expect(page.locator(".line.wrong")).toContainText("Drew the diagram for annual policies. These are six-month policies");
  await expect(page.getByText("Right, given your earlier figures")).toHaveCount(2);
  await expect(page.locator("main")).not.toContainText("1.0494");
  await expect(page.locator(".line.follows").last()).toContainText("The right value is $864,776.");
  await press(page, "See both diagrams");
  await expect(page.getByRole("dialog").locator("svg")).toHaveCount(2);
  await press(page, "Close");
  await press(page, "Worked solution");
  await expect(figure(page, "average_rate_level/2024")).toHaveText("1.0494✕ You: 1.0465");
  await press(page, "Your work");

  await work(page, ["1.0804", "1.0494", "102.95%", "864,780"]);
  await expect(page.locator(".score")).toHaveText("2 of 2 points");
  expect(await stored(page, "attempt")).toBe(2);
});

test("a reload loses nothing, and hints cost points", async ({ page }) => {
  await guided(page);
  await press(page, "Hint (−0.25)");
  await work(page, ["1.0804", "1.0494"]);
  await page.reload();
  await expect(page.locator("[data-step]").nth(1)).toHaveValue("1.0494");
  await expect(page.getByText("Each change compounds")).toBeVisible();
  await press(page, "Check my work");
  await expect(page.locator(".score")).toHaveText("0.75 of 2 points");
});

test("a final answer alone is diagnosed", async ({ page }) => {
  await guided(page);
  await press(page, "Final answer only");
  await work(page, ["867,132"]);
  await expect(page.locator(".line.wrong")).toContainText("annual policies");
});

test("a fresh problem's address carries the problem, and another differs", async ({ page }) => {
  await page.goto("#/practice");
  await page.getByRole("link", { name: /^Chain ladder/ }).click();
  await expect(page).toHaveURL(/#\/p\/1\./);
  const first = unlink(page.url());
  expect(first.scenario.method).toBe("chain-ladder");
  await press(page, "Another like this");
  await expect.poll(() => page.url().includes("#/p/") && JSON.stringify(unlink(page.url())) !== JSON.stringify(first)).toBe(true);
});

test("any scenario can be practiced, and gives nothing away", async ({ page }) => {
  await page.goto("#/solve/overall-indication");
  await press(page, "Practice this");
  await press(page, "Guide me line by line");
  await press(page, "Final answer only");
  await expect(page.locator("main")).not.toContainText("4.4");
  await work(page, ["3.77"]);
  await expect(page.locator(".line.right")).toHaveCount(1);
});

test("blocked storage is reported and marking goes on", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await guided(page);
  await work(page, ["1.0804", "1.0494", "1.0295", "864780"]);
  await expect(page.getByText("storage is full or blocked")).toBeVisible();
  await expect(page.locator(".score")).toHaveText("2 of 2 points");
});

test("an empty form is not marked, and Tab passes over the hints", async ({ page }) => {
  await guided(page);
  await press(page, "Check my work");
  await expect(page.getByText("There is nothing to check yet")).toBeVisible();
  expect(await stored(page, "attempt")).toBe(0);
  await page.locator("[data-step]").first().press("Tab");
  await expect(page.locator("[data-step]").nth(1)).toBeFocused();
  await press(page, "Give up");
  await expect(page.locator("[data-answer]").first()).toBeInViewport();
});

test("a phone opens on the guided lines, under the question", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(PROBLEM);
  await expect(page.getByText("Calculate the on-level premium")).toBeVisible();
  await expect(page.locator("[data-step]")).toHaveCount(4);
});
