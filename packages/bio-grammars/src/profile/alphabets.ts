import { AMINO_ACIDS } from "../residues.ts";

/** The residues that a profile emits. */
export type ProfileAlphabet = "amino" | "dna" | "rna";

export interface Alphabet {
  /** The residues, in the order of a profile's columns. */
  readonly letters: string;
  /** Their frequencies under HMMER's null model. */
  readonly background: readonly number[];
  /** The residues that each other letter stands for. `*`, a stop, stands for none. */
  readonly codes: Readonly<Record<string, string>>;
  /** The probability from which a consensus residue is written in upper case. */
  readonly conserved: number;
}

function nucleotides(t: "T" | "U"): Alphabet {
  const letters = `ACG${t}`;
  const twofold = { R: "AG", Y: `C${t}`, M: "AC", K: `G${t}`, S: "CG", W: `A${t}` };
  const threefold = { H: `AC${t}`, B: `CG${t}`, V: "ACG", D: `AG${t}` };
  // HMMER reads inosine as the adenosine that it is made from.
  const codes = { T: t, U: t, I: "A", ...twofold, ...threefold, N: letters, X: letters, "*": "" };
  return { letters, background: [0.25, 0.25, 0.25, 0.25], codes, conserved: 0.9 };
}

export const ALPHABETS: Readonly<Record<ProfileAlphabet, Alphabet>> = {
  amino: {
    letters: AMINO_ACIDS,
    background: [
      0.0787945, 0.01516, 0.0535222, 0.0668298, 0.0397062, 0.0695071, 0.0229198, 0.0590092, 0.0594422, 0.0963728,
      0.0237718, 0.0414386, 0.0482904, 0.0395639, 0.0540978, 0.0683364, 0.0540687, 0.0673417, 0.0114135, 0.0304133,
    ],
    codes: { B: "DN", Z: "EQ", J: "IL", U: "C", O: "K", X: AMINO_ACIDS, "*": "" },
    conserved: 0.5,
  },
  dna: /* @__PURE__ */ nucleotides("T"),
  rna: /* @__PURE__ */ nucleotides("U"),
};

/** The columns that each letter stands for, in either case. */
export function columnsByLetter({ letters, codes }: Alphabet): ReadonlyMap<string, readonly number[]> {
  const columns = new Map<string, readonly number[]>();
  for (const letter of [...letters, ...Object.keys(codes)]) {
    const own = Array.from(codes[letter] ?? letter, (residue) => letters.indexOf(residue));
    columns.set(letter, own).set(letter.toLowerCase(), own);
  }
  return columns;
}
