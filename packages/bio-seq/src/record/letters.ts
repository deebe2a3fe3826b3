// What may stand in a sequence, whether it comes from a file or from a string.
import { refuseCharacters } from "../checks.ts";
import { SeqError } from "../error.ts";

export const LETTERS_ADVICE = "Use letters and * - . ? ~ only.";

/** A SOLiD read is one primer base, then a digit for each change of base, or a dot where none was called. */
export const isColourSpace = (line: string): boolean => /^\s*[ACGTN](?=\.*\d)[0-3.]{2,}\s*$/i.test(line);

export const COLOUR_SPACE_PROBLEM =
  "This looks like a SOLiD read in colour space, whose digits are not bases. Give reads in base space.";

/**
 * The residues of text that may have been pasted. As in a FASTA record, white space and digits are dropped, as they
 * would shift every position after them, and other punctuation is refused.
 */
export function residuesIn(text: string): string {
  if (!/[^A-Za-z*.?~-]/.test(text)) return text;
  refuseCharacters(text, /[^\p{L}*.?~\d\s-]/u, "a residue. Give letters and * - . ? ~ only, with no header");
  if (isColourSpace(text)) throw new SeqError("wrong-format", COLOUR_SPACE_PROBLEM);
  return text.replace(/[\d\s]+/g, "");
}
