import { isTerminal } from "./descriptors.ts";
import { showStatus } from "./messages.ts";

/** The shape of the library's `onProgress` option. */
export type OnProgress = (progress: { readonly done: number; readonly total: number }) => void;

const quietSeconds = 0.5;
const redrawSeconds = 0.1;

/** Whether a progress bar would be seen. */
export const showsProgress = (): boolean => isTerminal(2) && process.env.TERM !== "dumb";

/**
 * Runs `work` under a progress bar, which appears only on a terminal and only once the work proves slow. Drawing needs
 * no event loop, so the work may be synchronous.
 * @example const solution = await withProgress((onProgress) => solve(problem, { onProgress }))
 */
export async function withProgress<Result>(work: (onProgress: OnProgress) => Result): Promise<Awaited<Result>> {
  const start = process.uptime();
  let nextDraw = start + quietSeconds;
  const draw: OnProgress = ({ done, total }) => {
    const now = process.uptime();
    if (now < nextDraw) return;
    nextDraw = showsProgress() ? now + redrawSeconds : Infinity;
    if (nextDraw < Infinity) showStatus(progressLine(done / total, now - start, process.stderr.columns || 80));
  };
  try {
    return await work(draw);
  } finally {
    showStatus("");
  }
}

/** The bar for `share` of the work done in `seconds`. It stays short of `columns`, as a wrapped line cannot be redrawn. */
export function progressLine(share: number, seconds: number, columns: number): string {
  const done = Math.min(1, share || 0);
  const left = done > 0 ? `  ${clock((seconds * (1 - done)) / done)} left` : "";
  const width = Math.max(0, Math.min(40, columns - 26));
  const bar = "#".repeat(Math.floor(done * width)).padEnd(width, "-");
  return `[${bar}] ${String(Math.floor(done * 100)).padStart(3)}%${left}`.slice(0, columns - 1);
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (count: number): string => String(count).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}
