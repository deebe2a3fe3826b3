// Writes what concerns the table and the semiring as JavaScript: loads, stores, terms and folds.
import type { Inline } from "../../runtime/arithmetic-source.ts";
import { inlineOf } from "../../runtime/arithmetic-source.ts";
import { neutralOf } from "../source/build.ts";
import { atMost, below } from "../source/linear.ts";
import type { Combiner, Node } from "../source/nodes.ts";
import { isLiteral, isNumeric } from "../source/nodes.ts";
import type { Carrier, LaneType } from "./carrier.ts";
import { INTEGER_LIMIT, integerZero, isDiscrete } from "./carrier.ts";
import { literalSource, Writer } from "./writer.ts";

/** The variables of a window. Its ends are all 0 when it is empty. */
interface WindowState {
  readonly ends: readonly string[];
  readonly total: readonly [name: string, first: string];
  readonly stacks: readonly string[];
  readonly lanes: LaneType;
}

export class ScalarWriter extends Writer {
  /** Whoever writes the loops must declare these outside them. */
  readonly windows: WindowState[] = [];

  constructor(
    protected readonly carrier: Carrier,
    protected readonly lanes: LaneType,
  ) {
    super();
  }

  get #inline(): Inline {
    const { kind, arithmetic } = this.carrier;
    if (kind === "boolean")
      return { plus: (a, b) => `${a} | ${b}`, times: (a, b) => `${a} & ${b}`, isValue: () => "true" };
    const inline = inlineOf(arithmetic, this.field("semiring"));
    if (kind !== "modular") return inline;
    const m = this.field("modulus");
    // With no branch, which would be mispredicted half the time.
    return { ...inline, plus: (a, b) => `(${a} + ${b} - ${m} | 0) + (${a} + ${b} - ${m} >> 31 & ${m}) | 0` };
  }

  protected special(node: Node): string {
    const { op, args, value } = node;
    const { kind, arithmetic } = this.carrier;
    if (op === "zero" || op === "one") {
      return kind === "called" ? this.field(`semiring.${op}`) : literalSource(arithmetic?.[op] ?? Number(op === "one"));
    }
    if (op === "fold") return this.fold(node);
    if (op === "window") return this.#window(node);
    const [a, b] = args.map((arg) => this.value(arg));
    if (op === "weight") return this.#weight(args[0], a);
    if (op === "plus") return this.constant(this.#inline.plus(a, b));
    if (op === "times") {
      // A whole weight is too small to push a sum out of the range of a double.
      const isSafe = arithmetic?.additive && args.some((arg) => arg.op === "weight" && arg.args[0].type === "whole");
      return this.constant(isSafe ? `${a} + ${b}` : this.#inline.times(a, b));
    }
    const held = this.fresh();
    this.line(`let ${held} = ${this.field("table")}[${a}];`);
    if (op === "demand") {
      const solved = `+cell${value}(${args.slice(1).map((arg) => this.value(arg))})`;
      this.line(`if (${held} !== ${held} && (${held} = ${solved}) !== ${held}) return NaN;`);
    }
    if (kind === "booleanValues") return this.constant(`${held} !== 0`);
    if (this.lanes === "f64x2" || !arithmetic) return held;
    return this.constant(`Math.abs(${held}) > ${INTEGER_LIMIT} ? ${literalSource(arithmetic.zero)} : ${held}`);
  }

  #weight(node: Node, weight: string): string {
    const { kind, arithmetic, readsWeights } = this.carrier;
    if (readsWeights || kind === "boolean") return weight;
    if (kind === "modular") {
      this.unless(`typeof ${weight} === "number"`);
      return this.constant(
        `${weight} === ${weight} >>> 0 && ${weight} < ${this.field("modulus")} ? ${weight} | 0 : run.semiring.normalised(${weight}) | 0`,
      );
    }
    if (node.type !== "whole" || arithmetic?.range[0] === 0) {
      this.unless(`${isNumeric(node) ? "" : `typeof ${weight} === "number" && `}${this.#inline.isValue(weight)}`);
    }
    return weight;
  }

  /** Evaluates a term of a fold, which in a value recurrence must be a number. */
  #termOf(combiner: Combiner, term: Node): string {
    const value = this.value(term);
    if (combiner === "orderedSum") {
      if (term.type === "any") this.unless(`typeof (0 + ${value}) === "number"`);
    } else if (combiner !== "plus" && combiner !== "times" && term.type !== "whole") {
      this.unless(`${isNumeric(term) ? "" : `typeof ${value} === "number" && `}${value} === ${value}`);
    }
    return value;
  }

  combined(combiner: Combiner, a: string, b: string): string {
    if (combiner === "plus" || combiner === "times") return this.#inline[combiner](a, b);
    if (combiner === "sum" || combiner === "orderedSum") return `${a} + ${b}`;
    return `${b} ${combiner === "min" ? "<" : ">"} ${a} ? ${b} : ${a}`;
  }

  protected fold({ args: [k, from, to, term], value }: Node): string {
    const [combiner, total] = [value as Combiner, this.fresh()];
    const [first, end] = [this.value(from), this.value(to)];
    this.line(`let ${total} = ${this.value(neutralOf(combiner))}, ${total}_from = ${first};`);
    this.beforeFold(k, to, term, combiner, total);
    this.within(
      `for (let ${k.id} = ${total}_from; ${k.id} < ${end}; ${k.id}++)`,
      [k],
      [atMost(from, k), below(k, to)],
      () => {
        this.line(`${total} = ${this.combined(combiner, total, this.#termOf(combiner, term))};`);
      },
    );
    return total;
  }

  /** May take some terms of a fold into `total` some other way, and move `${total}_from` past them. */
  protected beforeFold(_k: Node, _to: Node, _term: Node, _combiner: Combiner, _total: string): void {}

  /**
   * A queue made of two stacks, which needs no subtraction. The window runs from `low` to `high`. For its older part, up to
   * `middle`, `older` holds the total from each term to `middle`. The newer terms are in `newer`, with their total in `back`.
   * When the older part is used up, the newer takes its place.
   */
  #window({ args: [k, from, to, term], value }: Node): string {
    const combiner = value as Combiner;
    const [first, end, nothing] = [from, to, neutralOf(combiner)].map((node) => this.value(node));
    const [low, middle, high, back, older, newer, total] = Array.from({ length: 7 }, () => this.fresh());
    // Only booleans and residues are sure to be small integers here.
    const lanes = combiner === "plus" && isDiscrete(this.carrier) ? this.lanes : "f64x2";
    this.windows.push({ ends: [low, middle, high], total: [back, nothing], stacks: [older, newer], lanes });
    const isPrefix = isLiteral(from);
    this.line(`let ${total} = ${nothing};`);
    this.within(`if (${first} < ${end})`, [], [], () => {
      this.line(
        `if (${first} < ${low} || ${first} >= ${high} || ${end} < ${high} || ${middle} === ${high} && ${low} === ${high}) { ${middle} = ${high} = ${first}; ${back} = ${nothing}; }`,
      );
      this.line(`${low} = ${first};`);
      if (!isPrefix) {
        const grown = (stack: string): string => `${stack} = run.grown(${stack}, ${end} - ${middle});`;
        this.line(`if (${end} - ${middle} > ${newer}.length) { ${grown(older)} ${grown(newer)} }`);
      }
      this.within(
        `for (let ${k.id} = ${high}; ${k.id} < ${end}; ${k.id}++)`,
        [k],
        [atMost(from, k), below(k, to)],
        () => {
          const next = this.#termOf(combiner, term);
          if (!isPrefix) this.line(`${newer}[${k.id} - ${middle}] = ${next};`);
          this.line(`${back} = ${this.combined(combiner, back, next)};`);
        },
      );
      this.line(`${high} = ${end}; ${total} = ${back};`);
      if (isPrefix) return;
      this.line(`if (${low} > ${middle}) {
        ${total} = ${back} = ${nothing};
        for (let k = ${high} - 1; k >= ${low}; k--) {
          const next = ${newer}[k - ${middle}];
          ${older}[${high} - 1 - k] = ${total} = ${this.combined(combiner, "next", total)};
        }
        ${middle} = ${high};
      } else if (${low} < ${middle}) {
        const front = ${older}[${middle} - 1 - ${low}];
        ${total} = ${this.combined(combiner, "front", back)};
      }`);
    });
    return total;
  }

  /** Evaluates a rule, checks its result as the plain solvers do, and gives it as a table holds it. */
  entry(rule: Node): string {
    const { kind, arithmetic } = this.carrier;
    const result = this.constant(this.value(rule));
    if (kind === "booleanValues") {
      this.unless(`typeof ${result} === "boolean"`);
      return `(${result} ? 1 : 0)`;
    }
    if (isDiscrete(this.carrier)) return result;
    if (kind === "called") return this.constant(`run.readEntry(${result})`);
    this.unless(
      `${isNumeric(rule) || arithmetic ? "" : `typeof ${result} === "number" && `}${this.#inline.isValue(result)}`,
    );
    if (this.lanes === "f64x2") return result;
    const isNone = arithmetic ? `${result} === ${literalSource(arithmetic.zero)}` : "false";
    this.unless(`${isNone} || (${result} === (${result} | 0) && Math.abs(${result}) < ${INTEGER_LIMIT})`, "range");
    return arithmetic ? this.constant(`${isNone} ? ${literalSource(integerZero(arithmetic))} : ${result}`) : result;
  }
}
