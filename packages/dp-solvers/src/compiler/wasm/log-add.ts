// log(exp(a) + exp(b)) on two doubles at once, to within a few units in the last place.
import { listOf } from "../../runtime/basics.ts";
import { type Code, type Compiled, FunctionBuilder, int, loadSplat, op } from "./encode.ts";

const EXP_TERMS = 13;
const ATANH_TERMS = 11;
const factorial = (k: number): number => (k < 2 ? 1 : k * factorial(k - 1));

/** Adding this leaves a rounded number's biased exponent in the low bits. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;
/** ln 2 in two parts, the first short enough to multiply exactly. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

const NAMED = {
  floor: -700,
  log2e: Math.LOG2E,
  rounder: ROUNDER,
  high: LN2_HIGH,
  low: LN2_LOW,
  ln2: Math.LN2,
  pivot: 0.4142,
  one: 1,
  two: 2,
};

/** What the function expects at the start of memory. */
export const logAddConstants = (): number[] => [
  ...Object.values(NAMED),
  ...listOf(EXP_TERMS, (k) => 1 / factorial(k)),
  ...listOf(ATANH_TERMS, (k) => 2 / (2 * k + 1)),
];

export function logAddFunction(): Compiled {
  const builder = new FunctionBuilder(["v128", "v128"], ["v128"]);
  const [a, b] = builder.parameters;
  const [high, gap, rounded, x, square, folded] = listOf(6, () => builder.local("v128"));
  const names = Object.keys(NAMED);
  const numbered = (k: number): Code => loadSplat(8, int(0), 8 * k);
  const constant = (name: keyof typeof NAMED): Code => numbered(names.indexOf(name));
  const [plus, minus, times] = (["add", "sub", "mul"] as const).map(
    (name) => (p: Code, q: Code) => op(`f64x2.${name}`, p, q),
  );

  /** Even and odd powers are summed apart, which halves the chain of dependent steps. */
  function polynomial(first: number, count: number, variable: Code): Code {
    const horner = (k: number): Code =>
      k + 2 >= count ? numbered(first + k) : plus(numbered(first + k), times(square.get, horner(k + 2)));
    return [square.set(times(variable, variable)), plus(horner(0), times(variable, horner(1)))];
  }

  const steps = minus(rounded.get, constant("rounder"));
  const extra = op("v128.and", folded.get, constant("one"));
  return builder.finish(
    high.set(op("f64x2.pmax", a.get, b.get)),
    // Two zeros give NaN here, which pmax turns into the floor.
    gap.set(op("f64x2.pmax", constant("floor"), minus(op("f64x2.pmin", a.get, b.get), high.get))),
    // exp(gap) = 2^steps · exp(x), with |x| ≤ ln(2) / 2.
    rounded.set(plus(times(gap.get, constant("log2e")), constant("rounder"))),
    x.set(minus(minus(gap.get, times(steps, constant("high"))), times(steps, constant("low")))),
    x.set(times(polynomial(names.length, EXP_TERMS, x.get), op("i64x2.shl", rounded.get, int(52)))),
    x.set(op("v128.and", x.get, op("f64x2.gt", gap.get, constant("floor")))),
    // log(1 + x) = 2 atanh(x / (x + 2)), or past the pivot ln 2 + 2 atanh((x - 1) / (x + 3)).
    folded.set(op("f64x2.gt", x.get, constant("pivot"))),
    x.set(op("f64x2.div", minus(x.get, extra), plus(x.get, plus(constant("two"), extra)))),
    gap.set(times(x.get, x.get)),
    plus(
      high.get,
      plus(
        op("v128.and", folded.get, constant("ln2")),
        times(x.get, polynomial(names.length + EXP_TERMS, ATANH_TERMS, gap.get)),
      ),
    ),
  );
}
