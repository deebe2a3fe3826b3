import { SeqError } from "../error.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or directory",
  EISDIR: "This is a directory, not a file",
  EACCES: "Permission is denied",
  EEXIST: "The file already exists",
  ENOSPC: "The disk is full",
};

/** A system error as a `SeqError` that keeps its code and the path. Any other error is returned as it is. */
export function fileError(error: unknown, file: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const problem = code in CAUSES ? `${CAUSES[code]} (${code}).` : message;
  return new SeqError("file-access", problem, { file, systemCode: code, cause: error });
}
