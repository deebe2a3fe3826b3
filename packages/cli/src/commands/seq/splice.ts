import { asKind, collect, indexById, parseLocation, type SequenceRecord, splice } from "@subproblem/bio-seq";
import { inFile } from "../../errors.ts";
import { nameOf, sequencesIn } from "../../input.ts";
import { warnIfProtein, workingKind } from "../../kinds.ts";
import { asUsage, forEachRecord, type KindFlag, type ReadingFlags } from "./reading.ts";
import { recordPrinter, type WritingFlags } from "./writing.ts";

interface Flags extends ReadingFlags, WritingFlags, KindFlag<"dna" | "rna" | "protein"> {
  readonly lookup?: string;
}

export default async function spliceRecords(path: string, written: string, flags: Flags): Promise<void> {
  const location = asUsage(() => parseLocation(written));
  const printRecord = recordPrinter(flags);
  const others = flags.lookup === undefined ? undefined : await recordsById(flags.lookup);
  await forEachRecord(path, flags, (record) => {
    const typed = asKind(record, flags.kind === "auto" ? workingKind(record.residues) : flags.kind, { check: false });
    if (flags.kind === "auto" && typed.kind !== "protein" && written.includes("complement")) warnIfProtein(record);
    printRecord(splice(typed, location, { lookup: (name) => others?.get(name) }));
  });
}

async function recordsById(path: string): Promise<Map<string, SequenceRecord>> {
  try {
    return indexById(await collect(sequencesIn(path)));
  } catch (error) {
    throw inFile(nameOf(path), error);
  }
}
