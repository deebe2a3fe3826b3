// The WebAssembly loop for one branch of a rule: `run(bytes, target, ...operands)` computes `bytes` of lanes and hands
// them to its sink. The lanes that are left over after the last whole vector are done one at a time, by the same code
// with each operand spread over a vector. So is a whole stretch whose cells read their near neighbours in it. That still
// beats JavaScript, which takes a minimum by a branch that it cannot predict.
//
// A kernel is *proved* if bounds on its operands rule out NaN and overflow. Otherwise it is *checked*: it tests each value
// that the plain solvers would, and says whether any failed, so that scalar code can do those cells again.
import { LEAST_NORMAL } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import type { Combiner } from "../source/nodes.ts";
import type { Code, Local, Operator } from "../wasm/encode.ts";
import {
  add,
  advance,
  call,
  constant,
  encodeModule,
  FunctionBuilder,
  int,
  less,
  load,
  loadSplat,
  op,
  repeatWhile,
  shuffle,
  store,
  storeLane,
  VECTOR_BYTES,
  when,
} from "../wasm/encode.ts";
import { logAddFunction } from "../wasm/log-add.ts";
import type { Carrier, LaneType } from "./carrier.ts";
import { BYTES } from "./carrier.ts";
import type { Vector, Vectorised, VectorOp } from "./vectors.ts";
import { COMPARISONS, EXACT_DIVIDEND, isChained } from "./vectors.ts";

/**
 * Where lanes go: over the target, upwards or downwards from it; into it with a combiner; combined with each other; or over
 * it as running totals, which go on from the entry before it.
 */
export type Sink =
  | { readonly kind: "store"; readonly direction: 1 | -1 }
  | { readonly kind: "accumulate" | "reduce" | "scan"; readonly combiner: Combiner };

export interface KernelShape {
  readonly branch: Vectorised;
  readonly sink: Sink;
  readonly carrier: Carrier;
  readonly lanes: LaneType;
  readonly isChecked: boolean;
}

/** The bits of a kernel's result. */
export const [FAILED, LOST_PRODUCT] = [1, 2];

/** A turn of the main loop has about this many operations, and at most this many vectors. */
const [UNROLLED_OPERATIONS, MOST_VECTORS] = [48, 4];

/** Where one copy of the loop's body works: so many bytes past the counter, on a vector or on one lane. */
interface Step {
  readonly offset: number;
  readonly isSingle: boolean;
}

class KernelBuilder {
  readonly #builder: FunctionBuilder;
  readonly #bytes: 4 | 8;
  readonly #at: Local;
  readonly #before: Code[] = [];
  readonly #constants = new Map<string, Code>();
  readonly #valid: Local;
  readonly #lost: Local;
  /** The last result of a chain, which need not make its way through memory. */
  readonly #previous: Local;
  /** The modulus, or what is added to a product that underflows. */
  readonly #extra: Code;

  constructor(private readonly shape: KernelShape) {
    const scalar = shape.lanes === "f64x2" ? "f64" : "i32";
    const operands = shape.branch.operands.map(({ kind }) =>
      kind === "uniform" || kind === "counter" ? scalar : "i32",
    );
    this.#builder = new FunctionBuilder(["i32", "i32", scalar, ...operands], ["i32"]);
    this.#bytes = BYTES[shape.lanes];
    this.#at = this.#builder.local("i32");
    [this.#valid, this.#lost, this.#previous] = listOf(3, () => this.#builder.local("v128"));
    this.#extra = this.#invariant("extra", this.#splat(this.#builder.parameters[2].get));
  }

  #splat(scalar: Code): Code {
    return op(`${this.shape.lanes}.splat`, scalar);
  }

