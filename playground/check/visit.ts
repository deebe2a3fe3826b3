// Uses the playground as a visitor would.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { examples } from "../src/examples.ts";
import { dna } from "./probe.ts";

const textOf = async (page: Page, selector: string): Promise<string> => (await page.textContent(selector)) ?? "";

async function settled(page: Page, state = "done"): Promise<void> {
  await page.waitForFunction(() => document.body.dataset.state !== "running");
  assert.equal(await page.getAttribute("body", "data-state"), state, await textOf(page, "#error"));
}

async function choose(page: Page, menu: string, start: string): Promise<void> {
  const values = await page.$$eval(`#${menu} option`, (options) =>
    options.map((each) => (each as HTMLOptionElement).value),
  );
  await page.selectOption(`#${menu}`, values.find((value) => value.startsWith(start)) ?? start);
  await settled(page);
}

async function type(page: Page, ...inputs: string[]): Promise<void> {
  for (const [k, text] of inputs.entries()) await page.locator("#inputs textarea").nth(k).fill(text);
  await page.click("#run");
}

export async function openEveryExample(page: Page): Promise<void> {
  for (const name of Object.keys(examples)) {
    await choose(page, "example", name);
    assert.match(await textOf(page, "#source"), /export /, name);
    assert.ok((await page.locator("#solutions tr").count()) > 0, name);
    assert.equal(await page.locator(".picture > svg").count(), name === "three-way-alignment" ? 0 : 2, name);
  }
}

export async function editAndSwitch(page: Page): Promise<void> {
  await choose(page, "example", "edit-distance");
  await type(page, "intention", "execution");
  await settled(page);
  assert.equal(await textOf(page, "#value"), "5");
  await choose(page, "semiring", "lexicographic");
  assert.equal(await textOf(page, "#value"), "[5, 7]");

  await choose(page, "example", "knapsack");
  await type(page, "<b>tent</b> 5 10\nstove 6 7", "10");
  await settled(page);
  assert.equal(await textOf(page, "#solutions td:last-child"), "<b>tent</b>");
  assert.equal(await textOf(page, "#order title"), "33 of 33 subproblems");
  await choose(page, "solver", "memoizing");
  assert.equal(await textOf(page, "#order title"), "6 of 6 subproblems");
  await page.fill("#step", "2");
  await page.waitForFunction(() => document.querySelector("#order title")?.textContent === "2 of 6 subproblems");

  await type(page, "tent five 10");
  await settled(page, "failed");
  assert.equal(await textOf(page, "#error"), '"five" is not a number.');
}

export async function stopALongRun(page: Page): Promise<void> {
  await choose(page, "example", "fibonacci");
  await choose(page, "solver", "recursive");
  await type(page, "90");
  await page.click("#stop");
  await settled(page, "stopped");
  await choose(page, "solver", "bottomUp");
  assert.equal(await textOf(page, "#value"), "2880067194370816120");
}

/** What the page says of the alignment that the probe also makes. */
export async function alignLongInputs(page: Page): Promise<{ value: number; how: string }> {
  await choose(page, "example", "alignment");
  await type(page, dna(300, 1), dna(280, 2));
  await settled(page);
  return { value: Number(await textOf(page, "#value")), how: await textOf(page, "#how") };
}
