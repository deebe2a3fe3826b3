import type { Pair, Result } from "./results.ts";

/** An output format that has rows for each pair. All text comes with its line ends. */
export interface Layout {
  header(): string;
  row(pair: Pair, result: Result): string;
  failure(pair: Pair, message: string): string;
}
