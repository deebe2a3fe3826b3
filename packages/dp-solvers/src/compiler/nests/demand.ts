// Solves translated rules on demand, for subproblems that no nest of loops puts in order, such as the vertices of a tree.
// Each table's rule becomes a function that calls the others for what it lacks. When the calls get too deep, they are all
// abandoned, and the subproblem that was halfway down is solved first. They unwind by returning NaN, which is
// no entry, since an exception would cost far more for each call than the call did.
import { generate } from "../../runtime/generate.ts";
import type { Node } from "../source/nodes.ts";
import { unfit } from "../unfit.ts";
import type { Carrier } from "./carrier.ts";
import { decoderOf } from "./carrier.ts";
import type { Instance } from "./frame.ts";
import { Frame, mostCellsFor, newCells } from "./frame.ts";
import type { Geometry } from "./geometry.ts";
import { placeOf } from "./geometry.ts";
import { demandAddresses, lowerOnDemand } from "./lower.ts";
import type { Nest } from "./nest.ts";
import { ScalarWriter } from "./scalar.ts";
import { isBySlot } from "./slabs.ts";
import { Stopped, stoppable } from "./stopped.ts";

/** A table's number, and then an index in it. */
type Subproblem = readonly number[];

/** Gives the function that solves a subproblem. That gives another which must be solved first, or nothing when it is done. */
export type DemandProgram = (run: Frame) => (wanted: Subproblem) => Subproblem | undefined;

/** Twice this is far from the end of any stack. Going on from halfway leaves room for the children of the deepest call. */
const HALFWAY = 250;
const CELLS_A_TICK = 256;

export function generateDemand(rules: readonly Node[], nests: readonly Nest[], carrier: Carrier): DemandProgram {
  const writer = new ScalarWriter(carrier, "f64x2");
  const addressOf = demandAddresses(nests);
  writer.line("let depth = 0, done = 0, halfway;");
  for (const [table, nest] of nests.entries()) {
    const index = nest.variables.map(({ id }) => id);
    writer.within(`function cell${table}(${index})`, nest.variables, nest.boundsOf(nest.variables), () => {
      writer.line(
        `if (++depth === ${HALFWAY}) halfway = [${table}, ${index}]; else if (depth > 2 * ${HALFWAY}) return NaN;`,
      );
      const entry = writer.entry(lowerOnDemand(rules[table], carrier, nests, addressOf));
      writer.line(`if (++done % ${CELLS_A_TICK} === 0) run.monitor.tick(${CELLS_A_TICK});`);
      writer.line(
        `depth--; return ${writer.field("table")}[${writer.value(addressOf(table, nest.variables))}] = ${entry};`,
      );
    });
  }
  writer.line(`return ([table, ...index]) => {
    depth = 0;
    if (Number.isNaN([${nests.map((_, table) => `cell${table}`)}][table](...index))) return halfway;
    run.monitor.tick(done % ${CELLS_A_TICK});
    done = 0;
  };`);
  return generate(["run"], writer.source);
}

export class Demand {
  readonly #frame: Frame;
  readonly #solve: ReturnType<DemandProgram>;
  readonly #decode: (held: number) => unknown;
  readonly #isPlain: boolean;

  constructor(
    private readonly instance: Instance,
    program: DemandProgram,
    geometries: readonly Geometry[],
    private readonly names: readonly string[],
  ) {
    const { task, carrier } = instance;
    const starts = [0];
    for (const { levels, width } of geometries) starts.push(starts[starts.length - 1] + levels[0].extent * width);
    const length = starts[geometries.length];
    if (length > mostCellsFor(task) || !task.budget.fits(8 * length)) unfit(`a table for ${task.name} is too large`);
    this.#frame = Object.assign(new Frame(instance, geometries, newCells(length, "f64x2", task.budget).fill(NaN), -1), {
      starts,
    });
    this.#isPlain = isBySlot(geometries[0], names);
    this.#solve = program(this.#frame);
    this.#decode = decoderOf(carrier, "f64x2");
  }

  #subproblemAt(slot: number): Subproblem {
    const index = this.instance.task.indexAt(slot);
    return (
      this.names.length > 0 ? [this.names.indexOf(index[0] as string), ...index.slice(1)] : [0, ...index]
    ) as Subproblem;
  }

  /** The entry at a slot, if it has been solved. */
  peek(slot: number): unknown {
    const held = this.#frame.table[this.#isPlain ? slot : this.#addressOf(slot)];
    return Number.isNaN(held) ? undefined : this.#decode(held);
  }

  #addressOf(slot: number): number {
    const [table, ...index] = this.#subproblemAt(slot);
    const { geometries, starts } = this.#frame;
    return starts[table] + index[0] * geometries[table].width + placeOf(geometries[table], index);
  }

  /** @throws Stopped with `order` for a cycle. */
  get(slot: number): unknown {
    const known = this.peek(slot);
    if (known !== undefined) return known;
    for (const pending = [this.#subproblemAt(slot)]; pending.length > 0; ) {
      // A path that is longer than the table has been round a cycle.
      if ((pending.length - 1) * (HALFWAY - 1) > this.#frame.table.length) throw new Stopped("order");
      const first = stoppable(this.#frame.monitor, () => this.#solve(pending[pending.length - 1]));
      if (first) pending.push(first);
      else pending.pop();
    }
    return this.peek(slot);
  }
}
