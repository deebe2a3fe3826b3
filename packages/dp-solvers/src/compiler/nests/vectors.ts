// One branch of a rule as operations on vectors. lanes.ts makes this form, and kernel.ts encodes it.
import type { Chain, Node } from "../source/nodes.ts";
import type { Carrier } from "./carrier.ts";

/** How a value of the user's data becomes a lane. Equal values have equal codes. */
export type Coding = "number" | "code" | "truth" | "charCode" | "present";

/** What a kernel is given. A `node` is taken at the first lane. */
export type Operand =
  | { readonly kind: "uniform"; readonly node: Node; readonly coding: "number" | "code" }
  | { readonly kind: "counter"; readonly node: Node; readonly slope: number }
  | { readonly kind: "table"; readonly node: Node; readonly slope: number; readonly chain: Chain | undefined }
  | { readonly kind: "fold"; readonly node: Node }
  /** Running totals of a window's terms. The older stack is read downwards, with a slope of -1, and the newer upwards. */
  | { readonly kind: "stack"; readonly node: Node; readonly slope: 1 | -1 }
  | { readonly kind: "gathered"; readonly node: Node }
  | {
      readonly kind: "stream";
      readonly list: Node;
      readonly node: Node;
      readonly slope: number;
      readonly coding: Coding;
      readonly field?: string;
    };

export type VectorOp =
  | "operand"
  | "weight"
  | "plus"
  | "times"
  | "select"
  | "add"
  | "sub"
  | "mul"
  | "div"
  | "rem"
  | "min"
  | "max"
  | "abs"
  | "neg"
  | "sqrt"
  | "floor"
  | "ceil"
  | "trunc"
  | "lt"
  | "le"
  | "eq"
  | "not";

export interface Vector {
  readonly op: VectorOp;
  readonly args: readonly Vector[];
  /** The number of the operand that it is. */
  readonly operand?: number;
  /** How many times over it may hold `zero`, if `times` adds. */
  readonly zeros: number;
}

export interface Vectorised {
  readonly operands: readonly Operand[];
  /** Each comes after its arguments. */
  readonly vectors: readonly Vector[];
  readonly result: Vector;
  /** What JavaScript evaluates first, as the rule would have. */
  readonly effects: readonly Node[];
  /** The same for each lane, before anything is gathered. */
  readonly laneEffects: readonly Node[];
  /** Sums that must be negative in every lane. */
  readonly limits: readonly Node[];
}

/**
 * For a dividend below this and a whole divisor, `a - floor(a / b) * b` is computed without rounding. Only the quotient can
 * round, upwards, which leaves a negative rest that adding `b` mends.
 */
export const EXACT_DIVIDEND: number = 2 ** 52;

export const COMPARISONS: readonly VectorOp[] = ["lt", "le", "eq"];

/** Whether an operand may be what an earlier lane of the same stretch has stored. */
export const isChained = (operand: Operand): operand is Operand & { kind: "table" } =>
  operand.kind === "table" && operand.chain !== undefined;

/** The operands that each take a buffer. */
export const bufferedIn = ({ operands }: Vectorised): Operand[] =>
  operands.filter(({ kind }) => kind === "fold" || kind === "gathered");

const FRACTIONAL: readonly VectorOp[] = ["div", "rem", "sqrt", "floor", "ceil", "trunc"];

/** Whether integer lanes can do its operations. A sum of two `zero`s would overflow them. */
export const fitsIntegers = ({ vectors, operands }: Vectorised, { arithmetic }: Carrier): boolean =>
  !operands.some(({ kind, node }) => kind === "gathered" && node.op === "math" && node.type !== "whole") &&
  vectors.every(({ op, zeros }) => !FRACTIONAL.includes(op) && (zeros <= 1 || !arithmetic));
