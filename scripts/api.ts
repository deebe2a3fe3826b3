// `pnpm api` writes the report of the public types and flags to api/. `pnpm api --check` only compares.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { flagReport } from "./api/flags.ts";
import { typeReports } from "./api/types.ts";
import { buildDist } from "./build/dist.ts";
import { prune, writeFiles } from "./build/write-files.ts";
import { root } from "./project.ts";

const { values } = parseArgs({ options: { check: { type: "boolean" } } });

await buildDist({ types: true });
const reports = typeReports().set("command.api.txt", flagReport());
const folder = values.check ? mkdtempSync(join(tmpdir(), "api-")) : join(root, "api");
writeFiles(folder, reports);
prune(folder, (name) => reports.has(name));

if (values.check) {
  const { status } = spawnSync("diff", ["-ruN", "api", folder], { cwd: root, stdio: "inherit" });
  rmSync(folder, { recursive: true });
  if (status !== 0) {
    console.error("The public API differs from api/. If that is meant, run `pnpm api` and commit the result.");
    process.exitCode = 1;
  }
}
