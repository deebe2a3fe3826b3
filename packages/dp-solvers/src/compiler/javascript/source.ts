// JavaScript loops for any grammar on tapes, under any semiring or algebra. The source depends on the grammar's shape
// alone: names, tokens, functions and table sizes all arrive as data, in `d`.
import type { Arithmetic, Range } from "@subproblem/dp-core/internal";
import type { NormalForm } from "../../grammar/normal-form.ts";
import type { Point, Production } from "../../grammar/production.ts";
import { inlineOf } from "../../recurrence/gate-source.ts";
import { listOf } from "../generate.ts";

/** How a production gets its weight: it has none, it is fixed, by a call that is checked in place, or by the weigher. */
export type Weighing = "one" | "constant" | "call" | "weigher";

export type Style =
  | { readonly kind: "weights"; readonly arithmetic: Arithmetic | undefined; readonly weighing: readonly Weighing[] }
  | { readonly kind: "algebra" };

const point = ({ anchor, offset }: Point): string => (offset === 0 ? `p${anchor}` : `(p${anchor} + ${offset})`);
const slot = (head: number, bounds: readonly string[]): string =>
  `(o${head}${bounds.map((at, k) => ` + c${head}_${k} * ${at}`).join("")}) & m${head}`;
const guarded = (tests: readonly string[], body: string): string =>
  tests.length > 0 ? `if (${tests.join(" && ")}) {\n${body}\n}` : `{\n${body}\n}`;

/** The tests that `value` is in `range`, less those that `known` makes needless. */
function within(value: string, range: Range, known: Range): string[] {
  return [
    ...(range.min > known.min ? [`${value} >= ${range.min}`] : []),
    ...(range.max < known.max ? [`${value} <= ${range.max}`] : []),
  ];
}

function weightsStep(
  production: Production,
  cells: readonly string[],
  args: string,
  style: Extract<Style, { kind: "weights" }>,
): string {
  const { id, weightAt } = production;
  const { plus, times, isValue } = inlineOf(style.arithmetic, "semiring", style.arithmetic !== undefined);
  const weighing = style.weighing[id];
  const viaWeigher = `d.weigh(productions[${id}], [${args}])`;
  const valid = style.arithmetic ? `typeof w === "number" && ${isValue("w")}` : "isValid(w)";
  const weigh = {
    one: "",
    constant: `const w = f${id};`,
    weigher: `const w = ${viaWeigher};`,
    call: `const w = f${id}(${args}); if (!(${valid})) ${viaWeigher};`,
  };
  const factors = weighing === "one" ? cells : cells.toSpliced(weightAt, 0, "w");
  return `${weigh[weighing]} const term = ${factors.length > 0 ? factors.reduce(times) : "one"}; sum = ${plus("sum", "term")};`;
}

function algebraStep({ id, order, rule }: Production, cells: readonly string[]): string {
  let child = 0;
  const args = order.map((place) => (place < 0 ? `r${child++}` : `a${place}`));
  const loops = cells.map((_, k) => `for (const r${k} of list${k}) `).join("");
  const count = cells.map((_, k) => `list${k}.length`).join(" * ") || "1";
  return `${cells.map((cell, k) => `const list${k} = ${cell};`).join(" ")}
    if (sum.length + ${count} > 1024) d.require(sum.length + ${count});
    ${loops}sum.push(${rule ? `f${id}(${args})` : "r0"});`;
}

function productionSource(form: NormalForm, production: Production, style: Style): string {
  const { id, head, cuts, children, literals, sources, limits } = production;
  const needsTerminals = style.kind === "algebra" || limits.accepts || ["call", "weigher"].includes(style.weighing[id]);
  const terminals = (needsTerminals ? sources : []).map((source, k) => {
    if (source.kind === "constant") return `const a${k} = k${id}_${k};`;
    if (source.kind === "region")
      return `const a${k} = d.tapes[${source.tape}].slice(${point(source.from)}, ${point(source.to)});`;
    return `const a${k} = ${source.kind === "char" ? `x${source.tape}[${point(source.from)}]` : point(source.from)};`;
  });
  const args = listOf(terminals.length, (k) => `a${k}`).join();
  const cells = children.map(({ nonterminal, bounds }) => `t${nonterminal}[${slot(nonterminal, bounds.map(point))}]`);
  const step = style.kind === "weights" ? weightsStep(production, cells, args, style) : algebraStep(production, cells);

  const tests = literals.map(({ tape, at }, k) => `isToken(x${tape}[${point(at)}], l${id}_${k})`);
  for (const { nonterminal, bounds } of children) {
    if (form.nullable[nonterminal] || form.sizes.some((sizes) => sizes[nonterminal].min > 0)) continue;
    tests.push(
      `(${listOf(form.tapeCount, (t) => `${point(bounds[2 * t])} < ${point(bounds[2 * t + 1])}`).join(" || ")})`,
    );
  }
  const body = guarded(tests, `${terminals.join(" ")} ${guarded(limits.accepts ? [`g${id}(${args})`] : [], step)}`);
  const loops = cuts.map(({ tape, start, size, rest }, k) => {
    const [cut, end] = [`p${2 * form.tapeCount + k}`, `p${2 * tape + 1}`];
    const first =
      rest.max < Infinity
        ? `Math.max(${point(start)} + ${size.min}, ${end} - ${rest.max})`
        : `${point(start)} + ${size.min}`;
    const last =
      size.max < Infinity ? `Math.min(${point(start)} + ${size.max}, ${end} - ${rest.min})` : `${end} - ${rest.min}`;
    return `for (let ${cut} = ${first}, last = ${last}; ${cut} <= last; ${cut}++) `;
  });
  const fits = production.sizes.flatMap((range, t) => within(`s${t}`, range, form.sizes[t][head]));
  if (limits.band) fits.push(`s1 - s0 >= ${limits.band.min}`, `s1 - s0 <= ${limits.band.max}`);
  return guarded(fits, loops.join("") + body);
}

