/** The stable causes of a {@link ModelError}. */
export type ModelErrorCode =
  | "bad-argument"
  | "bad-model"
  | "impossible-sequence"
  | "too-large"
  | "truncated"
  | "unknown-letter"
  | "unknown-name"
  | "wrong-format";

/** A model, its file or a sequence given to it cannot be used. Branch on `code`; the message may be reworded. */
export class ModelError extends Error {
  override readonly name: string = "ModelError";
  readonly code: ModelErrorCode;
  readonly file: string | undefined;
  /** 1-based. */
  readonly line: number | undefined;

  constructor(
    code: ModelErrorCode,
    problem: string,
    { file, line }: { readonly file?: string; readonly line?: number } = {},
  ) {
    const place = [file, line === undefined ? undefined : `line ${line}`]
      .filter((part) => part !== undefined)
      .join(", ");
    super(place === "" ? problem : `${place}: ${problem}`);
    this.code = code;
    this.file = file;
    this.line = line;
  }
}
