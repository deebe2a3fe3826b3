// The front end for rules: its parser against acorn, the tools that users build with, and what it says when it declines.
import { execFileSync } from "node:child_process";
import { counting, grid, minPlus, recurrence, valueRecurrence } from "@subproblem/dp-core";
import { bottomUp, explain, solve } from "@subproblem/dp-solvers";
import { parseExpressionAt, tokenizer } from "acorn";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { minify_sync } from "terser";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { DataShape } from "../../src/compiler/source/data.ts";
import { variable } from "../../src/compiler/source/nodes.ts";
import { parseFunction } from "../../src/compiler/source/parser.ts";
import { translate } from "../../src/compiler/source/translate.ts";
import { orUnfit, Unfit } from "../../src/compiler/unfit.ts";
import { wildRule } from "../helpers/random-source.ts";
import { runs } from "../helpers/solvers.ts";

/** Acorn's tree, with only the fields that ours has. */
function projected(theirs, ours) {
  if (theirs?.type === "ChainExpression") return projected(theirs.expression, ours);
  if (typeof ours !== "object" || ours === null || typeof theirs !== "object" || theirs === null) return theirs;
  if (Array.isArray(theirs)) return theirs.map((each, k) => projected(each, ours[k]));
  if (
    theirs.async ||
    theirs.generator ||
    theirs.label ||
    theirs.regex ||
    (theirs.type === "Property" && (theirs.computed || theirs.kind !== "init"))
  )
    return theirs;
  return Object.fromEntries(Object.keys(ours).map((key) => [key, projected(theirs[key], ours[key])]));
}

function acornTree(source: string) {
  try {
    const tree = parseExpressionAt(source, 0, { ecmaVersion: 2022 });
    return tree.end === source.trimEnd().length && "params" in tree ? tree : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

describe("the parser", () => {
  test.each([
    "(a, { b: [c, , d = 1], 'e': f }) => a ** b ** -2 + c * d % 3 << 1 < 2 == 3 & 4 ^ 5 | 6 && 7 || 8",
    "function g(x) { return\nx }",
    "x => { let y = x\n++y\ny\n--\nx; return y }",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the source of a template.
    "x => `a${x + `b${{ c: 1 }.c}\\n`}}$`",
    "x => x?.[0]?.y ?? (x?.5:1_0.0e1_0) + 0x1e+1 + '\\u{1F600}\\x41\\'' /* } */ // )\n + 1",
    "x => { for (;;) if (x) if (!x) break; else continue; for (var i = 0, j; i-->0; ); throw new Error(x) }",
    "x => (x?.a).b",
  ])("reads %j as acorn does", (source) => {
    const ours = parseFunction(source);
    expect(ours).toEqual(projected(acornTree(source), ours));
  });

  const TOKENS =
    "( ) [ ] { } , ; : ? ?. . ... => = += + ++ - -- / * ** ! && \n ` ${ x 1 'a' /a/g let of in new return break function async this typeof else".split(
      " ",
    );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom("", ...TOKENS)), { maxLength: 2 });

  test("declines a changed rule or reads it as acorn does, and translation never crashes", () => {
    let accepted = 0;
    fc.assert(
      fc.property(wildRule, fc.array(edits, { minLength: 12, maxLength: 12 }), (rule, variants) => {
        const tokens = Array.from(tokenizer(rule, { ecmaVersion: 2022 }), ({ start, end }) => rule.slice(start, end));
        for (const changes of variants) {
          const source = changes
            .reduce((all, [at, cut, token]) => all.toSpliced(at % all.length, cut, token), tokens)
            .join(" ");
          const [ours, theirs] = [orUnfit(() => parseFunction(source)), acornTree(source)];
          if (ours instanceof Unfit || !theirs) continue;
          accepted++;
          expect(ours).toEqual(projected(theirs, ours));
          const data = new DataShape({ a: [], b: [], s: "", n: 1 });
          orUnfit(() =>
            translate(
              source,
              [variable("whole"), variable("whole")],
              { entry: "number", names: [], arities: [2] },
              data,
            ),
          );
        }
      }),
      runs(40),
    );
    expect(accepted).toBeGreaterThan(100);
  });

  test.each([
    `x => ${"(".repeat(5000)}x${")".repeat(5000)}`,
    `x => x${"+x".repeat(5000)}`,
    `x => ${"!".repeat(9000)}x`,
  ])("declines what would overflow the stack", (source) => {
    expect(orUnfit(() => parseFunction(source))).toBeInstanceOf(Unfit);
  });
});

