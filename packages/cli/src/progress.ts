import { isTerminal } from "./descriptors.ts";
import { showStatus } from "./messages.ts";

interface Progress {
  readonly done: number;
  /** `Infinity` if it is not known. */
  readonly total: number;
  /** Names a pass that has a bar of its own. */
  readonly label?: string;
}

/** It serves as the library's `onProgress` option. */
export type OnProgress = (progress: Progress) => void;

/** Gives a pass a bar of its own, under a name. */
export const labelled =
  (onProgress: OnProgress, label: string): OnProgress =>
  ({ done, total }) =>
    onProgress({ done, total, label });

/** Divides a bar among passes that run in turn, in proportion to their costs. */
export function sharesOf(onProgress: OnProgress, costs: readonly number[]): OnProgress[] {
  let whole = 0;
  return costs.map((cost) => {
    const before = whole;
    whole += cost;
    let reached = 0;
    // A query that makes another pass adds to the total, so the share that is done would fall back.
    return ({ done, total }) => {
      reached = Math.max(reached, done / total || 0);
      onProgress({ done: before + cost * reached, total: whole });
    };
  });
}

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
  let pass: { label?: string; start: number } = { start: process.uptime() };
  let nextDraw = pass.start + quietSeconds;
  const draw: OnProgress = (progress) => {
    const now = process.uptime();
    if (progress.label !== pass.label) pass = { label: progress.label, start: now };
    if (now < nextDraw) return;
    nextDraw = showsProgress() ? now + redrawSeconds : Infinity;
    if (nextDraw < Infinity) showStatus(statusLine(progress, now - pass.start, process.stderr.columns || 80));
  };
  try {
    return await work(draw);
  } finally {
    showStatus("");
  }
}

/** A pass's label and its bar, or a count where the total is not known. */
export function statusLine({ done, total, label }: Progress, seconds: number, columns: number): string {
  const name = label === undefined ? "" : `${label} `;
  const rest =
    total === Infinity
      ? `${done} so far  ${clock(seconds)}`
      : progressLine(done / total, seconds, columns - name.length);
  return (name + rest).slice(0, columns - 1);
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
