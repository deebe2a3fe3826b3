// Random grammars as plain data, with inputs that they often derive. `grammarOf` and `weightsOf` read a case for the
// library, and `equationsOf` reads it for brute force.
import {
  char,
  empty,
  type Grammar,
  grammar,
  literal,
  none,
  param,
  position,
  region,
  rule,
  type Semiring,
  tapes,
  weights,
} from "@subproblem/dp-core";
import fc from "fast-check";
import { type Alternative, combinations, type Equations, type Factor, text } from "./brute-force.ts";

type Bounds = { min: number; max?: number };
type PartSpec = "char" | "none" | "position" | { literal: string } | { region: Bounds };
/** A number is a nonterminal, and an array is a terminal with a part for each tape. */
type SymbolSpec = number | "empty" | { param: number } | PartSpec[];

interface RuleSpec {
  name: string;
  symbols: SymbolSpec[];
  where?: number;
  spanning?: Bounds[];
  banded?: { min: number; max: number };
}

export interface GrammarCase {
  /** The alternatives of N0, N1 and so on; a number passes that nonterminal through. */
  nonterminals: (RuleSpec | number)[][];
  /** How each rule's name is weighed: not at all, by a constant code, or by its terminals. */
  weighing: Record<string, "missing" | "terminals" | number>;
  inputs: (string | string[])[];
}

export interface GrammarShape {
  /** The default is 1. */
  tapeCount?: number;
  /** At most one nonterminal a rule: first, last or anywhere. The default is context-free. */
  linear?: "left" | "right" | "any";
  /** The most tokens on a tape. The default is 5 on one tape, 3 on two and 2 on more. */
  longest?: number;
  /** Leaves out regions, positions, filters and spans. */
  plain?: boolean;
  /** Makes it common, rather than rare, that a nonterminal derives itself alone. */
  loops?: boolean;
}

const NAMES = ["p", "q", "r", "s", "t", "u"];
const weighted = <T>(...pairs: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...pairs.filter(([weight]) => weight > 0).map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = <T>(arbitrary: fc.Arbitrary<T>, allowed: boolean) =>
  weighted([7, fc.constant(undefined)], [Number(allowed), arbitrary]);
const hash = (value: unknown) => [...text(value)].reduce((all, each) => (all * 31 + each.charCodeAt(0)) % 1009, 7);
const childrenOf = (way: RuleSpec | number) =>
  typeof way === "number" ? [way] : way.symbols.filter((symbol) => typeof symbol === "number");

function alternatives({ tapeCount = 1, linear, plain = false }: GrammarShape) {
  const bounds = fc
    .tuple(fc.nat(2), fc.option(fc.nat(3), { freq: 2 }))
    .map(([min, more]): Bounds => (more === null ? { min } : { min, max: min + more }));
  const each = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: tapeCount, maxLength: tapeCount });
  const part = weighted<PartSpec>(
    [8, fc.constant("char")],
    [tapeCount > 1 ? 8 : 1, fc.constant("none")],
    [3, fc.record({ literal: fc.constantFrom("a", "b") })],
    [plain ? 0 : 1, fc.constant("position")],
    [plain ? 0 : 2, fc.record({ region: bounds })],
  );
  const terminal = weighted<SymbolSpec>(
    [10, each(part)],
    [1, fc.constant("empty")],
    [1, fc.record({ param: fc.nat(2) })],
  );
  const child = fc.nat(3);
  const mixed = weighted<SymbolSpec>([1, child], [1, terminal]);
  const symbols = linear
    ? fc
        .tuple(fc.array(terminal, { maxLength: 2 }), fc.option(child, { freq: 4 }), fc.nat(2))
        .map(([rest, one, at]) => {
          const place = { left: 0, right: rest.length, any: at }[linear];
          return one === null ? rest : rest.toSpliced(place, 0, one);
        })
    : weighted(
        [4, fc.array(mixed, { maxLength: 3 })],
        [1, fc.array(mixed, { minLength: 3, maxLength: tapeCount > 1 ? 3 : 5 })],
      );
  const band = fc.tuple(fc.integer({ min: -2, max: 1 }), fc.nat(3)).map(([min, more]) => ({ min, max: min + more }));
  const named = fc.record({
    name: fc.constantFrom(...NAMES),
    symbols,
    where: rarely(fc.nat(9), !plain),
    spanning: rarely(each(bounds), !plain),
    banded: rarely(band, tapeCount === 2 && !plain),
  });
  return fc.array(weighted<RuleSpec | number>([7, named], [1, child]), { minLength: 2, maxLength: 4 });
}