const PROGRAM = `
  type Data = { a: string; b: string; costs: { gap: number; swap?: number }; differ: (x: string, y: string) => number };
  const differ = (x: string, y: string): number => (x === y ? 0 : 1);
  function rule(terms: any, i: number, j: number) {
    const { f, plus, times, constant, label } = terms;
    const { a, b, costs: { gap, swap = 2 }, differ }: Data = terms.data;
    function step(di: number, dj: number, cost: number) {
      return i < di || j < dj ? terms.zero : times(f(i - di, j - dj), label({ di, text: \`\${i}\` }, constant(cost)));
    }
    const forbidden = () => (gap ?? 0) > 99 ? Infinity : undefined;
    if (i === 0 && j === 0) return terms.one;
    let total = plus(step(1, 0, gap), step(0, 1, forbidden() ?? gap));
    if (i > 0 && j > 0) total = plus(total, step(1, 1, differ(a[i - 1], b[j - 1])));
    for (let k = 2; k <= 3; k++) {
      if (i >= k && j >= k && a[i - 1] === b[j - k]) total = plus(total, step(k, k, swap * k));
    }
    return total;
  }
  globalThis.made = { rule, data: { a: "abcabbacab".repeat(20), b: "bacbbaccab".repeat(20), costs: { gap: 2 }, differ } };`;

const byEsbuild = (options) => transformSync(PROGRAM, { loader: "ts", format: "iife", ...options }).code;
const byTsc = (target) => `(() => { ${ts.transpile(PROGRAM, { target })} })()`;

describe("a rule is compiled after", () => {
  test.each([
    ["tsc", () => byTsc(ts.ScriptTarget.ES2022)],
    ["tsc for ES2015", () => byTsc(ts.ScriptTarget.ES2015)],
    ["tsc for ES5", () => byTsc(ts.ScriptTarget.ES5)],
    ["esbuild with the options of tsx", () => byEsbuild({ keepNames: true, minifyWhitespace: true })],
    ["esbuild's minifier", () => byEsbuild({ minify: true })],
    ["terser", () => minify_sync(byEsbuild({}), { compress: { passes: 2 } }).code],
  ])("%s", (_, build) => {
    const scope = {} as { made? };
    new Function("globalThis", build())(scope);
    const problem = recurrence(minPlus, grid(201, 201), scope.made.rule, { data: scope.made.data });
    const solution = solve(problem);
    expect([solution.value, solution.explanation.reason]).toEqual([
      solve(problem, { solver: bottomUp() }).value,
      expect.stringMatching(/^The rule is compiled from its source/),
    ]);
  });

  test("vitest", () => {
    const problem = valueRecurrence(
      grid(300, 300),
      ({ f, data }, i, j) => {
        const above = (k: number): number => (i === 0 ? k : f(i - 1, k));
        return Math.max(above(j), above(299 - j) - data.fee);
      },
      { data: { fee: 3 } },
    );
    expect(solve(problem)).toMatchObject({ value: 299, explanation: { path: "simd", lanes: "i32x4" } });
  });

  test("tsx itself", () => {
    const program = `import { grid, solve, valueRecurrence } from "subproblem";
      const rule = ({ f }: any, i: number) => { const before = (k: number) => f(i - k); function next() { return before(1) + 1; } return i ? next() : 0; };
      const { value, explanation } = solve(valueRecurrence(grid(50_000), rule));
      console.log(value, explanation.reason);`;
    expect(execFileSync("node_modules/.bin/tsx", ["--eval", program], { encoding: "utf8" })).toMatch(
      /^49999 The rule is compiled from its source/,
    );
  });
});

describe("explain names what stands in the way", () => {
  const cost = [1, 2];
  const reasonFor = (rule, size = 50_000, semiring = minPlus) =>
    explain(recurrence(semiring, grid(size), rule, { data: { cost } })).reason;

  test.each([5, 50_000])("a variable from outside, in a space of %d", (size) => {
    expect(reasonFor(({ constant }, i) => constant(cost[i % 2]), size)).toContain(
      "The rule reads `cost` from outside. Pass it in `data`.",
    );
  });

  test.each([
    ["a regular expression", ({ constant }, i) => constant(Number(/1/.test(i)))],
    ["`pop`, which may change an object", ({ constant, data }) => constant(data.cost.slice().pop())],
    ["`new`", ({ constant }) => constant(new Set().size)],
    ["an assignment to a field or an element", ({ constant, data }) => constant(data.cost[0]++)],
    ["a field of Math that is not translated", ({ constant }) => constant(Math.random())],
    ["a bound or built-in function", (({ one }) => one).bind(null)],
    ["looks at a term as if it were a number", ({ f, one }, i) => (i ? f(i - 1) + 1 : one)],
    ["something other than a term", ({ f }, i) => (i ? f(i - 1) : 0)],
    [
      "recursion",
      ({ constant }, i) => {
        const depth = (k) => (k ? depth(k >> 1) + 1 : 0);
        return constant(depth(i));
      },
    ],
  ])("%s", (words, rule) => {
    expect(reasonFor(rule)).toContain(words);
  });

  test("a semiring whose values are not numbers", () => {
    expect(reasonFor(({ one }) => one, 50_000, counting as never)).toContain("the values of counting are not numbers");
  });
});
