// Puts an error into words, with the line of the visitor's program at which it arose.
import { SubproblemError } from "subproblem";
import { inspect } from "./inspect.ts";
import type { Reply } from "./messages.ts";

/** What stack traces call the program. */
export const PROGRAM_FILE = "visitor-program";
const FRAME = new RegExp(`${PROGRAM_FILE}:(\\d+)`);
/** The Function constructor writes this many lines before the body. */
const HEADER_LINES = 2;
const FORBIDDEN =
  "This site's content security policy forbids running an edited program, which needs 'unsafe-eval'. Press Reset to run the example as it was.";

export function failureReply(error: unknown): Reply {
  if (error instanceof EvalError) return { kind: "failed", message: FORBIDDEN };
  if (!(error instanceof Error)) return { kind: "failed", message: `The program threw ${inspect(error)}.` };
  // The type stripper gives the place of a syntax error, and repeats it at the end of the message.
  const { loc } = error as { loc?: { line: number } };
  if (loc) return { kind: "failed", message: error.message.replace(/ \(\d+:\d+\)$/, ""), line: loc.line };
  const frame = FRAME.exec(error.stack ?? "");
  const message = error instanceof SubproblemError ? `${error.message} (${error.code})` : error.message;
  return { kind: "failed", message, line: frame ? Number(frame[1]) - HEADER_LINES : undefined };
}
