import { statSync } from "node:fs";
import { delimiter, isAbsolute, resolve } from "node:path";
import { SeqError } from "../error.ts";
import { spellingCheck } from "../spelling.ts";

/** Where {@link findDataFile} and {@link requireDataFile} look. */
export interface DataFileOptions {
  /**
   * Directories to try in turn, as a list or joined like `PATH`. An empty entry is the current directory.
   * Default: the environment variable `SUBPROBLEM_PATH`.
   */
  readonly searchPath?: string | readonly string[];
}

const checkSpelling = /* @__PURE__ */ spellingCheck("searchPath");

/** An absolute path as given, or the first file that a relative one names along the search path. */
export function findDataFile(path: string, options: DataFileOptions = {}): string | undefined {
  checkSpelling(options);
  return isAbsolute(path) ? path : candidates(path, options).find(isFile);
}

/** Like {@link findDataFile}, but no match is refused as `file-not-found`, listing every place tried. */
export function requireDataFile(path: string, options: DataFileOptions = {}): string {
  const found = findDataFile(path, options);
  if (found !== undefined) return found;
  const tried = candidates(path, options).join(", ") || "nothing, as the search path is empty";
  throw new SeqError("file-not-found", `The file is not on the search path. Tried ${tried}.`, { file: path });
}

function candidates(path: string, { searchPath = process.env.SUBPROBLEM_PATH ?? "" }: DataFileOptions): string[] {
  const directories = typeof searchPath === "string" ? searchPath.split(delimiter) : searchPath;
  return directories.map((directory) => resolve(directory, path));
}

function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}
