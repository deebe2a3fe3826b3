// Bounds the size of every value in a stretch, by running its branch on the sizes of its operands. The bounds are source
// for the function that calls the kernel.
import type { Carrier, LaneType } from "./carrier.ts";
import { isDiscrete } from "./carrier.ts";
import type { Vector, Vectorised, VectorOp } from "./vectors.ts";
import { COMPARISONS, EXACT_DIVIDEND, isChained } from "./vectors.ts";

const SUMS: readonly VectorOp[] = ["add", "sub", "times"];

/** Evaluates a branch from its operands up, and gives the value of each of its vectors. */
function evaluated<T>(
  { vectors }: Vectorised,
  ofOperands: readonly T[],
  apply: (op: VectorOp, args: T[]) => T,
): Map<Vector, T> {
  const values = new Map<Vector, T>();
  for (const vector of vectors) {
    const args = vector.args.map((arg) => values.get(arg) as T);
    values.set(vector, vector.op === "operand" ? ofOperands[vector.operand as number] : apply(vector.op, args));
  }
  return values;
}

/** By how much the result can grow, at most, when the entries that it reads grow by 1. */
function gainOf(branch: Vectorised): number {
  const gains = evaluated(
    branch,
    branch.operands.map(({ kind }) => Number(kind === "table")),
    (op, args) => {
      if (SUMS.includes(op)) return args[0] + args[1];
      if (op === "rem") return 0;
      const greatest = COMPARISONS.includes(op) ? 0 : Math.max(...args);
      return op === "mul" && greatest > 0 ? Infinity : greatest;
    },
  );
  return gains.get(branch.result) as number;
}

/**
 * Gives a bound on the result, and one on every value on the way.
 * @param declare gives a name to some source.
 */
export function boundsOf(
  branch: Vectorised,
  given: readonly string[],
  carrier: Carrier,
  lanes: LaneType,
  declare: (source: string) => string,
): [result: string, all: string] {
  const { operands, result } = branch;
  const addsLogarithms = carrier.arithmetic?.plus.simd === "log-add";
  function apply(op: VectorOp, args: string[]): string {
    if (COMPARISONS.includes(op)) return "0";
    if (op === "div" || op === "sqrt") return "Infinity";
    if (op === "rem") return declare(`${args[0]} < ${EXACT_DIVIDEND} ? ${args[1]} : Infinity`);
    if (SUMS.includes(op) || op === "mul") return declare(args.join(op === "mul" ? " * " : " + "));
    const grows = op === "floor" || op === "ceil" || (op === "plus" && addsLogarithms);
    return declare(`Math.max(${args})${grows ? " + 1" : ""}`);
  }
  // Booleans and residues stay small by themselves.
  let sizes = given.map((size, k) => (isDiscrete(carrier) && operands[k].node.type === "term" ? "0" : size));
  if (!isDiscrete(carrier) && operands.some(isChained)) {
    // With a gain of at most 1, a cell is at most the greatest entry that it reads, plus what it would be if those were all
    // 0. That is the step, and by induction the n-th cell is within n steps of the bound on the line so far.
    const weights = sizes.map((size, k) => (operands[k].kind === "table" ? "0" : size));
    const step = gainOf(branch) > 1 ? "Infinity" : evaluated(branch, weights.map(declare), apply).get(result);
    sizes = sizes.map((size, k) => (isChained(operands[k]) ? `run.lineBound + count * ${step}` : size));
  }
  const bounds = evaluated(branch, sizes.map(declare), apply);
  // A sum is quicker than a maximum, and doubles have room to spare.
  const all = lanes === "f64x2" ? [...bounds.values()].join(" + ") : `Math.max(${[...bounds.values()]})`;
  return [bounds.get(result) as string, all];
}
