import { expect, link, press, test, unlink } from "./app.js";

const formula = { approach: "loss-ratio", data: "projected", projected_loss_ratio: 0.65, fixed_expense_ratio: 0.065, variable_expense_ratio: 0.25, profit_provision: 0.1 };
const triangle = { losses: { ages: [12, 24], rows: [[100, 150], [200, 330], [400]].map((values, at) => ({ origin: `${2020 + at}`, values })) } };
const problem = (method, inputs) => ({ format: 1, open: [], scenario: { format: 1, method, inputs } });

test("a quiz runs from start to report, across a reload and offline", async ({ page, context }) => {
  await page.goto("#/exam");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await context.setOffline(true);
  await page.getByLabel("Expenses and profit").check();
  await press(page, "Set a quiz");
  await press(page, "Start the clock");
  expect(unlink(page.url()).questions).toHaveLength(3);
  await press(page, "Guide me line by line");
  await page.locator("[data-step]").last().fill("123456789");
  await press(page, "Flag for review");
  await expect(page.getByRole("button", { name: /Hint/ })).toHaveCount(0);
  const start = await page.getByRole("timer").textContent();
  await expect(page.getByRole("timer")).not.toHaveText(start);
  await page.reload();
  await expect(page.getByRole("timer")).not.toHaveText(start);
  await expect(page.locator("[data-step]").last()).toHaveValue("123456789");
  await expect(page.getByRole("button", { name: "Question 1, begun, flagged" })).toBeVisible();
  await expect(page.locator(".line.wrong")).toHaveCount(0);
  await page.getByRole("link", { name: "Progress" }).click();
  await expect(page.getByRole("timer")).toContainText("A mock exam is under way");
  await page.getByRole("link", { name: "Resume" }).click();
  await press(page, "Hand in");
  await expect(page.getByRole("dialog")).toContainText("You have not begun questions 2 and 3.");
  await press(page, "Hand in now");
  await expect(page.locator(".score")).toContainText(/^0 of [\d.]+ points/);
  await expect(page.getByRole("row", { name: /^A\d+ / }).first()).toBeVisible();
  await page.getByRole("button", { name: /^1\. / }).click();
  await expect(page.locator(".line .key")).toHaveCount(await page.locator(".line").count());
  await expect(page.getByRole("button", { name: /Flag/ })).toHaveCount(0);
  await page.goBack();
  await expect(page.getByRole("heading", { name: /^Report/ })).toBeVisible();
});

test("a shared paper is marked, names its mistakes, and ends when time is up", async ({ page }) => {
  await page.clock.install();
  const questions = [0, 1].map(() => ({ problem: problem("overall-indication", formula) }));
  await page.goto(link("e", { format: 1, title: "Study group", minutes: 5, questions }));
  await press(page, "Start the clock");
  await press(page, "Guide me line by line");
  await page.locator("[data-step]").last().fill("10%");
  await press(page, "Next question");
  await page.locator('[data-cell="A12"]').click();
  await page.keyboard.type("=65%/(1-25%-10%-6.5%)-1\n");
  await page.clock.fastForward("05:01");
  await expect(page.locator("main")).toContainText("1.5 of 2 pointsIn 5:00");
  await page.getByRole("link", { name: "Drill it" }).click();
  await expect(page.getByRole("heading", { name: "Overall indication" })).toBeVisible();
  await page.goto("#/progress");
  await expect(page.getByText("Treated fixed expenses as variable")).toBeVisible();
});

test("the scratch sheet points, fills, pastes and undoes, and marking looks in it", async ({ page }) => {
  await page.goto(link("p", problem("chain-ladder", triangle)));
  const cell = (address) => page.locator(`[data-cell="${address}"]`);
  const keys = async (...steps) => {
    for (const step of steps) await (step.startsWith("'") ? page.keyboard.type(step.slice(1)) : page.keyboard.press(step));
  };
  await expect(cell("B3")).toHaveText("$100");
  await cell("D3").click();
  await keys("'=", "ArrowLeft", "'/");
  await cell("B3").click();
  await keys("Enter", "Control+d");
  await expect(cell("D4")).toHaveText("1.65");
  await keys("Control+z");
  await expect(cell("D4")).toHaveText("");
  await keys("ArrowUp", "Control+c", "ArrowDown", "Control+v");
  await expect(page.getByLabel("Scratch sheet, cell D4")).toHaveValue("=C4/B4");
  await keys("ArrowDown", "'=SUM(C3:C4)/SUM(B3:B4)", "Enter", "'=B5*D5", "F4", "Enter");
  await expect(cell("D6")).toHaveText("640");

  await press(page, "Guide me line by line");
  await page.locator("[data-step]").last().fill("=C3+C4+");
  await cell("D6").click();
  await expect(page.locator("[data-step]").last()).toHaveValue("=C3+C4+D6");
  await press(page, "Check my work");
  await expect(page.getByText("Taken from cell D5 of your sheet: 1.6000").first()).toBeVisible();
  await expect(page.locator(".line.wrong")).toHaveCount(0);
});

test("concept and direction questions are marked and recorded", async ({ page }) => {
  await page.goto("#/concepts/fr07-02");
  await expect(page.getByText("model-written")).toBeVisible();
  await press(page, "Check");
  await expect(page.getByText("Give an answer first.")).toBeVisible();
  await page.locator(".option input").first().check();
  await press(page, "Check");
  await expect(page.locator("fieldset").getByRole("status")).toContainText(/ of /);
  await page.goto("#/directions");
  await page.getByRole("group", { name: "Your answer" }).getByRole("button").first().click();
  await expect(page.getByRole("button", { name: "Open this run" })).toHaveCount(2);
  await page.goto("#/progress");
  await expect(page.locator(".item", { hasText: /attempts: [12]/ }).first()).toBeVisible();
});
