// Drives the playground and the library in Chromium, with code generation allowed, half allowed and forbidden.
import assert from "node:assert/strict";
import { buildPlayground, bundleForBrowser } from "../build.ts";
import { serve } from "../serve.ts";
import { launchChromium } from "./chromium.ts";
import {
  editAnExample,
  keepMarkupOut,
  pasteFromTheManual,
  readErrors,
  refuseEditing,
  stopARunaway,
} from "./editing.ts";
import { type Findings, probe } from "./probe.ts";
import { openDamagedLinks, shareALink } from "./sharing.ts";
import { runEverySource } from "./sources.ts";
import { alignLongInputs, editAndSwitch, openEveryExample, stopALongRun, watchSolversSkip } from "./visit.ts";

/** `paths` are those of the probe's two grammars and its recurrence. */
const settings = [
  {
    policy: undefined,
    paths: ["simd", "simd", "simd"],
    visits: [
      openEveryExample,
      editAndSwitch,
      watchSolversSkip,
      stopALongRun,
      editAnExample,
      pasteFromTheManual,
      readErrors,
      stopARunaway,
      keepMarkupOut,
      shareALink,
      openDamagedLinks,
    ],
  },
  {
    policy: "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
    paths: ["simd", "simd", "interpreter"],
    visits: [],
  },
  {
    policy: "default-src 'self'",
    paths: ["interpreter", "interpreter", "interpreter"],
    visits: [editAndSwitch, refuseEditing],
  },
];

const contents = 'import { probe } from "./probe.ts"; globalThis.findings = probe();';
const [files, probeFiles, browser] = await Promise.all([
  buildPlayground(),
  bundleForBrowser({ stdin: { contents, resolveDir: import.meta.dirname } }),
  launchChromium(),
]);
files.set("probe.js", probeFiles.get("stdin.js") as string);
files.set("probe.html", '<!doctype html><title>probe</title><script type="module" src="probe.js"></script>');

try {
  await runEverySource();
  const { answers } = await probe();
  assert.equal(answers.count, "63", "the Delannoy number D(3, 3)");
  for (const { policy, paths, visits } of settings) {
    const { url, server } = await serve(files, 0, policy);
    server.unref();
    const page = await browser.newPage();
    const faults: Error[] = [];
    page.on("pageerror", (error) => faults.push(error));

    await page.goto(`${url}probe.html`);
    const findings = await page.evaluate(() => (globalThis as { findings?: Promise<Findings> }).findings);
    assert.deepEqual(faults, []);
    assert.deepEqual(findings, { paths, answers });

    await page.goto(url);
    for (const visit of visits) await visit(page);
    const { value, how } = await alignLongInputs(page);
    assert.equal(value, answers.score);
    assert.equal(how.includes("by WebAssembly SIMD"), paths[0] === "simd", how);
    assert.deepEqual(faults, []);
    await page.close();
    console.log(`${policy ?? "no policy"}: the answers match Node's, by ${[...new Set(paths)].join(" and ")}`);
  }
} finally {
  await browser.close();
}
