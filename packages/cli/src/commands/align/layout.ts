import type { Pair, Result } from "./results.ts";

/** One output format. All text comes with its line ends. */
export interface Layout {
  /** `references` is the path of the second file. */
  header(references: string): string | Promise<string>;
  row(pair: Pair, result: Result): string;
  failure(pair: Pair, message: string): string;
}
