// Translates a rule from its source. The rule is run once on nodes (expressions.ts, statements.ts), with the terms
// defined here, and what it returns is its expression form.
import { unfit } from "../unfit.ts";
import { asWhole, binary, block, combined, cond, fault, fold, is, member, neutralOf, required } from "./build.ts";
import { wholeRange } from "./counted-loops.ts";
import { DataShape } from "./data.ts";
import { Evaluator } from "./expressions.ts";
import { plainOperand } from "./globals.ts";
import type { Combiner, Node, Type } from "./nodes.ts";
import { input, intern, isLiteral, literal, ONE, variable, ZERO } from "./nodes.ts";
import { parseFunction } from "./parser.ts";
import { unsupported } from "./tokens.ts";
import type { Value } from "./trace.ts";
import { isNode, UNDEFINED } from "./trace.ts";

/** What a rule is written against. */
export interface Language {
  /** What `f` gives: a `term`, or in a value recurrence a `number` or a `boolean`. */
  readonly entry: Type;
  /** The names of the tables, if there are several, and the length of each table's index. */
  readonly names: readonly string[];
  readonly arities: readonly number[];
}

/** Bounds the search for the paths on which a value is no term. */
const DEEPEST_MIXED = 16;

/** A rule that returns nothing on some path is at fault there. Other things that are no terms may be meant as `zero`. */
function asTerm(value: Value, depth = DEEPEST_MIXED): Node {
  if (isNode(value) && depth > 0) {
    const { op, args, type } = value;
    if (type === "term" || type === "never") return value;
    if (value.id === UNDEFINED.id) return fault();
    if (op === "cond") return cond(args[0], asTerm(args[1], depth - 1), asTerm(args[2], depth - 1));
    if (op === "block") return block(args.slice(0, -1), asTerm(args[args.length - 1], depth - 1));
  }
  unfit(
    "the rule has something other than a term where one belongs",
    "Wrap weights in `constant`, and write `zero` for a missing alternative.",
  );
}

/** The terms that take a list, and the functions that may be given one as `...list.map(callback)`. */
const OVER_LISTS: Readonly<Record<string, Combiner>> = {
  plus: "plus",
  times: "times",
  sumOver: "plus",
  timesOver: "times",
  "Math.min": "min",
  "Math.max": "max",
};

class Translator {
  readonly #evaluator: Evaluator;

  constructor(
    private readonly language: Language,
    private readonly data: DataShape,
  ) {
    this.#evaluator = new Evaluator(data, (...parts) => this.#overList(...parts));
  }

