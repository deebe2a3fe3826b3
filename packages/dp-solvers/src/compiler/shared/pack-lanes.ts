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
    const end = Math.min(jobs.length, next + packing.mostLanes);
    let [height, width, cells] = [0, 0, 0];
    for (let k = next; k < end; k++) {
      height = Math.max(height, jobs[k].height);
      width = Math.max(width, jobs[k].width);
    }
    const { coding, lanes, leastFilled } = packing.codingFor(height, width);
    const group = jobs.slice(next, Math.min(end, next + lanes));
    for (const job of group) cells += job.height * job.width;
    if (cells < leastFilled * height * width * lanes) {
      left.push(jobs[next++]);
      continue;
    }
    const count = group.length;
    while (group.length < lanes) group.push(group[count - 1]);
    const isSolved = packing.run(coding, group);
    for (let lane = 0; lane < count; lane++) if (!isSolved(lane)) left.push(group[lane]);
    next += count;
  }
  return left;
}
