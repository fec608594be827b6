// What the browser tests share.

import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Every test also fails on a page error, a broken security policy, or a request to another origin. */
export const test = base.extend({
  context: async ({ context, baseURL }, use) => {
    const faults = [];
    const own = (url) => url.startsWith(baseURL) || /^(blob|data|file):/.test(url);
    context.on("request", (request) => own(request.url()) || faults.push(`request to ${request.url()}`));
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => /panicked|Content Security Policy/.test(message.text()) && faults.push(message.text()));
    await use(context);
    expect(faults).toEqual([]);
  },
});

// A Rust test keeps this table in step with the catalog.
export const METHODS = [...readFileSync("docs/methods.md", "utf8").matchAll(/\| `([a-z-]+)` \|/g)].map((match) => match[1]);

export const input = (page, path) => page.locator(`:is(input, select)[data-input="${path}"]`);
export const figure = (page, id) => page.locator(`[data-figure="${id}"]`).first();
export const answer = (page, id = "indicated_change") => page.locator(`[data-answer="${id}"]`);
export const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();

export const link = (kind, document) => `#/${kind}/${document.parts ? 2 : 1}.${deflateSync(JSON.stringify(document)).toString("base64url")}`;
export const unlink = (url) => JSON.parse(inflateSync(Buffer.from(url.split(/\/[12]\./).pop(), "base64url")));

/** Types a row of cells from this one on, with Tab between them. */
export async function typeRow(page, path, cells) {
  await input(page, path).click();
  for (const cell of cells) {
    await page.keyboard.type(cell);
    await page.keyboard.press("Tab");
  }
}

export async function paste(page, path, text) {
  await input(page, path).click();
  await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
  await page.keyboard.press("Control+v");
}

/** The name and bytes of the file that an action downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), mimeType: "application/octet-stream", buffer: readFileSync(await download.path()) };
}

export async function upload(page, button, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button.click()]);
  await chooser.setFiles(file);
}
