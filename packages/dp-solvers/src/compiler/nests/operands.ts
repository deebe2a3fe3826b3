// Writes the JavaScript that makes a kernel's operands ready for one stretch: see stretches.ts. It copies lists, gathers
// what has no vector form, runs folds into buffers and builds the stacks of windows. Each operand gets a bound on its size.
import { listOf } from "../../runtime/basics.ts";
import { neutralOf, plus, replaced } from "../source/build.ts";
import { difference, linear, shifted, sumOf } from "../source/linear.ts";
import type { Combiner, Failure, Node } from "../source/nodes.ts";
import { dependsOn, SMALL, variable } from "../source/nodes.ts";
import { inPieces, nextTest } from "./branches.ts";
import type { Carrier, LaneType } from "./carrier.ts";
import { BYTES, INTEGER_LIMIT, integerZero } from "./carrier.ts";
import type { Frame } from "./frame.ts";
import { BUFFER_LANES, MOST_STACKS } from "./frame.ts";
import type { Sink } from "./kernel.ts";
import { ScalarWriter } from "./scalar.ts";
import type { Site } from "./streams.ts";
import type { Coding, Operand, Vectorised } from "./vectors.ts";
import { bufferedIn } from "./vectors.ts";
import { literalSource } from "./writer.ts";

export type RunStretch = (run: Frame, count: number, target: number, ...variables: number[]) => number;

/** What all the trees of one program share. */
export interface Shared {
  readonly carrier: Carrier;
  readonly lanes: LaneType;
  /** Whether doubles are checked even where they are bounded. */
  readonly isStrict: boolean;
  /** A shorter stretch is not worth a call. */
  readonly shortest: number;
  sites: number;
  /** How many more nodes may be made. A rule with very many branches leaves the rarer ones to scalar code. */
  nodesLeft: number;
}

export interface Dispatch {
  readonly shared: Shared;
  readonly sink: Sink;
  readonly variables: readonly Node[];
  readonly along: Node;
  /** The buffers that the folds around it are using. */
  readonly buffersUsed: number;
}

/** After a read that is out of bounds, so many cells are left to scalar code before vectors are tried again. */
const RETRY_AFTER = 16;
const TURNS_AT_ONCE = 4;

const isPick = (combiner: Combiner): boolean => combiner === "min" || combiner === "max";

/** The term of a fold, for one turn in every lane. */
export function turnOf({ args: [k, from, , term] }: Node, turn: Node, along: Node): Node {
  return inPieces(replaced(term, k, sumOf(from, turn)), along);
}

export abstract class OperandWriter extends ScalarWriter {
  /** The values that the generated function closes over. */
  protected readonly closed: unknown[] = [];
  protected readonly bytes: number;

  constructor(protected readonly tree: Dispatch) {
    super(tree.shared.carrier, tree.shared.lanes);
    this.bytes = BYTES[this.lanes];
    this.isSpeculating = true;
  }

  /** Makes the function that runs a rule, or the term of a fold, over a stretch. */
  protected abstract dispatchOf(rule: Node, tree: Dispatch): RunStretch;

  /** What is evaluated here may be guarded in the rule, so it is for scalar code to say whether it fails. */
  protected override failure(why: Failure): string {
    return why === "range" ? super.failure(why) : "return -count;";
  }

  /** A window here is the same for the whole stretch, and nothing carries it to the next. */
  protected override special(node: Node): string {
    return node.op === "window" ? this.fold(node) : super.special(node);
  }

  protected close(value: unknown): string {
    return `closed${this.closed.push(value) - 1}`;
  }

  /** The source of a call of a subtree, which is made on its first call. */
  protected subtree(make: () => RunStretch): (...args: string[]) => string {
    const [maker, made] = [this.close(make), this.close(undefined)];
    return (...args) => `(${made} ??= ${maker}())(run, ${args})`;
  }

