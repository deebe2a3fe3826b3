import { sequenceStats } from "@subproblem/bio-seq";
import { type Cell, jsonLine, table, tsvLine } from "../../formats.ts";
import { sourceOf } from "../../input.ts";
import { inputOptions } from "../../input-flags.ts";
import { print } from "../../output.ts";
import { type ReadingFlags, warnOfUnusedEncoding } from "./reading.ts";

interface Flags extends ReadingFlags {
  readonly format: "text" | "json" | "tsv";
}

const COLUMNS = ["file", "format", "count", "totalLength", "minLength", "meanLength", "maxLength", "n50"] as const;
const TITLES = ["file", "format", "records", "residues", "min", "mean", "max", "N50"];

export default async function stats(paths: readonly string[], flags: Flags): Promise<void> {
  const rows: Cell[][] = [];
  if (flags.format === "tsv") print(tsvLine(COLUMNS));
  try {
    for (const file of paths) {
      const found = { file, ...(await sequenceStats(sourceOf(file), inputOptions(flags))) };
      if (found.format && found.format !== "fastq") warnOfUnusedEncoding(file, flags);
      const rounded = { ...found, meanLength: Number(found.meanLength.toFixed(1)) };
      if (flags.format === "json") print(jsonLine(found));
      else if (flags.format === "tsv") print(tsvLine(COLUMNS.map((column) => found[column])));
      else rows.push(COLUMNS.map((column) => rounded[column]));
    }
  } finally {
    // The files before a bad one keep their rows.
    if (rows.length > 0) print(table(TITLES, rows));
  }
}
