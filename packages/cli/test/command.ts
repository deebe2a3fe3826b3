// Runs the command as users do: bundled, in a process of its own, from the repository's root.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { bundleCommand } from "../../../scripts/build/javascript.ts";
import { writeFiles } from "../../../scripts/build/write-files.ts";
import { root } from "../../../scripts/project.ts";

// Loading extra certificates can double Node's start-up.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/**
 * Call it once, at the top of a test file.
 * @example
 * const { run, output, refusal, file } = useCommand();
 * expect(output(["seq", "view", "-"], ">a\nACGT\n")).toContain("ACGT");
 * expect(refusal(1, ["seq", "view", file("empty.fa", "")])).toMatch(/empty/);
 */
export function useCommand(source = "packages/cli/src/index.ts") {
  // Under node_modules, the bundle finds its run-time dependencies.
  const cache = join(root, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "command-"));
  const script = join(folder, "dist/cli.js");
  beforeAll(async () => writeFiles(join(folder, "dist"), (await bundleCommand(source)).files));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function run(args: readonly string[], input: string | Uint8Array = "") {
    const options = { cwd: root, env, input, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], options);
    return { status, stdout, stderr };
  }

  return {
    /** The bundled command, for `node`. */
    script,
    run,
    /** The standard output of a run that must succeed. */
    output(args: readonly string[], input?: string | Uint8Array): string {
      const { status, stdout, stderr } = run(args, input);
      expect(status, stderr).toBe(0);
      return stdout;
    },
    /** The one line of standard error of a run that must end with `status`. */
    refusal(status: number, args: readonly string[], input?: string | Uint8Array): string {
      const result = run(args, input);
      expect(result).toMatchObject({ status, stderr: expect.stringMatching(/^subproblem: .*\n$/) });
      return result.stderr.slice("subproblem: ".length, -1);
    },
    /** Starts a run and does not wait for it. */
    start: (args: readonly string[], moreEnv = {}) =>
      spawn(process.execPath, [script, ...args], { cwd: root, env: { ...env, ...moreEnv } }),
    /** The path of a scratch file, which is written if `content` is given. */
    file(name: string, content?: string | Uint8Array): string {
      const path = join(folder, name);
      if (content !== undefined) writeFileSync(path, content);
      return path;
    },
  };
}
