import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/server.mjs";
import { answer, downloaded, expect, input, link, press, test, unlink, upload } from "./app.js";

const FORMULA = "#/solve/overall-indication/loss-ratio-formula";
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

async function edit(page) {
  await input(page, "projected_loss_ratio").fill("71.5");
  await page.getByLabel("Title").fill("For Sam");
}

test("a copied link opens the same in a new profile", async ({ page, browser }) => {
  await page.goto(FORMULA);
  await edit(page);
  await press(page, "Copy link");
  await expect(page.getByRole("dialog")).toContainText("not on a public address");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  const friend = await (await browser.newContext()).newPage();
  await friend.goto(copied);
  await expect(answer(friend)).toHaveText("+20.0%");
  await expect(friend.getByLabel("Title")).toHaveValue("For Sam");
  await friend.context().close();
});

test("a copied link is current even while the browser refuses to change the address", async ({ page }) => {
  await page.goto(FORMULA);
  await page.evaluate(() => {
    history.replaceState = () => {
      throw new DOMException("too often", "SecurityError");
    };
  });
  await edit(page);
  await press(page, "Copy link");
  await expect(page.getByText("Link copied.")).toBeVisible();
  expect(unlink(await page.evaluate(() => navigator.clipboard.readText())).title).toBe("For Sam");
  expect(page.url()).toContain(FORMULA);
  await page.evaluate(() => delete history.replaceState);
  await expect(page).toHaveURL(/#\/s\//);
  expect(unlink(page.url()).title).toBe("For Sam");
});

test("back and forward keep edits", async ({ page }) => {
  await page.goto("");
  await page.goto(FORMULA);
  await edit(page);
  await page.getByRole("link", { name: "Practice", exact: true }).click();
  await page.goBack();
  await expect(answer(page)).toHaveText("+20.0%");
  await page.goBack();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("worked line by line");
  await page.goForward();
  await expect(page.getByLabel("Title")).toHaveValue("For Sam");
});

test("a damaged link gives an alert and no numbers", async ({ page }) => {
  const whole = readFileSync("tests/formats/scenario-link-1.txt", "utf8").trim();
  await page.goto(whole);
  await expect(answer(page, "on_level_factor/2011")).toHaveText("1.0395");
  for (const [hash, message] of [
    [whole.slice(0, -9), /damaged or cut short/],
    [link("s", { format: 99 }), /newer OnLevel/],
    ["#/s/", /damaged/],
  ]) {
    await page.goto(hash);
    await expect(page.getByRole("alert")).toHaveText(message);
    await expect(page.locator("[data-answer]")).toHaveCount(0);
  }
  await page.getByLabel("Paste a link or code").fill(whole.slice(4));
  await press(page, "Open");
  await expect(answer(page, "on_level_factor/2011")).toHaveText("1.0395");
});

test("after one visit everything works offline", async ({ page, context }) => {
  await page.goto("");
  await controlled(page);
  await context.setOffline(true);
  await page.goto("#/solve/overall-indication");
  await page.reload();
  await expect(answer(page)).toHaveText("+4.4%");
});

test("the single file runs from disk", async ({ page, context }) => {
  await context.setOffline(true);
  await page.goto(pathToFileURL(resolve("dist/onlevel.html")) + FORMULA);
  await edit(page);
  await page.getByLabel("Title").blur();
  await page.reload();
  await expect(answer(page)).toHaveText("+20.0%");
});

test.describe("on a site that is then updated", () => {
  test.use({ baseURL: "http://127.0.0.1:4174/" });

  test("the new build is offered, and taking it loses nothing, however large", async ({ page }, testInfo) => {
    const site = testInfo.outputPath("site");
    cpSync("dist", site, { recursive: true });
    const server = serve(site, 4174);
    await page.goto(FORMULA);
    await controlled(page);
    const other = await page.context().newPage();
    await other.goto("#/saved");
    const policies = Array(40_001).fill({ effective: "2011-01-01" });
    const buffer = Buffer.from(JSON.stringify({ format: 1, method: "policy-aggregation", inputs: { policies } }));
    await upload(other, other.getByRole("button", { name: "Open a file" }), { name: "large.json", mimeType: "application/json", buffer });
    await expect(other.getByText("too large for a link")).toBeVisible();
    await page.bringToFront();
    await press(page, "Save");
    await edit(page);

    const build = () => page.locator("meta[name=onlevel-build]").getAttribute("content");
    const old = await build();
    for (const name of ["index.html", "sw.js"]) {
      writeFileSync(`${site}/${name}`, readFileSync(`${site}/${name}`, "utf8").replaceAll(old, "next"));
    }
    await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
    // A scenario that the address cannot hold is offered as a file before the reload.
    await press(other, "Update now");
    expect(JSON.parse((await downloaded(other, () => press(other, "Save as a file"))).buffer).inputs.policies).toHaveLength(40_001);
    await other.close();
    await Promise.all([page.waitForEvent("load"), press(page, "Update now")]);
    expect(await build()).toBe("next");
    await expect(answer(page)).toHaveText("+20.0%");
    await page.goto("#/saved");
    await expect(page.getByRole("link", { name: "Loss ratio formula" })).toBeVisible();
    await expect.poll(() => page.evaluate(() => caches.keys())).toHaveLength(1);
    server.close().closeAllConnections();
  });
});
