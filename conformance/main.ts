// Runs every suite in `suites/`, or those named as arguments, against the reference folder.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { Suite } from "./suite.ts";

const referenceDir = resolve(process.env.REFERENCE_DIR ?? "../shared/reference");
if (!existsSync(referenceDir)) {
  console.error(`The reference folder ${referenceDir} does not exist. Set REFERENCE_DIR to where it is.`);
  process.exit(1);
}

const folder = new URL("suites/", import.meta.url);
const all = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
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
