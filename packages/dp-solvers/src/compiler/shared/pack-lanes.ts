// Deals the problems of a batch out to lanes. They are sorted by size, so a group's jobs mostly end together. Where one
// ends well before the tallest, its lane is refilled with the tallest job that still fits (Rognes 2011):
//
//   lane 0   |------------------------------|
//   lane 1   |------------------|-----------|
//   lane 2   |------------|----------|----|
import { roundUp } from "../../runtime/basics.ts";

/** A problem of a batch, with the size of its table. A table on one tape is one cell wide. */
export interface Job {
  readonly input: number;
  readonly height: number;
  readonly width: number;
}

/** A job in a group, with the row of the group at which it starts. */
export interface PlacedJob extends Job {
  readonly lane: number;
  readonly start: number;
}

export interface Packing<Coding> {
  /** The most lanes that any group has. */
  readonly mostLanes: number;
  /** Lets lanes be refilled, at multiples of this many rows. All jobs must then be equally wide. */
  readonly refillUnit?: number | undefined;
  /** How to store tables of up to this size, how many lanes that gives, and the share of them that must do real work. */
  codingFor(height: number, width: number): { coding: Coding; lanes: number; leastFilled: number };
  /**
   * Gets a first job for each lane, the last repeated in lanes that are spare, and then the refills, each lane's in order.
   * Gives a function that is called once with the place in that list of each job but the repeats, and tells whether it was solved.
   */
  run(coding: Coding, jobs: readonly Job[], refills: readonly PlacedJob[]): (place: number) => boolean;
}

/** A refill interrupts the kernel of all lanes, which fewer idle rows than this do not repay. */
const LEAST_IDLE_ROWS = 48;

/** Removes the tallest job of at most `rows` rows from a list that has the shortest first. */
function takeTallest(waiting: Job[], rows: number): Job | undefined {
  let [fitting, tooTall] = [0, waiting.length];
  while (fitting < tooTall) {
    const middle = (fitting + tooTall) >>> 1;
    if (waiting[middle].height <= rows) fitting = middle + 1;
    else tooTall = middle;
  }
  return fitting > 0 ? waiting.splice(fitting - 1, 1)[0] : undefined;
}

function refillsOf(group: readonly Job[], waiting: Job[], height: number, unit: number): PlacedJob[] {
  const refills: PlacedJob[] = [];
  const end = roundUp(height, unit);
  for (let lane = 0; lane < group.length; lane++) {
    for (let start = roundUp(group[lane].height, unit); end - start >= LEAST_IDLE_ROWS; ) {
      const job = takeTallest(waiting, end - start);
      if (!job) break;
      refills.push({ ...job, lane, start });
      start += roundUp(job.height, unit);
    }
  }
  return refills;
}

/** Runs jobs in groups, given the largest first. Gives back those that no group would take, or that were not solved, in that order. */
export function packLanes<Coding>(jobs: readonly Job[], packing: Packing<Coding>): Job[] {
  const left: Job[] = [];
  const waiting = jobs.toReversed();
  while (waiting.length > 0) {
    let [height, width, cells] = [0, 0, 0];
    const group = waiting.slice(-packing.mostLanes).reverse();
    for (const job of group) {
      height = Math.max(height, job.height);
      width = Math.max(width, job.width);
    }
    const { coding, lanes, leastFilled } = packing.codingFor(height, width);
    const count = Math.min(lanes, group.length);
    group.length = count;
    for (const job of group) cells += job.height * job.width;
    if (cells < leastFilled * height * width * lanes) {
      left.push(waiting.pop() as Job);
      continue;
    }
    waiting.length -= count;
    while (group.length < lanes) group.push(group[count - 1]);
    const refills = packing.refillUnit ? refillsOf(group, waiting, height, packing.refillUnit) : [];
    const isSolved = packing.run(coding, group, refills);
    for (let lane = 0; lane < count; lane++) if (!isSolved(lane)) left.push(group[lane]);
    for (let k = 0; k < refills.length; k++) if (!isSolved(lanes + k)) left.push(refills[k]);
  }
  return left.sort((a, b) => b.width - a.width || b.height - a.height);
}
