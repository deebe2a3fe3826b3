// Uses the playground as a visitor would.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { examples } from "../src/examples.ts";
import { choose, settled, textOf, type } from "./actions.ts";
import { dna } from "./probe.ts";

export async function openEveryExample(page: Page): Promise<void> {
  for (const name of Object.keys(examples)) {
    await choose(page, "example", name);
    assert.match(await page.inputValue("#source"), /export /, name);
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

export async function watchSolversSkip(page: Page): Promise<void> {
  const stepsShown = async (): Promise<number[]> =>
    ((await textOf(page, "#order title")).replaceAll(",", "").match(/\d+/g) ?? []).map(Number);

  await choose(page, "example", "batching");
  assert.equal(await page.inputValue("#solver"), "monge()");
  assert.equal(await textOf(page, "#value"), "4800", "six batches of twenty");
  const [evaluated, all] = await stepsShown();
  assert.equal(all, (120 * 121) / 2);
  assert.ok(evaluated < all / 3, `${evaluated} terms`);

  await choose(page, "example", "route");
  assert.equal(await page.inputValue("#solver"), "bestFirst()");
  assert.equal(await textOf(page, "#value"), "18", "twelve steps across, and three out and back round the wall");
  const [expanded] = await stepsShown();
  await choose(page, "solver", "anytime");
  assert.equal(await textOf(page, "#value"), "18");
  await choose(page, "solver", "agenda");
  assert.equal(await textOf(page, "#value"), "18");
  assert.ok(expanded < (await stepsShown())[0] / 3, `${expanded} squares`);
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
  return { value: Number(await textOf(page, "#value")), how: await textOf(page, "#path") };
}
