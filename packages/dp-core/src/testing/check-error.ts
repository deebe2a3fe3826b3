/** What a check throws, so that any test runner reports it. */
export class CheckError extends Error {
  override readonly name: string = "CheckError";
  /** `nothing-checked` means that no case could put the law to the test, which must not pass for success. */
  readonly code: "law-broken" | "nothing-checked";
  /** The law, in words. */
  readonly law: string;
  /** The smallest case found that breaks it. */
  readonly counterexample: unknown;

  constructor(
    code: CheckError["code"],
    message: string,
    options: { readonly law: string; readonly counterexample?: unknown; readonly cause?: unknown },
  ) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.law = options.law;
    this.counterexample = options.counterexample;
  }
}
