// The innermost statement of the generated loops: what is done with one application of a rule.
import type { Arithmetic } from "@subproblem/dp-core/internal";
import { inlineOf, productSource } from "../../runtime/arithmetic-source.ts";
import type { Production } from "../../systems/grammar/production.ts";

/** A list of results is checked against the memory limit only once it is longer than this. */
export const UNCHECKED_RESULTS = 1024;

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

/** Statements that call the user's functions. What those throw is told apart from a fault in the code around them. */
export const callingUser = (id: number, statements: string): string =>
  `try { ${statements} } catch (cause) { d.failed(${id}, cause); }`;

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
    if (sum.length + ${count} > ${UNCHECKED_RESULTS}) d.require(sum.length + ${count});
    ${loops}{ let result${rule ? `; ${callingUser(id, `result = f${id}(${args});`)}` : " = r0;"} sum.push(result); }`;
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
    weigher: `let w; ${callingUser(id, `w = ${viaWeigher};`)}`,
    call: `let w; ${callingUser(id, `w = f${id}(${args}); if (!(${valid})) ${viaWeigher};`)}`,
  }[weighing];
  const weight = weighing === "one" ? [] : ["w"];

  if (style.pass === "inside") {
    const factors = cells.toSpliced(weightAt, 0, ...weight);
    const step = `${productSource("term", factors, times)} sum = ${plus("sum", "term")};`;
    return `${weigh} ${style.arithmetic ? step : callingUser(id, step)}`;
  }
  const around = (except: number): string =>
    productSource("term", ["above", ...weight, ...cells.filter((_, k) => k !== except)], times);
  if (style.pass === "uses") {
    return `${weigh} ${around(-1)}
      if (term !== zero) v${id}(semiring.share(term, d.total), [d.names[${head}], ${span}], ${args});`;
  }
  const spread = children.map(({ nonterminal }, k) => {
    const cell = `u${nonterminal}[${slots[k]}]`;
    return `{ ${around(k)} const before = ${cell}; ${cell} = before === zero ? term : ${plus("before", "term")}; }`;
  });
  return `${weigh} ${spread.join(" ")}`;
}