/** Makes each nonterminal productive through its first alternative, and drops those that the start cannot reach. */
function wellFormed(drafts: (RuleSpec | number)[][]): (RuleSpec | number)[][] {
  const renamed = (way, rename) =>
    typeof way === "number"
      ? (rename(way) ?? { name: NAMES[0], symbols: [] })
      : { ...way, symbols: way.symbols.map((s) => (typeof s === "number" ? (rename(s) ?? "empty") : s)) };
  const productive = drafts.map((list, head) =>
    list.map((way, k) => renamed(way, (n) => (k > 0 || n % drafts.length > head ? n % drafts.length : undefined))),
  );
  const reached = new Set([0]);
  for (const head of reached) for (const child of productive[head].flatMap(childrenOf)) reached.add(child);
  const kept = [...reached];
  return kept.map((head) => productive[head].map((way) => renamed(way, (n) => kept.indexOf(n))));
}

/** Adds a letter to each alternative that leads back to an earlier nonterminal and may take nothing else. */
function advancing(nonterminals: GrammarCase["nonterminals"], { tapeCount = 1, linear }: GrammarShape) {
  const takes = (symbol: SymbolSpec) => Array.isArray(symbol) && symbol.some((part) => widthOf(part).min > 0);
  return nonterminals.map((list, head) =>
    list.map((way, k) => {
      const named: RuleSpec = typeof way === "number" ? { name: NAMES[k], symbols: [way] } : way;
      const children = childrenOf(way);
      if (children.length !== 1 || children[0] > head || named.symbols.some(takes)) return way;
      const letter = Array.from(
        { length: tapeCount },
        (_, tape): PartSpec => (tape === k % tapeCount ? "char" : "none"),
      );
      return { ...named, symbols: linear === "right" ? [letter, ...named.symbols] : [...named.symbols, letter] };
    }),
  );
}

/** What the grammar derives by these choices, ignoring its filters. */
function derived(nonterminals: GrammarCase["nonterminals"], tapeCount: number, choices: number[]): string[] {
  const inputs = Array.from({ length: tapeCount }, () => "");
  const left = [...choices];
  const next = () => left.pop() ?? 0;
  function emit(symbol: SymbolSpec): void {
    if (typeof symbol === "number") {
      const way = nonterminals[symbol][next() % nonterminals[symbol].length];
      for (const each of typeof way === "number" ? [way] : way.symbols) emit(each);
    } else if (Array.isArray(symbol)) {
      for (const [tape, part] of symbol.entries()) {
        const { min, max = min + 2 } = widthOf(part);
        const length = min + (max > min ? next() % (max - min + 1) : 0);
        for (let k = 0; k < length; k++) inputs[tape] += (part as { literal?: string }).literal ?? "ab"[next() % 2];
      }
    }
  }
  emit(0);
  return inputs;
}

function widthOf(part: PartSpec): Bounds {
  if (part === "none" || part === "position") return { min: 0, max: 0 };
  return typeof part === "object" && "region" in part ? part.region : { min: 1, max: 1 };
}

