// What a visitor can do on the page, and read from it.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";

export const textOf = async (page: Page, selector: string): Promise<string> => (await page.textContent(selector)) ?? "";

export async function settled(page: Page, state = "done"): Promise<void> {
  await page.waitForFunction(() => document.body.dataset.state !== "running");
  assert.equal(await page.getAttribute("body", "data-state"), state, await textOf(page, "#error"));
}

export async function choose(page: Page, menu: string, start: string): Promise<void> {
  const values = await page.$$eval(`#${menu} option`, (options) =>
    options.map((each) => (each as HTMLOptionElement).value),
  );
  await page.selectOption(`#${menu}`, values.find((value) => value.startsWith(start)) ?? start);
  await settled(page);
}

export async function type(page: Page, ...inputs: string[]): Promise<void> {
  for (const [k, text] of inputs.entries()) await page.locator("#inputs textarea").nth(k).fill(text);
  await page.click("#run");
}

export async function runSource(page: Page, source: string, state = "done"): Promise<void> {
  await page.fill("#source", source);
  await page.click("#run");
  await settled(page, state);
}
