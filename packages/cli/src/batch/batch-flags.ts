import { type Command, InvalidArgumentError } from "commander";
import { integer } from "../flags.ts";

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface BatchFlags {
  readonly threads?: number;
  readonly shard?: Shard;
  readonly output?: string;
}

export const addBatchFlags = (command: Command): Command =>
  command
    .option("--threads <count>", "most threads to use (default: one a core)", integer({ min: 1, max: 1024 }))
    .option("--shard <i/n>", "do only part i of n; cat of parts 1 to n gives the whole output", parseShard)
    .option("-o, --output <file>", "write to a file, which appears when complete; run again to resume", parsePath);

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give i/n with i from 1 to n, such as 2/8.");
}

function parsePath(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give a file's name.");
  return text;
}