  /** Shortens the stretch to where a sum stays negative, or stays not negative. */
  protected keepSign(sum: string, slope: number, isNegative: boolean): string {
    if (isNegative !== slope > 0) return "";
    const steps = isNegative ? `${slope - 1} - ${sum}` : `${sum} + ${-slope}`;
    return `count = Math.min(count, ${Math.abs(slope) === 1 ? steps : `(${steps}) / ${Math.abs(slope)}`}) | 0;`;
  }

  protected requireNegative(sum: string, slope: number): void {
    this.line(`if (${sum} >= 0) return -Math.min(count, ${RETRY_AFTER}); ${this.keepSign(sum, slope, true)}`);
  }

  /** Copies a list, shortens the stretch to where the list ends, and gives the names of the copy and of the position. */
  #stream({ list, node, slope, coding, field }: Operand & { kind: "stream" }): [stream: string, position: string] {
    const site: Site = { number: this.tree.shared.sites++, coding, field, isReversed: slope < 0 };
    const stream = this.constant(`run.streams.of(${this.close(site)}, ${this.value(list)})`);
    const position = this.constant(slope > 0 ? this.value(node) : `${stream}.length - 1 - ${this.value(node)}`);
    this.unless(`${stream}.length > 0`);
    this.requireNegative(`(-1 - ${position})`, -1);
    this.requireNegative(`(${position} - ${stream}.length)`, 1);
    return [stream, position];
  }

  /** The total of no terms, as a lane holds it. */
  #neutralOf(combiner: Combiner): string {
    const { arithmetic } = this.carrier;
    if (this.lanes === "i32x4" && isPick(combiner)) return literalSource((combiner === "min" ? 2 : -2) * INTEGER_LIMIT);
    if (this.lanes === "i32x4" && arithmetic && combiner === "plus") return literalSource(integerZero(arithmetic));
    return this.value(neutralOf(combiner));
  }

  /** Raises the bound on a total by that on the last `terms` terms. */
  #raised(bound: string, combiner: Combiner, terms: string): string {
    const { arithmetic } = this.carrier;
    const isSelective =
      isPick(combiner) || (combiner === "plus" && arithmetic?.additive && arithmetic.plus.simd !== "log-add");
    return isSelective
      ? `${bound} = Math.max(${bound}, run.writtenBound);`
      : `${bound} += ${terms} * (run.writtenBound + 1);`;
  }

  /** The older stack is built from the window's end at the first cell, so the stretch stops when its start gets there. */
  #fitToWindow({ node, slope }: Operand & { kind: "stack" }): void {
    const width = this.value(difference(node.args[2], node.args[1]));
    // The least of no terms is Infinity, which integer lanes could not tell from a large number.
    const fewestTerms = isPick(node.value as Combiner) ? 1 : 0;
    this.line(`if (${width} < ${fewestTerms}) return -1;`);
    if (slope < 0) this.line(`count = Math.min(count, ${width} + ${1 - fewestTerms});`);
  }

  /**
   * Builds one stack of a window, and gives the address of the first cell's entry and a bound on all. Entry `n` is the total
   * of `n` terms, counted away from the window's end at the first cell:
   *
   *   terms    a    b    c  |  d    e          the first cell's window is a, b, c
   *   older   abc   bc   c  0                  read from `abc` on, as the start moves
   *   newer                 0  d    de         read from `0` on, as the end moves
   */
  #stack({ node, slope }: Operand & { kind: "stack" }, number: number): [address: string, bound: string] {
    const { tree } = this;
    const [k, from, to, term] = node.args;
    const [combiner, along] = [node.value as Combiner, variable("whole")];
    const inner: Dispatch = { ...tree, sink: { kind: "scan", combiner }, variables: [...tree.variables, along], along };
    const scan = this.subtree(() =>
      this.dispatchOf(inPieces(replaced(term, k, linear([[along, slope]])), along), inner),
    );
    // Where the start stays, the newer stack holds the whole window.
    const start = slope < 0 ? linear([[to, -1]], 1) : dependsOn(from, tree.along) ? to : from;
    const skipped = this.value(difference(to, slope < 0 ? from : start));
    const length = this.constant(slope < 0 ? skipped : `${skipped} + count - 1`);
    const [address, bound] = [this.constant(`run.stacks + ${number * this.bytes} * run.stackLanes`), this.fresh()];
    const passed = [
      `${length} - done`,
      `${address} + ${this.bytes} * (done + 1)`,
      ...tree.variables.map(({ id }) => id),
      `${this.value(start)} + done`,
    ];
    this.unless(`${length} < run.stackLanes`);
    this.line(`let ${bound} = 0;
      run.memory[${address} / ${this.bytes}] = ${this.#neutralOf(combiner)};
      for (let done = 0; done < ${length}; ) {
        const more = ${scan(...passed)};
        if (more < 0) return -count;
        done += more;
        ${this.#raised(bound, combiner, "more")}
      }`);
    return [`${address} + ${this.bytes} * ${skipped}`, bound];
  }

  /** Runs a fold for the whole stretch, one term at a time, and gives the address and the bound of its totals. */
  #fold(fold: Node, buffer: number, buffersUsed: number): [address: string, bound: string] {
    const { tree } = this;
    const [combiner, turn] = [fold.value as Combiner, variable("whole")];
    const inner: Dispatch = {
      ...tree,
      sink: { kind: "accumulate", combiner },
      variables: [...tree.variables, turn],
      buffersUsed,
    };
    const single = turnOf(fold, turn, tree.along);
    // Several turns in one kernel share its call and the reads that they have in common. Tests would multiply its branches.
    const group =
      combiner === "plus" && single.size <= SMALL * SMALL && !nextTest(single, tree.along) ? TURNS_AT_ONCE : 1;
    const grouped = (): Node =>
      listOf(group, (k) => replaced(single, turn, shifted(turn, k))).reduce((a, b) => plus(a, b));
    const [ofGroup, ofSingle] = [grouped, () => single].map((make) =>
      this.subtree(() => this.dispatchOf(make(), inner)),
    );
    const turns = this.value(difference(fold.args[2], fold.args[1]));
    const [address, bound] = [this.constant(`run.buffers + ${buffer * BUFFER_LANES * this.bytes}`), this.fresh()];
    if (isPick(combiner)) this.unless(`${turns} > 0`);
    const args = tree.variables.map(({ id }) => (id === tree.along.id ? `${id} + done` : id));
    const passed = ["count - done", `${address} + ${this.bytes} * done`, ...args, "turn"];
    // A turn may find a lane that needs scalar code. If lanes come before it, the stretch is shortened to those. If none do,
    // the first turn passes on how many to leave. A later turn leaves all, since each retry would repeat the turns so far.
    this.line(`let ${bound} = 0;
      run.memory.fill(${this.#neutralOf(combiner)}, ${address} / ${this.bytes}, ${address} / ${this.bytes} + count);
      for (let turn = 0, step; turn < ${turns}; turn += step) {
        step = turn + ${group} <= ${turns} ? ${group} : 1;
        for (let done = 0; done < count; ) {
          const more = step > 1 ? ${ofGroup(...passed)} : ${ofSingle(...passed)};
          if (more < 0 && done === 0) return turn === 0 ? more : -count;
          if (more < 0) { count = done; break; }
          done += more;
          ${this.#raised(bound, combiner, "1")}
        }
      }`);
    return [address, bound];
  }

  /** What a lane holds for a value of the user's. */
  #asNumber(node: Node, given: string, coding: Coding = "number"): string {
    const value = this.constant(coding === "code" ? `run.streams.codeOf(${given})` : given);
    if (coding === "code" || node.type === "any")
      this.unless(coding === "code" ? `${value} === ${value}` : `typeof ${value} === "number"`);
    return value;
  }

  /** Infinity for a number that the lanes cannot hold. */
  #sizeOf({ type }: Node, value: string): string {
    return this.lanes === "i32x4" && type !== "whole"
      ? `(${value} === (${value} | 0) ? Math.abs(${value}) : Infinity)`
      : `Math.abs(${value})`;
  }

  #uniform(operand: Operand & { kind: "uniform" }, mayBeZero: boolean): [value: string, bound: string] {
    const {
      carrier: { arithmetic },
      lanes,
    } = this;
    const value = this.#asNumber(operand.node, this.value(operand.node), operand.coding);
    const size = this.#sizeOf(operand.node, value);
    if (!mayBeZero || !arithmetic) return [value, size];
    const isZero = `${value} === ${literalSource(arithmetic.zero)}`;
    return [
      lanes === "i32x4" ? `(${isZero} ? ${literalSource(integerZero(arithmetic))} : ${value})` : value,
      `(${isZero} ? 0 : ${size})`,
    ];
  }

  /** Computes a branch's gathered operands in one loop over the stretch, and gives the address and the bound of each. */
  #gather({ laneEffects }: Vectorised, buffered: readonly Operand[]): Map<Operand, [address: string, bound: string]> {
    const { along, buffersUsed } = this.tree;
    const gathered = buffered.filter((operand) => operand.kind === "gathered");
    const results = new Map<Operand, [string, string]>();
    if (gathered.length + laneEffects.length === 0) return results;
    const lane = variable("whole");
    const inLane = (node: Node): string => this.value(replaced(node, along, lane));
    // The rule evaluates all this in every lane, so it needs no care for reads that fail.
    this.isSpeculating = false;
    const firsts = gathered.map((operand) => {
      const address = this.constant(
        `run.buffers + ${(buffersUsed + buffered.indexOf(operand)) * BUFFER_LANES * this.bytes}`,
      );
      const bound = this.fresh();
      this.line(`let ${bound} = 0;`);
      results.set(operand, [address, bound]);
      return this.constant(`(${address} / ${this.bytes} | 0) - ${along.id}`);
    });
    const [memory, end] = [this.field("memory"), this.constant(`${along.id} + count`)];
    this.within(`for (let ${lane.id} = ${along.id}; ${lane.id} < ${end}; ${lane.id}++)`, [lane], [], () => {
      for (const effect of laneEffects) inLane(effect);
      for (const [k, operand] of gathered.entries()) {
        const value = this.#asNumber(operand.node, inLane(operand.node));
        const [size, bound] = [this.constant(this.#sizeOf(operand.node, value)), results.get(operand)?.[1]];
        // NaN must spoil the bound too.
        this.line(`${memory}[${firsts[k]} + ${lane.id}] = ${value};
          if (!(${size} <= ${bound})) ${bound} = ${size} < Infinity ? ${size} : Infinity;`);
      }
    });
    this.isSpeculating = true;
    return results;
  }

  /** What each operand is passed as, and a bound on its size. Buffers come last, when the stretch has its final length. */
  protected operands(branch: Vectorised): [value: string, bound: string][] {
    const { operands, vectors } = branch;
    const streams = operands.map((operand) => (operand.kind === "stream" ? this.#stream(operand) : undefined));
    const stacks = operands.filter((operand) => operand.kind === "stack");
    if (stacks.length > MOST_STACKS) this.line(this.failure("fault"));
    for (const stack of stacks) this.#fitToWindow(stack);
    const buffered = bufferedIn(branch);
    if (buffered.length > 0) this.line(`count = Math.min(count, ${BUFFER_LANES});`);
    const gathered = this.#gather(branch, buffered);
    return operands.map((operand, k): [string, string] => {
      if (operand.kind === "uniform")
        return this.#uniform(
          operand,
          vectors.some(({ operand: number, zeros }) => number === k && zeros > 0),
        );
      if (operand.kind === "stack") return this.#stack(operand, stacks.indexOf(operand));
      if (operand.kind === "gathered") return gathered.get(operand) as [string, string];
      if (operand.kind === "fold")
        return this.#fold(
          operand.node,
          this.tree.buffersUsed + buffered.indexOf(operand),
          this.tree.buffersUsed + buffered.length,
        );
      const [stream, position] = streams[k] ?? [undefined, this.value(operand.node)];
      if (stream) return [`${stream}.address + ${this.bytes} * ${position}`, `${stream}.bound`];
      return operand.kind === "table"
        ? [`run.address + ${this.bytes} * ${position}`, "run.bound"]
        : [position, `Math.abs(${position}) + ${Math.abs(operand.slope)} * count`];
    });
  }
}
