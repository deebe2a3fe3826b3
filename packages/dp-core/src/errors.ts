/** The stable causes of a {@link SubproblemError}. */
export type SubproblemErrorCode =
  | "aborted"
  | "bad-algebra"
  | "bad-argument"
  | "bad-grammar"
  | "bad-value"
  | "cycle"
  | "diverges"
  | "memory-limit"
  | "no-solution"
  | "not-kept"
  | "not-monge"
  | "outside-space"
  | "overflow"
  | "too-deep"
  | "underflow"
  | "unfilled"
  | "unfinished"
  | "unsupported";

/** What the library throws. Branch on `code`; the message is for people and may be reworded. */
export class SubproblemError extends Error {
  override readonly name: string = "SubproblemError";
  readonly code: SubproblemErrorCode;
  /** The subproblems at fault, where there are any: a cycle in order, or the index read and then its reader. */
  readonly indices: readonly (readonly unknown[])[];

  constructor(
    code: SubproblemErrorCode,
    message: string,
    options: { readonly indices?: readonly (readonly unknown[])[]; readonly cause?: unknown } = {},
  ) {
    super(message, "cause" in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.indices = options.indices ?? [];
  }
}
