// The source of an inliner: see inliner.ts. This holds what depends on the space, which is `f` and the loops.

import type { Arithmetic, Axis } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import type { SpaceSource } from "./space-source.ts";
import { spaceSource } from "./space-source.ts";
import type { TermsSource, TermType } from "./terms-source.ts";
import { termsSource } from "./terms-source.ts";

/** All that the source depends on. */
export interface InlinerShape {
  readonly type: TermType;
  readonly arithmetic: Arithmetic | undefined;
  readonly normalises: boolean;
  /** The kinds of the axes of each table's space. Tables over the same space have one entry between them. */
  readonly spaces: readonly (readonly Axis["kind"][])[];
  /** How many named tables there are; 0 for a recurrence with one space. */
  readonly tables: number;
}

/** Tables take turns in the slots: table `k` has those that leave the remainder `k`. */
const interleaved = (position: string, tables: number, k: string): string =>
  tables > 0 ? `(${position}) * ${tables} + ${k}` : position;

function readSource(
  { type, tables }: InlinerShape,
  spaces: readonly SpaceSource[],
): { helpers: string; member: string } {
  const arity = Math.max(...spaces.map(({ index }) => index.length));
  const parameters = [...(tables > 0 ? ["name"] : []), ...listOf(arity + 1, (k) => `i${k}`)];
  const tableNumber = tables > 0 ? `const k = ${listOf(tables, (k) => `name === name${k} ? ${k} : `).join("")}-1;` : "";
  const isOf = ({ index }: SpaceSource, part: number): string =>
    [
      ...(tables === 0 ? [] : spaces.length > 1 ? [`k === ${part}`] : ["k >= 0"]),
      `i${index.length} === undefined`,
    ].join(" && ");
  const isKnown =
    type === "number"
      ? "value >= -1e999"
      : type === "boolean" || type === "bigint"
        ? "value !== undefined"
        : "value !== undefined && value === value";
  // Once V8 has seen a read outside a table, it boxes every number that is read there.
  const fromTable = spaces.map(
    (space, part) => `if (${isOf(space, part)} && ${space.isPlausible}) {
      const at = ${interleaved(space.place, tables, "k")};
      if (at >= 0 && at < table.length) {
        const value = table[at];
        if (${isKnown}) return ${type === "number" ? "+" : ""}value;
      }
    }`,
  );
  const fromSolver = spaces.map(
    (space, part) =>
      `if (${isOf(space, part)} && ${space.isInside}) return read(${interleaved(space.slot, tables, "k")});`,
  );
  // V8 does not inline a variable's function through `call`, which leaves its budget for the usual case.
  const missed = `missed.call(undefined, ${parameters})`;
  return {
    helpers: `function notInTable(${parameters}) {
      ${tableNumber} ${fromSolver.join(" ")}
      const given = [${parameters}];
      return slow.f(...given.slice(0, given.findLastIndex((each) => each !== undefined) + 1));
    }`,
    member: `f(${parameters}) {
      ${tableNumber} ${fromTable.join(" ")}
      return ${type === "number" ? `fast === true ? +${missed} : ${missed}` : missed};
    }`,
  };
}

/** The functions that call the rules of one space: one slot at a time, and in a loop each way. */
function callsSource(
  { tables, spaces }: InlinerShape,
  space: SpaceSource,
  part: number,
  isEntry: TermsSource["isEntry"],
): string {
  const takeTurns = tables > 0 && spaces.length === 1;
  const decode = `${tables > 0 ? `let k = slot % ${tables} | 0, rest = (slot - k) / ${tables};` : "let rest = slot;"} ${space.decode}`;
  const callOf = (k: number): string => `rule${k}(terms, ${space.index})`;
  const call = takeTurns
    ? listOf(tables - 1, (k) => `k === ${k} ? ${callOf(k)} : `).join("") + callOf(tables - 1)
    : callOf(part);
  const stepOf = (backwards: boolean): string => {
    if (!takeTurns) return space.step(backwards);
    return `if (${backwards ? "--k < 0" : `++k === ${tables}`}) { k = ${backwards ? tables - 1 : 0}; ${space.step(backwards)} }`;
  };
  const loop = (backwards: boolean): string => `(slot, count) => {
    ${decode}
    let done = 0;
    for (; done < count; done++) {
      const at = reader = ${interleaved(space.place, tables, "k")};
      let value;
      try { value = ${call}; } catch (error) { failed(error); break; }
      if (halted === false && fast === true && ${isEntry("value")}) table[at] = value;
      else if (!settle(value, at)) break;
      ${stepOf(backwards)}
    }
    next = ${interleaved(space.slot, tables, "k")};
    return done;
  }`;
  return `{
    evaluate(slot, at) { const outer = reader; reader = at; ${decode} const value = ${call}; reader = outer; return value; },
    after(slot) { ${decode} ${stepOf(false)} return ${interleaved(space.slot, tables, "k")}; },
    forwards: ${loop(false)},
    backwards: ${loop(true)},
  }`;
}

/** The generated function takes `rowOf`, which finds the row of a ragged cell, and gives an `Inliner`. */
export function inlinerSource(shape: InlinerShape): string {
  const { type, arithmetic, normalises, tables } = shape;
  const spaces = shape.spaces.map(spaceSource);
  const own = termsSource(type, arithmetic, normalises);
  const reads = readSource(shape, spaces);
  const variables = [
    ...spaces.flatMap((space) => space.variables),
    ...listOf(Math.max(1, tables), (k) => [`rule${k}`, `rules[${k}]`]),
    ...listOf(tables, (k) => [`name${k}`, `names[${k}]`]),
  ];
  const constants = type === "values" ? "" : "zero = terms.zero = slow.zero; one = terms.one = slow.one;";
  return `
    var fast = false, halted = false, holdsAny = false, origin = 0, reader = 0, next = 0;
    var missed, table, zero, one, slow, semiring, read, failed, settle, ${variables.map(([name]) => name)};
    ${own.helpers}
    ${reads.helpers}
    var terms = { ${type === "values" ? "" : "zero: 0.5, one: 0.5,"} data: undefined, ${reads.member}, ${own.members} };
    // A function that is passed to sumOver gets a position only if it has two parameters, and these must not.
    for (const term of [terms.f, terms.plus, terms.times]) if (term) Object.defineProperty(term, "length", { value: 0 });
    return {
      terms,
      mode: undefined,
      parts: [${spaces.map((space, part) => callsSource(shape, space, part, own.isEntry))}],
      load(mode) {
        const { axes, rules, names } = mode;
        ({ fast, halted, origin, reader, table, slow, semiring, read, failed, settle } = mode);
        missed = notInTable;
        holdsAny = Array.isArray(table);
        ${variables.map(([name, value]) => `${name} = ${value};`).join(" ")}
        ${constants}
        terms.data = mode.data;
      },
      unload() {
        table = slow = semiring = read = failed = settle = terms.data = undefined;
        ${variables.flatMap(([name]) => (/^n\d/.test(name) ? [] : `${name} = undefined;`)).join(" ")}
        fast = false;
      },
      reader: () => reader,
      setReader(at) { reader = at; },
      next: () => next,
      halt() { halted = true; },
    };`;
}
