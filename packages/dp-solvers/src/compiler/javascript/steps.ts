// The innermost statement of the generated loops: what is done with one application of a rule.
import type { Arithmetic } from "@subproblem/dp-core/internal";
import type { Production } from "../../grammar/production.ts";
import { inlineOf } from "../../recurrence/gate-source.ts";

/** How a production gets its weight: it has none, it is fixed, by a call that is checked in place, or by the weigher. */
export type Weighing = "one" | "constant" | "call" | "weigher";

/** What the loops compute. `uses` hands each application of the `wanted` productions to a visitor, with its posterior. */
export type Style =
  | { readonly pass: "algebra" }
  | {
      readonly pass: "inside" | "outside" | "uses";
      readonly arithmetic: Arithmetic | undefined;
      readonly weighing: readonly Weighing[];
      readonly wanted?: readonly boolean[];
    };

/** The names in scope: the slot of each child in its table, the terminals as arguments, and the head's span. */
export interface Scope {
  readonly slots: readonly string[];
  readonly args: string;
  readonly span: string;
}

export function needsTerminals({ id, limits }: Production, style: Style): boolean {
  if (style.pass === "algebra" || style.pass === "uses" || limits.accepts) return true;
  return style.weighing[id] === "call" || style.weighing[id] === "weigher";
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

export function stepSource(production: Production, style: Style, { slots, args, span }: Scope): string {
  const { id, head, weightAt, children } = production;
  const cells = children.map(({ nonterminal }, k) => `t${nonterminal}[${slots[k]}]`);
  if (style.pass === "algebra") return algebraStep(production, cells);

  const { plus, times, isValue } = inlineOf(style.arithmetic, "semiring", style.arithmetic !== undefined);
  const weighing = style.weighing[id];
  const viaWeigher = `d.weigh(productions[${id}], [${args}])`;
  const valid = style.arithmetic ? `typeof w === "number" && ${isValue("w")}` : "isValid(w)";
  const weigh = {
    one: "",
    constant: `const w = f${id};`,
    weigher: `const w = ${viaWeigher};`,
    call: `const w = f${id}(${args}); if (!(${valid})) ${viaWeigher};`,
  }[weighing];
  const weight = weighing === "one" ? [] : ["w"];

  if (style.pass === "inside") {
    const factors = cells.toSpliced(weightAt, 0, ...weight);
    return `${weigh} const term = ${factors.length > 0 ? factors.reduce(times) : "one"}; sum = ${plus("sum", "term")};`;
  }
  const around = (except: number): string =>
    ["above", ...weight, ...cells.filter((_, k) => k !== except)].reduce(times);
  if (style.pass === "uses") {
    return `${weigh} const term = ${around(-1)};
      if (term !== zero) v${id}(semiring.share(term, d.total), [d.names[${head}], ${span}], ${args});`;
  }
  const spread = children.map(({ nonterminal }, k) => {
    const cell = `u${nonterminal}[${slots[k]}]`;
    return `{ const term = ${around(k)}, before = ${cell}; ${cell} = before === zero ? term : ${plus("before", "term")}; }`;
  });
  return `${weigh} ${spread.join(" ")}`;
}
