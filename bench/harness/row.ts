import type { Side } from "./sides.ts";

export interface Peer<Answer = unknown> {
  readonly name: string;
  readonly side: Side<Answer>;
  /** The speed to reach, as the peer's best time over ours. */
  readonly target?: number;
  /** The speed to reach in the first call. */
  readonly firstTarget?: number;
  /** Why its answer cannot be compared with ours, where it cannot. */
  readonly incomparable?: string;
  /** How many times more work we do than it does. Its times are multiplied by this. */
  readonly scale?: number;
  /** By default, the answers must be the same as JSON. */
  agree?(ours: Answer, peer: Answer): boolean;
}

/** A piece of work. Wrong answers and crashes fail the run; a missed target or ceiling is only reported. */
export interface Row<Answer = unknown> {
  /** Words joined by hyphens, which the command line picks rows by. */
  readonly name: string;
  readonly work: string;
  readonly ours: Side<Answer>;
  readonly peers?: readonly Peer<Answer>[];
  readonly maxSeconds?: number;
  readonly maxFirstSeconds?: number;
  readonly maxMegabytes?: number;
  /** It is so slow that it runs only when named in full, and by default only once. */
  readonly isOptIn?: boolean;
  /** Checks our answer, where no peer does. */
  isRight?(ours: Answer): boolean;
}

/** Checks that a row's sides give answers of one type. */
export const row = <Answer>(described: Row<Answer>): Row => described;