  #overList(callee: string, list: Value, term: Value, test: Value | undefined): Value | undefined {
    const [evaluator, combiner] = [this.#evaluator, OVER_LISTS[callee]];
    // After a filter, the positions are not those of the list.
    if (!combiner || (test && (term.op !== "closure" || term.syntax.params.length > 1))) return undefined;
    evaluator.requireList(list);
    return this.#overItems(combiner, list, (item, k) => {
      // JavaScript would skip a hole in the list.
      if (isNode(item) && item.type === "any") this.#record(required(is("present", item)));
      const isKept = test ? plainOperand(evaluator.apply(test, [item, k, list])) : literal(true);
      return evaluator.trace.branch(
        isKept,
        () => evaluator.apply(term, [item, k, list]),
        () => neutralOf(combiner),
      );
    });
  }

  #record(node: Node, tests: readonly Node[] = []): Node {
    const { trace } = this.#evaluator;
    for (const test of tests) trace.record(required(test));
    return trace.record(node);
  }

  #read(args: readonly Value[]): Value {
    const { names, arities, entry } = this.language;
    const given = args.map(plainOperand);
    const readOf = (table: number, index: readonly Node[]): Node => {
      if (table < 0 || index.length !== arities[table]) return this.#record(fault());
      const tests: Node[] = [];
      return this.#record(
        intern(
          "read",
          index.map((each) => asWhole(each, tests)),
          table,
          entry,
        ),
        tests,
      );
    };
    if (names.length === 0) return readOf(0, given);
    const [name = UNDEFINED, ...index] = given;
    const from = (table: number): Value =>
      table === names.length
        ? readOf(-1, index)
        : this.#evaluator.trace.branch(
            binary("===", name, literal(names[table])),
            () => readOf(table, index),
            () => from(table + 1),
          );
    return from(0);
  }

  #operand(combiner: Combiner, value: Value): Node {
    return combiner === "plus" || combiner === "times" ? asTerm(value) : plainOperand(value);
  }

  #combine(combiner: Combiner, values: readonly Value[]): Node {
    return values.reduce<Node>(
      (total, each) => combined(combiner, total, this.#operand(combiner, each)),
      neutralOf(combiner),
    );
  }

  #overRange(combiner: Combiner, from: Node, to: Node, term: (k: Node) => Value): Node {
    const [k, tests] = [variable("whole"), [] as Node[]];
    const body = this.#evaluator.trace.isolated(() => this.#operand(combiner, term(k)));
    return this.#record(fold(combiner, k, ...wholeRange(from, to, tests), body), tests);
  }

  #overItems(combiner: Combiner, items: Value, term: (item: Value, position: Node) => Value): Node {
    if (items.op === "list")
      return this.#combine(
        combiner,
        items.items.map((item, k) => term(item, literal(k))),
      );
    const list = plainOperand(this.#evaluator.itemsOf(items));
    const length = plainOperand(this.#evaluator.member(list, literal("length")));
    return this.#overRange(combiner, literal(0), length, (k) => term(member(list, k), k));
  }

  #term(name: string): Value | undefined {
    const evaluator = this.#evaluator;
    const builtin = (apply: (args: readonly Value[]) => Value): Value => ({ op: "builtin", name, apply });
    const overRange = (combiner: Combiner): Value =>
      builtin(([from = UNDEFINED, to = UNDEFINED, term = UNDEFINED]) =>
        this.#overRange(combiner, plainOperand(from), plainOperand(to), (k) => evaluator.apply(term, [k])),
      );
    if (name === "data") return this.data.root;
    if (name === "f") return builtin((args) => this.#read(args));
    if (this.language.entry !== "term")
      return name === "min" || name === "max" || name === "sum" ? overRange(name) : undefined;
    switch (name) {
      case "zero":
      case "one":
        return name === "zero" ? ZERO : ONE;
      case "constant":
        return builtin(([weight = UNDEFINED]) =>
          this.#record(intern("weight", [plainOperand(weight)], undefined, "term")),
        );
      case "plus":
      case "times":
        return builtin((args) => this.#combine(name, args));
      case "label":
        return builtin(([, term = UNDEFINED]) => term);
      case "sum":
        return overRange("plus");
      case "sumOver":
      case "timesOver":
        return builtin(([items = UNDEFINED, term = UNDEFINED]) => {
          if (isNode(term)) unsupported(`a function from \`data\` as the callback of ${name}`);
          const passed = (item: Value, position: Node): Value[] => (lengthOf(term) > 1 ? [item, position] : [item]);
          return this.#overItems(name === "sumOver" ? "plus" : "times", items, (item, k) =>
            evaluator.apply(term, passed(item, k)),
          );
        });
      default:
        return undefined;
    }
  }

  translate(source: string, index: readonly Node[]): Node {
    const terms: Value = { op: "record", name: "its terms", field: (name) => this.#term(name) };
    const rule: Value = { op: "closure", syntax: parseFunction(source), scope: undefined };
    return this.#evaluator.trace.isolated(() => {
      const result = this.#evaluator.apply(rule, [terms, ...index]);
      if (this.language.entry === "term") return asTerm(result);
      if (!isNode(result) || (isLiteral(result) && result.type === "any"))
        unfit("its values are neither numbers nor booleans");
      return result;
    });
  }
}

/** As a function's `length`, which counts the parameters before the first with a default. */
function lengthOf(value: Value): number {
  if (value.op !== "closure") return 0;
  const { params } = value.syntax;
  const first = params.findIndex(({ type }) => type === "AssignmentPattern");
  return first < 0 ? params.length : first;
}

/** @throws Unfit which names what stands in the way. */
export const translate = (source: string, index: readonly Node[], language: Language, data: DataShape): Node =>
  new Translator(language, data).translate(source, index);

/**
 * Translates an ordinary function on some nodes. Each name from outside it becomes an `input` of that name.
 * @throws Unfit
 */
export function translateFunction(source: string, args: readonly Node[]): Node {
  const evaluator = new Evaluator(
    new DataShape(undefined),
    () => undefined,
    (name) => input(name, "any"),
  );
  const code: Value = { op: "closure", syntax: parseFunction(source), scope: undefined };
  return evaluator.trace.isolated(() => plainOperand(evaluator.apply(code, args)));
}
