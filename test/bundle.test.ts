import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, it } from "vitest";
import { sharedOptions } from "../scripts/build/esbuild-options.ts";
import { bundleJavaScript } from "../scripts/build/javascript.ts";
import { writeFiles } from "../scripts/build/write-files.ts";
import { root } from "../scripts/project.ts";

const FEW = "recurrence, grid, solve, bottomUp, minPlus";
const BIOLOGY = /BLOSUM|FASTQ|INFERNAL|HMMER|EcoRI|nucleotide|codon/i;
const forBrowser = {
  bundle: true,
  minify: true,
  format: "esm",
  platform: "browser",
  write: false,
  metafile: true,
  logLevel: "error",
};

const dist = mkdtempSync(join(tmpdir(), "subproblem-"));
beforeAll(async () => writeFiles(dist, await bundleJavaScript()));
afterAll(() => rmSync(dist, { recursive: true, force: true }));

async function fromBuilt(contents) {
  const { outputFiles } = await build({ ...forBrowser, stdin: { contents, resolveDir: join(dist, "lib") } });
  return outputFiles[0].text;
}

it("bundles a recurrence, a solver and a semiring from the core and the solvers alone", async () => {
  const stdin = { contents: `export { ${FEW} } from "subproblem";`, resolveDir: root };
  const { metafile } = await build({ ...sharedOptions, ...forBrowser, stdin });
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs);
  expect(new Set(files.flatMap((file) => /^packages\/([^/]+)/.exec(file)?.[1] ?? []))).toEqual(
    new Set(["spelling", "dp-core", "dp-solvers"]),
  );
});

it.each([
  "recurrence, grid, minPlus, solveRecurrence, bottomUp",
  "grammar, rule, char, empty, weights, minPlus, solveGrammar, bottomUp",
])("leaves the compiler out of a bundle of %s, which takes under 70 kB", async (names) => {
  const small = await fromBuilt(`export { ${names} } from "./index.js";`);
  expect(small.includes("WebAssembly")).toBe(false);
  expect(small.length).toBeLessThan(70_000);
});

it("leaves biology and pictures out of such a bundle of the built package, which still runs", async () => {
  const few = await fromBuilt(`export { ${FEW} } from "./index.js";`);
  expect(BIOLOGY.exec(few)?.[0]).toBeUndefined();
  expect(few.includes("<svg") || few.includes("2000/svg")).toBe(false);
  expect(BIOLOGY.test(await fromBuilt('export { align } from "./bio.js";'))).toBe(true);

  const { recurrence, grid, solve, bottomUp, minPlus } = await import(
    `data:text/javascript,${encodeURIComponent(few)}`
  );
  const sum = recurrence(minPlus, grid(5), ({ f, times, constant, one }, i) =>
    i ? times(f(i - 1), constant(i)) : one,
  );
  expect(solve(sum, { solver: bottomUp() }).value).toBe(10);
});
