// Tells a sequence with no header from other text. Nearly any word is also a peptide, so the layout has to decide.
import { guessKind } from "../record/kind.ts";

/** The databases print a sequence in blocks of this many letters. */
const BLOCK_SIZE = 10;

/** Lower-case letters pass for a protein from this length on, which few words reach. */
const LONGER_THAN_WORDS = 20;

export const areBases = (letters: string): boolean => /^[ACGTURYSWKMBDHVNX*.?~-]+$/i.test(letters);

/** Whether letters are more likely a sequence than a word. */
export function looksLikeSequence(letters: string): boolean {
  if (!/^[A-Za-z*.?~-]+$/.test(letters)) return false;
  if (!/[a-z]/.test(letters) || letters.length >= LONGER_THAN_WORDS) return true;
  return areBases(letters) && guessKind(letters) !== "protein";
}

/** The runs of letters in a line, without the positions that GenBank puts before them and EMBL after. */
const blocksOf = (line: string): string[] =>
  line.replace(/(?<!\S)\d+|(?<=[A-Za-z]{10})\d+\s*$/g, "").match(/\S+/g) ?? [];

/** Whether the numbers beside the letters count them, and so are neither names nor data. */
export function isNumberedByPosition(lines: readonly string[]): boolean {
  const rows = lines
    .map((line) => ({ number: Number(/\d+/.exec(line)?.[0]), width: blocksOf(line).join("").length }))
    .filter(({ number, width }) => number >= 0 && width > 0);
  return rows.slice(1).every(({ number, width }, k) => {
    const step = Math.abs(number - rows[k].number);
    return step === width || step === rows[k].width || (step > 0 && step % 10 === 0);
  });
}

/** All of one length, but for a shorter last one. */
const areEven = (blocks: readonly string[]): boolean =>
  blocks.every(({ length }, k) => (k < blocks.length - 1 ? length === blocks[0].length : length <= blocks[0].length));

/** Whether lines are plainly one sequence: bare letters, or letters in blocks with their positions. */
export function isPlainSequence(lines: readonly string[]): boolean {
  const rows = lines.map(blocksOf).filter((blocks) => blocks.length > 0);
  const [first = "", ...others] = rows.map((blocks) => blocks.join(""));
  const rest = others.join("");
  const letters = first + rest;
  const hasTitle =
    rest.length > first.length && others[0].length !== first.length && !areBases(first) && areBases(rest);
  if (hasTitle || /\d/.test(letters) || !isNumberedByPosition(lines)) return false;
  if (letters === "" || areBases(letters) || lines.every((line) => !/[\s\d]/.test(line.trim()))) return true;
  if (lines.some((line) => /[A-Za-z]\t+[A-Za-z]/.test(line))) return false;
  if (rows.every(areEven) && rows[0][0].length === BLOCK_SIZE && /^\s*\d/.test(lines[0])) return true;
  // Three-letter codes, such as "Met Lys Thr", are even too.
  return rows.every(areEven) && looksLikeSequence(letters) && !rows.flat().every((word) => /^[A-Z][a-z]+$/.test(word));
}
