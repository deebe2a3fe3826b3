// What an enzyme is, and REBASE's ways of writing one:
//
//   G^AATTC                   the top strand is cut at the caret, and the bottom one at the mirror image of that
//   G^AATT_C                  the bottom strand is cut at the underscore
//   GGTCTC(1/5)               the top and bottom strands are cut so many bases after the site
//   (9/12)ACNNNNNCTCC(10/7)   they are also cut so many bases before it

import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { reverseComplement } from "../record/complement.ts";

/** A restriction enzyme. Its cuts count bases along the top strand from the site's first: EcoRI has 1 and 5. */
export interface Enzyme {
  readonly name: string;
  /** IUPAC letters. */
  readonly site: string;
  readonly topCut: number;
  readonly bottomCut: number;
  /** For an enzyme that cuts on both sides of its site, such as BsaXI. */
  readonly secondCut?: { readonly topCut: number; readonly bottomCut: number };
}

export const cutsOf = (enzyme: Enzyme): Pick<Enzyme, "topCut" | "bottomCut">[] =>
  enzyme.secondCut ? [enzyme, enzyme.secondCut] : [enzyme];

export const isNotation = (text: string): boolean => /\^|\(-?\d+\//.test(text);

export function fromNotation(written: string, name: string = written): Enzyme {
  const found = fromDistances(written) ?? fromCaret(written);
  if (found) return Object.freeze({ name, ...found });
  const forms = "G^AATTC, GGTCTCN^NNNN_, GGTCTC(1/5) or (9/12)ACNNNNNCTCC(10/7)";
  throw new SeqError(
    "bad-argument",
    `${quote(written)} does not give a site and its cuts on both strands. Write ${forms}.`,
  );
}

function fromDistances(written: string): Omit<Enzyme, "name"> | undefined {
  const parts = /^(?:\((-?\d+)\/(-?\d+)\))?([A-Z]+)(?:\((-?\d+)\/(-?\d+)\))?$/i.exec(written);
  if (!parts) return undefined;
  const [, topBefore, bottomBefore, site, topAfter, bottomAfter] = parts;
  const before = topBefore && { topCut: 0 - Number(topBefore), bottomCut: 0 - Number(bottomBefore) };
  const after = topAfter && { topCut: site.length + Number(topAfter), bottomCut: site.length + Number(bottomAfter) };
  if (before && after) return { site, ...before, secondCut: Object.freeze(after) };
  const only = before || after;
  return only ? { site, ...only } : undefined;
}

function fromCaret(written: string): Omit<Enzyme, "name"> | undefined {
  if (!/^[A-Z_]*\^[A-Z_]*$/i.test(written) || /_.*_/.test(written)) return undefined;
  // N only pads the way to a cut outside the site, as in CASTGNN^.
  const [, padding, site] = /^(N*)(.*?)N*$/i.exec(written.replace(/[_^]/g, "")) as RegExpExecArray;
  const topCut = written.replace("_", "").indexOf("^") - padding.length;
  if (written.includes("_")) return { site, topCut, bottomCut: written.replace("^", "").indexOf("_") - padding.length };
  const isInside = topCut >= 0 && topCut <= site.length;
  const isPalindrome = reverseComplement(site).toUpperCase() === site.toUpperCase();
  return isInside || isPalindrome ? { site, topCut, bottomCut: site.length - topCut } : undefined;
}
