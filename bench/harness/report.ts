// Prints measurements, and fails the run where they show a fault.
import type { Peer, Row } from "./row.ts";
import type { Measurement } from "./sides.ts";

const rounded = (value: number): number => Number(value.toPrecision(3));
const milliseconds = (seconds: number): string => `${rounded(seconds * 1000)} ms`;
const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const verdict = (isMet: boolean): string => (isMet ? "met" : "MISSED");

function speed(ratio: number, target?: number): string {
  return `${rounded(ratio)}x${target === undefined ? "" : ` (target ${rounded(target)}: ${verdict(ratio >= target)})`}`;
}

function figures({ seconds, megabytes }: Measurement): string {
  const best = seconds.length > 1 ? `, best of ${seconds.length} ${milliseconds(Math.min(...seconds))}` : "";
  const memory = megabytes === undefined ? "" : `, peak ${Math.round(megabytes)} MB`;
  return `first ${milliseconds(seconds[0])}${best}${memory}`;
}

export function fail(message: string): void {
  console.log(`  ${message}`);
  process.exitCode = 1;
}

export function reportOurs(row: Row, ours: Measurement): void {
  console.log(`  ours: ${figures(ours)}`);
  const ceiling = (what: string, value: number, limit: number | undefined, unit: string): void => {
    if (limit !== undefined) console.log(`    ${what} at most ${rounded(limit)} ${unit}: ${verdict(value <= limit)}`);
  };
  ceiling("first", ours.seconds[0], row.maxFirstSeconds, "s");
  ceiling("best", Math.min(...ours.seconds), row.maxSeconds, "s");
  if (ours.megabytes !== undefined) ceiling("peak", ours.megabytes, row.maxMegabytes, "MB");
  else if (row.maxMegabytes !== undefined) console.log("    GNU time, for the peak, is missing: apt install time");
  if (row.isRight && !row.isRight(ours.answer)) fail("WRONG ANSWER");
}

/** A peer's time over ours, in the first run and in the best. */
export type Speeds = Readonly<Record<"first" | "best", number>>;

export function reportPeer(peer: Peer, ours: Measurement, theirs: Measurement): Speeds {
  const { name, target, firstTarget, incomparable, scale = 1, agree = sameJson } = peer;
  console.log(`  ${name}${theirs.detail ? ` (${theirs.detail})` : ""}: ${figures(theirs)}`);
  const first = (scale * theirs.seconds[0]) / ours.seconds[0];
  const best = (scale * Math.min(...theirs.seconds)) / Math.min(...ours.seconds);
  const note = incomparable ? `; answers not compared, as ${incomparable}` : "";
  console.log(`    speed: first ${speed(first, firstTarget)}, best ${speed(best, target)}${note}`);
  if (!incomparable && !agree(ours.answer, theirs.answer)) fail("ANSWERS DIFFER");
  return { first, best };
}

export function reportSummary(what: string, ratio: number, target: number): void {
  console.log(`${what}: ${speed(ratio, target)}`);
}
