import { sequenceRecord, translate } from "@subproblem/bio-seq";
import { asNucleotides, asUsage, forEachRecord, type KindFlag, type ReadingFlags } from "./reading.ts";
import { recordPrinter, type WritingFlags } from "./writing.ts";

interface Flags extends ReadingFlags, WritingFlags, KindFlag<"dna" | "rna"> {
  readonly table: number;
  readonly frame: string;
  readonly toStop?: boolean;
  readonly alternativeStart?: boolean;
}

export default function translateRecords(path: string, flags: Flags): Promise<void> {
  const { table, toStop, alternativeStart } = flags;
  asUsage(() => translate("", { table }));
  const frames = flags.frame === "all" ? [1, 2, 3, -1, -2, -3] : [Number(flags.frame)];
  const printRecord = recordPrinter(flags);
  // FASTA has no field for the frame, and ids must stay distinct.
  const frameInId = frames.length > 1 && flags.format !== "json";
  return forEachRecord(path, flags, (record) => {
    const { residues, id, description } = asNucleotides(record, flags);
    for (const frame of frames) {
      const protein = translate(residues, {
        table,
        toStop,
        alternativeStart,
        offset: Math.abs(frame) - 1,
        reverse: frame < 0,
      });
      const header = frameInId ? `${id}_frame${frame > 0 ? "+" : ""}${frame} ${description}`.trim() : record.header;
      printRecord(sequenceRecord(protein, { header }), { frame });
    }
  });
}
