import { requireNucleotides } from "../record/complement.ts";
import { residuesIn } from "../record/letters.ts";
import type { Nucleotides } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";
import type { Enzyme } from "./enzyme.ts";
import { toEnzyme } from "./enzymes.ts";
import { around, type SiteCut, siteCuts } from "./sites.ts";

/** One end of a digest fragment. An end of the original molecule is blunt and has no enzymes. */
export interface FragmentEnd {
  readonly enzymes: readonly string[];
  readonly overhang: "5'" | "3'" | "blunt";
  /** The top strand's letters between the two cuts, so ends that can anneal have the same letters. */
  readonly letters: string;
}

/** A piece of the top strand. On a circle it may run across the origin. */
export interface DigestFragment {
  readonly start: number;
  readonly length: number;
  readonly residues: string;
  readonly left: FragmentEnd;
  readonly right: FragmentEnd;
}

/** What {@link digest} gives. */
export interface Digest {
  /** Left to right; on a circle, from the lowest cut. Their lengths sum to the molecule's. */
  readonly fragments: readonly DigestFragment[];
  /** Nothing cut, so the one fragment is the whole molecule, and a circle is still closed. */
  readonly uncut: boolean;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("circular");

/**
 * Cuts at every site of the enzymes, which are what `enzyme` takes or your own definitions. Methylation is not modelled.
 * White space and digits are dropped first, as when a file is read.
 * @example digest(plasmid, ["EcoRI", "BamHI"], { circular: true }).fragments
 */
export function digest(
  sequence: Nucleotides,
  enzymes: string | Enzyme | readonly (string | Enzyme)[],
  options: { readonly circular?: boolean } = {},
): Digest {
  checkSpelling(options);
  const { circular = false } = options;
  const residues = residuesIn(requireNucleotides(sequence, "digest"));
  const cutsAt = new Map<number, SiteCut[]>();
  for (const enzyme of [enzymes].flat().map(toEnzyme)) {
    for (const cut of siteCuts(residues, enzyme, circular)) {
      const others = cutsAt.get(cut.top);
      if (others) others.push(cut);
      else cutsAt.set(cut.top, [cut]);
    }
  }

  // Where one top cut has several bottom cuts, each side keeps the bottom strand only as far as the nearest.
  const endAt = (position: number, nearest: (...staggers: number[]) => number): FragmentEnd => {
    const cuts = cutsAt.get(position) ?? [];
    const stagger = cuts.length > 0 ? nearest(...cuts.map((cut) => cut.stagger)) : 0;
    return {
      enzymes: [...new Set(cuts.map((cut) => cut.enzyme))],
      overhang: stagger > 0 ? "5'" : stagger < 0 ? "3'" : "blunt",
      letters: around(residues, position + Math.min(0, stagger), Math.abs(stagger)),
    };
  };

  const uncut = cutsAt.size === 0;
  const tops = Int32Array.from(cutsAt.keys()).sort();
  const starts = circular && !uncut ? [...tops] : [0, ...tops];
  const fragments = starts.map((start, k): DigestFragment => {
    const length = (starts[k + 1] ?? starts[0] + residues.length) - start;
    const left = endAt(start, Math.max);
    const right = endAt(starts[k + 1] ?? starts[0], Math.min);
    return Object.freeze({ start, length, residues: around(residues, start, length), left, right });
  });
  return Object.freeze({ fragments, uncut });
}
