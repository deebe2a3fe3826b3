// Generates the loops of a nest around a problem's rules.
import { generate } from "../../runtime/generate.ts";
import { neutralOf, replaced } from "../source/build.ts";
import { difference, linear } from "../source/linear.ts";
import type { Combiner, Node } from "../source/nodes.ts";
import { nodesIn, variable } from "../source/nodes.ts";
import { Unfit } from "../unfit.ts";
import { VECTOR_BYTES } from "../wasm/encode.ts";
import { inPieces } from "./branches.ts";
import type { Carrier, LaneType } from "./carrier.ts";
import { BYTES, INTEGER_LIMIT, isDiscrete } from "./carrier.ts";
import type { Frame } from "./frame.ts";
import { lowerInOrder } from "./lower.ts";
import type { Nest } from "./nest.ts";
import type { Dispatch, RunStretch, Shared } from "./operands.ts";
import type { Order } from "./order.ts";
import { ScalarWriter } from "./scalar.ts";
import { dispatchOf } from "./stretches.ts";
import { foldBranch } from "./vector-fit.ts";

/** What runs in vectors: nothing, the lines of the nest, or the folds within a cell. */
export type Vectors = "none" | "lines" | "folds";

/** A problem's rules over one nest. */
export interface Schedule {
  readonly nest: Nest;
  readonly order: Order;
  readonly rules: readonly Node[];
  readonly carrier: Carrier;
  /** Whether a value recurrence could tell an entry of 0 from one of -0. */
  readonly seesSign: boolean;
}

/** Fills the waves from `first` up to `end`, in the schedule's direction. It throws a `Failure`, or what the rule threw. */
export type Fill = (run: Frame, first: number, end: number) => void;

/** A call of a kernel costs about as much as this many cells of a line, or terms of a fold, in scalar code. */
const [SHORTEST_STRETCH, SHORTEST_FOLD] = [4, 24];
const MOST_TREE_NODES = 400;
const CELLS_A_PULSE = 256;

class NestWriter extends ScalarWriter {
  readonly trees: RunStretch[] = [];
  readonly #shared: Shared;

  constructor(
    private readonly schedule: Schedule,
    private readonly vectors: Vectors,
    lanes: LaneType,
    isEager: boolean,
  ) {
    super(schedule.carrier, lanes);
    const { arithmetic, kind } = schedule.carrier;
    // Bounds are kept only along lines, and they say nothing of underflow or of the sign of 0.
    const isStrict = vectors === "folds" || (kind === "numberValues" ? schedule.seesSign : !arithmetic?.additive);
    const shortest = isEager ? 1 : vectors === "folds" ? SHORTEST_FOLD : SHORTEST_STRETCH;
    this.#shared = { carrier: schedule.carrier, lanes, isStrict, shortest, sites: 0, nodesLeft: MOST_TREE_NODES };
  }

