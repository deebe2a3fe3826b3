// Runs a line of cells in vectors, one stretch at a time: see branches.ts. The tests of a rule form a tree, with a kernel
// at each leaf. In a row of a knapsack, `c < w` makes two stretches: one copies the row above, and one takes maxima.
// Each node of the tree is a small generated function, made when a stretch first reaches it:
//
//   (run, count, target, ...variables) => how many of `count` cells it has done, or -n to leave n to scalar code
//
// On the way down, a test shortens the stretch to where its outcome holds. A leaf checks that the stretch reads within
// bounds, and bounds the size of every value in it. That proves that integer lanes are wide enough, or that doubles need
// no checks.

import { listOf } from "../../runtime/basics.ts";
import { generate } from "../../runtime/generate.ts";
import { neutralOf, plus, replaced } from "../source/build.ts";
import { difference, shifted, slopeOf, sumOf } from "../source/linear.ts";
import type { Combiner, Failure, Node } from "../source/nodes.ts";
import { dependsOn, SMALL, variable } from "../source/nodes.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import type { Heap, Kernel } from "../wasm/heap.ts";
import { decided, inPieces, nextTest } from "./branches.ts";
import type { Carrier, LaneType } from "./carrier.ts";
import { BYTES, INTEGER_LIMIT, integerZero, isDiscrete } from "./carrier.ts";
import type { Frame } from "./frame.ts";
import { FOLD_BUFFERS, FOLD_STRETCH } from "./frame.ts";
import type { KernelShape, Sink } from "./kernel.ts";
import { encodeKernel, FAILED, LOST_PRODUCT } from "./kernel.ts";
import type { Operand, Vector, Vectorised } from "./lanes.ts";
import { fitsIntegers, vectorised } from "./lanes.ts";
import { ScalarWriter } from "./scalar.ts";
import type { Site } from "./streams.ts";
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

/** Values below this can be added up many times over without leaving the range of a double. */
const DOUBLE_LIMIT = 1e290;
/** After a read that is out of bounds, so many cells are left to scalar code before vectors are tried again. */
const RETRY_AFTER = 16;
const TURNS_AT_ONCE = 4;

const leaveAll: RunStretch = (_run, count) => -count;

/** The term of a fold, for one turn in every lane. */
export function turnOf({ args: [k, from, , term] }: Node, turn: Node, along: Node): Node {
  return inPieces(replaced(term, k, sumOf(from, turn)), along);
}

let kernels = 0;

/** Gives a kernel for whichever heap a run has. */
function kernelFor(shape: KernelShape): (heap: Heap) => Kernel {
  const key = `rule ${kernels++}`;
  return (heap) => heap.kernel(key, () => encodeKernel(shape));
}

class DispatchWriter extends ScalarWriter {
  /** The values that the generated function closes over. */
  readonly #closed: unknown[] = [];
  readonly #bytes: number;

  constructor(private readonly tree: Dispatch) {
    super(tree.shared.carrier, tree.shared.lanes);
    this.#bytes = BYTES[this.lanes];
    this.isSpeculating = true;
  }

  /** What is evaluated here may be guarded in the rule, so it is for scalar code to say whether it fails. */
  protected override failure(why: Failure): string {
    return why === "range" ? super.failure(why) : "return -count;";
  }

