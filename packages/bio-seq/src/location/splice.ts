import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { reverseComplement } from "../record/complement.ts";
import { SequenceBuilder } from "../record/concat.ts";
import { residuesIn } from "../record/letters.ts";
import { type Nucleotides, residuesOf, type SameKind, type Sequence, toRecord } from "../record/record.ts";
import { slice } from "../record/slice.ts";
import { spellingCheck } from "../spelling.ts";
import { type FeatureLocation, requireDepth } from "./location.ts";
import { parseLocation } from "./parse.ts";

/** The options of {@link splice}. */
export interface SpliceOptions {
  /** Finds the sequence that a remote reference such as `X1.1:5..9` names. */
  readonly lookup?: (name: string) => Sequence | undefined;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("lookup");

/**
 * The residues and qualities at a GenBank location. On a protein, `complement` only reverses the order of parts.
 * @throws SeqError `syntax`, `out-of-range`, `reversed-span`, `remote-reference` or `too-large`.
 * @example splice("ATGGAATGA", "join(1..3,complement(7..9))") // "ATGTCA"
 */
export function splice<S extends Sequence>(
  sequence: S,
  location: string | FeatureLocation,
  options: SpliceOptions = {},
): SameKind<S> {
  checkSpelling(options);
  const { lookup } = options;
  const { kind } = toRecord(sequence);
  const result = new SequenceBuilder<Sequence>(slice(sequence, 0, 0));
  const keep = (piece: Sequence, reversed: boolean): void => {
    const flip = reversed && kind !== "protein";
    result.append(flip ? reverseComplement(piece as Nucleotides, { rna: kind === "rna" }) : piece);
  };

  // The strand is passed down, so that each residue is copied once however deep it lies.
  function visit(node: FeatureLocation, on: Sequence, reversed: boolean, depth: number, emit: typeof keep): void {
    requireDepth(depth);
    switch (node.kind) {
      case "span":
      case "between":
        requireBounds(node, on);
        if (node.kind === "span") emit(slice(on, node.first - 1, node.last), reversed);
        break;
      case "complement":
        visit(node.location, on, !reversed, depth + 1, emit);
        break;
      case "literal":
        if (node.replaces) visit(node.replaces, on, reversed, depth + 1, () => {});
        if (node.text !== "") emit(node.text, reversed);
        break;
      case "remote":
        visit(node.location, unwrapped(lookup?.(node.name) ?? refuseRemote(node.name)), reversed, depth + 1, emit);
        break;
      default:
        for (const part of reversed ? [...node.parts].reverse() : node.parts)
          visit(part, on, reversed, depth + 1, emit);
    }
  }

  visit(typeof location === "string" ? parseLocation(location) : location, unwrapped(sequence), false, 0, keep);
  return result.build() as SameKind<S>;
}

/** Text with white space was pasted, and its layout must not count as positions. Other text may be any symbols. */
const unwrapped = (sequence: Sequence): Sequence =>
  typeof sequence === "string" && /\s/.test(sequence) ? residuesIn(sequence) : sequence;

function requireBounds({ kind, first, last }: FeatureLocation & { kind: "span" | "between" }, on: Sequence): void {
  const { length } = residuesOf(on);
  const written = kind === "between" ? `${first}^${last}` : `${first}..${last}`;
  if (![first, last].every((bound) => Number.isInteger(bound) && bound >= 1 && bound <= length)) {
    throw new SeqError("out-of-range", `${written} is outside the sequence, which is 1..${length}.`);
  }
  const acrossOrigin = kind === "between" && first === length && last === 1;
  if (first > last && !acrossOrigin) {
    throw new SeqError(
      "reversed-span",
      `${written} runs backwards. For the other strand, write complement(${last}..${first}).`,
    );
  }
}

function refuseRemote(name: string): never {
  throw new SeqError(
    "remote-reference",
    `The location refers to another sequence, ${quote(name)}, which was not given.`,
  );
}
