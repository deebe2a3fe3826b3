export { attempt, type Place, type Result, SeqError, type SeqErrorCode } from "./error.ts";
export { formatSequences, pairHeaders, type SequenceEntry, type TextOptions } from "./io/format.ts";
export { readLines, type SourceOptions } from "./io/lines.ts";
export type { FormatOptions, ParseOptions, QualityEncoding } from "./io/options.ts";
export { type QualityRecord, readQualities } from "./io/qual.ts";
export { type ReadOptions, readSequences } from "./io/read.ts";
export { collect, type Source } from "./io/source.ts";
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
