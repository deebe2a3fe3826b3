import { spellingCheck } from "../spelling.ts";
import { changeCase } from "./edit.ts";
import { residuesOf, type Sequence } from "./record.ts";

/** A number for each letter. */
export type LetterTable = Readonly<Record<string, number>>;

const checkCompositionSpelling = /* @__PURE__ */ spellingCheck("foldCase");
const checkTotalSpelling = /* @__PURE__ */ spellingCheck("missing");

/** How often each character occurs. With `foldCase`, letters count under their upper case. */
export function composition(sequence: Sequence, options: { readonly foldCase?: boolean } = {}): LetterTable {
  checkCompositionSpelling(options);
  const { foldCase = false } = options;
  const residues = residuesOf(sequence);
  const counts: Record<string, number> = {};
  const add = (code: number, count: number): void => {
    const letter = foldCase ? changeCase(String.fromCodePoint(code)) : String.fromCodePoint(code);
    counts[letter] = (counts[letter] ?? 0) + count;
  };
  const ascii = new Uint32Array(128);
  for (let i = 0; i < residues.length; i++) {
    const code = residues.codePointAt(i) as number;
    if (code < 128) ascii[code]++;
    else add(code, 1);
    if (code > 0xffff) i++;
  }
  for (let code = 0; code < 128; code++) if (ascii[code] > 0) add(code, ascii[code]);
  return counts;
}

/**
 * The sum of `table` over the residues. A letter that it lacks adds `missing`.
 * @example total(sequence, { G: 1, C: 1 }) // the number of G and C
 */
export function total(sequence: Sequence, table: LetterTable, options: { readonly missing?: number } = {}): number {
  checkTotalSpelling(options);
  const { missing = 0 } = options;
  return Object.entries(composition(sequence)).reduce(
    (sum, [letter, count]) => sum + count * (table[letter] ?? missing),
    0,
  );
}
