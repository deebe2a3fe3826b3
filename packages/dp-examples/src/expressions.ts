// One grammar and three algebras: where should the brackets go in 1+2*3+4? The grammar is ambiguous on purpose, and
// each of its derivations is one answer.
import {
  algebra,
  char,
  countAlgebra,
  grammar,
  literal,
  type Problem,
  product,
  rule,
  type Span,
} from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The ways to bracket digits joined by + and *: how many, all of them, and those of the greatest value. */
export function expressions(text: string): {
  count: Problem<Span, bigint>;
  printed: Problem<Span, unknown, readonly string[]>;
  greatest: Problem<Span, unknown, Iterable<[value: number, printed: string]>>;
} {
  const formula = grammar("E", {
    E: [
      rule("add", "E", literal("+"), "E"),
      rule("multiply", "E", literal("*"), "E"),
      rule("digit", char).where((letter) => /[1-9]/.test(letter)),
    ],
  });

  // With no 0 among the digits, a greater part always makes a greater whole, so each span need keep only its maximum.
  const value = algebra<typeof formula, number>(
    formula,
    { add: (a, _, b) => a + b, multiply: (a, _, b) => a * b, digit: Number },
    (candidates) => [Math.max(...candidates)],
  );
  const bracket = (a: string, operator: string, b: string): string => `(${a}${operator}${b})`;
  const print = algebra<typeof formula, string>(formula, { add: bracket, multiply: bracket, digit: String });

  return { count: countAlgebra(formula).on(text), printed: print.on(text), greatest: product(value, print).on(text) };
}

if (isMain(import.meta)) {
  const { count, printed, greatest } = expressions("1+2*3+4");
  console.log(`${solve(count).value} ways: ${solve(printed).value.join(" ")}`);
  for (const [value, formula] of solve(greatest).value) console.log(`the greatest: ${formula} = ${value}`);
}
