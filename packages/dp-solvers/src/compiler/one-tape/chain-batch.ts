// Many inputs of one chain, an input to a lane. Rules whose functions differ among the problems get a table a lane.
import type { Semiring, Weights } from "@subproblem/dp-core";
import { listOf } from "../../basics.ts";
import type { Tape } from "../../grammar/tape.ts";
import { weigherOf } from "../../grammar/weigher.ts";
import type { Budget } from "../../run/budget.ts";
import { Text } from "../analysis/classes.ts";
import { convert } from "../analysis/domain.ts";
import { tabulate } from "../analysis/tabulate.ts";
import { unfit } from "../analysis/unfit.ts";
import { withHeap } from "../wasm/heap.ts";
import { scaled } from "../wasm/lanes.ts";
import { ChainRun } from "./chain-run.ts";
import type { Equations } from "./equations.ts";
import { fused } from "./fuse.ts";
import { Machine } from "./machine.ts";
import { isTame, lanesFor, weigh } from "./weighted.ts";

/** The vectors in a row: enough to pay for reading each instruction. */
const VECTORS = 8;
/** A group runs as long as its longest input, so one that would stand mostly idle is not worth starting. */
const LEAST_FILLED = 0.15;
const STAGES_PER_POLL = 4096;

/** Reports the value of each input that it can solve with certainty, and leaves the others. */
export function solveChainBatch(
  equations: Equations,
  algebras: readonly Weights[],
  tapes: readonly Tape[],
  budget: Budget,
  report: (input: number, value: number) => void,
  poll: () => void,
): void {
  if (equations.terms.some(({ pattern }) => pattern.runs[0].position)) unfit("a weight depends on positions");
  const [first] = algebras;
  const functionOf = ({ meaning }: Weights, name: string): unknown => meaning.weights.get(name)?.of;
  const distinct = [...new Set(algebras)];
  const varying = new Set(
    first.grammar.ruleNames.filter((name) =>
      distinct.some((each) => functionOf(each, name) !== functionOf(first, name)),
    ),
  );
  const own = equations.terms.filter(({ pattern }) => varying.has(pattern.production?.rule?.name as string));
  const text = new Text(tapes);
  const weighted = weigh(fused(equations), first, text, new Set(own.map(({ id }) => id)));
  const { domain } = weighted;
  const lanes = lanesFor(weighted, 0);
  const row = VECTORS * lanes.count;
  const inputs = [...tapes.keys()].sort((a, b) => text.lengthOf(b) - text.lengthOf(a));

  withHeap(budget, (heap) => {
    const machine = new Machine(heap, weighted, lanes, {
      row,
      holds: "sweep",
      stages: text.lengthOf(inputs[0]) + 1,
    });
    for (let next = 0; next < inputs.length; ) {
      const group = inputs.slice(next, next + row);
      const lengths = group.map((input) => text.lengthOf(input));
      if (lengths.reduce((all, length) => all + length + 1, 0) < LEAST_FILLED * row * (lengths[0] + 1)) {
        next++;
        continue;
      }
      const members = listOf(row, (lane) => group[Math.min(lane, group.length - 1)]);
      const run = new ChainRun(machine, members, 0, lengths[0] + 1);
      for (const [lane, input] of own.length > 0 ? members.entries() : []) {
        const weigher = weigherOf<number>(algebras[input]);
        for (const { id, pattern } of own) {
          const table = tabulate(pattern, [text, text], weigher, first.semiring as Semiring<number>);
          convert(table, domain.factor);
          run.failed[lane] ||= lanes === scaled && !isTame(table);
          machine.writeTable(id, lane, table);
        }
      }
      for (let lane = row - 1; lane >= 0; lane--) {
        const end = text.lengthOf(members[lane]) + 1;
        while (machine.stage < end) {
          run.advance(Math.min(end, machine.stage + STAGES_PER_POLL));
          poll();
        }
        const value = run.valueIn(lane);
        if (lane < group.length && !run.failed[lane] && Number.isFinite(value))
          report(members[lane], domain.restore(value));
        if (lanes === scaled) run.clear(lane);
      }
      next += group.length;
    }
  });
}
