// For any share s, min(a, b) ≤ s a + (1 − s) b. That blend is an ordinary max-plus problem, so its inside and outside
// passes bound what any derivation through a cell can score, and its best derivation is a link score achieved.
import { algebra, SubproblemError } from "@subproblem/dp-core";
import { best, memoizing, outside, solve } from "@subproblem/dp-solvers";
import type { ModelRunOptions } from "../../run-options.ts";
import { stage } from "../../run-options.ts";
import { MARGIN } from "./emissions.ts";
import type { LinkGrammar } from "./grammar.ts";
import { addScores, blend, lower, type Scores } from "./scores.ts";

export interface Bounds {
  /** The grammar less the cells that no best derivation visits. */
  readonly hopeful: LinkGrammar;
  readonly goalRow: number;
  /** Those of a cell's candidates that may be part of a best derivation. */
  promising(candidates: Scores[], i: number, j: number): Scores[];
}

const MOST_PASSES = 8;
/** With the bound this many bits from a score achieved, another pass costs more than it saves. */
const TIGHT = 0.25;
/** The share of the time that the first pass takes. It leaves the others a few cells in a hundred. */
const FIRST_PASS = 0.8;
const CELL_BYTES = 128;

export function boundsOf(grammar: LinkGrammar, options: ModelRunOptions): Bounds {
  const { memoryLimit = 2 ** 30 } = options;
  const shares: number[] = [];
  /** For each cell that is still hopeful, its outside score under each share. The tables need not outlive their pass. */
  const cells = new Map<number, number[]>();
  let [goalRow, columns, needed] = [0, 0, -Infinity];
  const hopeful = grammar.within((i, j) => cells.has(i * columns + j));

  /** Gives the scores of the blend's best derivation, unless there is no call for another pass. */
  function tighten(share: number, run: ModelRunOptions): Scores | undefined {
    const isFirst = shares.length === 0;
    const searched = isFirst ? grammar : hopeful;
    const isSparse = !isFirst && cells.size < (goalRow * columns) / 200;
    const inside = solve(blend(searched, share).on(), {
      ...run,
      solver: run.solver ?? (isSparse ? memoizing({ storage: "hashed" }) : undefined),
    });
    [goalRow, columns] = [inside.goal[0], inside.goal[1] + 1];
    if (inside.value === -Infinity) return undefined;
    const scores = best(inside).evaluate(algebra(searched, addScores));
    needed = Math.max(needed, lower(scores) - MARGIN);
    shares.push(share);

    const around = outside(inside);
    function judge(i: number, j: number): void {
      const [key, rest] = [i * columns + j, around.get(i, j)];
      if (rest > -Infinity && rest + inside.get(i, j) >= needed) cells.set(key, [...(cells.get(key) ?? []), rest]);
      else if (!isFirst) cells.delete(key);
    }
    if (!isFirst) for (const key of cells.keys()) judge(Math.floor(key / columns), key % columns);
    for (let i = 0; isFirst && i <= goalRow; i++) {
      for (let j = 0; j < columns; j++) judge(i, j);
      if (cells.size * CELL_BYTES > memoryLimit) {
        throw new SubproblemError(
          "memory-limit",
          "The bounds of the exact link score pass the memory limit. Raise it.",
        );
      }
    }
    return inside.value - needed > TIGHT ? scores : undefined;
  }

  // The tightest share is the one whose best derivation scores alike in both models, so bisect towards it.
  let [low, high] = [0, 1];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const doneAfter = (count: number): number =>
      count && FIRST_PASS + ((1 - FIRST_PASS) * (count - 1)) / (MOST_PASSES - 1);
    const share = (low + high) / 2;
    const scores = tighten(share, stage(options, doneAfter(pass), doneAfter(pass + 1)));
    if (!scores) break;
    if (scores[0] > scores[1]) high = share;
    else low = share;
  }

  return {
    hopeful,
    goalRow,
    promising(candidates: Scores[], i: number, j: number): Scores[] {
      const rests = cells.get(i * columns + j);
      if (!rests) return [];
      return candidates.filter(([a, b]) =>
        shares.every((share, k) => share * a + (1 - share) * b + rests[k] >= needed),
      );
    },
  };
}
