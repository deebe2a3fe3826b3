import { ByteBuffer } from "../bytes.ts";
import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { MAX_LENGTH, qualitiesIfAny, residuesOf, type SameKind, type Sequence, withResidues } from "./record.ts";

/**
 * Appends in place, in amortised linear time, by the rules of {@link concat}.
 * @example new SequenceBuilder(exon).append(next).append("AAAA").build()
 */
export class SequenceBuilder<S extends Sequence = string> {
  private readonly first: S;
  private residues = "";
  private qualities: ByteBuffer | undefined = new ByteBuffer();

  /** `first` gives the result its kind and header. */
  constructor(first: S) {
    this.first = first;
    this.append(first);
  }

  get length(): number {
    return this.residues.length;
  }

  /** `next` may be this builder itself. */
  append(next: Sequence | SequenceBuilder<Sequence>): this {
    const sequence: Sequence = next instanceof SequenceBuilder ? next.build() : next;
    requireSameKind(this.first, sequence);
    const residues = residuesOf(sequence);
    if (this.length + residues.length > MAX_LENGTH) {
      throw new SeqError("too-large", `The result would be longer than the limit of ${MAX_LENGTH} residues.`);
    }
    this.residues += residues;
    const qualities = qualitiesIfAny(sequence);
    if (qualities) this.qualities?.append(qualities);
    else this.qualities = undefined;
    return this;
  }

  build(): SameKind<S> {
    return withResidues(this.first, this.residues, this.qualities?.view().slice());
  }
}

/**
 * Joins sequences, keeping the first one's kind and header. Qualities survive only if all have them.
 * @throws SeqError `kind-mismatch` for two different known kinds.
 */
export function concat<S extends Sequence>(first: S, ...rest: readonly Sequence[]): SameKind<S> {
  return rest.reduce((builder, next) => builder.append(next), new SequenceBuilder(first)).build();
}

function requireSameKind(a: Sequence, b: Sequence): void {
  if (typeof a === "string" || typeof b === "string") return;
  if (a.kind === b.kind || a.kind === "unknown" || b.kind === "unknown") return;
  throw new SeqError("kind-mismatch", `Cannot append ${quote(b.id)} (${b.kind}) to ${quote(a.id)} (${a.kind}).`);
}
