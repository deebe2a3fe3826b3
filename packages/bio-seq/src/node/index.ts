export { fileSource, readSequenceFile } from "./read-file.ts";