function groupSource(form: NormalForm, group: readonly number[], style: Style): string {
  const hull = (ranges: readonly Range[]): Range => ({
    min: Math.min(...group.map((head) => ranges[head].min)),
    max: Math.max(...group.map((head) => ranges[head].max)),
  });
  const hulls = listOf(form.tapeCount, (t) => [form.sizes[t], form.before[t], form.after[t]].map(hull));
  const span = listOf(2 * form.tapeCount, (k) => `p${k}`);
  const cells = group.map((head) => {
    const tests = hulls.flatMap(([size, before, after], t) => [
      ...within(`s${t}`, form.sizes[t][head], size),
      ...within(`p${2 * t}`, form.before[t][head], before),
      ...within(`n${t} - p${2 * t + 1}`, form.after[t][head], after),
    ]);
    const finish = style.kind === "algebra" ? `d.choose(sum, ${head}, [${span}])` : "sum";
    const check =
      style.kind === "weights" && !style.arithmetic ? `if (!isValid(sum)) d.refuse(sum, ${head}, [${span}]);` : "";
    return guarded(
      tests,
      `let sum = ${style.kind === "algebra" ? "[]" : "zero"};
      ${form.productionsOf[head].map((production) => productionSource(form, production, style)).join("\n")}
      ${check} t${head}[${slot(head, span)}] = ${finish};
      if (++done === ${style.kind === "algebra" ? 1 : "burst"}) { d.tick(done, ${head}, t${head}[${slot(head, span)}]); done = 0; }`,
    );
  });
  const most = (max: number, otherwise: string): string =>
    max < Infinity ? `Math.min(${max}, ${otherwise})` : otherwise;
  const least = (min: number, total: string, gap: number): string =>
    gap < Infinity ? `Math.max(${min}, ${total} - ${gap})` : `${min}`;
  return hulls.reduceRight(
    (inner, [size, before, after], t) => `
      for (let s${t} = ${least(size.min, `n${t}`, before.max + after.max)}; s${t} <= ${most(size.max, `n${t} - ${before.min + after.min}`)}; s${t}++)
      for (let p${2 * t} = ${least(before.min, `n${t} - s${t}`, after.max)}; p${2 * t} <= ${most(before.max, `n${t} - s${t} - ${after.min}`)}; p${2 * t}++) {
        const p${2 * t + 1} = p${2 * t} + s${t};
        ${inner}
      }`,
    cells.join("\n"),
  );
}

export function sourceOf(form: NormalForm, style: Style): string {
  const tapes = listOf(form.tapeCount, (t) => `const x${t} = d.tapes[${t}].tokens, n${t} = x${t}.length;`);
  const tables = form.names.map((_, head) => {
    const coefficients = listOf(
      2 * form.tapeCount,
      (k) => `, c${head}_${k} = d.layout[${head}].coefficients[${k}]`,
    ).join("");
    return `const t${head} = d.tables[${head}], m${head} = d.masks[${head}], o${head} = d.layout[${head}].origin - d.layout[${head}].base${coefficients};`;
  });
  const rules = form.productions.flatMap(({ id, literals, sources, limits }) => [
    `const f${id} = d.functions[${id}]${limits.accepts ? `, g${id} = productions[${id}].limits.accepts` : ""};`,
    ...literals.map((_, k) => `const l${id}_${k} = productions[${id}].literals[${k}].token;`),
    ...sources.flatMap(({ kind }, k) =>
      kind === "constant" ? [`const k${id}_${k} = productions[${id}].sources[${k}].value;`] : [],
    ),
  ]);
  return [
    "const { semiring, productions, isValid, isToken, zero, one, burst } = d;",
    ...tapes,
    ...tables,
    ...rules,
    "let done = 0;",
    ...form.groups.map((group) => groupSource(form, group, style)),
    "return done;",
  ].join("\n");
}
