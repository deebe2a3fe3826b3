// `pnpm api` writes the report of the public types and flags to api/, and `--check` only compares. Both fail if a name
// in the record of the last release is gone. If none is, `--release` renews that record.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { createProgram } from "../packages/cli/src/application.ts";
import { commands } from "../packages/cli/src/commands/index.ts";
import { commandSurface } from "./api/command-surface.ts";
import { readDeclarations } from "./api/declarations.ts";
import { flagReport } from "./api/flags.ts";
import { formatSurface, lostNames, parseSurface } from "./api/surface.ts";
import { typeSurface } from "./api/type-surface.ts";
import { typeReports } from "./api/types.ts";
import { buildDist } from "./build/dist.ts";
import { prune, writeFiles } from "./build/write-files.ts";
import { manifest, root } from "./project.ts";

const RECORD = "released.txt";

const { check, release } = new Command("pnpm api")
  .option("--check", "compare the report with api/, and write nothing there")
  .addOption(new Option("--release", `also record the present names in api/${RECORD}`).conflicts("check"))
  .parse()
  .opts<{ check?: true; release?: true }>();

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

await buildDist({ types: true });
const declarations = readDeclarations();
const program = createProgram(commands, "");

const reports = typeReports(declarations).set("command.api.txt", flagReport(program));
const folder = check ? mkdtempSync(join(tmpdir(), "api-")) : join(root, "api");
writeFiles(folder, reports);
prune(folder, (name) => reports.has(name) || name === RECORD);
if (check) {
  const { status } = spawnSync("diff", ["-ruN", "-x", RECORD, "api", folder], { cwd: root, stdio: "inherit" });
  rmSync(folder, { recursive: true });
  if (status !== 0) fail("The public API differs from api/. If that is meant, run `pnpm api` and commit the result.");
}

const recordPath = join(root, "api", RECORD);
const released = parseSurface(readFileSync(recordPath, "utf8"));
const present = new Map([...typeSurface(declarations, released), ...commandSurface(program)]);
const lost = lostNames(released, present);
if (lost.length > 0) {
  const advice = `Programs may rely on every name in api/${RECORD}. Put these back, if need be as deprecated aliases.`;
  fail(["These released names are gone:", ...lost.map((line) => `  ${line}`), advice].join("\n"));
} else if (release) {
  writeFileSync(recordPath, formatSurface(present, manifest.version));
}
