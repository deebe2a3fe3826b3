export { ModelError, type ModelErrorCode } from "./errors.ts";
export type { SequenceInput } from "./residues.ts";
