// Writes go straight to file descriptors. Blocking is the back-pressure, it works in the middle of synchronous
// solving, and it spares each run the loading of Node's streams.
import { fstatSync, statSync, writeSync } from "node:fs";
import { isSystemError } from "./errors.ts";

/** Writes all of `text`, at `position` if one is given, and returns its length in bytes. */
export function writeAll(descriptor: number, text: string, position?: number): number {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
    } catch (error) {
      if (!isSystemError(error, "EAGAIN")) throw error;
      // Another process made the pipe non-blocking, and it is full.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return bytes.length;
}

/** Whether standard output (1) or standard error (2) is a terminal. */
export function isTerminal(descriptor: 1 | 2): boolean {
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice() || stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev) return false;
  return (descriptor === 1 ? process.stdout : process.stderr).isTTY === true;
}
