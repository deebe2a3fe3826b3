import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { join } from "node:path";
import * as dp from "subproblem";
import { assertClose, type Case, readJsonLines } from "../suite.ts";

interface Rule {
  readonly lhs: string;
  readonly rhs: readonly string[];
  readonly prob: number;
}

/** A word, or a label and then its children. */
type Tree = string | readonly Tree[];

interface Row {
  readonly id: string;
  readonly sentence: readonly string[];
  readonly grammar: { readonly start: string; readonly rules: readonly Rule[] };
  readonly viterbiProb: number;
  readonly insideProb: number;
  readonly viterbiTree: Tree | null;
  readonly viterbiCount: string;
  readonly parseCount: string;
}

/** One way to write the parser. Its problem has one value, or a cell with one item at most. */
interface Parser {
  readonly problem: dp.SemiringProblem<number>;
  treeOf(derivation: dp.Derivation): Tree;
}

const RELATIVE_TOLERANCE = 1e-12;
/** The most tied parses to search for the tree of the reference. */
const MOST_TIES = 5000;

const headsOf = (rules: readonly Rule[]): Set<string> => new Set(rules.map(({ lhs }) => lhs));

/** A finished nonterminal, a word, or the first `dot` symbols of a rule. */
type Key = string | { readonly word: string } | { readonly rule: number; readonly dot: number };

/** A bottom-up chart parser. A rule starts from a symbol over the same span, so each cell reads itself. */
function inCells({ grammar: { start, rules }, sentence }: Row): Parser {
  const heads = headsOf(rules);
  const n = sentence.length;
  const matches = (key: Key, symbol: string): boolean =>
    heads.has(symbol) ? key === symbol : typeof key === "object" && "word" in key && key.word === symbol;
  const after = (rule: number, dot: number): Key => (dot === rules[rule].rhs.length ? rules[rule].lhs : { rule, dot });

  const problem = dp.cellRecurrence<number, [number, number], Key>(
    dp.viterbi,
    dp.intervals(n + 1),
    ({ item, cell, getCell, times, constant, label, one }, i, j) => {
      // The span past the end picks the start symbol out of the whole sentence's cell.
      if (j > n) return getCell([0, n], (key, parse) => cell(key === start ? [item(key, parse)] : []));
      const started = getCell([i, j], (key, first) =>
        cell(
          rules.flatMap((rule, k) =>
            matches(key, rule.rhs[0]) ? [item(after(k, 1), times(label(rule, constant(rule.prob)), first))] : [],
          ),
        ),
      );
      const continued = Array.from({ length: j - i - 1 }, (_, offset) =>
        getCell([i, i + 1 + offset], (open, left) => {
          if (typeof open === "string" || "word" in open) return cell([]);
          return getCell([i + 1 + offset, j], (key, right) =>
            cell(
              matches(key, rules[open.rule].rhs[open.dot])
                ? [item(after(open.rule, open.dot + 1), times(left, right))]
                : [],
            ),
          );
        }),
      );
      return cell([j === i + 1 ? item({ word: sentence[i] }, one) : cell([]), started, ...continued]);
    },
  );

  function unfold(preorder: Rule[]): Tree {
    const { lhs, rhs } = preorder.shift() as Rule;
    return [lhs, ...rhs.map((symbol) => (heads.has(symbol) ? unfold(preorder) : symbol))];
  }
  return { problem, treeOf: ({ labels }) => unfold([...labels] as Rule[]) };
}

/** The rules that can take part in a parse. `grammar` refuses the others as likely mistakes. */
function useful({ start, rules }: Row["grammar"]): Rule[] {
  const heads = headsOf(rules);
  const productive = new Set<string>();
  const completes = ({ rhs }: Rule): boolean => rhs.every((symbol) => !heads.has(symbol) || productive.has(symbol));
  for (const _round of heads) for (const { lhs } of rules.filter(completes)) productive.add(lhs);
  const complete = rules.filter(completes);
  const reached = new Set([start]);
  for (const head of reached)
    for (const { lhs, rhs } of complete) if (lhs === head) for (const symbol of rhs) reached.add(symbol);
  return complete.filter(({ lhs }) => reached.has(lhs));
}

function asGrammar(row: Row): Parser {
  const rules = useful(row.grammar);
  const heads = headsOf(rules);
  const byRule = <T>(make: (rule: Rule) => T): Record<string, T> =>
    Object.fromEntries(rules.map((rule, k) => [k, make(rule)]));
  const alternativesOf = (head: string): dp.Rule[] =>
    rules.flatMap(({ lhs, rhs }, k) =>
      lhs === head ? [dp.rule(`${k}`, ...rhs.map((symbol) => (heads.has(symbol) ? symbol : dp.literal(symbol))))] : [],
    );
  const grammar = dp.grammar(
    row.grammar.start,
    Object.fromEntries([...heads].map((head) => [head, alternativesOf(head)])),
  );
  const score = dp.weights(
    grammar,
    dp.viterbi,
    byRule(
      ({ prob }) =>
        () =>
          prob,
    ),
  );
  const tree = dp.algebra<typeof grammar, Tree>(
    grammar,
    byRule(
      ({ lhs }) =>
        (...children: unknown[]): Tree => [lhs, ...(children as Tree[])],
    ),
  );
  return { problem: score.on(row.sentence), treeOf: (derivation) => derivation.evaluate(tree) };
}

function check(row: Row, { problem, treeOf }: Parser, solver: dp.Solver | undefined): void {
  function valueIn<V>(semiring: dp.Semiring<V>, lift: (probability: number) => V): V {
    const { value } = dp.solve(problem.over(semiring, lift), { solver });
    return value instanceof Map ? (value.get(row.grammar.start) ?? semiring.zero) : (value as V);
  }
  const close = (field: "viterbiProb" | "insideProb", actual: number): void =>
    assertClose(field, actual, row[field], RELATIVE_TOLERANCE * row[field]);
  const ties = dp.lexicographic(dp.viterbi, dp.counting);

  close(
    "viterbiProb",
    valueIn(dp.viterbi, (p) => p),
  );
  close(
    "insideProb",
    valueIn(dp.probability, (p) => p),
  );
  strictEqual(`${valueIn(dp.counting, () => 1n)}`, row.parseCount, "parseCount differs");
  strictEqual(`${valueIn(ties, ties.lift)[1]}`, row.viterbiCount, "viterbiCount differs");

  // Where parses tie, the reference's tree must be among as many of the first derivations.
  const trees: (Tree | null)[] = [];
  for (const derivation of dp.derivations(dp.solve(problem, { solver }))) {
    close("viterbiProb", derivation.value);
    if (trees.push(treeOf(derivation)) >= Math.min(Number(row.viterbiCount), MOST_TIES)) break;
  }
  const expected = JSON.stringify(row.viterbiTree);
  if (Number(row.viterbiCount) > MOST_TIES) return;
  deepStrictEqual(trees.find((tree) => JSON.stringify(tree) === expected) ?? trees[0] ?? null, row.viterbiTree);
}

export default function* parse(referenceDir: string): Generator<Case> {
  for (const row of readJsonLines<Row>(join(referenceDir, "parse/pcfg.jsonl"))) {
    yield { name: `${row.id} in chart cells`, run: () => check(row, inCells(row), undefined) };
    for (const solver of [dp.compiled(), dp.memoizing()]) {
      yield { name: `${row.id} as a grammar under ${solver.name}`, run: () => check(row, asGrammar(row), solver) };
    }
  }
}
