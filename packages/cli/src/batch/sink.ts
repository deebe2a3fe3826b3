import { flush, print } from "../output.ts";

/** How far a run has come. */
export interface Tally {
  readonly tasks: number;
  readonly failures: number;
  /** The plan's guess at the time of those tasks. */
  readonly seconds: number;
  /** What standard error was told of the failures. A run that resumes tells it again, as the log may be gone. */
  readonly complaints: readonly string[];
}

export const nothingDone: Tally = { tasks: 0, failures: 0, seconds: 0, complaints: [] };

/** Where a batch's rows go. */
export interface Sink {
  /** What an earlier run already wrote, header included, if this one takes up from it. */
  readonly resumed?: Tally;
  /** `tally` counts all that is written once `text` is. */
  write(text: string, tally: Tally): void;
  complete(): void;
  /** The run ends on an error. */
  abandon(): void;
}

export const standardOutput: Sink = {
  write(text) {
    print(text);
    flush();
  },
  complete() {},
  abandon() {},
};
