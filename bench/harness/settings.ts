// What `main.ts` tells a suite's process, and that process its children, through the environment.

export interface Settings {
  /** The words that pick rows. With none, every row runs but those that are opt-in. */
  readonly filters: readonly string[];
  /** How many times each side runs, where the command line says. */
  readonly runs?: number;
  /** A folder that lasts as long as the run. It holds the built package in `dist`. */
  readonly scratch: string;
}

export const SETTINGS_VARIABLE = "BENCH_SETTINGS";

export function settings(): Settings {
  const text = process.env[SETTINGS_VARIABLE];
  if (text === undefined) throw new Error("A suite cannot run by itself. Start it with `pnpm bench`.");
  return JSON.parse(text);
}
