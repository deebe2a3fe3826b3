// `pnpm bench [suite…] [row…] [--runs n]` builds the package, then runs scripts of `suites/` against that build.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { arch, availableParallelism, cpus, loadavg, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build, type Plugin } from "esbuild";
import { buildDist } from "../scripts/build/dist.ts";
import { sharedOptions } from "../scripts/build/esbuild-options.ts";
import { entries, root } from "../scripts/project.ts";
import { SETTINGS_VARIABLE, type Settings } from "./harness/settings.ts";

const USAGE_STATUS = 2;
const folder = join(root, "bench/suites");
const allSuites = readdirSync(folder).flatMap((file) => (file.endsWith(".ts") ? file.slice(0, -".ts".length) : []));

function refuse(message: string): never {
  console.error(`${message}\nUsage: pnpm bench [suite…] [row…] [--runs n]. The suites are ${allSuites.join(", ")}.`);
  process.exit(USAGE_STATUS);
}

function readCommandLine(): { suites: string[]; filters: string[]; runs?: number } {
  const { values, positionals } = parseArgs({
    options: { runs: { type: "string" } },
    allowPositionals: true,
    strict: false,
  });
  const unknown = Object.keys(values).find((option) => option !== "runs");
  if (unknown) refuse(`There is no option --${unknown}.`);
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(`${values.runs}`)) refuse("--runs takes a whole number above 0.");
  const suites = positionals.filter((word) => allSuites.includes(word));
  const filters = positionals.filter((word) => !allSuites.includes(word));
  if (filters.length > 0 && suites.length !== 1) refuse(`${filters[0]} is no suite. To pick rows, name one suite.`);
  const runs = values.runs === undefined ? undefined : Number(values.runs);
  return { suites: suites.length > 0 ? suites : allSuites, filters, runs };
}

/** Leaves `subproblem` out of a suite's bundle, so that it loads the files that users install. */
const builtLibrary: Plugin = {
  name: "built-library",
  setup(bundler) {
    bundler.onResolve({ filter: /^subproblem(\/|$)/ }, ({ path }) => {
      const entry = entries.find(({ specifier }) => specifier === path);
      return entry && { path: `./dist/lib/${entry.name}.js`, external: true };
    });
  },
};

/** Gives false when the run was interrupted. */
async function runSuite(name: string, settings: Settings): Promise<boolean> {
  console.log(`\n# ${name}`);
  // Not through tsx, whose wrappers to keep functions' names would be timed too.
  const outfile = join(settings.scratch, `${name}.mjs`);
  const plugins = [builtLibrary, ...sharedOptions.plugins];
  await build({ ...sharedOptions, plugins, entryPoints: [join(folder, `${name}.ts`)], outfile });
  const env = {
    ...process.env,
    [SETTINGS_VARIABLE]: JSON.stringify(settings),
    // Loading extra certificates can double Node's start-up.
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const { status, signal } = spawnSync(process.execPath, [outfile], { cwd: root, stdio: "inherit", env });
  if (status !== 0) {
    console.error(`The benchmark ${name} failed.`);
    process.exitCode = 1;
  }
  return signal !== "SIGINT";
}

const { suites, filters, runs } = readCommandLine();
await buildDist({ types: false });
console.log(
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB; ` +
    `${type()} ${arch()}; Node ${process.versions.node}; load ${loadavg()[0].toFixed(1)}`,
);

// Ctrl-C ends the suite. This process outlives it, to remove generated inputs of a gigabyte or more.
process.on("SIGINT", () => {
  process.exitCode = 1;
});
const scratch = mkdtempSync(join(tmpdir(), "subproblem-bench-"));
try {
  // A copy, so that a build during the run does not change what is measured.
  cpSync(join(root, "dist"), join(scratch, "dist"), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"));
  for (const name of suites) if (!(await runSuite(name, { filters, runs, scratch }))) break;
} finally {
  rmSync(scratch, { recursive: true });
}