export function randomGrammar(shape: GrammarShape = {}): fc.Arbitrary<GrammarCase> {
  const { tapeCount = 1, longest = [5, 3][tapeCount - 1] ?? 2 } = shape;
  const weighing = weighted<"missing" | "terminals" | number>(
    [1, fc.constant("missing")],
    [2, fc.constant("terminals")],
    [2, fc.nat(3)],
  );
  return fc
    .tuple(
      fc.array(alternatives(shape), { minLength: 1, maxLength: 4 }),
      fc.record(Object.fromEntries(NAMES.map((name) => [name, weighing]))),
      fc.array(fc.array(fc.nat(11), { maxLength: 4 * longest, size: "max" }), { minLength: 4, maxLength: 4 }),
      fc.boolean(),
    )
    .map(([drafts, weighing, tries, asTokens]) => {
      const nonterminals = shape.loops ? wellFormed(drafts) : advancing(wellFormed(drafts), shape);
      const all = tries.map((choices) => derived(nonterminals, tapeCount, choices));
      const fitting = all.filter((inputs) => inputs.every((input) => input.length <= longest));
      const [chosen = all[0]] = fitting.sort((a, b) => b.join("").length - a.join("").length);
      const inputs = chosen.map((input) => input.slice(0, longest)).map((input) => (asTokens ? [...input] : input));
      return { nonterminals, weighing, inputs };
    });
}

const accepts = (salt: number, terminals: unknown[]) => hash([salt, terminals]) % 4 > 0;

export function grammarOf({ nonterminals }: Pick<GrammarCase, "nonterminals">): Grammar {
  const partOf = (part) =>
    typeof part === "string"
      ? { char, none, position }[part]
      : part.literal
        ? literal(part.literal)
        : region(part.region);
  function symbolOf(symbol: SymbolSpec) {
    if (typeof symbol === "number") return `N${symbol}`;
    if (Array.isArray(symbol)) return symbol.length === 1 ? partOf(symbol[0]) : tapes(...symbol.map(partOf));
    return symbol === "empty" ? empty : param(symbol.param);
  }
  function ruleOf(way: RuleSpec | number) {
    if (typeof way === "number") return `N${way}`;
    let made = rule(way.name, ...way.symbols.map(symbolOf));
    if (way.where !== undefined) made = made.where((...terminals) => accepts(way.where, terminals));
    if (way.spanning) made = made.spanning(...way.spanning);
    return way.banded ? made.banded(way.banded) : made;
  }
  return grammar("N0", Object.fromEntries(nonterminals.map((list, head) => [`N${head}`, list.map(ruleOf)])));
}

/** A code from 0 to 3, or now and then `undefined` for an impossible step. */
export function codeOf(name: string, terminals: unknown[]): number | undefined {
  const code = hash([name, terminals]) % 13;
  return code === 12 ? undefined : code % 4;
}

/** `weight` turns the codes 0 to 3 into values of the semiring. */
export function weightsOf<V>(
  built: Grammar,
  { weighing }: Pick<GrammarCase, "weighing">,
  { semiring, weight }: { semiring: Semiring<V>; weight(code: number): V },
) {
  function functionOf(name: string) {
    const how = weighing[name];
    if (how === "missing") return undefined;
    if (how !== "terminals") return () => weight(how);
    return (...terminals) => {
      const code = codeOf(name, terminals);
      return code === undefined ? semiring.zero : weight(code);
    };
  }
  return weights(built, semiring, Object.fromEntries(built.ruleNames.map((name) => [name, functionOf(name)])));
}

/** Whether, filters aside, a nonterminal can derive itself and nothing else. Only then may a solver see a cycle. */
export function mayLoop({ nonterminals }: Pick<GrammarCase, "nonterminals">): boolean {
  const vanishing = new Set<number>();
  const vanishes = (s: SymbolSpec) =>
    typeof s === "number" ? vanishing.has(s) : !Array.isArray(s) || s.every((part) => widthOf(part).min === 0);
  const sides = nonterminals.map((list) => list.map((way) => (typeof way === "number" ? [way] : way.symbols)));
  for (const _ of sides)
    for (const [head, list] of sides.entries()) if (list.some((s) => s.every(vanishes))) vanishing.add(head);
  const alone = sides.map((list) =>
    list.flatMap((side) => side.filter((s, k) => typeof s === "number" && side.toSpliced(k, 1).every(vanishes))),
  ) as number[][];
  return alone.some((first, head) => {
    const reached = new Set(first);
    for (const each of reached) for (const next of alone[each]) reached.add(next);
    return reached.has(head);
  });
}

