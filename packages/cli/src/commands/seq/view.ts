import { type BlockOptions, formatBlocks } from "@subproblem/bio-seq";
import type { Command } from "commander";
import { isTerminal } from "../../descriptors.ts";
import { UsageError } from "../../errors.ts";
import { refuseFlags } from "../../flags.ts";
import { plainText } from "../../formats.ts";
import { print } from "../../output.ts";
import { forEachRecord, type ReadingFlags } from "./reading.ts";
import { recordPrinter } from "./writing.ts";

interface Flags extends ReadingFlags {
  readonly format: "text" | "json";
  readonly highlight?: string;
  readonly color: "auto" | "always" | "never";
}

export default function view(path: string, flags: Flags, command: Command): Promise<void> {
  if (flags.format === "json") {
    refuseFlags(command, ["--highlight", "--color"], "with --format json");
    return forEachRecord(path, flags, recordPrinter({ format: "json" }));
  }
  const spans = parseSpans(flags.highlight);
  const colored = flags.color === "auto" ? isTerminal(1) && !process.env.NO_COLOR : flags.color === "always";
  return forEachRecord(path, flags, ({ header, residues }) => {
    print(`>${plainText(header)} (length ${residues.length})\n`);
    print(formatBlocks(residues, { highlight: colored ? spans : [] }));
  });
}

function parseSpans(text: string | undefined): BlockOptions["highlight"] {
  return text?.split(",").map((span) => {
    const [, first, last = first] = /^(\d{1,15})(?:(?:\.\.|-)(\d{1,15}))?$/.exec(span.trim()) ?? [];
    if (Number(first) >= 1 && Number(first) <= Number(last)) return { start: Number(first) - 1, end: Number(last) };
    throw new UsageError(`--highlight takes 1-based spans such as 4..9,20, not "${span}"`);
  });
}
