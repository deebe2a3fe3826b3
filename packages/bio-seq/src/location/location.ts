import { SeqError } from "../error.ts";

/** A parsed GenBank feature location. Numbers are 1-based and inclusive. */
export type FeatureLocation =
  /** `a..b` or `n`. The flags record `<` and `>`; a bound written as a choice is already its widest. */
  | {
      readonly kind: "span";
      readonly first: number;
      readonly last: number;
      readonly partialStart?: boolean;
      readonly partialEnd?: boolean;
    }
  /** `a^b`, a site between bases. */
  | { readonly kind: "between"; readonly first: number; readonly last: number }
  | { readonly kind: "join" | "order" | "group"; readonly parts: readonly FeatureLocation[] }
  | { readonly kind: "complement"; readonly location: FeatureLocation }
  /** `"acgt"`, or `replace(location,"acgt")`. */
  | { readonly kind: "literal"; readonly text: string; readonly replaces?: FeatureLocation }
  /** `X1.1:5..9`, a place on another sequence. */
  | { readonly kind: "remote"; readonly name: string; readonly location: FeatureLocation };

/** Real locations nest two or three deep. */
const MAX_DEPTH = 500;

export function requireDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new SeqError("too-large", `The location nests deeper than the limit of ${MAX_DEPTH}.`);
}
