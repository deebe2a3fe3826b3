import { mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, isSystemError, ScratchError } from "./errors.ts";

/** An open file with no name, which the system removes however the run ends. */
export interface ScratchFile {
  readonly descriptor: number;
  append(bytes: Uint8Array): void;
}

function inTemporaryFolder<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const problem = `cannot write to the temporary folder ${tmpdir()}: ${causeOf(error as NodeJS.ErrnoException)}`;
    throw new ScratchError(`${problem}. Set TMPDIR to a folder with room.`);
  }
}

export function scratchFile(): ScratchFile {
  const descriptor = inTemporaryFolder(() => {
    const folder = mkdtempSync(join(tmpdir(), "subproblem-"));
    const opened = openSync(join(folder, "input"), "w+");
    rmSync(folder, { recursive: true });
    return opened;
  });
  return { descriptor, append: (bytes) => inTemporaryFolder(() => writeFileSync(descriptor, bytes)) };
}
