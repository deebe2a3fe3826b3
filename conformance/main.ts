// Runs every suite in `suites/`, or those named as arguments, against the reference folder.
// With `--if-present`, a machine that lacks the default folder skips them.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Suite } from "./suite.ts";

const DEFAULT_REFERENCE_DIR = "../shared/reference";

const folder = new URL("suites/", import.meta.url);
const all = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const { values, positionals } = parseArgs({ options: { "if-present": { type: "boolean" } }, allowPositionals: true });
const wanted = positionals.length > 0 ? positionals : all;

const named = process.env.REFERENCE_DIR;
const referenceDir = resolve(named || DEFAULT_REFERENCE_DIR);
if (!existsSync(referenceDir)) {
  // Whoever names a folder expects its cases to run, so a mistyped name must not pass.
  if (values["if-present"] && !named) {
    console.log(`Skipped the conformance suites (${wanted.join(", ")}), as there is no folder ${referenceDir}.`);
    console.log("Their reference cases are not part of this repository. Set REFERENCE_DIR to run them.");
    process.exit(0);
  }
  console.error(`The reference folder ${referenceDir} does not exist. Set REFERENCE_DIR to where it is.`);
  process.exit(1);
}

let passed = 0;
let failed = 0;

function fail(name: string, error: unknown): void {
  failed++;
  console.error(`FAIL ${name}: ${error instanceof Error ? error.message : error}`);
}

for (const name of wanted) {
  const before = passed + failed;
  try {
    const suite: Suite = (await import(new URL(`${name}.ts`, folder).href)).default;
    for await (const each of suite(referenceDir)) {
      try {
        await each.run();
        passed++;
      } catch (error) {
        fail(`${name} ${each.name}`, error);
      }
    }
    if (passed + failed === before) fail(name, "found no cases");
  } catch (error) {
    fail(name, error);
  }
  console.log(`${name}: ran ${passed + failed - before} cases`);
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
