import { quote, refuseCharacters, requireInteger } from "../checks.ts";
import { SeqError } from "../error.ts";
import { type BaseSet, iupacSets, spell } from "./base-set.ts";

/** One base in two bits: A=0, C=1, G=2, T=3. */
export type Base = number;

const checked = (base: Base): Base => requireInteger("The base code", base, 0, 3);

function encode(text: string): Uint8Array {
  refuseCharacters(text, /[^ACGTUacgtu]/u, "one of A, C, G, T and U");
  const sets = iupacSets();
  return new Uint8Array(text.length).map((_, i) => 31 - Math.clz32(sets[text.charCodeAt(i)]));
}

/** Strict bases and their letters. A number outside 0 to 3 is refused. */
export const Base = /* @__PURE__ */ Object.freeze({
  A: 0,
  C: 1,
  G: 2,
  T: 3,
  all: /* @__PURE__ */ Object.freeze<Base[]>([0, 1, 2, 3]),
  /** Ignores case, reads U as T, and refuses every other character. */
  parse(letter: string): Base {
    if (letter.length !== 1) throw new SeqError("invalid-character", `${quote(letter)} is not a single base.`);
    return encode(letter)[0];
  },
  /** The codes of a whole string, as `parse` gives them. */
  encode,
  format: (base: Base): string => "ACGT"[checked(base)],
  decode: (bases: ArrayLike<Base>): string => spell(bases, "ACGT"),
  complement: (base: Base): Base => 3 - checked(base),
  toSet: (base: Base): BaseSet => 1 << checked(base),
});
