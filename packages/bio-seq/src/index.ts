export { fromAscii, toAscii } from "./bytes.ts";
export { Base } from "./codes/base.ts";
export { BaseSet } from "./codes/base-set.ts";
export { LogProb } from "./codes/log-prob.ts";
export { Phred } from "./codes/phred.ts";
export {
  addCuts,
  type Cut,
  type CutInput,
  type DoubleStrand,
  doubleStrand,
  type HorizontalCut,
  type StrandIndexes,
  type VerticalCut,
} from "./cuts/double-strand.ts";
export { fragmentRows, fragmentsOf, type StrandFragment, type StrandTexts } from "./cuts/fragments.ts";
export { type Defline, type DeflineIdentifier, parseDefline } from "./defline/defline.ts";
export { type Digest, type DigestFragment, digest, type FragmentEnd } from "./digest/digest.ts";
export type { Enzyme } from "./digest/enzyme.ts";
export { builtInEnzymes, enzyme } from "./digest/enzymes.ts";
export { type BlockOptions, formatBlocks, type PrintOptions, printBlocks } from "./display/blocks.ts";
export { attempt, type Place, type Result, SeqError, type SeqErrorCode } from "./error.ts";
export { formatSequences, pairHeaders, type SequenceEntry, searchWith, type TextOptions } from "./io/format.ts";
export { readLines, type SourceOptions } from "./io/lines.ts";
export type { InputOptions, ParseOptions, QualityEncoding, ReadWarningCode, SequenceFormat } from "./io/options.ts";
export { parseFirstSequence, parseSequences } from "./io/parse.ts";
export { type QualityRecord, readQualities } from "./io/qual.ts";
export { type ReadOptions, readSequences } from "./io/read.ts";
export { collect, type Source } from "./io/source.ts";
export { type SequenceStats, sequenceStats } from "./io/stats.ts";
export { type NodeSink, type SequenceEntries, type Sink, type WriteOptions, writeSequences } from "./io/write.ts";
export type { FeatureLocation } from "./location/location.ts";
export { parseLocation } from "./location/parse.ts";
export { type SpliceOptions, splice } from "./location/splice.ts";
export { Named } from "./named/named.ts";
export { type StrandPosition, StrandRange } from "./ranges/strand-range.ts";
export { indexById, qualitiesOf, residueAt } from "./record/access.ts";
export { type ComplementOptions, complement, reverseComplement } from "./record/complement.ts";
export { composition, type LetterTable, total } from "./record/composition.ts";
export { concat, SequenceBuilder } from "./record/concat.ts";
export { appendToHeader, copy, mapResidues, normalize, withDescription } from "./record/edit.ts";
export { asKind, guessKind } from "./record/kind.ts";
export {
  type Nucleotides,
  type RecordOptions,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type SequenceRecord,
  sequenceRecord,
} from "./record/record.ts";
export { type ShuffleOptions, shuffle, shuffledLetters } from "./record/shuffle.ts";
export { slice, subsequence } from "./record/slice.ts";
export { toOneLetter, toThreeLetter } from "./translation/amino-acids.ts";
export { type TranslateOptions, type Translation, translate, translateSixFrames } from "./translation/translate.ts";
