// The source of a gate: see gate.ts. An engine inlines only so much bytecode into a rule, so each term holds just its
// usual case and calls out for the rest. Every such call is coerced with `+`, which lets terms stay unboxed even after
// the engine has seen those calls run.
import type { Arithmetic, Axis } from "@subproblem/dp-core/internal";
import type { Inline } from "../../runtime/arithmetic-source.ts";
import { indexOfSlot, inlineOf } from "../../runtime/arithmetic-source.ts";
import { listOf } from "../../runtime/basics.ts";

/** Nested loops in the default order. The innermost runs in bursts, with progress reported between them. */
function loops(axes: readonly Axis[], body: string, k = 0): string {
  const [{ kind }, ...rest] = axes;
  const end = kind === "range" ? `n${k}` : `n${k} - d${k}`;
  const derive = kind === "range" ? "" : `const i${k + 1} = i${k} + d${k};`;
  const loop =
    rest.length > 0
      ? `for (let i${k} = 0; i${k} < ${end}; i${k}++) { ${derive} ${k === 0 ? "start = beforeRow(i0);" : ""} ${loops(rest, body, k + (kind === "range" ? 1 : 2))} }`
      : `for (let from = 0; from < ${end}; from += 4096) {
          const stop = Math.min(${end}, from + 4096);
          for (let i${k} = from; i${k} < stop; i${k}++) { ${derive} ${body} }
          if ((done += stop - from) >= 4096) { tick(done); done = 0; }
        }`;
  return kind === "range" ? loop : `for (let d${k} = 0; d${k} < n${k}; d${k}++) ${loop}`;
}

export function gateSource(axes: readonly Axis[], arithmetic: Arithmetic | undefined): string {
  const { plus, times, isValue } = inlineOf(arithmetic, "semiring");
  const kinds = axes.flatMap(({ kind }) => (kind === "range" ? ["range"] : ["from", "to"]));
  const index = listOf(kinds.length, (k) => `i${k}`);
  const extents = listOf(kinds.length, (k) => `n${k}`);
  const slot = index.reduce((outer, i, k) => `(${outer}) * n${k} + +${i}`);
  // Only what the table's own bounds and its gaps of NaN would let through: a fraction that a product hides, or a carry.
  const plausible = index.flatMap((i, k) => [
    ...(k + 1 < index.length ? [`${i} === ${i} >>> 0`] : []),
    ...(k > 0 ? [k + 1 < index.length ? `n${k} > ${i}` : `n${k} > ${i} >>> 0`] : []),
  ]);
  const inside = index.map(
    (i, k) => `${i} === (${i} | 0) && ${i} >= ${kinds[k] === "to" ? index[k - 1] : 0} && ${i} < n${k}`,
  );
  const variadic = (name: string, operation: Inline["plus"]): string => `
    function ${name}(a, b) { return two === arguments.length ? ${operation("a", "b")} : +${name}3(...arguments); }
    function ${name}3(a, b, c) {
      if (three !== arguments.length) return +${name}N(...arguments);
      a = ${operation("a", "b")};
      return ${operation("a", "c")};
    }
    function ${name}N(...terms) {
      if (!fast || terms.length === 0) return slow.${name}(...terms);
      let total = terms[0];
      for (let k = 1; k < terms.length; k++) { const next = terms[k]; total = ${operation("total", "next")}; }
      return total;
    }`;
  return `
    var fast = false, two = -1, three = -1, table, start = 0, ${extents}, zero, slow, semiring, read, reader = 0;
    ${variadic("plus", plus)}
    ${variadic("times", times)}
    function missed(${index}, extra) {
      if (extra === undefined && ${inside.join(" && ")}) return read(${slot}, reader);
      const given = [${index}, extra];
      return slow.f(...given.slice(0, given.findLastIndex((each) => each !== undefined) + 1));
    }
    function checked(weight) { return slow.constant(weight); }
    var terms = {
      zero: 0.5,
      one: 0.5,
      f(${index}, extra) {
        if (${["extra === undefined", ...(index.length > 1 ? plausible : ["n0 > 0"])].join(" && ")}) {
          const value = table[${slot}${index.length > 1 ? " - start" : ""}];
          if (value >= -1e999) return +value;
        }
        return +missed(${index}, extra);
      },
      constant: (v) => (fast === true && typeof v === "number" && ${isValue("v")} ? v : +checked(v)),
      plus,
      times,
      sum(from, to, term) {
        if (!(fast === true && from > -1e999 && to < 1e999)) return +slow.sum(from, to, term);
        let total = +zero;
        for (let k = from; k < to; k++) { const next = +term(k); total = ${plus("total", "next")}; }
        return total;
      },
      sumOver(items, term) {
        if (fast !== true) return +slow.sumOver(items, term);
        let total = +zero;
        for (const item of items) { const next = +term(item); total = ${plus("total", "next")}; }
        return total;
      },
      label: (label, term) => (fast === true ? term : +slow.label(label, term)),
    };
    function sweep(rule, tick, check, beforeRow, table, ${extents}) {
      let done = 0;
      ${loops(
        axes,
        `const slot = reader = ${slot}, value = rule(terms, ${index});
         if (!(fast === true && typeof value === "number" && ${isValue("value")})) check(value, slot);
         table[slot - start] = value;`,
      )}
      tick(done);
    }
    return {
      terms,
      load(mode) {
        ({ fast, table, start, slow, semiring, read } = mode);
        two = fast ? 2 : -1;
        three = fast ? 3 : -1;
        ${extents.map((n, k) => `${n} = mode.extents[${k}] | 0;`).join(" ")}
        zero = terms.zero = slow.zero;
        terms.one = slow.one;
      },
      reader: () => reader,
      evaluate(rule, slot) {
        ${indexOfSlot(index)}
        const outer = reader;
        reader = slot;
        const value = rule(terms, ${index});
        reader = outer;
        return value;
      },
      sweep: (rule, tick, check, beforeRow) => sweep(rule, tick, check, beforeRow, table, ${extents}),
    };`;
}
