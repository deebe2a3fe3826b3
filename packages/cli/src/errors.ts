export const exitStatus = { done: 0, badInput: 1, badUsage: 2, bug: 70 } as const;

/** The command line asks for something that cannot be done. One line, status 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
  readonly code = "bad-usage";
}

/** A file cannot be used. One line, status 1, like every library error. */
export class FileError extends Error {
  override readonly name = "FileError";
  readonly code = "bad-file";
}

/** A temporary file cannot be written, which is no fault of the input that was being read. */
export class ScratchError extends FileError {}

const codeOf = (error: unknown): string => (error instanceof Error && "code" in error ? String(error.code) : "");

/** Tells an error of the operating system, by its code if one is given. */
export const isSystemError = (error: unknown, code?: string): boolean =>
  error instanceof Error && "syscall" in error && (code === undefined || codeOf(error) === code);

const isOutOfMemory = (error: unknown): boolean =>
  codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ||
  (error instanceof RangeError && /allocat|memory|Invalid string length/i.test(error.message));

/** Past the memory limit, or past what the machine gives. */
export const isPastMemory = (error: unknown): error is Error =>
  codeOf(error) === "memory-limit" || isOutOfMemory(error);

/** The library's errors and ours have a kebab-case `code`; what is left, but for the machine's limits, is a bug. */
export const isBadInput = (error: unknown): error is Error =>
  /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(codeOf(error)) || isSystemError(error) || isOutOfMemory(error);

export function messageOf(error: unknown): string {
  if (isOutOfMemory(error)) return "out of memory; try smaller input or fewer threads";
  return isBadInput(error) ? error.message : `internal error, please report it: ${error}`;
}

/** A system error's message, without its code and call. */
export const causeOf = ({ code, message }: NodeJS.ErrnoException): string =>
  code === "EISDIR" ? "is a directory, not a file" : (/^\w+: ([^,]+)/.exec(message)?.[1] ?? message);

/** Puts a file's name before the message of a bad-input error that lacks it. Other errors pass unchanged. */
export function inFile(name: string, error: unknown): unknown {
  if (isSystemError(error)) return new FileError(`${name}: ${causeOf(error as NodeJS.ErrnoException)}`);
  if (!isBadInput(error) || error instanceof UsageError || error instanceof ScratchError || isOutOfMemory(error))
    return error;
  const named = [":", ",", " "].some((next) => error.message.startsWith(name + next));
  return named ? error : new FileError(`${name}: ${error.message}`);
}
