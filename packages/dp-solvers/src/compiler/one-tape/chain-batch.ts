// Many inputs of one chain, an input to each lane of a row. Rules whose functions differ among the problems get a table
// for each lane. A lane is read off when its input ends.
import type { Semiring, Weights, WeightsProblem } from "@subproblem/dp-core";
import { listOf } from "../../runtime/basics.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { weigherOf } from "../../systems/grammar/weigher.ts";
import { Text } from "../analysis/classes.ts";
import { convert, hasHugeWeight } from "../analysis/domain.ts";
import { tabulate } from "../analysis/tabulate.ts";
import type { Batch } from "../engine.ts";
import type { Job } from "../shared/pack-lanes.ts";
import { packLanes } from "../shared/pack-lanes.ts";
import { batchableForm } from "../shared/tape-engines.ts";
import { withHeap } from "../wasm/heap.ts";
import { scaled } from "../wasm/lanes.ts";
import { ChainRun } from "./chain-run.ts";
import type { Equations } from "./equations.ts";
import { equationsOf } from "./equations.ts";
import { fused } from "./fuse.ts";
import { StageMemory } from "./stage-memory.ts";
import { StageRunner } from "./stage-runner.ts";
import { lanesFor, suitsScaling, weigh } from "./weighted.ts";

/** The vectors in a row: enough to pay for reading each instruction. */
const VECTORS = 8;
/** A group runs as long as its longest input, so one that would stand mostly idle is not worth starting. */
const LEAST_FILLED = 0.15;
const STAGES_PER_POLL = 4096;
const TOKENS_AT_ONCE = 2 ** 20;

function solveTogether(
  equations: Equations,
  problems: readonly WeightsProblem[],
  monitor: Monitor,
  report: (input: number, value: number) => void,
): void {
  const algebras = problems.map(({ algebra }) => algebra);
  const [first] = algebras;
  const functionOf = ({ meaning }: Weights, name: string): unknown => meaning.weights.get(name)?.of;
  const distinct = [...new Set(algebras)];
  const varying = new Set(
    first.grammar.ruleNames.filter((name) =>
      distinct.some((each) => functionOf(each, name) !== functionOf(first, name)),
    ),
  );
  const own = equations.summands.filter(({ pattern }) => varying.has(pattern.production?.rule?.name as string));
  const text = new Text(
    problems.map(({ inputs }) => inputs[0]),
    monitor.budget,
  );
  const weighted = weigh(fused(equations), first, text, new Set(own.map(({ id }) => id)));
  const { domain } = weighted;
  if (domain.mayHaveLost(false)) return;
  const lanes = lanesFor(weighted, 0);
  const row = VECTORS * lanes.count;
  const jobs = listOf(problems.length, (input): Job => ({ input, height: text.lengthOf(input) + 1, width: 1 }));
  jobs.sort((a, b) => b.height - a.height);

  /** Tells whether the lane's own weights suit the lanes. */
  function writeOwnWeights(memory: StageMemory, lane: number, input: number): boolean {
    const weigher = weigherOf<number>(algebras[input]);
    return own.every(({ id, pattern }) => {
      const table = tabulate(pattern, [text, text], weigher, first.semiring as Semiring<number>);
      convert(table, domain.factor);
      memory.writeTable(id, lane, table);
      return lanes === scaled ? suitsScaling(table) : !hasHugeWeight([table]);
    });
  }

  function runGroup(runner: StageRunner, group: readonly Job[]): (lane: number) => boolean {
    const inputs = group.map(({ input }) => input);
    const run = new ChainRun(runner, inputs, 0, group[0].height);
    for (const [lane, input] of own.length > 0 ? inputs.entries() : []) {
      run.failed[lane] = !writeOwnWeights(runner.memory, lane, input);
    }
    for (let lane = row - 1; lane >= 0; lane--) {
      const end = group[lane].height;
      while (runner.stage < end) {
        run.advance(Math.min(end, runner.stage + STAGES_PER_POLL));
        monitor.pulse();
      }
      const value = run.valueIn(lane);
      const isSpare = inputs[lane] === inputs[lane - 1];
      if (!isSpare && !run.failed[lane] && value < Infinity) report(inputs[lane], domain.restore(value));
      if (lanes === scaled) run.clear(lane);
    }
    return (lane) => !run.failed[lane];
  }

  withHeap(monitor.budget, (heap) => {
    const runner = new StageRunner(
      new StageMemory(heap, weighted, lanes, { row, holds: "sweep", stages: jobs[0].height }),
    );
    packLanes(jobs, {
      mostLanes: row,
      codingFor: () => ({ coding: runner, lanes: row, leastFilled: LEAST_FILLED }),
      run: runGroup,
    });
  });
}

export function chainBatchOf(problem: WeightsProblem): Batch | undefined {
  const form = batchableForm(problem, 1);
  const equations = form && equationsOf(form, problem.algebra);
  // A position has another class in each input, so its table would be as long as all of them.
  if (!equations?.chain || equations.summands.some(({ pattern }) => pattern.runs[0].position)) return undefined;
  return {
    key: equations,
    tokensAtOnce: TOKENS_AT_ONCE,
    run: (problems, monitor, report) => solveTogether(equations, problems, monitor, report),
  };
}
