import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * The bytecode of all that a small alignment runs, for the launcher in `folder`. It is taken after a real run because
 * V8 compiles a function only when it is first called. Any other version of Node ignores it.
 */
export function codeCache(folder: string): Uint8Array {
  const scratch = mkdtempSync(join(tmpdir(), "subproblem-"));
  const proteins = join(scratch, "proteins.fasta");
  writeFileSync(proteins, `>protein\n${"ACDEFGHIKLMNPQRSTVWY".repeat(8)}\n`);
  const cache = join(scratch, "cache");
  const save = `
    const launcher = require(process.argv[1]);
    process.on("exit", () => require("node:fs").writeFileSync(${JSON.stringify(cache)}, launcher.cache()));`;
  try {
    spawnSync(process.execPath, ["-e", save, join(folder, "cli.js"), "align", proteins, proteins], {
      timeout: 30_000,
    });
    return existsSync(cache) ? readFileSync(cache) : new Uint8Array();
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
