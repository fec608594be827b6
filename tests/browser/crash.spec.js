// These provoke errors on purpose, so they do without the watch that app.js keeps for them.

import { expect, test } from "@playwright/test";
import { answer, input, press } from "./app.js";

async function edit(page) {
  await page.goto("#/solve/overall-indication/loss-ratio-formula");
  await input(page, "projected_loss_ratio").fill("71.5");
  await expect(page).toHaveURL(/#\/s\//);
}

async function recover(page) {
  await expect(page.getByRole("alert").getByRole("button", { name: "Reload" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(answer(page)).toHaveText("+20.0%");
}

test("after a panic there is a way back, with the work intact", async ({ page }) => {
  await edit(page);
  // No input is known to cause a panic, but Leptos panics if the browser will not make an element.
  await page.evaluate(() => {
    document.createElement = () => {
      throw new Error("refused");
    };
  });
  await Promise.all([page.waitForEvent("console", (message) => message.text().includes("panicked")), press(page, "Solve backwards")]);
  await recover(page);
});

test("so there is after a trap that is no panic", async ({ page }) => {
  await edit(page);
  // A module whose start function is the one instruction `unreachable`.
  const trap = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11];
  await page.evaluate((bytes) => void setTimeout(() => new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)))), trap);
  await recover(page);
});
