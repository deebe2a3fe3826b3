// SAM 1.6. The first sequence is the read and the second the reference.
import type { Alignment, AlignmentMode } from "@subproblem/bio-grammars";
import { guessKind, type SequenceRecord } from "@subproblem/bio-seq";
import { FileError } from "../../errors.ts";
import { nameOf, sequencesIn } from "../../input.ts";
import type { Layout } from "./layout.ts";
import type { Pair } from "./results.ts";
import type { Settings } from "./settings.ts";

const READ_NAME = /^[!-?A-~]{0,254}$/;
const REFERENCE_NAME = /^(?![*=])[!-~]+$/;
const [UNMAPPED, SECONDARY] = [4, 256];
const NO_MAPPING_QUALITY = 255;

async function header(path: string): Promise<string> {
  const ids = new Set<string>();
  let text = "@HD\tVN:1.6\tSO:unsorted\n";
  for await (const { id, residues } of sequencesIn(path)) {
    if (!REFERENCE_NAME.test(id) || ids.has(id)) {
      const rule = ids.has(id) ? "a name of its own" : "a name in printable ASCII that starts with neither * nor =";
      throw new FileError(
        `${nameOf(path)}: record ${ids.size + 1} is named "${id}", but a SAM reference needs ${rule}`,
      );
    }
    ids.add(id);
    // SAM has no empty reference, and nothing maps to one.
    if (residues !== "") text += `@SQ\tSN:${id}\tLN:${residues.length}\n`;
  }
  return `${text}@PG\tID:subproblem\tPN:subproblem\n`;
}

interface Placement {
  readonly position: number;
  readonly cigar: string;
  readonly edits: number;
}

/** What is not scored is not in the CIGAR: the read's free ends are clipped, and the reference's are left out. */
function placementOf(
  read: SequenceRecord,
  alignment: Alignment,
  mode: AlignmentMode,
  isProtein: boolean,
): Placement | undefined {
  const { alignedA, alignedB, matchLine } = alignment;
  const operations = Array.from(alignedA, (letter, k) => (letter === "-" ? "D" : alignedB[k] === "-" ? "I" : "M"));
  if (!operations.includes("M")) return undefined;
  const runs: string[] = operations.join("").match(/M+|I+|D+/g) ?? [];
  const isFree = (run = "M"): boolean => mode === "semiglobal" && run[0] !== "M";
  const head = (isFree(runs[0]) && runs.shift()) || "";
  const tail = (isFree(runs.at(-1)) && runs.pop()) || "";
  const lengthIf = (operation: string, run: string): number => (run[0] === operation ? run.length : 0);
  const clip = (length: number): string => (length > 0 ? `${length}S` : "");

  // For NM, an ambiguous base differs even from itself.
  const isEdit = (k: number): boolean => matchLine[k] !== "|" || !(isProtein || "ACGTUacgtu".includes(alignedA[k]));
  let edits = 0;
  for (let k = head.length; k < matchLine.length - tail.length; k++) if (isEdit(k)) edits++;
  return {
    position: alignment.startB + lengthIf("D", head) + 1,
    cigar:
      clip(alignment.startA + lengthIf("I", head)) +
      runs.map((run) => run.length + run[0]).join("") +
      clip(read.residues.length - alignment.endA + lengthIf("I", tail)),
    edits,
  };
}

/** AS must be a 32-bit integer, so any other score goes to ZS as well. */
function scoreTags(score: number): string[] {
  const whole = Math.round(score) + 0;
  const tags = whole === (whole | 0) ? [`AS:i:${whole}`] : [];
  return score === (score | 0) ? tags : [...tags, `ZS:f:${score}`];
}

function line(
  [read, reference]: Pair,
  alignment: Alignment,
  flag: number,
  mode: AlignmentMode,
  tags: string[],
): string {
  const { id, residues, qualities } = read;
  const isProtein = !/^[ACGTURYSWKMBDHVN]*$/i.test(residues) && guessKind(residues) === "protein";
  const placement = placementOf(read, alignment, mode, isProtein);
  const place = placement
    ? [flag, reference.id, placement.position, NO_MAPPING_QUALITY, placement.cigar]
    : [flag | UNMAPPED, "*", 0, 0, "*"];
  const isWritable = /^[A-Za-z]+$/.test(residues);
  const letters = isProtein ? residues : residues.replaceAll("U", "T").replaceAll("u", "t");
  const phred = qualities && Buffer.from(qualities.map((quality) => 33 + Math.min(quality, 93))).toString("latin1");
  const sequence = isWritable ? [letters, phred ?? "*"] : ["*", "*"];
  const own = placement ? `NM:i:${placement.edits}` : `ZR:Z:${reference.id}`;
  return `${[id || "*", ...place, "*", 0, 0, ...sequence, ...scoreTags(alignment.score), own, ...tags].join("\t")}\n`;
}

export const samLayout = ({ mode, files }: Settings): Layout => ({
  header,
  row(pair, { alignments, coOptimal }) {
    if (!READ_NAME.test(pair[0].id)) {
      throw new FileError(`${files[0]}: a SAM read needs a name of at most 254 printable ASCII letters, without @`);
    }
    const tags = coOptimal === undefined ? [] : [`ZC:Z:${coOptimal}`];
    return alignments.map((alignment, k) => line(pair, alignment, k > 0 ? SECONDARY : 0, mode, tags)).join("");
  },
  failure: () => "",
});
