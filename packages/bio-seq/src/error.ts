/** The stable causes of a {@link SeqError}. */
export type SeqErrorCode =
  | "bad-argument"
  | "bad-cut"
  | "bad-gzip"
  | "bad-range"
  | "cut-out-of-range"
  | "duplicate-id"
  | "file-access"
  | "file-not-found"
  | "header-mismatch"
  | "invalid-character"
  | "invalid-quality"
  | "kind-mismatch"
  | "name-mismatch"
  | "no-qualities"
  | "out-of-range"
  | "quality-length"
  | "remote-reference"
  | "reversed-span"
  | "syntax"
  | "text-before-header"
  | "too-large"
  | "truncated"
  | "unknown-name"
  | "wrong-format";

/** Where a fault was found. Numbers are 1-based. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly record?: number;
}

/** A message that leads with its place. */
export function placed(problem: string, { file, line, column, record }: Place): string {
  const place = [file, line && `line ${line}`, column && `column ${column}`, record && `record ${record}`];
  const prefix = place.filter(Boolean).join(", ");
  return prefix ? `${prefix}: ${problem}` : problem;
}

/** Any refusal of the sequence toolkit. The message leads with the place: `reads.fq, line 8, record 2: …`. */
export class SeqError extends Error {
  override readonly name = "SeqError";
  readonly code: SeqErrorCode;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly record?: number;
  /** The operating system's code, such as `ENOENT`, when `code` is `file-access`. */
  readonly systemCode?: string;

  constructor(code: SeqErrorCode, problem: string, details: Place & { systemCode?: string; cause?: unknown } = {}) {
    const { file, line, column, record, systemCode, cause } = details;
    super(placed(problem, details), cause === undefined ? undefined : { cause });
    this.code = code;
    this.file = file;
    this.line = line;
    this.column = column;
    this.record = record;
    this.systemCode = systemCode;
  }
}

/** What {@link attempt} gives. */
export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: SeqError };

/**
 * The success-or-error form of any function here. Exceptions other than {@link SeqError} pass through.
 * @example const result = await attempt(() => collect(readSequences(bytes)));
 */
export function attempt<T>(work: () => Promise<T>): Promise<Result<T>>;
/** The same for work that is not asynchronous. */
export function attempt<T>(work: () => T): Result<T>;
export function attempt(work: () => unknown): Result<unknown> | Promise<Result<unknown>> {
  const succeed = (value: unknown): Result<unknown> => ({ ok: true, value });
  const fail = (error: unknown): Result<unknown> => {
    if (error instanceof SeqError) return { ok: false, error };
    throw error;
  };
  try {
    const value = work();
    return value instanceof Promise ? value.then(succeed, fail) : succeed(value);
  } catch (error) {
    return fail(error);
  }
}
