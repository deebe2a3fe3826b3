// The planner. It offers a problem to each engine in turn, runs the first that takes it, and keeps the reason that each
// one before it gave. What none takes is solved on demand by the plain solvers.

import type { Explanation, Solver } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import type { CompiledChart } from "../queries/chart.ts";
import { onDemand } from "../solvers/on-demand.ts";
import type { OpenTask } from "../systems/task.ts";
import type { Engine, Plan } from "./engine.ts";
import { indexedEngine } from "./javascript/indexed-engine.ts";
import { loopEngine } from "./javascript/loop-engine.ts";
import { ruleDemandEngine, ruleFoldsEngine, ruleLinesEngine, ruleNestEngine } from "./nests/engines.ts";
import { numericRule } from "./nests/numeric-rule.ts";
import { chainEngine, columnEngine, diagonalEngine } from "./one-tape/engines.ts";
import { inOrderEngine, sweepEngine } from "./rules/sweep.ts";
import { tileEngine } from "./two-tape/engine.ts";
import { orUnfit, Unfit } from "./unfit.ts";

/** From the fastest down. */
export const ENGINES: readonly Engine[] = [
  tileEngine,
  chainEngine,
  columnEngine,
  diagonalEngine,
  loopEngine,
  indexedEngine,
  ruleLinesEngine,
  ruleFoldsEngine,
  ruleNestEngine,
  ruleDemandEngine,
  sweepEngine,
  inOrderEngine,
];

/** With fewer slots, setting up vectors takes longer than a scalar loop does. */
const FEWEST_SLOTS = 2000;

const NOT_ON: Record<Engine["path"], string> = {
  simd: "It does not run in SIMD",
  javascript: "It does not run as generated JavaScript",
  interpreter: "It is not filled in order",
};

type Obstacle = readonly [Engine, Unfit];

function sentenceFor([{ path, refusal }, unfit]: Obstacle): string {
  const { because, advice } = unfit.resolved();
  return `${refusal ?? NOT_ON[path]}, because ${because}.${advice && ` ${advice}`}`;
}

function explained({ path, lanes, reason }: Explanation, obstacles: readonly Obstacle[]): Explanation {
  const whole = [reason, ...new Set(obstacles.map(sentenceFor))].join(" ");
  return lanes ? { path, lanes, reason: whole } : { path, reason: whole };
}

const planned = ({ path }: Engine, { lanes, how }: Plan): Explanation => ({ path, lanes, reason: how });

/** An engine's chart, with an explanation that is put into words only when it is read. */
class Explained implements CompiledChart<unknown> {
  readonly get: CompiledChart<unknown>["get"];
  readonly has: CompiledChart<unknown>["has"];
  readonly nearBest: CompiledChart<unknown>["nearBest"];
  readonly bestTails: CompiledChart<unknown>["bestTails"];
  readonly posteriors: CompiledChart<unknown>["posteriors"];
  readonly outside: CompiledChart<unknown>["outside"];
  readonly bestChain: CompiledChart<unknown>["bestChain"];

  constructor(
    chart: CompiledChart<unknown>,
    readonly engine: string | undefined,
    private readonly own: Explanation,
    private readonly obstacles: readonly Obstacle[],
  ) {
    this.get = chart.get.bind(chart);
    this.has = chart.has?.bind(chart);
    this.nearBest = chart.nearBest?.bind(chart);
    this.bestTails = chart.bestTails?.bind(chart);
    this.posteriors = chart.posteriors?.bind(chart);
    this.outside = chart.outside?.bind(chart);
    this.bestChain = chart.bestChain?.bind(chart);
  }

  get explanation(): Explanation {
    return explained(this.own, this.obstacles);
  }
}

/** A solver over some engines. Tests give it one engine and no least size, to reach kernels with tiny inputs. */
export function compiledBy(engines: readonly Engine[], fewestSlots: number): Solver {
  function solve(task: OpenTask): CompiledChart<unknown> {
    const obstacles: Obstacle[] = [];
    let failure: unknown;
    for (const engine of engines) {
      const outcome = orUnfit(() => {
        const plan = engine.plan(task, fewestSlots);
        if (!plan || plan instanceof Unfit) return plan;
        const chart = plan.run();
        return new Explained(chart, engine.name, chart.explanation ?? planned(engine, plan), obstacles);
      });
      if (!outcome) continue;
      if (!(outcome instanceof Unfit)) return outcome;
      obstacles.push([engine, outcome]);
      failure = outcome.cause ?? failure;
      task.monitor.restart();
      task.monitor.total = task.system.numbering.count;
    }
    try {
      const chart = onDemand.solve(task);
      return new Explained(chart, undefined, chart.explanation as Explanation, obstacles);
    } catch (error) {
      // The problem would have fitted but for the user's function, so that is the fault to mend.
      throw error instanceof SubproblemError && error.code === "memory-limit" ? (failure ?? error) : error;
    }
  }

  function explain(task: OpenTask): Explanation {
    const obstacles: Obstacle[] = [];
    for (const engine of engines) {
      const plan = orUnfit(() => engine.plan(task, fewestSlots));
      if (plan instanceof Unfit) obstacles.push([engine, plan]);
      else if (plan) return explained(planned(engine, plan), obstacles);
    }
    return explained(onDemand.explain?.(task) as Explanation, obstacles);
  }

  // Every task is made by `openTask`, or is a copy of one.
  return { name: "compiled", solve, explain } as unknown as Solver;
}

let solver: Solver | undefined;

/**
 * Generates code for the problem at hand: WebAssembly SIMD where it can, else JavaScript, and where neither fits or is
 * allowed it runs a plain solver. It takes any problem, and is what `solve` uses when no solver is named.
 */
export function compiled(): Solver {
  solver ??= Object.freeze({ ...compiledBy(ENGINES, FEWEST_SLOTS), numericRule });
  return solver;
}
