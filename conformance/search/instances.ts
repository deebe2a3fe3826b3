// The instances of the reference folder `search`, whose README gives their formats.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Instance {
  readonly problem: "tsptw" | "knapsack" | "mosp" | "salbp1";
  readonly file: string;
  readonly text: string;
  readonly value: number;
  /** What didp-rs took to prove the value. It is NaN where that ran out of time, or was not run. */
  readonly peerSeconds: number;
}

export function instancesIn(referenceDir: string): Instance[] {
  const read = (file: string): string => readFileSync(join(referenceDir, "search", file), "utf8");
  const [, ...rows] = read("optima.csv").trim().split(/\r?\n/);
  return rows.map((row) => {
    const [problem, file, value, seconds] = row.split(",");
    const peerSeconds = Number.parseFloat(seconds);
    return { problem: problem as Instance["problem"], file, text: read(file), value: Number(value), peerSeconds };
  });
}

export const numbersIn = (text: string): number[] => (text.match(/[\d.]+/g) ?? []).map(Number);

/** The next `count` rows of `width` numbers, which are taken out of the list. */
export const takeRows = (numbers: number[], count: number, width: number): number[][] =>
  Array.from({ length: count }, () => numbers.splice(0, width));
