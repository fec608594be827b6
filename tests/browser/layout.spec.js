// Every example at desktop and phone width: no chart label or typed value is clipped, and no two labels overlap.

import { METHODS, expect, test } from "./app.js";

test.use({ serviceWorkers: "block" });

function faults() {
  const found = [];
  for (const chart of document.querySelectorAll(".chart svg")) {
    const frame = chart.getBoundingClientRect();
    const labels = [...chart.querySelectorAll("text")].filter((text) => text.textContent.trim());
    // A line's box is taller than its letters, and a slanted label's is far larger.
    const boxes = labels.map((text) => ({ name: text.textContent.trim(), box: text.getBoundingClientRect(), level: !text.hasAttribute("transform") }));
    for (const [at, { name, box, level }] of boxes.entries()) {
      const outside = Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top - 2, box.bottom - frame.bottom - 2);
      if (outside > (level ? 1 : 8)) found.push(`“${name}” is clipped in ${chart.ariaLabel}`);
      for (const other of boxes.slice(0, at).filter((other) => level && other.level)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (across > 0 && down > 4) found.push(`“${name}” overlaps “${other.name}” in ${chart.ariaLabel}`);
      }
    }
  }
  for (const box of document.querySelectorAll("input[data-input]:not(.words)")) {
    if (box.scrollWidth > box.clientWidth + 1) found.push(`“${box.value}” is clipped in ${box.dataset.input}`);
  }
  if (document.documentElement.scrollWidth > innerWidth) found.push("the page scrolls sideways");
  return found;
}

for (const method of METHODS) {
  test(`${method} lays out cleanly`, async ({ page }) => {
    await page.goto(`#/solve/${method}/blank`);
    const list = page.getByLabel("Open an example");
    await list.waitFor();
    const examples = await list.locator("option:enabled").evaluateAll((options) => options.map((option) => option.value));
    expect(examples.length).toBeGreaterThan(0);
    const found = [];
    for (const width of [1280, 360]) {
      await page.setViewportSize({ width, height: 800 });
      for (const example of examples) {
        await page.goto("#/saved");
        await expect(page.locator(".solution")).toHaveCount(0);
        await page.goto(example);
        await expect(page.locator("[data-answer]").first()).toBeVisible();
        await expect(page.locator(".step:empty")).toHaveCount(0);
        for (const pane of width < 860 ? [1, 0] : [1]) {
          await page.evaluate((shown) => document.querySelectorAll(".pinned button")[shown].click(), pane);
          found.push(...(await page.evaluate(faults)).map((fault) => `${example} at ${width}: ${fault}`));
        }
      }
    }
    expect(found).toEqual([]);
  });
}
