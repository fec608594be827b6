import { answer, expect, figure, input, link, paste, press, test, typeRow } from "./app.js";

const EXAM = "#/solve/overall-indication";

test("the past exam problem, typed into an empty form, gives +4.4%", async ({ page }) => {
  await page.goto("");
  await page.getByRole("link", { name: "See a past exam problem worked" }).click();
  await press(page, "Start blank");
  await expect(answer(page)).toHaveText("—");
  await typeRow(page, "effective_date", ["1/1/2017", "12", "6 months"]);
  await typeRow(page, "experience[0].year", ["2013", "$1.87M", "1,420", "2014", "2,228,000", "1530", "2015", "2404k", "1610"]);
  await typeRow(page, "rate_changes[0].date", ["Oct 1, 2013", "+4.5%"]);
  await typeRow(page, "rate_changes[1].date", ["2015-04-01", "2.5"]);
  await typeRow(page, "losses.rows[0].origin", ["2013", "750000", "895000", "975000"]);
  await typeRow(page, "losses.rows[1].origin", ["2014", "825000", "975000"]);
  await typeRow(page, "losses.rows[2].origin", ["2015", "=450000*2"]);
  const givens = { frequency_trend: "(1)", severity_trend: "5", premium_trend: "2%", catastrophe_per_exposure: "$235", ulae_ratio: "7" };
  for (const [key, text] of Object.entries({ ...givens, fixed_expense_ratio: "5", variable_expense_ratio: "22", profit_provision: "6" })) {
    await input(page, key).pressSequentially(text);
    await expect(input(page, key)).toBeFocused();
  }
  await expect(answer(page)).toHaveText("+4.4%");
  await expect(input(page, "experience[0].earned_premium")).toHaveValue("1,870,000");
  await expect(input(page, "effective_date")).toHaveValue("Jan 1, 2017");
});

test("bad input keeps the last solution, says what is wrong and loses nothing", async ({ page }) => {
  await page.goto(EXAM);
  await input(page, "variable_expense_ratio").fill("95");
  await expect(input(page, "variable_expense_ratio")).toHaveAccessibleDescription(/Variable expense plus profit must be less than 100%/);
  await expect(page.locator(".solution")).toHaveClass(/stale/);
  await expect(answer(page)).toHaveText("+4.4%");
  await input(page, "effective_date").fill("2/30/2017");
  await input(page, "effective_date").blur();
  await page.reload();
  await expect(input(page, "effective_date")).toHaveValue("2/30/2017");
  await expect(input(page, "effective_date")).toHaveAccessibleDescription(/February 2017 has no day 30/);
});

test("edits undo and redo", async ({ page }) => {
  await page.goto("#/solve/overall-indication/loss-ratio-formula");
  await input(page, "projected_loss_ratio").selectText();
  await page.keyboard.type("71.5");
  await expect(answer(page)).toHaveText("+20.0%");
  await page.keyboard.press("Control+z");
  await expect(input(page, "projected_loss_ratio")).toHaveValue("65%");
  await expect(answer(page)).toHaveText("+10.0%");
  await press(page, "Redo");
  await expect(answer(page)).toHaveText("+20.0%");
});

