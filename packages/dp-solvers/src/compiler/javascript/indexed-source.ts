// An indexed grammar lists its alternatives by calling one function a rule. Generated for one purpose each, those
// functions do their work on the spot: no match is recorded, and no arguments are gathered.
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { indexOfSlot, inlineOf, productSource } from "../../runtime/arithmetic-source.ts";
import { listOf } from "../../runtime/basics.ts";
import type { RuleForm } from "../../systems/grammar/matcher.ts";
import { UNCHECKED_RESULTS } from "./steps.ts";

export type Purpose = "inside" | "outside" | "algebra";

export interface IndexedShape {
  readonly purpose: Purpose;
  readonly arithmetic: Arithmetic | undefined;
  readonly forms: readonly RuleForm[];
  /** For each form, whether its weight is a call that can be checked in place. */
  readonly direct: readonly boolean[];
  /** For a grid, its number of axes. */
  readonly axes: number | undefined;
}

function ruleSource(
  { id, arity, terminalCount, rule }: RuleForm,
  { purpose, arithmetic, direct }: IndexedShape,
): string {
  const children = listOf(arity, (k) => `c${k}`);
  const data = listOf(terminalCount, (k) => `a${k}`);
  const head = `(${[...children, ...data]}) => {
    ${children.map((child) => `if (!(${child} instanceof Reference)) d.refuse(${id}, ${child}, s.slot);`).join(" ")}`;
  if (purpose === "algebra") {
    const lists = children.map((child, k) => `const list${k} = read(${child}.slot);`).join(" ");
    const loops = children.map((_, k) => `for (let k${k} = 0; k${k} < list${k}.length; k${k}++) `).join("");
    const count = ["1", ...children.map((_, k) => `list${k}.length`)].join(" * ");
    const args = [...children.map((_, k) => `list${k}[k${k}]`), ...data];
    return `${head} ${lists}
      if (monitor.tentative) return;
      const results = s.results;
      if (results.length + ${count} > ${UNCHECKED_RESULTS}) d.require(results.length + ${count});
      ${loops}results.push(${rule ? `f${id}(${args})` : args[0]});
    }`;
  }
  const { plus, times, isValue } = inlineOf(arithmetic, "semiring");
  const viaWeigher = `d.weigh(d.forms[${id}], [${data}])`;
  const weigh = direct[id]
    ? `const w = f${id}(${data}); if (!(typeof w === "number" && ${isValue("w")})) ${viaWeigher};`
    : `const w = ${rule ? viaWeigher : "one"};`;
  const values = children
    .map((child, k) => `let v${k} = table[${child}.slot]; if (v${k} !== v${k}) v${k} = read(${child}.slot);`)
    .join(" ");
  const others = (except: number): string[] => listOf(arity, (k) => `v${k}`).filter((_, k) => k !== except);
  const spread = children.map(
    (child, k) =>
      `{ const before = around[${child}.slot]; ${productSource("term", ["sum[0]", "w", ...others(k)], times)} around[${child}.slot] = ${plus("before", "term")}; }`,
  );
  const gather = `const before = sum[0]; ${productSource("term", [...others(-1), "w"], times)} sum[0] = ${plus("before", "term")};`;
  return `${head} ${weigh}
    if (w === zero) return;
    ${purpose === "inside" || arity > 1 ? values : ""} ${purpose === "inside" ? gather : spread.join(" ")}
  }`;
}

/** The generated function takes its data, `d`, and gives the function that visits one slot. */
export function indexedSource(shape: IndexedShape): string {
  const { purpose, forms, axes } = shape;
  const index = listOf(axes ?? 0, (k) => `i${k}`);
  const inside = index.map((i, k) => `(${i} | 0) === ${i} && ${i} >= 0 && ${i} < n${k}`);
  const at = axes
    ? `function (${index}) {
        return ${inside.join(" && ")} && arguments.length === ${axes}
          ? new Reference(${index.reduce((outer, i, k) => `(${outer}) * n${k} + ${i}`)}) : d.at([...arguments], s.slot);
      }`
    : "(...index) => d.at(index, s.slot)";
  const list = axes
    ? `${indexOfSlot(index)} alternatives(builder, ${index});`
    : "alternatives(builder, ...d.indexAt(slot));";
  const visit = {
    inside: `const before = sum[0]; sum[0] = zero; ${list} const entry = sum[0]; sum[0] = before;`,
    outside: `sum[0] = around[slot]; ${list} const entry = 0;`,
    algebra: `const before = s.results, results = s.results = []; ${list} s.results = before; const entry = d.choose(results, slot);`,
  };
  return `
    const { Reference, alternatives, semiring, zero, one, read, table, around, monitor } = d;
    const ${[...forms.map(({ id }) => `f${id} = d.functions[${id}]`), ...index.map((_, k) => `n${k} = d.extents[${k}]`)].join(", ")};
    const s = { slot: 0, results: [] }, sum = new Float64Array(1);
    const adders = [${forms.map((form) => ruleSource(form, shape)).join(",\n")}];
    const builder = { rule: d.named(adders), pass: adders[${forms.length - 1}], at: ${at} };
    return (slot) => {
      const outer = s.slot;
      s.slot = slot;
      ${visit[purpose]}
      s.slot = outer;
      return entry;
    };`;
}
