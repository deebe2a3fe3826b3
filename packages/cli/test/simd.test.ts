import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "../../../scripts/project.ts";
import { useCommand } from "./command.ts";

const { script, output } = useCommand();
const args = ["align", "samples/hba.fasta", "samples/hbb.fasta"];
const inShell = (before: string, ...words: string[]) =>
  spawnSync("sh", ["-c", `${before} && exec "$@"`, "sh", process.execPath, ...words], { cwd: root, encoding: "utf8" });
const canRestart =
  process.platform === "linux" && process.allowedNodeEnvironmentFlags.has("--disable-wasm-trap-handler");

test.runIf(canRestart)("under a limit on virtual memory, the command keeps SIMD and its exit status", () => {
  const limited = inShell("ulimit -v 8000000", script, ...args);
  expect(limited).toMatchObject({ status: 0, stdout: output(args) });
  expect(limited.stderr).not.toMatch(/SIMD/);
  expect(inShell("ulimit -v 8000000", script, "align", "--no-such-flag").status).toBe(2);
});

test("with no WebAssembly, the command gives the same answer and says how to get SIMD back", () => {
  const slow = inShell("true", "--jitless", script, ...args);
  expect(slow).toMatchObject({ status: 0, stdout: output(args) });
  expect(slow.stderr).toMatch(/warning: .*without SIMD.*--jitless/);
});
