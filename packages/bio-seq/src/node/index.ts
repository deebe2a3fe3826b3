export { type DataFileOptions, findDataFile, requireDataFile } from "./find-data-file.ts";
export type { WriteMode } from "./pending-file.ts";
export { fileSource, readSequenceFile } from "./read-file.ts";
export { type WriteFileOptions, writeSequenceFile } from "./write-file.ts";
