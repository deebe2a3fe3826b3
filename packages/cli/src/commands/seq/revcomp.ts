import { reverseComplement } from "@subproblem/bio-seq";
import { asNucleotides, forEachRecord, type KindFlag, type ReadingFlags } from "./reading.ts";
import { recordPrinter, type WritingFlags } from "./writing.ts";

export default function revcomp(
  path: string,
  flags: ReadingFlags & WritingFlags & KindFlag<"dna" | "rna">,
): Promise<void> {
  const printRecord = recordPrinter(flags);
  return forEachRecord(path, flags, (record) => printRecord(reverseComplement(asNucleotides(record, flags))));
}
