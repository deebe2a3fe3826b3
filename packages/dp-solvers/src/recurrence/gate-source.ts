// The source of a gate: see gate.ts. `s` is the gate's state. Every slow call is coerced with `+`, so that the engine
// can keep terms unboxed even after it has seen the slow calls run.
import type { Arithmetic, Axis } from "@subproblem/dp-core/internal";
import { listOf } from "../compiler/generate.ts";

interface Inline {
  plus(a: string, b: string): string;
  times(a: string, b: string): string;
  /** A cheap test that passes only values of the semiring; what fails it goes the slow way. */
  isValue(v: string): string;
}

const add = (a: string, b: string): string => `(${a} + ${b})`;
const multiply = (a: string, b: string): string => `(${a} * ${b})`;
const greater = (a: string, b: string): string => `(${a} > ${b} ? ${a} : ${b})`;
const belowInfinity = (v: string): string => `${v} < 1e999`;
const notNegative = (v: string): string => `${v} >= 0 && ${v} < 1e999`;

/** How an arithmetic is written in JavaScript. Operands must be plain names. */
export function inlineOf(arithmetic: Arithmetic | undefined, owner: string, numeric = true): Inline {
  const call = `${numeric ? "+" : ""}${owner}`;
  const plus = (a: string, b: string): string => `${call}.plus(${a}, ${b})`;
  switch (arithmetic) {
    case "min-plus":
      return { plus: (a, b) => `(${a} < ${b} ? ${a} : ${b})`, times: add, isValue: (v) => `${v} > -1e999` };
    case "max-plus":
      return { plus: greater, times: add, isValue: belowInfinity };
    case "log-sum":
      return { plus, times: add, isValue: belowInfinity };
    case "sum-product":
      return { plus: add, times: multiply, isValue: notNegative };
    case "max-product":
      return { plus: greater, times: multiply, isValue: notNegative };
    default:
      return { plus, times: (a, b) => `${call}.times(${a}, ${b})`, isValue: (v) => `${v} === ${v}` };
  }
}

/** Nested loops in the default order. The innermost runs in bursts, with progress reported between them. */
function loops(axes: readonly Axis[], body: string, k = 0): string {
  const [{ kind }, ...rest] = axes;
  const end = kind === "range" ? `n${k}` : `n${k} - d${k}`;
  const derive = kind === "range" ? "" : `const i${k + 1} = i${k} + d${k};`;
  const loop =
    rest.length > 0
      ? `for (let i${k} = 0; i${k} < ${end}; i${k}++) { ${derive} ${loops(rest, body, k + (kind === "range" ? 1 : 2))} }`
      : `for (let start = 0; start < ${end}; start += 4096) {
          const stop = Math.min(${end}, start + 4096);
          for (let i${k} = start; i${k} < stop; i${k}++) { ${derive} ${body} }
          if ((done += stop - start) >= 4096) { tick(done); done = 0; }
        }`;
  return kind === "range" ? loop : `for (let d${k} = 0; d${k} < n${k}; d${k}++) ${loop}`;
}

export function gateSource(axes: readonly Axis[], arithmetic: Arithmetic | undefined): string {
  const { plus, times, isValue } = inlineOf(arithmetic, "s.semiring");
  const kinds = axes.flatMap(({ kind }) => (kind === "range" ? ["range"] : ["from", "to"]));
  const index = listOf(kinds.length, (k) => `i${k}`);
  const inside = index.map(
    (i, k) => `(${i} | 0) === ${i} && ${i} >= ${kinds[k] === "to" ? index[k - 1] : 0} && ${i} < s.n${k}`,
  );
  const slot = (sizes: string): string => index.reduce((outer, i, k) => `(${outer}) * ${sizes}n${k} + ${i}`);
  const decode = index.map((i, k) =>
    k === 0 ? `const ${i} = rest;` : `const ${i} = rest % s.n${k}; rest = (rest - ${i}) / s.n${k};`,
  );
  const variadic = (name: string, operation: Inline["plus"]): string => `function (a, b, c) {
      if (s.fast && arguments.length === 2) return ${operation("a", "b")};
      if (s.fast && arguments.length === 3) { const d = ${operation("a", "b")}; return ${operation("d", "c")}; }
      return +${name}(...arguments);
    }`;
  const fold = (name: string, operation: Inline["plus"]): string => `function ${name}(...terms) {
      if (!s.fast || terms.length === 0) return s.slow.${name}(...terms);
      let total = terms[0];
      for (let k = 1; k < terms.length; k++) { const next = terms[k]; total = ${operation("total", "next")}; }
      return total;
    }`;
  return `
    const s = { fast: false, table: new Float64Array(0), ${listOf(kinds.length, (k) => `n${k}: 0`)}, zero: 0.5,
      slow: null, semiring: null, read: null, reader: 0 };
    ${fold("plus", plus)}
    ${fold("times", times)}
    const terms = {
      zero: 0.5,
      one: 0.5,
      f(${index}) {
        if (!(${inside.join(" && ")} && arguments.length === ${index.length})) return +s.slow.f(...arguments);
        const slot = ${slot("s.")}, value = s.table[slot];
        return value === value ? value : +s.read(slot, s.reader);
      },
      constant: (v) => (s.fast && typeof v === "number" && ${isValue("v")} ? v : +s.slow.constant(v)),
      plus: ${variadic("plus", plus)},
      times: ${variadic("times", times)},
      sum(from, to, term) {
        if (!(s.fast && from > -1e999 && to < 1e999)) return +s.slow.sum(from, to, term);
        let total = s.zero;
        for (let k = from; k < to; k++) { const next = +term(k); total = ${plus("total", "next")}; }
        return total;
      },
      sumOver(items, term) {
        if (!s.fast) return +s.slow.sumOver(items, term);
        let total = s.zero;
        for (const item of items) { const next = +term(item); total = ${plus("total", "next")}; }
        return total;
      },
      label: (label, term) => (s.fast ? term : +s.slow.label(label, term)),
    };
    return {
      terms,
      load(mode) {
        s.fast = mode.fast; s.table = mode.table; s.slow = mode.slow; s.semiring = mode.semiring; s.read = mode.read;
        ${listOf(kinds.length, (k) => `s.n${k} = mode.extents[${k}] | 0;`).join(" ")}
        s.zero = terms.zero = mode.slow.zero; terms.one = mode.slow.one;
      },
      reader: () => s.reader,
      evaluate(rule, slot) {
        let rest = slot;
        ${decode.reverse().join(" ")}
        const outer = s.reader;
        s.reader = slot;
        const value = rule(terms, ${index});
        s.reader = outer;
        return value;
      },
      sweep(rule, tick, check) {
        const { table, ${listOf(kinds.length, (k) => `n${k}`)} } = s;
        let done = 0;
        ${loops(
          axes,
          `const slot = s.reader = ${slot("")}, value = rule(terms, ${index});
           if (!(typeof value === "number" && ${isValue("value")} && s.fast)) check(value, slot);
           table[slot] = value;`,
        )}
        tick(done);
      },
    };`;
}