  /** Makes a tree, and gives its name. */
  #tree(rule: Node, tree: Omit<Dispatch, "shared" | "buffersUsed">): string {
    return `tree${this.trees.push(dispatchOf(inPieces(rule, tree.along), { ...tree, shared: this.#shared, buffersUsed: 1 })) - 1}`;
  }

  protected override beforeFold(k: Node, to: Node, term: Node, combiner: Combiner, total: string): void {
    const cell = this.schedule.nest.variables;
    if (this.vectors !== "folds" || foldBranch(k, term, combiner, this.carrier, cell) instanceof Unfit) return;
    const variables = [...new Set([k, ...term.free])];
    const tree = this.#tree(term, { sink: { kind: "reduce", combiner }, variables, along: k });
    const [from, end, memory, buffer] = [`${total}_from`, this.value(to), this.field("memory"), this.field("buffers")];
    // The kernel leaves a total in each lane, and one more for the terms after the last whole vector.
    const laneCount = VECTOR_BYTES / BYTES[this.lanes];
    const first = `${buffer} / ${BYTES[this.lanes]}`;
    // What the kernel leaves, because it is short or irregular, falls to the scalar loop.
    this.line(`while (${end} - ${from} >= ${this.#shared.shortest}) {
      for (let lane = 0; lane < ${laneCount}; lane++) ${memory}[${first} + lane] = ${this.value(neutralOf(combiner))};
      const done = ${tree}(run, ${end} - ${from}, ${buffer}, ${[from, ...variables.slice(1).map(({ id }) => id)]});
      if (done < 0) break;
      ${from} += done;
      for (let lane = 0; lane <= ${laneCount}; lane++) {
        const part = ${memory}[${first} + lane];
        ${total} = ${this.combined(combiner, total, "part")};
      }
    }`);
  }

  #addressOf(table: number): Node {
    const { nest, order } = this.schedule;
    return nest.addressOf(nest.variables, table, order.tables.length, order.reach !== undefined);
  }

  #cell(table: number, rule: Node): string {
    const { variables, innermost } = this.schedule.nest;
    if (variables.length > 1) this.#pulse(`${innermost.id} % ${CELLS_A_PULSE} === ${CELLS_A_PULSE - 1}`);
    const entry = this.entry(rule);
    this.line(`${this.field("table")}[${this.value(this.#addressOf(table))}] = ${entry};`);
    return entry;
  }

  #lowered(table: number): Node {
    const { nest, order, rules, carrier } = this.schedule;
    return lowerInOrder(rules[table], carrier, nest, order, { table, byLines: this.vectors === "lines" });
  }

  #loop(level: number, from: string, to: string, direction: number, body: () => void): void {
    const { nest } = this.schedule;
    const { id } = nest.variables[level];
    const header =
      direction > 0
        ? `for (let ${id} = ${from}; ${id} < ${to}; ${id}++)`
        : `for (let ${id} = ${to} - 1; ${id} >= ${from}; ${id}--)`;
    this.within(header, [nest.variables[level]], nest.boundsOf(nest.variables).slice(2 * level, 2 * level + 2), body);
  }

  /** Where each cell runs a loop, one line may take long, and the caller must be able to stop it. */
  #pulse(when: string): void {
    const hasLoops = this.schedule.rules.some((rule) => nodesIn(rule, "fold", "loop").length > 0);
    if (hasLoops) this.line(`if (${when}) run.monitor.pulse();`);
  }

  /** Makes the line that was written last start with its windows empty. */
  #emptyWindows(): void {
    this.beforeLast(this.windows.map(({ ends }) => `${ends.join(" = ")} = 0;`).join(" "));
  }

  /** One table's line: stretches in vectors, and scalar code for the cells between them. A line that runs down is negated. */
  #line(table: number, first: string, end: string): void {
    const { nest, order, carrier } = this.schedule;
    const direction = order.lines === "chained" ? order.directions[nest.variables.length - 1] : 1;
    const [from, to] = direction > 0 ? [first, end] : [end, first].map((each) => this.constant(`1 - ${each}`));
    const rule = this.#lowered(table);
    const along = direction > 0 ? nest.innermost : variable("whole");
    const outer = nest.variables.slice(0, -1);
    const tree = this.#tree(direction > 0 ? rule : replaced(rule, nest.innermost, linear([[along, -1]])), {
      sink: { kind: "store", direction },
      variables: [...outer, along],
      along,
    });
    const start = this.value(difference(this.#addressOf(table), nest.innermost));
    this.within(`for (let at = ${from}; at < ${to}; )`, [], [], () => {
      this.#pulse(`${to} - at >= ${CELLS_A_PULSE}`);
      const target = `${this.field("address")} + ${BYTES[this.lanes]} * (${start} ${direction > 0 ? "+" : "-"} at)`;
      this.line(`const done = ${to} - at < ${this.#shared.shortest} ? at - ${to} : ${tree}(run, ${to} - at, ${target}, ${outer.map(({ id }) => id)}, at) | 0;
        if (done > 0) { at = at + done | 0; if (run.writtenBound > run.lineBound) run.lineBound = run.writtenBound; continue; }`);
      const [least, beyond] = direction > 0 ? ["at", "at - done"] : ["done + 1 - at", "1 - at"];
      this.#loop(outer.length, least, beyond, direction, () => {
        const size = this.constant(`Math.abs(${this.#cell(table, rule)})`);
        const zero = this.lanes === "i32x4" ? 2 * INTEGER_LIMIT : carrier.arithmetic ? Infinity : NaN;
        if (!isDiscrete(carrier))
          this.line(`if (${size} > run.lineBound && ${size} !== ${zero}) run.lineBound = ${size};`);
      });
      this.line("at = at - done | 0;");
    });
    this.#emptyWindows();
    this.line("run.bound = run.lineBound;");
  }

  #level(level: number): void {
    const { nest, order } = this.schedule;
    const [from, to] =
      level === 0 ? ["(first | 0)", "(end | 0)"] : nest.rangeOf(level, nest.variables).map((end) => this.value(end));
    const direction = order.directions[level];
    if (level < nest.variables.length - 1) this.#loop(level, from, to, direction, () => this.#level(level + 1));
    else if (this.vectors === "lines") for (const table of order.tables) this.#line(table, from, to);
    else {
      this.#loop(level, from, to, direction, () => {
        for (const table of order.tables) this.#cell(table, this.#lowered(table));
      });
      // A single axis is one line, however many calls it takes.
      if (level > 0) this.#emptyWindows();
    }
  }

  /** Writes the whole nest. The variables of its windows are kept in the frame between calls, and coerced so that V8 knows their types. */
  nest(): void {
    this.#level(0);
    const state = this.windows.flatMap(({ ends, total, stacks, lanes }) => [
      ...ends.map((name) => [name, "0", "0 |"]),
      [...total, lanes === "i32x4" ? "0 |" : "+"],
      ...stacks.map((name) => [name, `run.noCells("${lanes}")`, ""]),
    ]);
    if (state.length === 0) return;
    this.beforeLast(
      `let ${state.map(([name, first, coercion], k) => `${name} = ${coercion} (run.carried?.[${k}] ?? ${first})`)};`,
    );
    this.line(`run.carried = [${state.map(([name]) => name)}];`);
  }
}

/** With `isEager`, even the shortest stretches run in vectors, so that tests can reach the kernels with tiny tables. */
export function generateFill(schedule: Schedule, vectors: Vectors, lanes: LaneType, isEager: boolean): Fill {
  const writer = new NestWriter(schedule, vectors, lanes, isEager);
  writer.nest();
  const names = writer.trees.map((_, k) => `tree${k}`);
  return generate<(...trees: RunStretch[]) => Fill>(
    names,
    `return (run, first, end) => {\n${writer.source}\n};`,
  )(...writer.trees);
}

/** Evaluates a problem's answer over a whole table. Its result is not checked. */
export function generateAnswer(
  { nest, order, carrier }: Schedule,
  answer: Node,
  lanes: LaneType,
): (run: Frame) => unknown {
  const writer = new ScalarWriter(carrier, lanes);
  writer.line(`return ${writer.value(lowerInOrder(answer, carrier, nest, order, undefined))};`);
  return generate(["run"], writer.source);
}