  #invariant(key: string, code: Code): Code {
    if (!this.#constants.has(key)) {
      const local = this.#builder.local("v128");
      this.#before.push(local.set(code));
      this.#constants.set(key, local.get);
    }
    return this.#constants.get(key) as Code;
  }

  #vector(valueAt: (lane: number) => number): Code {
    const values = listOf(VECTOR_BYTES / this.#bytes, valueAt);
    return this.#invariant(
      `[${values}]`,
      constant(this.#bytes === 8 ? Float64Array.from(values) : Int32Array.from(values)),
    );
  }

  #arithmetic(name: VectorOp, ...args: Code[]): Code {
    const { lanes, isChecked } = this.shape;
    const picks = name === "min" || name === "max";
    if (lanes === "i32x4")
      return op(`i32x4.${name}${picks || name === "lt" || name === "le" ? "_s" : ""}` as Operator, ...args);
    // The quick `pmin` and `pmax` drop NaN, and do not order the zeros.
    return op(`f64x2.${picks && !isChecked ? "p" : ""}${name}` as Operator, ...args);
  }

  /** The operands must be locals. */
  #combined(combiner: Combiner, a: Code, b: Code): Code {
    const { kind, arithmetic } = this.shape.carrier;
    if (combiner !== "plus" && combiner !== "times")
      return this.#arithmetic(combiner === "min" || combiner === "max" ? combiner : "add", a, b);
    if (kind === "boolean") return op(combiner === "plus" ? "v128.or" : "v128.and", a, b);
    const sum = op("i32x4.add", a, b);
    if (kind === "modular") return op("i32x4.min_u", sum, op("i32x4.sub", sum, this.#extra));
    const instruction = arithmetic?.[combiner].simd as Operator | "log-add";
    if (instruction === "log-add") return call(0, a, b);
    if (this.shape.lanes === "i32x4")
      return combiner === "times" ? sum : this.#arithmetic(instruction === "f64x2.pmin" ? "min" : "max", a, b);
    return op(instruction === "f64x2.max" ? "f64x2.pmax" : instruction, a, b);
  }

  #require(mask: Code): Code {
    return this.#valid.set(op("v128.and", this.#valid.get, mask));
  }

  /** A number that is no term need only be other than NaN. */
  #check(value: Code, isTerm: boolean): Code {
    const [least, greatest] = (isTerm && this.shape.carrier.arithmetic?.range) || [-Infinity, Infinity];
    const tests = [
      ...(least > -Infinity
        ? [
            op(
              "f64x2.le",
              this.#vector(() => least),
              value,
            ),
          ]
        : []),
      ...(greatest < Infinity
        ? [
            op(
              "f64x2.le",
              value,
              this.#vector(() => greatest),
            ),
          ]
        : []),
    ];
    return (tests.length > 0 ? tests : [op("f64x2.eq", value, value)]).map((test) => this.#require(test));
  }

  /** Notices a product that turns into `zero`: see runtime/range.ts. */
  #watch(product: Local, a: Code, b: Code, spare: Local): Code {
    const { additive, logarithmic, zero } = this.shape.carrier.arithmetic ?? { zero: 0 };
    const nothing = this.#vector(() => zero);
    if (!additive && !logarithmic) return [];
    const lost = additive
      ? op(
          "v128.andnot",
          op("f64x2.eq", product.get, nothing),
          op("f64x2.eq", op(zero > 0 ? "f64x2.pmax" : "f64x2.pmin", a, b), nothing),
        )
      : op(
          "v128.and",
          op(
            "f64x2.lt",
            product.get,
            this.#vector(() => LEAST_NORMAL),
          ),
          op("f64x2.lt", nothing, op("f64x2.pmin", a, b)),
        );
    const rounded = additive ? [] : product.set(op("f64x2.add", product.get, op("v128.and", spare.get, this.#extra)));
    return [spare.set(lost), this.#lost.set(op("v128.or", this.#lost.get, spare.get)), rounded];
  }

  /** As in JavaScript, the result has the sign of `a`. `b` must be whole and positive. */
  #remainder(rest: Local, a: Code, b: Code): Code {
    const size = op("f64x2.abs", a);
    const isOver = op(
      "f64x2.lt",
      rest.get,
      this.#vector(() => 0),
    );
    return [
      this.shape.isChecked
        ? this.#require(
            op(
              "f64x2.lt",
              size,
              this.#vector(() => EXACT_DIVIDEND),
            ),
          )
        : [],
      rest.set(op("f64x2.sub", size, op("f64x2.mul", op("f64x2.floor", op("f64x2.div", size, b)), b))),
      rest.set(op("v128.or", op("f64x2.add", rest.get, op("v128.and", isOver, b)), op("v128.xor", a, size))),
    ];
  }

  #load(address: Code, { offset, isSingle }: Step): Code {
    return isSingle ? loadSplat(this.#bytes, add(address, this.#at.get)) : load(add(address, this.#at.get), offset);
  }

  #operand(number: number, step: Step): Code {
    const operand = this.shape.branch.operands[number];
    const given = this.#builder.parameters[3 + number].get;
    const bytes = this.#bytes;
    if (operand.kind === "uniform") return this.#invariant(`operand ${number}`, this.#splat(given));
    if (operand.kind === "counter") {
      const done = op("i32.shr_u", add(this.#at.get, int(step.offset)), int(Math.log2(bytes)));
      const first = this.#splat(bytes === 8 ? op("f64.convert_i32_s", done) : done);
      const places = step.isSingle
        ? first
        : this.#arithmetic(
            "add",
            first,
            this.#vector((lane) => lane),
          );
      const moved =
        Math.abs(operand.slope) === 1
          ? places
          : this.#arithmetic(
              "mul",
              places,
              this.#vector(() => Math.abs(operand.slope)),
            );
      return this.#arithmetic(
        operand.slope > 0 ? "add" : "sub",
        this.#invariant(`operand ${number}`, this.#splat(given)),
        moved,
      );
    }
    // A list that is read backwards has been copied in reverse, but the table must be turned round here.
    if (operand.kind !== "table" && operand.kind !== "stack") return this.#load(given, step);
    if (operand.kind === "table" && operand.chain === "previous") return this.#previous.get;
    if (operand.slope > 0) return this.#load(given, step);
    const address = this.#downwardsFrom(given, step);
    return step.isSingle ? loadSplat(bytes, address) : this.#reversed(load(address));
  }

  #downwardsFrom(first: Code, { offset, isSingle }: Step): Code {
    return add(op("i32.sub", first, this.#at.get), int(isSingle ? 0 : this.#bytes - VECTOR_BYTES - offset));
  }

  #reversed(vector: Code): Code {
    const bytes = this.#bytes;
    return shuffle(vector, vector, (byte) => VECTOR_BYTES - bytes - (byte - (byte % bytes)) + (byte % bytes));
  }

  #store(result: Code, step: Step): Code {
    const { sink } = this.shape;
    const target = this.#builder.parameters[1].get;
    const isDownwards = sink.kind === "store" && sink.direction < 0;
    const address = isDownwards ? this.#downwardsFrom(target, step) : add(target, this.#at.get);
    if (step.isSingle) return [storeLane(this.#bytes, address, 0, result, 0), this.#previous.set(result)];
    return isDownwards ? store(address, 0, this.#reversed(result)) : store(address, step.offset, result);
  }

  /** Computes the branch's vectors, and gives the local that holds its result. */
  #body(step: Step, code: Code[]): Code {
    const { branch, sink, isChecked } = this.shape;
    const locals = new Map<Vector, Local>();
    for (const vector of branch.vectors) {
      const local = this.#builder.local("v128");
      const args = vector.args.map((arg) => (locals.get(arg) as Local).get);
      const [a, b, c] = args;
      locals.set(vector, local);
      if (vector.op === "operand") code.push(local.set(this.#operand(vector.operand as number, step)));
      else if (vector.op === "weight") code.push(local.set(a));
      else if (vector.op === "plus" || vector.op === "times") code.push(local.set(this.#combined(vector.op, a, b)));
      else if (vector.op === "rem") code.push(this.#remainder(local, a, b));
      else if (vector.op === "select") code.push(local.set(op("v128.bitselect", b, c, a)));
      else code.push(local.set(vector.op === "not" ? op("v128.not", a) : this.#arithmetic(vector.op, ...args)));
      if (!isChecked || vector.op === "not" || COMPARISONS.includes(vector.op)) continue;
      if (vector.op === "times") code.push(this.#watch(local, a, b, this.#builder.local("v128")));
      const isTerm = vector.op === "weight" || vector.op === "times";
      if (isTerm || vector === branch.result)
        code.push(this.#check(local.get, isTerm || sink.kind === "store" || sink.combiner === "plus"));
    }
    return (locals.get(branch.result) as Local).get;
  }

  /**
   * Combines each lane with all before it, and with the total so far. Within a vector the reach doubles at each step (Hillis
   * and Steele 1986), so only one operation of each vector waits for the vector before.
   */
  #runningTotals(terms: Code, combiner: Combiner, { isSingle }: Step, code: Code[]): Code {
    const bytes = this.#bytes;
    const [totals, moved] = listOf(2, () => this.#builder.local("v128"));
    code.push(totals.set(terms));
    for (let reach: number = bytes; reach < VECTOR_BYTES && !isSingle; reach *= 2) {
      code.push(
        moved.set(shuffle(totals.get, totals.get, (byte) => (byte < reach ? byte : byte - reach))),
        moved.set(this.#combined(combiner, moved.get, totals.get)),
        totals.set(shuffle(totals.get, moved.get, (byte) => (byte < reach ? byte : VECTOR_BYTES + byte))),
      );
    }
    code.push(
      totals.set(this.#combined(combiner, this.#previous.get, totals.get)),
      this.#previous.set(shuffle(totals.get, totals.get, (byte) => VECTOR_BYTES - bytes + (byte % bytes))),
    );
    return totals.get;
  }

  /** A loop that takes `vectors` at a time, or with 0 a single lane. A reduction is reduced in `total`. */
  #loop(vectors: number, total: Local): Code {
    const { sink } = this.shape;
    const [length, target] = this.#builder.parameters;
    const stride = vectors === 0 ? this.#bytes : vectors * VECTOR_BYTES;
    const code: Code[] = [];
    const combinedIn = (a: Code, b: Code): Code => {
      const local = this.#builder.local("v128");
      code.push(local.set(a), local.set(this.#combined((sink as { combiner: Combiner }).combiner, local.get, b)));
      return local.get;
    };
    let reduced: Code | undefined;
    for (let k = 0; k < Math.max(1, vectors); k++) {
      const step = { offset: k * VECTOR_BYTES, isSingle: vectors === 0 };
      let result = this.#body(step, code);
      if (sink.kind === "accumulate") result = combinedIn(this.#load(target.get, step), result);
      if (sink.kind === "scan") result = this.#runningTotals(result, sink.combiner, step, code);
      if (sink.kind === "reduce") reduced = reduced ? combinedIn(reduced, result) : result;
      else code.push(this.#store(result, step));
    }
    if (reduced) code.push(total.set(combinedIn(total.get, reduced)));
    return repeatWhile(less(this.#at.get, add(length.get, int(1 - stride))), code, advance(this.#at, int(stride)));
  }

  /** Where the entry before the first lane is, if each lane needs the one before it. */
  #addressOfPrevious(): Code | undefined {
    const { branch, sink } = this.shape;
    const [, target, , ...given] = this.#builder.parameters;
    if (sink.kind === "scan") return add(target.get, int(-this.#bytes));
    return given[branch.operands.findIndex((operand) => isChained(operand) && operand.chain === "previous")]?.get;
  }

  /** Runs the vector loops only if no lane reads another of its own vector. */
  #unlessChained(loops: Code): Code {
    const { branch, sink } = this.shape;
    const [, { get: target }, , ...given] = this.#builder.parameters;
    const links = branch.operands.flatMap((operand, k) =>
      isChained(operand) ? [{ ...operand, first: given[k].get }] : [],
    );
    // A read that moves the other way only gets further from the lanes.
    return links
      .filter(({ slope }) => sink.kind === "store" && slope === sink.direction)
      .map(({ slope, first }) => (slope > 0 ? op("i32.sub", target, first) : op("i32.sub", first, target)))
      .reduce((code: Code, distance) => when(less(int(VECTOR_BYTES - 1), distance), code), loops);
  }

  /** A reduction starts from the first vector of the target. It leaves its lanes there, and its leftovers in the next. */
  encode(): Uint8Array<ArrayBuffer> {
    const { branch, sink, carrier, isChecked } = this.shape;
    const target = this.#builder.parameters[1].get;
    const totals = listOf(2, () => this.#builder.local("v128"));
    const vectors = Math.min(
      MOST_VECTORS,
      Math.floor(UNROLLED_OPERATIONS / branch.vectors.length / (isChecked ? 2 : 1)),
    );
    const previous = this.#addressOfPrevious();
    const loops = [
      previous ? this.#previous.set(loadSplat(this.#bytes, previous)) : [],
      previous && sink.kind !== "scan"
        ? []
        : this.#unlessChained([vectors > 1 ? this.#loop(vectors, totals[0]) : [], this.#loop(1, totals[0])]),
      this.#loop(0, totals[1]),
    ];
    const reduces = sink.kind === "reduce";
    const lost = op("i32.shl", op("v128.any_true", this.#lost.get), int(Math.log2(LOST_PRODUCT)));
    const main = this.#builder.finish(
      this.#before,
      isChecked ? this.#valid.set(op("v128.not", this.#lost.get)) : [],
      reduces ? totals.map((total) => total.set(load(target))) : [],
      loops,
      reduces ? totals.map((total, k) => store(target, k * VECTOR_BYTES, total.get)) : [],
      isChecked ? op("i32.or", op("v128.any_true", op("v128.not", this.#valid.get)), lost) : int(0),
    );
    return encodeModule(carrier.arithmetic?.plus.simd === "log-add" ? [logAddFunction(), main] : [main]);
  }
}

export const encodeKernel = (shape: KernelShape): Uint8Array<ArrayBuffer> => new KernelBuilder(shape).encode();
