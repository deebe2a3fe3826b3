import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { spellingCheck } from "../spelling.ts";
import {
  qualitiesIfAny,
  residuesOf,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type SequenceRecord,
  sequenceRecord,
  splitHeader,
  withResidues,
} from "./record.ts";

const withHeader = <Kind extends SequenceKind>(record: SequenceRecord<Kind>, header: string): SequenceRecord<Kind> =>
  Object.freeze({ ...record, header, ...splitHeader(header) });

/** Adds `text` to the header, after one space. */
export function appendToHeader<Kind extends SequenceKind>(
  record: SequenceRecord<Kind>,
  text: string,
): SequenceRecord<Kind> {
  return withHeader(record, `${record.header} ${text}`.trim());
}

/** Replaces the description and keeps the id. A record with no id is refused, as the description would become it. */
export function withDescription<Kind extends SequenceKind>(
  record: SequenceRecord<Kind>,
  description: string,
): SequenceRecord<Kind> {
  if (record.id === "" && description.trim() !== "") {
    throw new SeqError("bad-argument", `A record with no id cannot have the description ${quote(description)}.`);
  }
  return withHeader(record, `${record.id} ${description.trim()}`.trim());
}

/**
 * Replaces each residue and its quality. Return a bare residue to keep the quality.
 * Without qualities the callback gets `undefined`, and the result has none.
 * @example mapResidues(read, (residue, quality = 0) => (quality < 20 ? "N" : residue))
 */
export function mapResidues<S extends Sequence>(
  sequence: S,
  change: (
    residue: string,
    quality: number | undefined,
    index: number,
  ) => string | readonly [residue: string, quality: number | undefined],
): SameKind<S> {
  const before = qualitiesIfAny(sequence);
  const qualities = before && new Float64Array(before);
  const residues = residuesOf(sequence)
    .split("")
    .map((old, index) => {
      const result = change(old, before?.[index], index);
      const [residue, quality] = typeof result === "string" ? [result] : result;
      if (residue.length !== 1) {
        throw new SeqError("bad-argument", `Index ${index} was mapped to ${quote(residue)}, not to one residue.`);
      }
      if (qualities && quality !== undefined) qualities[index] = quality;
      return residue;
    })
    .join("");
  return withResidues(sequence, residues, sequenceRecord(residues, { qualities }).qualities);
}

const checkSpelling = /* @__PURE__ */ spellingCheck("lowerCase");

/** Removes whitespace, with its qualities, and puts ASCII letters in upper case or, on request, lower case. */
export function normalize<S extends Sequence>(
  sequence: S,
  options: { readonly lowerCase?: boolean } = {},
): SameKind<S> {
  checkSpelling(options);
  const residues = residuesOf(sequence);
  const kept = residues.replace(/\s+/g, "");
  const qualities = qualitiesIfAny(sequence)?.filter((_, i) => kept === residues || /\S/.test(residues[i]));
  return withResidues(sequence, changeCase(kept, options.lowerCase), qualities);
}

/** ASCII only, because other letters can change their length with their case. */
export const changeCase = (text: string, lowerCase = false): string =>
  text.replace(/[ -~]+/g, (run) => (lowerCase ? run.toLowerCase() : run.toUpperCase()));

/** A record or string with compact storage of its own, so that keeping a slice does not keep the whole alive. */
export function copy<S extends Sequence>(sequence: S): SameKind<S> {
  const original: Sequence = sequence;
  if (typeof original === "string") return structuredClone(original) as SameKind<S>;
  const { qualities, ...rest } = original;
  return Object.freeze({
    ...structuredClone(rest),
    ...(qualities && { qualities: new Uint8Array(qualities) }),
  }) as SameKind<S>;
}