  #close(value: unknown): string {
    return `closed${this.#closed.push(value) - 1}`;
  }

  /** The source of a call of a subtree, which is made on its first call. */
  #subtree(make: () => RunStretch): (...args: string[]) => string {
    const [maker, made] = [this.#close(make), this.#close(undefined)];
    return (...args) => `(${made} ??= ${maker}())(run, ${args})`;
  }

  finish(): RunStretch {
    const parameters = ["run", "count", "target", ...this.tree.variables.map(({ id }) => id)];
    const names = this.#closed.map((_, k) => `closed${k}`);
    return generate<(...closed: unknown[]) => RunStretch>(
      names,
      `return (${parameters}) => {\n${this.source}\n};`,
    )(...this.#closed);
  }

  /** Shortens the stretch to where a sum stays negative, or stays not negative. */
  #keepSign(sum: string, slope: number, isNegative: boolean): string {
    if (isNegative !== slope > 0) return "";
    const steps = isNegative ? `${slope - 1} - ${sum}` : `${sum} + ${-slope}`;
    return `count = Math.min(count, ${Math.abs(slope) === 1 ? steps : `(${steps}) / ${Math.abs(slope)}`}) | 0;`;
  }

  writeTest(rule: Node, test: Node): void {
    const { tree } = this;
    const slope = dependsOn(test, tree.along) ? (slopeOf(test.args[0], tree.along) as number) : 0;
    const sum = slope === 0 ? "" : this.value(test.args[0]);
    const condition = this.value(test);
    this.either(condition, (holds) => {
      if (test.op === "negative" && slope !== 0) this.line(this.#keepSign(sum, slope, holds));
      if (test.op === "isZero" && slope !== 0) {
        // Until it reaches 0, it has the sign that it has now.
        const nearing =
          slope > 0
            ? `if (${sum} < 0) ${this.#keepSign(sum, slope, true)}`
            : `if (${sum} > 0) ${this.#keepSign(`(0 - ${sum})`, -slope, true)}`;
        this.line(holds ? "count = 1;" : nearing);
      }
      if (tree.sink.kind !== "accumulate") this.unless(`count >= ${tree.shared.shortest}`);
      const subtree = this.#subtree(() => dispatchOf(decided(rule, test, holds), tree));
      this.line(`return ${subtree("count", "target", ...tree.variables.map(({ id }) => id))};`);
    });
  }

  #requireNegative(sum: string, slope: number): void {
    this.line(`if (${sum} >= 0) return -Math.min(count, ${RETRY_AFTER}); ${this.#keepSign(sum, slope, true)}`);
  }

  /** Copies a list, shortens the stretch to where the list ends, and gives the names of the copy and of the position. */
  #stream({ list, node, slope, coding, field }: Operand & { kind: "stream" }): [stream: string, position: string] {
    const site: Site = { number: this.tree.shared.sites++, coding, field, isReversed: slope < 0 };
    const stream = this.constant(`run.streams.of(${this.#close(site)}, ${this.value(list)})`);
    const position = this.constant(slope > 0 ? this.value(node) : `${stream}.length - 1 - ${this.value(node)}`);
    this.unless(`${stream}.length > 0`);
    this.#requireNegative(`(-1 - ${position})`, -1);
    this.#requireNegative(`(${position} - ${stream}.length)`, 1);
    return [stream, position];
  }

  /** Runs a fold for the whole stretch, one term at a time, and gives the address and the bound of its totals. */
  #fold(fold: Node, buffer: number, buffersUsed: number): [address: string, bound: string] {
    const { tree, carrier, lanes } = this;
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
    const [ofGroup, ofSingle] = [grouped, () => single].map((make) => this.#subtree(() => dispatchOf(make(), inner)));
    const turns = this.value(difference(fold.args[2], fold.args[1]));
    const [address, bound] = [this.constant(`run.buffers + ${buffer * FOLD_STRETCH * this.#bytes}`), this.fresh()];
    const picks = combiner === "min" || combiner === "max";
    let neutral = this.value(neutralOf(combiner));
    if (picks) this.unless(`${turns} > 0`);
    if (lanes === "i32x4" && (picks || carrier.arithmetic))
      neutral = literalSource(
        carrier.arithmetic ? integerZero(carrier.arithmetic) : (combiner === "min" ? 2 : -2) * INTEGER_LIMIT,
      );
    const args = tree.variables.map(({ id }) => (id === tree.along.id ? `${id} + done` : id));
    const passed = ["count - done", `${address} + ${this.#bytes} * done`, ...args, "turn"];
    const isSelective =
      picks || (carrier.arithmetic && carrier.arithmetic.plus.simd !== "log-add" && carrier.arithmetic.additive);
    this.line(`let ${bound} = 0;
      run.memory.fill(${neutral}, ${address} / ${this.#bytes}, ${address} / ${this.#bytes} + count);
      for (let turn = 0, step; turn < ${turns}; turn += step) {
        step = turn + ${group} <= ${turns} ? ${group} : 1;
        for (let done = 0; done < count; ) {
          const more = step > 1 ? ${ofGroup(...passed)} : ${ofSingle(...passed)};
          if (more < 0) return -count;
          done += more;
          ${bound} = ${isSelective ? `Math.max(${bound}, run.written)` : `${bound} + run.written + 1`};
        }
      }`);
    return [address, bound];
  }

  #uniform({ node, coding }: Operand & { kind: "uniform" }, mayBeZero: boolean): [value: string, bound: string] {
    const {
      carrier: { arithmetic },
      lanes,
    } = this;
    const value = this.constant(coding === "code" ? `run.streams.codeOf(${this.value(node)})` : this.value(node));
    if (coding === "code" || node.type === "any")
      this.unless(coding === "code" ? `${value} === ${value}` : `typeof ${value} === "number"`);
    const size =
      lanes === "i32x4" && node.type !== "whole"
        ? `(${value} === (${value} | 0) ? Math.abs(${value}) : Infinity)`
        : `Math.abs(${value})`;
    if (!mayBeZero || !arithmetic) return [value, size];
    const isZero = `${value} === ${literalSource(arithmetic.zero)}`;
    return [
      lanes === "i32x4" ? `(${isZero} ? ${literalSource(integerZero(arithmetic))} : ${value})` : value,
      `(${isZero} ? 0 : ${size})`,
    ];
  }

  /** What each operand is passed as, and a bound on its size. Folds come last, when the stretch has its final length. */
  #operands({ operands, vectors }: Vectorised): [value: string, bound: string][] {
    const streams = operands.map((operand) => (operand.kind === "stream" ? this.#stream(operand) : undefined));
    const folds = operands.filter(({ kind }) => kind === "fold");
    if (folds.length > 0) this.line(`count = Math.min(count, ${FOLD_STRETCH});`);
    return operands.map((operand, k): [string, string] => {
      if (operand.kind === "uniform")
        return this.#uniform(
          operand,
          vectors.some(({ operand: number, zeros }) => number === k && zeros > 0),
        );
      if (operand.kind === "fold")
        return this.#fold(
          operand.node,
          this.tree.buffersUsed + folds.indexOf(operand),
          this.tree.buffersUsed + folds.length,
        );
      const [stream, position] = streams[k] ?? [undefined, this.value(operand.node)];
      if (stream) return [`${stream}.address + ${this.#bytes} * ${position}`, `${stream}.bound`];
      return operand.kind === "table"
        ? [`run.address + ${this.#bytes} * ${position}`, "run.bound"]
        : [position, `Math.abs(${position}) + ${Math.abs(operand.slope)} * count`];
    });
  }

  /** Gives the names of a bound on the result, and of one on every value on the way. */
  #bounds({ vectors, result }: Vectorised, ofOperands: readonly string[]): [result: string, all: string] {
    const bounds = new Map<Vector, string>();
    const adds = this.carrier.arithmetic?.plus.simd === "log-add" ? " + 1" : "";
    for (const vector of vectors) {
      const args = vector.args.map((arg) => bounds.get(arg) as string);
      const { op } = vector;
      const isSum = op === "add" || op === "sub" || op === "times";
      const bound =
        op === "operand"
          ? ofOperands[vector.operand as number]
          : op === "div" || op === "sqrt"
            ? "Infinity"
            : op === "lt" || op === "le" || op === "eq"
              ? "0"
              : isSum || op === "mul"
                ? args.join(isSum ? " + " : " * ")
                : `Math.max(${args})${op === "plus" ? adds : op === "floor" || op === "ceil" ? " + 1" : ""}`;
      bounds.set(vector, bound === "0" ? bound : this.constant(bound));
    }
    // A sum is quicker than a maximum, and doubles have room to spare.
    const all = this.lanes === "f64x2" ? [...bounds.values()].join(" + ") : `Math.max(${[...bounds.values()]})`;
    return [bounds.get(result) as string, all];
  }

  writeBranch(branch: Vectorised): void {
    const {
      carrier,
      lanes,
      tree: { sink, shared, along },
    } = this;
    // Residues have no form in doubles to turn to.
    const tooWide = this.failure(carrier.kind === "modular" ? "fault" : "range");
    if (lanes === "i32x4" && !fitsIntegers(branch, carrier)) this.line(tooWide);
    for (const effect of branch.effects) this.value(effect);
    for (const limit of branch.limits) this.#requireNegative(this.value(limit), slopeOf(limit, along) as number);
    const operands = this.#operands(branch);
    // A branch that only spreads one value, as a base case does, is no proof that the rule runs in vectors.
    const counted = branch.operands.some(({ kind }) => kind !== "uniform") ? "run.vectorCells += count;" : "";
    const extra = carrier.kind === "modular" ? "run.modulus" : "run.roundUpBy";
    const called = (isChecked: boolean): string => {
      const kernel = this.#close(kernelFor({ branch, sink, carrier, lanes, isChecked }));
      const cached = `run.kernels[${shared.sites++}]`;
      return `(${cached} ??= ${kernel}(run.heap))(${[`count * ${this.#bytes}`, "target", extra, ...operands.map(([value]) => value)]})`;
    };
    if (lanes === "i32x4" || !shared.isStrict) {
      // Booleans and residues stay small by themselves.
      const isSmall = (k: number): boolean => isDiscrete(carrier) && branch.operands[k].node.type === "term";
      const [result, all] = this.#bounds(
        branch,
        operands.map(([, bound], k) => (isSmall(k) ? "0" : bound)),
      );
      this.line(`if (${all} < ${lanes === "i32x4" ? INTEGER_LIMIT : DOUBLE_LIMIT}) {
        ${called(false)}; run.written = ${isDiscrete(carrier) ? 0 : result}; ${counted}
        return count;
      }`);
    }
    if (lanes === "i32x4") this.line(tooWide);
    else {
      this.line(`const outcome = ${called(true)};
        if (outcome & ${FAILED}) return -count;
        if (outcome & ${LOST_PRODUCT}) run.monitor.lostProduct = true;
        run.written = Infinity; ${counted}
        return count;`);
    }
  }
}

/** `rule` must have been lowered, and put in pieces. */
export function dispatchOf(rule: Node, tree: Dispatch): RunStretch {
  const { shared, along, buffersUsed } = tree;
  if (shared.nodesLeft-- <= 0) return leaveAll;
  const writer = new DispatchWriter(tree);
  const test = nextTest(rule, along);
  if (test) writer.writeTest(rule, test);
  else {
    const branch = orUnfit(() => vectorised(rule, along, shared.carrier));
    if (
      branch instanceof Unfit ||
      buffersUsed + branch.operands.filter(({ kind }) => kind === "fold").length > FOLD_BUFFERS
    )
      return leaveAll;
    writer.writeBranch(branch);
  }
  return writer.finish();
}
