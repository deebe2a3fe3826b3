// Everything that goes to standard error: messages, and under them one line of status that is drawn again and again.
import { writeAll } from "./descriptors.ts";
import { plainText } from "./formats.ts";

const said = new Set<string>();
const mostRemembered = 10_000;
let statusIsShown = false;
let deliver: (line: string) => void = say;

/** Says something that the user should know, such as which scoring was chosen. A repeated note is said once. */
export const note = (message: string): void => deliver(message);

/** Like `note`, for something that may be a mistake. Both work in a batch's threads too. */
export const warn = (message: string): void => deliver(`warning: ${message}`);

/** Prints an error's one line. */
export function complain(message: string): void {
  showStatus("");
  write(`subproblem: ${plainText(message.trim().replace(/\s*\n\s*/g, " "))}\n`);
}

/** Hands notes and warnings to `receive`: a thread passes them to the main one. */
export function divertNotes(receive: (line: string) => void): void {
  deliver = receive;
}

/** Replaces the terminal's status line; `""` removes it. The cursor stays visible, as Ctrl-C leaves no time to tidy. */
export function showStatus(line: string): void {
  if (line !== "" || statusIsShown) write(`\r${line}\x1b[K`);
  statusIsShown = line !== "";
}

function say(line: string): void {
  if (said.has(line)) return;
  if (said.size < mostRemembered) said.add(line);
  complain(line);
}

function write(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // With standard error closed there is nobody to tell, and the results still matter.
  }
}