test("a grid takes a pasted block, moves by keyboard and shrinks", async ({ page }) => {
  await page.goto("#/solve/chain-ladder/blank");
  await paste(page, "losses.rows[0].origin", "2020\t100\t150\t165\r\n2021\t200\t300\t\r\n2022\t1,000\t\t\r\n");
  await expect(answer(page, "ultimate/total")).toHaveText("$2,145");
  await input(page, "losses.rows[0].origin").selectText();
  for (const key of ["Enter", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await expect(input(page, "losses.rows[2].values[0]")).toBeFocused();
  await page.keyboard.press("Alt+Delete");
  await expect(answer(page, "ultimate/total")).toHaveText("$495");
});

test("a pasted column leaves the next one alone, and a pasted blank clears its cell", async ({ page }) => {
  await page.goto(EXAM);
  await paste(page, "experience[0].earned_premium", "1000\r\n2000\r\n");
  await expect(input(page, "experience[1].earned_premium")).toHaveValue("2,000");
  await expect(input(page, "experience[1].earned_exposure")).toHaveValue("1,530");
  await paste(page, "losses.rows[0].values[0]", "1\t2\t3\r\n4\t\t\r\n");
  await expect(input(page, "losses.rows[1].values[0]")).toHaveValue("4");
  await expect(input(page, "losses.rows[1].values[1]")).toHaveValue("");
});

test("a figure explains itself, and can be overridden and put back", async ({ page }) => {
  await page.goto(EXAM);
  await figure(page, "on_level_factor/2015").click();
  const inspector = page.locator(".inspector");
  await expect(inspector).toContainText(/current rate level over average rate level = 1.0711 over 1.0581 = 1.0123/);
  await expect(inspector.getByRole("button", { name: "On-level premium, 2015" })).toBeVisible();
  await expect(figure(page, "average_rate_level/2015")).toHaveClass(/source-/);
  await press(page, "Use my own value");
  await page.getByLabel("Your own value").fill("1.1");
  await page.keyboard.press("Enter");
  await expect(figure(page, "on_level_factor/2015")).toHaveClass(/overridden/);
  await expect(figure(page, "on_level_premium/2015")).toHaveText("2,644,400");
  await inspector.getByRole("button", { name: "Put it back" }).click();
  await expect(answer(page)).toHaveText("+4.4%");
});

test("hovering an area lights its figure", async ({ page }) => {
  await page.goto("#/solve/parallelogram");
  await page.locator('[data-lights="portion/2011/C"]').hover({ position: { x: 150, y: 120 } });
  await expect(figure(page, "portion/2011/C")).toHaveClass(/lit/);
});

test("a click selects an average or leaves a ratio out", async ({ page }) => {
  const rows = [[100, 200], [300, 330], [100]].map((values, at) => ({ origin: `${2020 + at}`, values }));
  await page.goto(link("s", { format: 1, method: "chain-ladder", inputs: { losses: { ages: [12, 24], rows } } }));
  await expect(figure(page, "selected/12–24")).toHaveText("1.3250");
  await figure(page, "simple_average/12–24").click();
  await expect(figure(page, "selected/12–24")).toHaveText("1.5500");
  await figure(page, "link_ratio/2020/12–24").click();
  await expect(figure(page, "selected/12–24")).toHaveText("1.1000");
  await page.keyboard.press("Space");
  await expect(figure(page, "selected/12–24")).toHaveText("1.5500");
});

test("rounding each step gives the book's printed total", async ({ page }) => {
  await page.goto("#/solve/chain-ladder/selected-factors-in-thousands");
  await expect(answer(page, "ultimate/total")).toHaveText("$14,094");
  await press(page, "Round each step");
  await expect(answer(page, "ultimate/total")).toHaveText("$14,095");
});

test("a user's text stays text", async ({ page }) => {
  const text = '<img src=x onerror="alert(1)">';
  const rows = [{ origin: text, values: [1, 2] }, { origin: "b", values: [1] }];
  await page.goto(link("s", { format: 1, method: "chain-ladder", title: text, inputs: { losses: { ages: [12, 24], rows } } }));
  await expect(page.getByLabel("Title")).toHaveValue(text);
  await figure(page, "link_ratio/" + text.replaceAll('"', '\\"') + "/12–24").focus();
  await expect(page.locator(".inspector")).toContainText(text);
  await expect(page.locator("img")).toHaveCount(0);
});

test("search finds a method from anywhere", async ({ page }) => {
  await page.goto("#/saved");
  await page.getByRole("heading", { name: "Saved work" }).click();
  await page.keyboard.press("/");
  await page.keyboard.type("parallel");
  await page.keyboard.press("Enter");
  await expect(answer(page, "on_level_factor/2011")).toHaveText("1.0431");
});

test("search knows what students call things", async ({ page }) => {
  await page.goto("#/saved");
  for (const [query, found] of [["B-F", "Bornhuetter"], ["ILF", "Increased limit"], ["OLF", "Parallelogram"], ["pure premium method", "Overall indication"], ["ASOP 43", "Concept question"]]) {
    await page.locator("#jump").fill(query);
    await expect(page.getByRole("listbox")).toContainText(found);
  }
});

test("on a phone a tap low on the screen leaves a ratio out, and the card does not hide it", async ({ page }) => {
  await page.setViewportSize({ width: 380, height: 700 });
  await page.goto("#/solve/chain-ladder");
  const ratio = figure(page, "link_ratio/2009/27–39");
  await ratio.click();
  await expect(ratio).toHaveClass(/struck/);
  const top = async (locator) => (await locator.boundingBox()).y;
  await expect.poll(async () => (await top(page.locator(".inspector"))) - (await top(ratio))).toBeGreaterThan(20);
});

test("on a phone the panes are tabs with the answer pinned", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(EXAM);
  await press(page, "Givens");
  await input(page, "profit_provision").fill("3");
  // (70.19% + 5%) / 75% - 1
  await expect(page.locator(".pinned")).toContainText("+0.2%");
  await expect(page.locator(".pinned")).toBeInViewport();
});

test("a far section, left unpainted during typing, is there when scrolled to", async ({ page }) => {
  await page.goto(`${EXAM}/appendix-a-auto-property-damage`);
  const section = page.getByRole("group", { name: "Credibility", exact: true });
  await input(page, "experience[0].earned_premium").click();
  await expect(section).toHaveCSS("clip-path", "inset(50%)");
  await page.mouse.wheel(0, 20_000);
  await expect(section).toHaveCSS("clip-path", "none");
  await input(page, "claim_count").click();
  await expect(input(page, "claim_count")).toBeFocused();
});
