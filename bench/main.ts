// Builds, then runs every script in `suites/`, or those named as arguments, each alone in a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { arch, availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { buildDist } from "../scripts/build/dist.ts";
import { sharedOptions } from "../scripts/build/esbuild-options.ts";
import { root } from "../scripts/project.ts";

const folder = join(root, "bench/suites");
const all = readdirSync(folder).flatMap((file) => (file.endsWith(".ts") ? file.slice(0, -".ts".length) : []));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

await buildDist({ types: false });
console.log(
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB; ` +
    `${type()} ${arch()}; Node ${process.versions.node}; load ${loadavg()[0].toFixed(1)}`,
);

for (const name of wanted) {
  console.log(`\n# ${name}`);
  // Not through tsx, whose wrappers to keep functions' names would be timed too.
  const outfile = join(root, "node_modules/.cache/bench", `${name}.mjs`);
  await build({ ...sharedOptions, entryPoints: [join(folder, `${name}.ts`)], outfile });
  const { status } = spawnSync(process.execPath, [outfile], { cwd: root, stdio: "inherit" });
  if (status !== 0) {
    console.error(`The benchmark ${name} failed.`);
    process.exitCode = 1;
  }
}
