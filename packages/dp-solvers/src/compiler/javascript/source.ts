// JavaScript loops for any grammar on tapes, under any semiring or algebra. The source depends on the grammar's shape
// alone: names, tokens, functions and table sizes all arrive as data, in `d`.
import type { Range } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import type { NormalForm } from "../../systems/grammar/normal-form.ts";
import type { Point, Production } from "../../systems/grammar/production.ts";
import { isFixed } from "../../systems/grammar/sizes.ts";
import { callingUser, needsTerminals, type Style, stepSource } from "./steps.ts";

const point = ({ anchor, offset }: Point): string => (offset === 0 ? `p${anchor}` : `(p${anchor} + ${offset})`);
const slot = (head: number, bounds: readonly string[]): string =>
  `(o${head}${bounds.map((at, k) => ` + Math.imul(c${head}_${k}, ${at})`).join("")}) & m${head}`;
const spanOf = ({ tapeCount }: NormalForm): string[] => listOf(2 * tapeCount, (k) => `p${k}`);
const guarded = (tests: readonly string[], body: string): string =>
  tests.length > 0 ? `if (${tests.join(" && ")}) {\n${body}\n}` : `{\n${body}\n}`;

/** The tests that `value` is in `range`, less those that `known` makes needless. */
function within(value: string, range: Range, known: Range): string[] {
  return [
    ...(range.min > known.min ? [`${value} >= ${range.min}`] : []),
    ...(range.max < known.max ? [`${value} <= ${range.max}`] : []),
  ];
}

function productionSource(form: NormalForm, production: Production, style: Style): string {
  const { id, head, cuts, children, literals, sources, limits } = production;
  const terminals = (needsTerminals(production, style) ? sources : []).map((source, k) => {
    if (source.kind === "constant") return `const a${k} = k${id}_${k};`;
    if (source.kind === "region")
      return `const a${k} = d.tapes[${source.tape}].slice(${point(source.from)}, ${point(source.to)});`;
    return `const a${k} = ${source.kind === "char" ? `x${source.tape}[${point(source.from)}]` : point(source.from)};`;
  });
  const args = listOf(terminals.length, (k) => `a${k}`).join();
  const slots = children.map(({ nonterminal, bounds }) => slot(nonterminal, bounds.map(point)));
  const step = stepSource(production, style, { slots, args, span: spanOf(form).join() });

  const tests = literals.map(({ tape, at }, k) => `isToken(x${tape}[${point(at)}], l${id}_${k})`);
  for (const { nonterminal, bounds } of children) {
    if (form.nullable[nonterminal] || form.sizes.some((sizes) => sizes[nonterminal].min > 0)) continue;
    tests.push(
      `(${listOf(form.tapeCount, (t) => `${point(bounds[2 * t])} < ${point(bounds[2 * t + 1])}`).join(" || ")})`,
    );
  }
  const filtered = limits.accepts
    ? `let ok; ${callingUser(id, `ok = g${id}(${args});`)} ${guarded(["ok"], step)}`
    : step;
  const body = guarded(tests, `${terminals.join(" ")} ${filtered}`);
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

function cellSource(form: NormalForm, head: number, style: Style): string {
  const at = slot(head, spanOf(form));
  const rules = form.productionsOf[head]
    .filter(({ id, arity }) => (style.pass === "uses" ? style.wanted?.[id] : style.pass !== "outside" || arity > 0))
    .map((production) => productionSource(form, production, style))
    .join("\n");
  const tick = (burst: string): string =>
    `if (++done === ${burst}) { d.tick(done, ${head}, t${head}[${at}]); done = 0; }`;
  switch (style.pass) {
    case "algebra":
      return `const sum = []; ${rules} t${head}[${at}] = d.choose(sum, ${head}, [${spanOf(form)}]); ${tick("1")}`;
    case "inside": {
      const check = style.arithmetic ? "" : `if (!isValid(sum)) d.refuse(sum, ${head}, [${spanOf(form)}]);`;
      return `let sum = zero; ${rules} ${check} t${head}[${at}] = sum; ${tick("burst")}`;
    }
    default:
      return rules && `const above = u${head}[${at}]; if (above !== zero) { ${rules} } ${tick("burst")}`;
  }
}

/** The outside pass runs the same loops with the lengths falling. */
function groupSource(form: NormalForm, group: readonly number[], style: Style): string {
  const falling = style.pass === "outside";
  const hull = (ranges: readonly Range[]): Range => ({
    min: Math.min(...group.map((head) => ranges[head].min)),
    max: Math.max(...group.map((head) => ranges[head].max)),
  });
  const hulls = listOf(form.tapeCount, (t) => [form.sizes[t], form.before[t], form.after[t]].map(hull));
  const cells = (falling ? group.toReversed() : group).map((head) => {
    const tests = hulls.flatMap(([size, before, after], t) => [
      ...within(`s${t}`, form.sizes[t][head], size),
      ...within(`p${2 * t}`, form.before[t][head], before),
      ...within(`n${t} - p${2 * t + 1}`, form.after[t][head], after),
    ]);
    return guarded(tests, cellSource(form, head, style));
  });
  const most = (max: number, otherwise: string): string =>
    max < Infinity ? `Math.min(${max}, ${otherwise})` : otherwise;
  const least = (min: number, total: string, gap: number): string =>
    gap < Infinity ? `Math.max(${min}, ${total} - ${gap})` : `${min}`;
  return hulls.reduceRight((inner, [size, before, after], t) => {
    const [n, s, from] = [`n${t}`, `s${t}`, `p${2 * t}`];
    const [shortest, longest] = [
      least(size.min, n, before.max + after.max),
      most(size.max, `${n} - ${before.min + after.min}`),
    ];
    const first = least(before.min, `${n} - ${s}`, after.max);
    const starts =
      isFixed(before) || isFixed(after)
        ? `{ const ${from} = ${isFixed(before) ? before.min : `${n} - ${s} - ${after.min}`};`
        : `for (let ${from} = ${first}; ${from} <= ${most(before.max, `${n} - ${s} - ${after.min}`)}; ${from}++) {`;
    return `
      for (let ${falling ? `${s} = ${longest}; ${s} >= ${shortest}; ${s}--` : `${s} = ${shortest}; ${s} <= ${longest}; ${s}++`})
      ${starts}
        const p${2 * t + 1} = ${from} + ${s};
        ${inner}
      }`;
  }, cells.join("\n"));
}

export function sourceOf(form: NormalForm, style: Style): string {
  const tapes = listOf(form.tapeCount, (t) => `const x${t} = d.tapes[${t}].tokens, n${t} = x${t}.length;`);
  const tables = form.names.map((_, head) => {
    const coefficients = listOf(
      2 * form.tapeCount,
      (k) => `, c${head}_${k} = d.layout[${head}].coefficients[${k}] | 0`,
    ).join("");
    return `const t${head} = d.tables[${head}], u${head} = d.around[${head}], m${head} = d.masks[${head}] | 0, o${head} = (d.layout[${head}].origin - d.layout[${head}].base) | 0${coefficients};`;
  });
  const rules = form.productions.flatMap(({ id, literals, sources, limits }) => [
    `const f${id} = d.functions[${id}], v${id} = d.visitors[${id}]${limits.accepts ? `, g${id} = productions[${id}].limits.accepts` : ""};`,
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
    ...(style.pass === "outside" ? form.groups.toReversed() : form.groups).map((group) =>
      groupSource(form, group, style),
    ),
    "return done;",
  ].join("\n");
}