export const goalOf = ({ inputs }: GrammarCase) => ["N0", ...inputs.flatMap((input) => [0, input.length])];

/** Tries every way to cut every span. With `weighed` false, no step is weighed or impossible. */
export function equationsOf({ nonterminals, weighing, inputs }: GrammarCase, weighed = true): Equations {
  const within = (length: number, { min, max = Infinity }: Bounds) => length >= min && length <= max;
  /** The boundaries between the symbols on one tape. */
  function cuts(symbols: SymbolSpec[], tape: number, from: number, to: number): number[][] {
    if (symbols.length === 0) return from === to ? [[to]] : [];
    const [first, ...rest] = symbols;
    const part = Array.isArray(first) ? first[tape] : "none";
    const expected = (part as { literal?: string }).literal;
    if (expected && inputs[tape][from] !== expected) return [];
    return Array.from({ length: to - from + 1 }, (_, length) => length)
      .filter((length) => typeof first === "number" || within(length, widthOf(part)))
      .flatMap((length) => cuts(rest, tape, from + length, to).map((after) => [from, ...after]));
  }
  function valuesOf(symbol: SymbolSpec, span: number[]): unknown[] {
    if (!Array.isArray(symbol)) return typeof symbol === "object" ? [symbol.param] : [];
    return symbol.flatMap((part, tape): unknown[] => {
      const [from, to] = span.slice(2 * tape);
      if (part === "none" || part === "position") return part === "none" ? [] : [from];
      return [typeof part === "object" && "region" in part ? inputs[tape].slice(from, to) : inputs[tape][from]];
    });
  }
  function applied({ name, symbols, where }: RuleSpec, node: unknown[], points: number[][]): Alternative[] {
    const spans = symbols.map((_, k) => points.flatMap((each) => [each[k], each[k + 1]]));
    const terminals = symbols.flatMap((symbol, k) => valuesOf(symbol, spans[k]));
    if (where !== undefined && !accepts(where, terminals)) return [];
    const how = weighed ? weighing[name] : "missing";
    const code = how === "terminals" ? codeOf(name, terminals) : how;
    if (code === undefined) return [];
    const own: Factor[] = code === "missing" ? [{ label: name }] : [{ label: name }, { weight: code }];
    const children = symbols.flatMap((s, k) => (typeof s === "number" ? [{ node: [`N${s}`, ...spans[k]] }] : []));
    const firstTerminal = symbols.findIndex((symbol) => typeof symbol !== "number");
    const factors = (children as Factor[]).toSpliced(firstTerminal < 0 ? children.length : firstTerminal, 0, ...own);
    function build(trees: unknown[]) {
      const rest = [...trees];
      return {
        tree: [
          name,
          ...symbols.flatMap((s, k) =>
            typeof s === "number" ? [(rest.shift() as Parse).tree] : valuesOf(s, spans[k]),
          ),
        ],
        uses: [[name, node, ...terminals], ...trees.flatMap((each) => (each as Parse).uses)],
      };
    }
    return [{ factors, build }];
  }
  return (node) => {
    const [head, ...span] = node as [string, ...number[]];
    const lengths = inputs.map((_, tape) => span[2 * tape + 1] - span[2 * tape]);
    return nonterminals[Number(head.slice(1))].flatMap((way): Alternative[] => {
      if (typeof way === "number") return [{ factors: [{ node: [`N${way}`, ...span] }], build: ([tree]) => tree }];
      if (way.spanning?.some((bounds, tape) => !within(lengths[tape], bounds))) return [];
      if (way.banded && !within(lengths[1] - lengths[0], way.banded)) return [];
      const byTape = inputs.map((_, tape) => cuts(way.symbols, tape, span[2 * tape], span[2 * tape + 1]));
      return combinations(byTape).flatMap((points) => applied(way, node, points));
    });
  };
}

/** The `tree` of a listed derivation: its parse tree, and each rule in it with its span and terminals. */
export interface Parse {
  tree: unknown[];
  uses: [name: string, node: unknown[], ...terminals: unknown[]][];
}
