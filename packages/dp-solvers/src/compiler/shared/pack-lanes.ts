// Inter-sequence SIMD (Rognes 2011): each lane of a vector solves a problem of its own. A group takes as long as its
// largest table in every lane, so problems are grouped with those of like size.
import { listOf } from "../../runtime/basics.ts";

/** A problem of a batch, with the size of its table. A table on one tape is one cell wide. */
export interface Job {
  readonly input: number;
  readonly height: number;
  readonly width: number;
}

export interface Packing<Coding> {
  /** The most lanes that any group has. */
  readonly mostLanes: number;
  /** How to store tables of up to this size, how many lanes that gives, and the share of them that must do real work. */
  codingFor(height: number, width: number): { coding: Coding; lanes: number; leastFilled: number };
  /** Gets a job for each lane, the last repeated in lanes that are spare.
   * Gives a function that is called once for each other lane, and tells whether that was solved. */
  run(coding: Coding, jobs: readonly Job[]): (lane: number) => boolean;
}

/** Runs jobs in groups, given the largest first. Gives back those that no group would take, or that were not solved. */
export function packLanes<Coding>(jobs: readonly Job[], packing: Packing<Coding>): Job[] {
  const left: Job[] = [];
  for (let next = 0; next < jobs.length; ) {
    const candidates = jobs.slice(next, next + packing.mostLanes);
    const height = Math.max(...candidates.map((job) => job.height));
    const width = Math.max(...candidates.map((job) => job.width));
    const { coding, lanes, leastFilled } = packing.codingFor(height, width);
    const group = candidates.slice(0, lanes);
    if (group.reduce((cells, job) => cells + job.height * job.width, 0) < leastFilled * height * width * lanes) {
      left.push(jobs[next++]);
      continue;
    }
    const isSolved = packing.run(
      coding,
      listOf(lanes, (lane) => group[Math.min(lane, group.length - 1)]),
    );
    for (const [lane, job] of group.entries()) if (!isSolved(lane)) left.push(job);
    next += group.length;
  }
  return left;
}
