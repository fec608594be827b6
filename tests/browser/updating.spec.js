// A keystroke updates only what it must. Whatever it leaves alone must still be what a fresh page would show.

import { METHODS, expect, figure, input, test } from "./app.js";

test.use({ serviceWorkers: "block" });

const shown = (page) =>
  page.evaluate(() => ({
    solution: [...document.querySelectorAll(".answer-figures, .step")].map((part) => part.innerHTML.replace("<!---->", "")),
    notices: document.querySelector(".notices").textContent,
    pinned: document.querySelector(".pinned").textContent,
    // A rare box that an error has brought out stays on purpose, so empty ones count only in tables.
    boxes: [...document.querySelectorAll(".section :is(input, select)")].filter((box) => box.value || box.closest("td")).map((box) => [box.dataset.input, box.value, box.ariaInvalid].join()),
    // What a table lacks is said under it only once it has been typed in, which on a fresh page none has.
    words: [...document.querySelectorAll(".section :is(th, .messages, [aria-pressed=true])")].map((part) => part.textContent.replace(/[^.]* (is|are) needed[^.]*\./g, "")),
    // An option that format 1 lacks makes the link one of format 2, whose only part is then "a".
  })).then((parts) => JSON.parse(JSON.stringify(parts).replace(/(?<=")a:|(?<=about-)a:/g, "")));

/** Makes an edit, and takes it back if the givens no longer solve. */
async function attempt(page, edit) {
  await edit();
  if (await page.locator(".solution.stale").count()) await page.getByRole("button", { name: "Undo" }).click();
}

for (const method of METHODS) {
  test(`${method}, once edited, matches a fresh page`, async ({ page, context }) => {
    await page.goto(`#/solve/${method}`);
    await expect(page.locator("[data-answer]").first()).toBeVisible();
    await expect(page.locator(".step:empty")).toHaveCount(0);
    const before = await shown(page);
    const filled = await page.locator(".section input[data-input]").evaluateAll((boxes) => boxes.filter((box) => /\d/.test(box.value)).map((box) => box.dataset.input));
    for (const path of filled.filter((_, at) => at % Math.ceil(filled.length / 6) === 0 || at === filled.length - 1)) {
      const box = page.locator(`input[data-input="${path}"]`);
      const nudged = (await box.inputValue()).replace(/\d(?=\D*$)/, (digit) => (digit === "9" ? 8 : Number(digit) + 1));
      await attempt(page, () => box.fill(nudged));
    }
    const choice = page.locator(".section [aria-pressed=false]").last();
    if (await choice.count()) await attempt(page, () => choice.click());
    await page.getByLabel("Notes").fill("Edited");
    await page.getByLabel("Notes").blur();

    const fresh = await context.newPage();
    await fresh.goto(page.url());
    await expect(fresh.getByLabel("Notes")).toHaveValue("Edited");
    await expect(fresh.locator(".step:empty")).toHaveCount(0);
    const expected = await shown(fresh);
    expect(expected).not.toEqual(before);
    await page.bringToFront();
    await expect.poll(() => shown(page)).toEqual(expected);
  });
}

test("on a slow device the steps in sight follow the answer, even if the page is left at once", async ({ page, context }) => {
  await page.goto("#/solve/overall-indication/appendix-a-auto-property-damage");
  await expect(figure(page, "rate_level/B")).toHaveText("0.9500");
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 8 });
  await input(page, "rate_changes[0].change").fill("-7");
  await expect(figure(page, "rate_level/B")).toHaveText("0.9300");
  await input(page, "rate_changes[0].change").evaluate((box) => {
    box.value = "-8";
    box.dispatchEvent(new Event("input", { bubbles: true }));
    location.hash = "#/saved";
  });
  await expect(page.getByRole("heading", { name: "Saved work" })).toBeVisible();
});
