// Rows go to FILE.KEY.partial, which becomes FILE when complete. FILE.KEY.resume says how much of it is sound.
// KEY is the run's fingerprint, so a run with other inputs or flags neither uses nor spoils the work of this one.
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fdatasyncSync,
  ftruncateSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeAll } from "../descriptors.ts";
import { inFile, isSystemError } from "../errors.ts";
import { note } from "../messages.ts";
import { nothingDone, type Sink, type Tally } from "./sink.ts";

interface Checkpoint extends Tally {
  readonly bytes: number;
}

const checkpointSeconds = 1;
const OWNER_READS_AND_WRITES = 0o600;

export function fileSink(path: string, key: string, mayResume: boolean): Sink {
  const named =
    <Args extends unknown[], Result>(step: (...args: Args) => Result) =>
    (...args: Args): Result => {
      try {
        return step(...args);
      } catch (error) {
        throw inFile(path, error);
      }
    };
  const { resumed, write, complete, abandon } = named(open)(path, key, mayResume);
  return { resumed, write: named(write), complete: named(complete), abandon: named(abandon) };
}

function open(path: string, key: string, mayResume: boolean): Sink {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming would replace a device or a pipe, and a link rather than its target.
  if ((existing && !existing.isFile()) || path.endsWith("/")) return directSink(openSync(path, "w"));
  return resumableSink(existing ? realpathSync(path) : path, key, mayResume);
}

function directSink(descriptor: number): Sink {
  const close = (): void => closeSync(descriptor);
  return { write: (text) => void writeAll(descriptor, text), complete: close, abandon: close };
}

function resumableSink(path: string, key: string, mayResume: boolean): Sink {
  const [partial, record] = [`${path}.${key}.partial`, `${path}.${key}.resume`];
  const resumed = mayResume ? readCheckpoint(record, partial) : undefined;
  if (resumed) note(`resuming ${basename(path)} after ${resumed.tasks} tasks`);
  else {
    rmSync(record, { force: true });
    if (leftovers(path).some((file) => !file.includes(key))) {
      note(`starting ${basename(path)} afresh: its unfinished run had other inputs or flags`);
    }
  }
  // The working files are no more open to others than the file that they will replace.
  const mode = ((statSync(path, { throwIfNoEntry: false })?.mode ?? 0o666) & 0o666) | OWNER_READS_AND_WRITES;
  const descriptor = openSync(partial, resumed ? "r+" : "w", mode);
  let reached: Checkpoint = resumed ?? { ...nothingDone, bytes: 0 };
  let nextCheckpoint = 0;

  function checkpoint(): void {
    // The rows must be on the disk before the record that vouches for them.
    fdatasyncSync(descriptor);
    writeFileSync(`${record}.new`, JSON.stringify(reached), { mode });
    renameSync(`${record}.new`, record);
    nextCheckpoint = process.uptime() + checkpointSeconds;
  }

  return {
    resumed,
    write(text, tally) {
      // Writing by position overwrites whatever a killed run left beyond its last checkpoint.
      reached = { ...tally, bytes: reached.bytes + writeAll(descriptor, text, reached.bytes) };
      if (tally.tasks > 0 && process.uptime() >= nextCheckpoint) checkpoint();
    },
    complete() {
      ftruncateSync(descriptor, reached.bytes);
      takePermissions(descriptor, path);
      fdatasyncSync(descriptor);
      closeSync(descriptor);
      renameSync(partial, path);
      for (const file of leftovers(path)) rmSync(join(dirname(path), file), { force: true });
    },
    abandon() {
      closeSync(descriptor);
      if (reached.tasks === 0) rmSync(partial, { force: true });
    },
  };
}

/** Gives the open file the owner, group and mode of the one at `path`, if there is one. */
function takePermissions(descriptor: number, path: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (!old) return;
  const steps = [
    () => fchownSync(descriptor, -1, old.gid),
    () => fchownSync(descriptor, old.uid, -1),
    () => fchmodSync(descriptor, old.mode),
  ];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      // Only root may give a file away, and some file systems have no owners or modes.
      if (!["EPERM", "EINVAL", "ENOTSUP"].some((code) => isSystemError(error, code))) throw error;
    }
  }
}

function readCheckpoint(record: string, partial: string): Checkpoint | undefined {
  try {
    const found: Checkpoint = JSON.parse(readFileSync(record, "utf8"));
    const isSound = [found.tasks, found.failures, found.seconds, found.bytes].every((count) => count >= 0);
    return isSound && Array.isArray(found.complaints) && statSync(partial).size >= found.bytes ? found : undefined;
  } catch {
    // With either file missing or damaged, starting again is always right.
    return undefined;
  }
}

/** The names of the files that unfinished runs left beside `path`. */
function leftovers(path: string): string[] {
  const name = basename(path);
  const suffix = /^\.[0-9a-f]{16}\.(partial|resume|resume\.new)$/;
  return readdirSync(dirname(path)).filter((file) => file.startsWith(name) && suffix.test(file.slice(name.length)));
}
