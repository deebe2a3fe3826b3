// A bounded space as JavaScript source: where an index lies in a table, which index a slot has, and the step to the next.
// The sizes are variables, so the source depends only on the kinds of the axes. See digits.ts for the numbering.
import type { Axis } from "@subproblem/dp-core/internal";

export interface SpaceSource {
  /** The names of the coordinates. */
  readonly index: readonly string[];
  /** Each variable, with how to get its value from `axes`. */
  readonly variables: readonly (readonly [name: string, value: string])[];
  /** Whether the coordinates are in the space. */
  readonly isInside: string;
  /** The same, less what a table shows by itself: it ends with the first axis, and has no entry for a reversed interval. */
  readonly isPlausible: string;
  /** The slot, and its place in a table that begins where the first digit is `origin`. */
  readonly slot: string;
  readonly place: string;
  /** Declares the coordinates of the slot in the variable `rest`, which it uses up. */
  readonly decode: string;
  /** Moves the coordinates on in the default order, or back. */
  step(backwards: boolean): string;
}

interface AxisSource {
  readonly variables: readonly (readonly [string, string])[];
  readonly size: string;
  readonly digit: string;
  readonly plausible: readonly string[];
  readonly bounded: readonly string[];
  readonly exact: readonly string[];
  decode(digit: string): string;
  /** `carry` is what to do on wrapping round. */
  step(backwards: boolean, carry: string): string;
}

const isWhole = (i: string): string => `${i} === ${i} >>> 0`;

function rangeSource(i: string, id: string, axis: string): AxisSource {
  const n = `n${id}`;
  return {
    variables: [[n, `${axis}.size`]],
    size: n,
    digit: i,
    plausible: [isWhole(i)],
    bounded: [`${i} < ${n}`],
    exact: [],
    decode: (digit) => `let ${i} = ${digit} | 0;`,
    step: (backwards, carry) =>
      backwards ? `if (--${i} < 0) { ${i} = ${n} - 1; ${carry} }` : `if (++${i} === ${n}) { ${i} = 0; ${carry} }`,
  };
}

/** Intervals are only ever filled forwards. */
function intervalsSource(i: string, j: string, id: string, axis: string): AxisSource {
  const n = `n${id}`;
  return {
    variables: [[n, `${axis}.length + 1`]],
    size: `(${n} * ${n})`,
    digit: `${i} * ${n} + ${j}`,
    plausible: [isWhole(i), isWhole(j), `${j} < ${n}`],
    bounded: [`${i} < ${n}`],
    exact: [`${i} <= ${j}`],
    decode: (digit) => `let ${j} = ${digit} % ${n} | 0, ${i} = (${digit} - ${j}) / ${n} | 0;`,
    step: (_, carry) =>
      `${i}++; if (++${j} === ${n}) { ${j} -= ${i} - 1; ${i} = 0; if (${j} === ${n}) { ${j} = 0; ${carry} } }`,
  };
}

function raggedSource(i: string, j: string, id: string, axis: string): AxisSource {
  const [n, from, starts, own] = [`n${id}`, `from${id}`, `starts${id}`, `axis${id}`];
  const digit = `${starts}[${i}] + (${j} - ${from}[${i}])`;
  const width = `(${starts}[${i} + 1] - ${starts}[${i}] | 0)`;
  return {
    variables: [
      [own, axis],
      [from, `${axis}.from`],
      [starts, `${axis}.starts`],
      [n, `${axis}.from.length`],
    ],
    size: `${starts}[${n}]`,
    digit,
    plausible: [isWhole(i), `${j} === (${j} | 0)`, `${j} - ${from}[${i}] >>> 0 < ${width}`],
    bounded: [],
    exact: [`${i} < ${n}`],
    decode: (value) => `let ${i} = rowOf(${own}, ${value}), ${j} = ${from}[${i}] + (${value} - ${starts}[${i}]) | 0;`,
    step(backwards, carry) {
      const [isPast, move, wrap] = backwards
        ? [`--${j} < ${from}[${i}]`, `--${i} < 0`, `${n} - 1`]
        : [`++${j} - ${from}[${i}] === ${width}`, `++${i} === ${n}`, "0"];
      return `if (${isPast}) {
        do { if (${move}) { ${i} = ${wrap}; ${carry} } } while (${width} === 0);
        ${j} = ${from}[${i}]${backwards ? ` + ${width} - 1` : ""};
      }`;
    },
  };
}

/** `table` tells apart the variables of several spaces, and says where their axes are: in `axes[table]`. */
export function spaceSource(kinds: readonly Axis["kind"][], table: number): SpaceSource {
  const index: string[] = [];
  const next = (): string => index[index.push(`i${index.length}`) - 1];
  const axes = kinds.map((kind, k) => {
    const [id, axis] = [`${table}_${k}`, `axes[${table}][${k}]`];
    if (kind === "range") return rangeSource(next(), id, axis);
    return (kind === "ragged" ? raggedSource : intervalsSource)(next(), next(), id, axis);
  });
  const [first, ...rest] = axes;
  const numberFrom = (leading: string): string =>
    rest.reduce((outer, { size, digit }) => `(${outer}) * ${size} + (${digit})`, leading);
  const decodeRest = rest.map(
    ({ size, decode }, k) =>
      `const digit${k} = rest % ${size}; rest = (rest - digit${k}) / ${size}; ${decode(`digit${k}`)}`,
  );
  return {
    index,
    variables: axes.flatMap(({ variables }) => variables),
    isInside: axes.flatMap(({ plausible, bounded, exact }) => [...plausible, ...bounded, ...exact]).join(" && "),
    isPlausible: [...first.plausible, ...rest.flatMap(({ plausible, bounded }) => [...plausible, ...bounded])].join(
      " && ",
    ),
    slot: numberFrom(first.digit),
    place: numberFrom(`${first.digit} - origin`),
    decode: [...decodeRest.reverse(), first.decode("rest")].join(" "),
    step: (backwards) => axes.reduce((carry, axis) => axis.step(backwards, carry), ""),
  };
}
