import { readFileSync } from "node:fs";

/** One reference case. `run` throws when the library disagrees with it. */
export interface Case {
  readonly name: string;
  run(): void | Promise<void>;
}

/** The default export of each file in `suites/`: the cases it finds under the reference folder. */
export type Suite = (referenceDir: string) => Iterable<Case> | AsyncIterable<Case>;

export function readJsonLines<Row>(path: string): Row[] {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines.filter((line) => line.trim() !== "").map((line) => JSON.parse(line));
}

export function assertClose(what: string, actual: number, expected: number, tolerance: number): void {
  if (actual === expected || Math.abs(actual - expected) <= tolerance) return;
  throw new Error(`${what} is ${actual}, expected ${expected}: off by ${actual - expected}, allowed ${tolerance}`);
}
