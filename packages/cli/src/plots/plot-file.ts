import { accessSync, closeSync, constants, existsSync, openSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import type { BatchFlags } from "../batch/batch-flags.ts";
import { inFile, UsageError } from "../errors.ts";

const realPathOf = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Checks `--plot` before the work starts, and gives the function that writes the picture after it. */
export function plotFile(command: Command): (svg: string) => void {
  const { plot: path, shard, output } = command.opts<BatchFlags & { plot: string }>();
  if (shard && shard.count > 1) throw new UsageError("--plot needs the whole batch, so it cannot go with --shard");
  if ([...command.args, output].some((other) => other !== undefined && realPathOf(other) === realPathOf(path))) {
    throw new UsageError(`--plot ${path} would replace an input or the output; name another file`);
  }
  function naming(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw inFile(path, error);
    }
  }
  naming(() => (existsSync(path) ? closeSync(openSync(path, "r+")) : accessSync(dirname(path), constants.W_OK)));
  return (svg) => naming(() => writeFileSync(path, svg));
}
