// SAM 1.6. The first sequence is the read and the second the reference. A read has one primary line, whatever the
// number of references, so its lines are written together.
import type { Alignment, AlignmentMode } from "@subproblem/bio-grammars";
import type { SequenceRecord } from "@subproblem/bio-seq";
import { FileError } from "../../errors.ts";
import { workingKind } from "../../kinds.ts";
import { warn } from "../../messages.ts";
import type { Pair, Result } from "./results.ts";
import { onStrand, type Strand } from "./strands.ts";

const READ_NAME = /^[!-?A-~]{0,254}$/;
const REFERENCE_NAME = /^(?![*=])[0-9A-Za-z!#$%&*+./:;=?@^_|~-]+$/;
const [UNMAPPED, REVERSE, SECONDARY] = [4, 16, 256];
const NO_MAPPING_QUALITY = 255;
const MOST_NAMES_KEPT = 2 ** 18;

export function samHeader(references: readonly SequenceRecord[], file: string): string {
  const ids = new Set<string>();
  let text = "@HD\tVN:1.6\tSO:unsorted\n";
  for (const { id, residues } of references) {
    if (!REFERENCE_NAME.test(id) || ids.has(id)) {
      const rule = ids.has(id)
        ? "a name of its own"
        : "a name in printable ASCII, with no comma, quote, backslash or bracket, that starts with neither * nor =";
      throw new FileError(`${file}: record ${ids.size + 1} is named "${id}", but a SAM reference needs ${rule}`);
    }
    ids.add(id);
    // SAM has no empty reference, and nothing maps to one.
    if (residues !== "") text += `@SQ\tSN:${id}\tLN:${residues.length}\n`;
  }
  return `${text}@PG\tID:subproblem\tPN:subproblem\n`;
}

export function requireReadName({ id }: SequenceRecord, file: string): void {
  if (READ_NAME.test(id)) return;
  throw new FileError(`${file}: a SAM read needs a name of at most 254 printable ASCII letters, without @`);
}

/** Passes the reads on, and warns of the first that has the name of a recent one. */
export async function* warningOfRepeats(
  reads: AsyncIterable<SequenceRecord>,
  file: string,
): AsyncGenerator<SequenceRecord> {
  let recent: Set<string> | undefined = new Set();
  for await (const read of reads) {
    if (recent?.has(read.id)) {
      warn(`${file}: several reads are named "${read.id}", and SAM tools take them for one. Give each its own name.`);
      recent = undefined;
    }
    if (recent?.size === MOST_NAMES_KEPT) recent.clear();
    recent?.add(read.id);
    yield read;
  }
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

/** What SAM keeps of an alignment. One with no pair of letters has no placement. */
export interface Hit {
  readonly reference: string;
  readonly score: number;
  readonly isBestOfPair: boolean;
  readonly strand: Strand | undefined;
  readonly placement: Placement | undefined;
  readonly coOptimal: bigint | undefined;
}

export function hitsOf([read, reference]: Pair, { alignments, coOptimal }: Result, mode: AlignmentMode): Hit[] {
  const isProtein = workingKind(read.residues) === "protein";
  return alignments.map((found, rank) => ({
    reference: reference.id,
    score: found.score,
    isBestOfPair: rank === 0,
    strand: found.strand,
    placement: placementOf(read, found, mode, isProtein),
    coOptimal,
  }));
}

/** SEQ and QUAL. */
function sequenceFields({ residues, qualities }: SequenceRecord): string[] {
  if (!/^[A-Za-z]+$/.test(residues)) return ["*", "*"];
  const letters = workingKind(residues) === "protein" ? residues : residues.replaceAll("U", "T").replaceAll("u", "t");
  const phred = qualities && Buffer.from(qualities.map((quality) => 33 + Math.min(quality, 93))).toString("latin1");
  return [letters, phred ?? "*"];
}

function tagsOf({ reference, score, placement, coOptimal }: Hit): string[] {
  const own = placement ? `NM:i:${placement.edits}` : `ZR:Z:${reference}`;
  return [...scoreTags(score), own, ...(coOptimal === undefined ? [] : [`ZC:Z:${coOptimal}`])];
}

function line(read: SequenceRecord, hit: Hit | undefined, flag: number): string {
  const strand = hit?.placement && hit.strand;
  const place = hit?.placement
    ? [
        flag | (strand === "-" ? REVERSE : 0),
        hit.reference,
        hit.placement.position,
        NO_MAPPING_QUALITY,
        hit.placement.cigar,
      ]
    : [UNMAPPED, "*", 0, 0, "*"];
  const noMate = ["*", 0, 0];
  return `${[read.id || "*", ...place, ...noMate, ...sequenceFields(onStrand(read, strand)), ...(hit ? tagsOf(hit) : [])].join("\t")}\n`;
}

/** The first of those with the highest score. */
const bestOf = (hits: readonly Hit[]): Hit | undefined =>
  hits.reduce<Hit | undefined>((best, hit) => (best && best.score >= hit.score ? best : hit), undefined);

/** The primary line, then the secondary ones. A read that lies on no reference has one unmapped line. */
export function samLines(read: SequenceRecord, hits: readonly Hit[]): string {
  const placed = hits.filter(({ placement }) => placement);
  const primary = bestOf(placed.filter(({ isBestOfPair }) => isBestOfPair));
  if (!primary) return line(read, bestOf(hits), UNMAPPED);
  const others = placed.filter((hit) => hit !== primary);
  return line(read, primary, 0) + others.map((hit) => line(read, hit, SECONDARY)).join("");
}
