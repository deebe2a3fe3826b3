// Runs a line of cells in vectors, one stretch at a time: see branches.ts. The tests of a rule form a tree, with a kernel
// at each leaf. In a row of a knapsack, `c < w` makes two stretches: one copies the row above, and one takes maxima.
// Each node of the tree is a small generated function, made when a stretch first reaches it:
//
//   (run, count, target, ...variables) => how many of `count` cells it has done, or -n to leave n to scalar code
//
// On the way down, a test shortens the stretch to where its outcome holds. A leaf checks that the stretch reads within
// bounds, and bounds the size of every value in it. That proves that integer lanes are wide enough, or that doubles need
// no checks.

import { generate } from "../../runtime/generate.ts";
import { slopeOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { dependsOn } from "../source/nodes.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import type { Heap, Kernel } from "../wasm/heap.ts";
import { boundsOf } from "./bounds.ts";
import { decided, nextTest } from "./branches.ts";
import { INTEGER_LIMIT, isDiscrete } from "./carrier.ts";
import { MOST_BUFFERS } from "./frame.ts";
import type { KernelShape } from "./kernel.ts";
import { encodeKernel, FAILED, LOST_PRODUCT } from "./kernel.ts";
import { vectorised } from "./lanes.ts";
import type { Dispatch, RunStretch } from "./operands.ts";
import { OperandWriter } from "./operands.ts";
import type { Vectorised } from "./vectors.ts";
import { bufferedIn, fitsIntegers } from "./vectors.ts";

/** Values below this can be added up many times over without leaving the range of a double. */
const DOUBLE_LIMIT = 1e290;
const leaveAll: RunStretch = (_run, count) => -count;

let kernels = 0;

/** Gives a kernel for whichever heap a run has. */
function kernelFor(shape: KernelShape): (heap: Heap) => Kernel {
  const key = `rule ${kernels++}`;
  return (heap) => heap.kernel(key, () => encodeKernel(shape));
}

class DispatchWriter extends OperandWriter {
  protected dispatchOf(rule: Node, tree: Dispatch): RunStretch {
    return dispatchOf(rule, tree);
  }

  finish(): RunStretch {
    const parameters = ["run", "count", "target", ...this.tree.variables.map(({ id }) => id)];
    const names = this.closed.map((_, k) => `closed${k}`);
    return generate<(...closed: unknown[]) => RunStretch>(
      names,
      `return (${parameters}) => {\n${this.source}\n};`,
    )(...this.closed);
  }

  writeTest(rule: Node, test: Node): void {
    const { tree } = this;
    const slope = dependsOn(test, tree.along) ? (slopeOf(test.args[0], tree.along) as number) : 0;
    const sum = slope === 0 ? "" : this.value(test.args[0]);
    const condition = this.value(test);
    this.either(condition, (holds) => {
      if (test.op === "negative" && slope !== 0) this.line(this.keepSign(sum, slope, holds));
      if (test.op === "isZero" && slope !== 0) {
        // Until it reaches 0, it has the sign that it has now.
        const nearing =
          slope > 0
            ? `if (${sum} < 0) ${this.keepSign(sum, slope, true)}`
            : `if (${sum} > 0) ${this.keepSign(`(0 - ${sum})`, -slope, true)}`;
        this.line(holds ? "count = 1;" : nearing);
      }
      if (tree.sink.kind === "store" || tree.sink.kind === "reduce") this.unless(`count >= ${tree.shared.shortest}`);
      const subtree = this.subtree(() => dispatchOf(decided(rule, test, holds), tree));
      this.line(`return ${subtree("count", "target", ...tree.variables.map(({ id }) => id))};`);
    });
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
    for (const limit of branch.limits) this.requireNegative(this.value(limit), slopeOf(limit, along) as number);
    const operands = this.operands(branch);
    // A branch that only spreads one value, as a base case does, is no proof that the rule runs in vectors.
    const counted = branch.operands.some(({ kind }) => kind !== "uniform") ? "run.vectorCells += count;" : "";
    const extra = carrier.kind === "modular" ? "run.modulus" : "run.roundUpBy";
    const called = (isChecked: boolean): string => {
      const kernel = this.close(kernelFor({ branch, sink, carrier, lanes, isChecked }));
      const cached = `run.kernels[${shared.sites++}]`;
      return `(${cached} ??= ${kernel}(run.heap))(${[`count * ${this.bytes}`, "target", extra, ...operands.map(([value]) => value)]})`;
    };
    // Booleans and residues stay small by themselves, but a fold may be over the user's numbers.
    const storesTerms = sink.kind === "store" || sink.combiner === "plus";
    if (lanes === "i32x4" || !shared.isStrict) {
      const [result, all] = boundsOf(
        branch,
        operands.map(([, bound]) => bound),
        carrier,
        lanes,
        (source) => this.constant(source),
      );
      this.line(`if (${all} < ${lanes === "i32x4" ? INTEGER_LIMIT : DOUBLE_LIMIT}) {
        ${called(false)}; run.writtenBound = ${isDiscrete(carrier) && storesTerms ? 0 : result}; ${counted}
        return count;
      }`);
    }
    if (lanes === "i32x4") this.line(tooWide);
    else {
      this.line(`const outcome = ${called(true)};
        if (outcome & ${FAILED}) return -count;
        if (outcome & ${LOST_PRODUCT}) run.monitor.lostProduct = true;
        run.writtenBound = Infinity; ${counted}
        return count;`);
    }
  }
}

/** `rule` must have been lowered, and put in pieces. */
export function dispatchOf(rule: Node, tree: Dispatch): RunStretch {
  const { shared, sink, variables, along, buffersUsed } = tree;
  if (shared.nodesLeft-- <= 0) return leaveAll;
  const writer = new DispatchWriter(tree);
  const test = nextTest(rule, along);
  if (test) writer.writeTest(rule, test);
  else {
    const branch = orUnfit(() =>
      vectorised(rule, along, shared.carrier, sink.kind === "store" ? variables[0] : undefined),
    );
    if (branch instanceof Unfit || buffersUsed + bufferedIn(branch).length > MOST_BUFFERS) return leaveAll;
    writer.writeBranch(branch);
  }
  return writer.finish();
}
