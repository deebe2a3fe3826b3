// Makes links and follows them.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { choose, settled, textOf, type } from "./actions.ts";

/** Longer than the page waits after typing before it runs. */
const TYPING_PAUSE_MILLISECONDS = 400;

async function follow(page: Page, link: string, state: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(link);
  await page.waitForSelector("body[data-state]");
  await settled(page, state);
}

export async function shareALink(page: Page): Promise<void> {
  await follow(page, new URL("#coin-change", page.url()).href, "done");
  await choose(page, "solver", "memoizing");
  await type(page, "1 5", "23");
  await settled(page);
  const source = `${await page.inputValue("#source")}console.log("</textarea><b>ran → ✓</b>");`;
  await page.fill("#source", source);
  await page.click("#share");
  await page.waitForSelector("#link");
  const link = await page.inputValue("#link");

  let workers = 0;
  const count = (): number => ++workers;
  page.on("worker", count);
  await follow(page, link, "waiting");
  assert.equal(await page.inputValue("#source"), source);
  assert.equal(await page.locator("main b").count(), 0);
  assert.match(await textOf(page, "#notice"), /has not been run/);
  await page.locator("#inputs textarea").first().fill("1 5 10");
  await page.dispatchEvent("#solver", "change");
  await page.waitForTimeout(TYPING_PAUSE_MILLISECONDS);
  await settled(page, "waiting");
  assert.equal(workers, 0, "nothing runs before Run");
  page.off("worker", count);

  await page.click("#run");
  await settled(page);
  assert.equal(await textOf(page, "#output"), "</textarea><b>ran → ✓</b>\n");
  assert.equal(await textOf(page, "#value"), "5", "10 + 10 + 1 + 1 + 1");
  assert.equal(await page.inputValue("#solver"), "memoizing()");

  // Nor does it run when the link is opened in a page that is in use, or when the visitor comes back to it.
  await choose(page, "example", "fibonacci");
  await page.goto(link);
  await page.waitForSelector('body[data-state="waiting"]');
  await choose(page, "example", "fibonacci");
  await page.selectOption("#example", "coin-change");
  await settled(page, "waiting");
  assert.equal(await page.inputValue("#source"), source);
}

export async function openDamagedLinks(page: Page): Promise<void> {
  const packed = (text: string): string => deflateSync(text).toString("base64url");
  const cases: [fragment: string, error: RegExp][] = [
    ["%%%", /damaged/],
    [packed('{"example":"own"}').slice(0, -4), /damaged/],
    [packed('{"example":"own","inputs":[1]}'), /damaged/],
    [packed(" ".repeat(2_000_000)), /no more than/],
  ];
  for (const [fragment, error] of cases) {
    await follow(page, new URL(`#job=${fragment}`, page.url()).href, "failed");
    assert.match(await textOf(page, "#error"), error);
  }
}
