import { isTerminal, writeAll } from "./descriptors.ts";
import { exitStatus, inFile, isSystemError, messageOf } from "./errors.ts";
import { complain, showStatus } from "./messages.ts";

const bufferLength = 1 << 16;
let pending = "";
let flushIsDue = false;

/**
 * Writes to standard output, adding no line end. It waits for a slow reader, so memory stays bounded, and ends the run
 * quietly when the reader has gone. Text leaves at the latest when the program next waits for anything.
 */
export function print(text: string): void {
  pending += text;
  if (pending.length >= bufferLength) flush();
  else if (!flushIsDue) {
    flushIsDue = true;
    setImmediate(flushWhileIdle);
  }
}

/** Sends what `print` holds. Call it before long synchronous work. */
export function flush(): void {
  if (pending === "") return;
  const text = pending;
  pending = "";
  try {
    if (isTerminal(1)) showStatus("");
    writeAll(1, text);
  } catch (error) {
    if (!isSystemError(error, "EPIPE") && !isSystemError(error, "ECONNRESET")) throw inFile("standard output", error);
    showStatus("");
    process.exit();
  }
}

function flushWhileIdle(): void {
  flushIsDue = false;
  try {
    flush();
  } catch (error) {
    // No caller is left to throw to.
    complain(messageOf(error));
    process.exit(exitStatus.badInput);
  }
}
