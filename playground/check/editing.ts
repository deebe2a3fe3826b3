// Edits the source and runs it, as a visitor would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { root } from "../../scripts/project.ts";
import { choose, runSource, settled, textOf, type } from "./actions.ts";

/** Each run of a program starts a worker, so only so many of a page's programs are tried. */
const PROGRAMS_OF_A_PAGE = 2;

export async function editAnExample(page: Page): Promise<void> {
  await choose(page, "example", "edit-distance");
  await runSource(page, (await page.inputValue("#source")).replace("? 0 : 1", "? 0 : 2"));
  assert.equal(await textOf(page, "#value"), "5", "kitten to sitting, where a replacement costs 2");
  await type(page, "ab".repeat(300), "ba".repeat(300));
  await settled(page);
  assert.equal(await textOf(page, "#value"), "2");
  assert.match(
    await textOf(page, "#path"),
    /^Solved by WebAssembly SIMD/,
    "an edited rule is compiled from its source",
  );
  await page.click("#reset");
  await settled(page);
  assert.match(await page.inputValue("#source"), /\? 0 : 1/);
}

export async function pasteFromTheManual(page: Page): Promise<void> {
  await choose(page, "example", "own");
  assert.equal(await textOf(page, "#output"), "18 [ 2, 2, 2, 2, 2, 2 ]\n");
  await choose(page, "semiring", "counting");
  assert.equal(await textOf(page, "#value"), "927", "the ways to climb twelve stairs, a tribonacci number");

  await choose(page, "example", "knapsack");
  for (const name of ["tutorial", "search"]) {
    const text = readFileSync(join(root, `docs/${name}.md`), "utf8");
    const programs = [...text.matchAll(/^```ts\n((?:(?!```).*\n)*)```\n\n```text\n((?:(?!```).*\n)*)```/gm)];
    assert.ok(programs.length >= PROGRAMS_OF_A_PAGE, name);
    for (const [, source, printed] of programs.slice(0, PROGRAMS_OF_A_PAGE)) {
      await runSource(page, source);
      // Node breaks a long value into lines, and the page does not.
      assert.deepEqual((await textOf(page, "#output")).match(/\S+/g), printed.match(/\S+/g), source);
    }
  }
  assert.equal(await page.inputValue("#example"), "own");
  assert.equal(await page.inputValue("#solver"), "as in the program");
  assert.match(await textOf(page, "#path"), /^Solved by/);
}

export async function readErrors(page: Page): Promise<void> {
  await choose(page, "example", "fibonacci");
  const imports = 'import { grid, solv, solve, valueRecurrence } from "subproblem";';
  const cases: [source: string, error: RegExp][] = [
    ["const a: number = 1;\nconst b = ;", /^Line 2: Unexpected token$/],
    [`${imports}\n\nsolv();`, /^Line 3: "subproblem" has no export named solv\.$/],
    ['import { readFileSync } from "node:fs";\nreadFileSync("a");', /^Line 1: "node:fs" cannot be imported/],
    [`${imports}\nsolve(valueRecurrence(grid(3), ({ f }, i) => f(i + 1)));`, /^Line 2: .*\(outside-space\)$/s],
    ['await null;\nthrow new Error("<b>mine</b>");', /^Line 2: <b>mine<\/b>$/],
  ];
  for (const [source, error] of cases) {
    await runSource(page, source, "failed");
    assert.match(await textOf(page, "#error"), error);
  }
  assert.equal(await textOf(page, "#numbers .fault"), "2");
}

export async function stopARunaway(page: Page): Promise<void> {
  await page.fill("#source", 'for (;;) console.log("again");');
  await page.click("#run");
  await page.locator("#output", { hasText: "The rest of the output is left out." }).waitFor();
  await page.click("#stop");
  await settled(page, "stopped");
  await runSource(page, "console.log(6 * 7);");
  assert.equal(await textOf(page, "#output"), "42\n");
}

export async function keepMarkupOut(page: Page): Promise<void> {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" onclick="0"><script>0</script><text x="1">kept</text></svg>';
  await runSource(page, `postMessage({ kind: "chart", svg: '${svg}' }); console.log("<b>text</b>");`);
  assert.equal(await page.innerHTML("#chart"), '<svg><text x="1">kept</text></svg>');
  assert.equal(await textOf(page, "#output"), "<b>text</b>\n");
}

/** Under a policy without 'unsafe-eval'. */
export async function refuseEditing(page: Page): Promise<void> {
  await choose(page, "example", "fibonacci");
  await runSource(page, "console.log(1);", "failed");
  assert.match(await textOf(page, "#error"), /content security policy/);
  await page.click("#reset");
  await settled(page);
  assert.equal(await textOf(page, "#value"), "610");
}
