import {
  type Digest,
  type DigestFragment,
  digest,
  type Enzyme,
  enzyme,
  type FragmentEnd,
  formatSequences,
} from "@subproblem/bio-seq";
import { UsageError } from "../../errors.ts";
import { jsonLine, plainText, table, tsvLine } from "../../formats.ts";
import { print } from "../../output.ts";
import { asNucleotides, asUsage, forEachRecord, type KindFlag, type ReadingFlags } from "./reading.ts";

interface Flags extends ReadingFlags, KindFlag<"dna" | "rna"> {
  readonly format: "text" | "json" | "tsv" | "fasta";
  readonly circular?: boolean;
}

const COLUMNS = ["first", "last", "length", "left", "right"];

export default function digestRecords(path: string, names: readonly string[], flags: Flags): Promise<void> {
  const enzymes = asUsage(() => names.flatMap((list) => list.split(",")).map(parseEnzyme));
  asUsage(() => digest("", enzymes));
  if (flags.format === "tsv") print(tsvLine(["id", ...COLUMNS]));
  return forEachRecord(path, flags, (record) => {
    report(record.id, record.residues.length, digest(asNucleotides(record, flags), enzymes, flags), flags);
  });
}

function parseEnzyme(name: string): Enzyme {
  if (!name.includes(":")) return enzyme(name.trim());
  const [, site, top, bottom] = /^([A-Za-z]+):(-?\d+):(-?\d+)$/.exec(name) ?? [];
  if (!site) throw new UsageError(`write an enzyme as SITE:TOP:BOTTOM, such as GAATTC:1:5, not "${name}"`);
  return { name, site, topCut: Number(top), bottomCut: Number(bottom) };
}

function report(id: string, size: number, { fragments, uncut }: Digest, { format, circular = false }: Flags): void {
  const describe = ({ enzymes, overhang, letters }: FragmentEnd): string =>
    enzymes.length > 0 ? `${enzymes.join("+")} ${overhang} ${letters}`.trim() : "-";
  const cells = ({ start, length, left, right }: DigestFragment): (string | number)[] => {
    const last = start + length > size ? start + length - size : start + length;
    return [start + 1, last, length, describe(left), describe(right)];
  };
  if (format === "json") {
    const pieces = fragments.map(({ residues, ...fragment }) => ({ ...fragment, sequence: residues }));
    print(jsonLine({ id, circular, uncut, fragmentLengths: fragments.map(({ length }) => length), fragments: pieces }));
  } else if (format === "text") {
    const outcome = uncut ? "uncut" : `${fragments.length} fragment${fragments.length === 1 ? "" : "s"}`;
    print(`>${plainText(id)} (length ${size}, ${circular ? "circular" : "linear"}): ${outcome}\n`);
    if (!uncut) print(table(COLUMNS, fragments.map(cells)));
  } else {
    for (const fragment of fragments) {
      const row = cells(fragment);
      print(
        format === "tsv" ? tsvLine([id, ...row]) : formatSequences([[`${id}:${row[0]}-${row[1]}`, fragment.residues]]),
      );
    }
  }
}
