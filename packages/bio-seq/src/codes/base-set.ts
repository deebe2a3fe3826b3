import { decodeUtf8 } from "../bytes.ts";
import { once, requireInteger } from "../checks.ts";

/** The bases that an IUPAC letter allows, as the four bits of BAM: A=1, C=2, G=4, T=8. The gap is 0 and N is 15. */
export type BaseSet = number;

const LETTERS = "-ACMGRSVTWYHKDBN";

/** The set of each ASCII code, with 0 for all that are not IUPAC letters. */
export const iupacSets: () => Uint8Array = /* @__PURE__ */ once(() =>
  new Uint8Array(128).map((_, code) =>
    Math.max(0, LETTERS.indexOf(String.fromCharCode(code).toUpperCase().replace("U", "T"))),
  ),
);

const checked = (set: BaseSet): BaseSet => requireInteger("The base set", set, 0, 15);

function parse(letter: string): BaseSet {
  if (letter === "-" || letter === ".") return 0;
  return (letter.length === 1 && iupacSets()[letter.charCodeAt(0)]) || 15;
}

/** Base sets and their letters. A number outside 0 to 15 is refused. */
export const BaseSet = /* @__PURE__ */ Object.freeze({
  gap: 0,
  A: 1,
  C: 2,
  G: 4,
  T: 8,
  N: 15,
  /** Never fails: case is ignored, U is T, `-` and `.` are the gap, and any other character is N. */
  parse,
  /** The codes of a whole string, one a character, as `parse` gives them. */
  encode(text: string): Uint8Array {
    const sets = new Uint8Array(text.length);
    let length = 0;
    for (const letter of text) sets[length++] = parse(letter);
    return sets.subarray(0, length);
  },
  format: (set: BaseSet): string => LETTERS[checked(set)],
  decode: (sets: ArrayLike<BaseSet>): string => spell(sets, LETTERS),
  complement: (set: BaseSet): BaseSet => ((checked(set) & 1) << 3) | ((set & 2) << 1) | ((set & 4) >> 1) | (set >> 3),
  isGap: (set: BaseSet): boolean => checked(set) === 0,
  /** Anything but the gap, so N counts. */
  isBase: (set: BaseSet): boolean => checked(set) !== 0,
  isUnambiguous: (set: BaseSet): boolean => checked(set) !== 0 && (set & (set - 1)) === 0,
});

export function spell(codes: ArrayLike<number>, letters: string): string {
  const bytes = new Uint8Array(codes.length);
  for (let i = 0; i < codes.length; i++) {
    if (letters[codes[i]] === undefined) requireInteger(`The code at index ${i}`, codes[i], 0, letters.length - 1);
    bytes[i] = letters.charCodeAt(codes[i]);
  }
  return decodeUtf8(bytes);
}
