// Random rules as source text, as a user might write them.
import fc from "fast-check";

type Text = fc.Arbitrary<string>;
const oneOf = (...texts: string[]): Text => fc.constantFrom(...texts);
/** A template whose holes are filled by arbitraries. */
export const text = (parts: TemplateStringsArray, ...holes: Text[]): Text =>
  fc.tuple(...holes).map((filled) => parts.reduce((all, part, k) => all + filled[k - 1] + part));

/** A number that vectors can compute from `atoms`. */
export function plainNumber(atoms: string[], depth: number): Text {
  const leaf = oneOf(...atoms, "1", "2", "0");
  if (depth === 0) return leaf;
  const inner = plainNumber(atoms, depth - 1);
  const test = fc.oneof(
    text`${inner} ${oneOf("<", "<=", ">", ">=")} ${inner}`,
    oneOf("s[j] === t[i]", "s[j] !== 'a'", "a[j] && j > 1", "!b[i] || j === 3"),
  );
  return fc.oneof(
    leaf,
    text`(${inner} ${oneOf("+", "-", "*")} ${inner})`,
    text`Math.${oneOf("min", "max")}(${inner}, ${inner})`,
    text`${oneOf("Math.abs", "-", "+")}(${inner})`,
    text`(${test} ? ${inner} : ${inner})`,
    fc.oneof(text`(${inner} / 4)`, text`(${inner}) ** 2`, text`Math.floor(${inner})`, text`((${test}) + 1)`),
  );
}

/** Any expression over the variables `x` and `y`, the indices and the data. It may assign to `x` and `y`. */
function wildExpression(depth: number): Text {
  const leaf = oneOf(
    "x",
    "y",
    "x",
    "y",
    "i",
    "j",
    "a[j]",
    "a[j - 2]",
    "b[i + 4]",
    "s[j]",
    "s.charCodeAt(i - 1)",
    "rows[i][j]",
    "items[j].v",
    "n",
    "half",
    "0",
    "1",
    "-3",
    "2.5",
    "1/0",
    "!0",
    "void 0",
    "null",
    "'7'",
    "x++",
    "--y",
    "rows[j]?.length",
    "[4, 5, 6][j % 3]",
  );
  if (depth === 0) return leaf;
  const inner = wildExpression(depth - 1);
  return fc.oneof(
    leaf,
    text`(${inner} ${oneOf(..."+ - * / % + - & | ^ << >> >>> < <= > === !== == && || ??".split(" "))} ${inner})`,
    text`(${inner} ? ${inner} : ${inner})`,
    text`${oneOf("-", "+", "!", "~", "Math.abs", "Math.round", "Math.sign", "Number", "twice", "outer", "local")}(${inner})`,
    text`(${oneOf("x", "y")} ${oneOf("=", "+=", "-=", "||=", "&&=")} ${inner})`,
    fc.oneof(
      text`(${inner}, ${inner})`,
      text`((z, w = 2) => z + w)(${inner})`,
      text`Math.max(${inner}, ${inner})`,
      text`a.some((z) => z > ${leaf})`,
      text`b.reduce((t, z) => t + z, ${inner})`,
    ),
  );
}

function wildStatement(depth: number, isInLoop: boolean): Text {
  const value = wildExpression(2);
  const simple = fc.oneof(
    { weight: 4, arbitrary: text`${oneOf("x", "y")} ${oneOf("=", "+=")} ${value};` },
    text`${value} && (y = ${value});`.map((each) => `0, ${each}`),
    text`[x, y] = [y, ${value}];`,
    text`if (${value}) ${isInLoop ? oneOf("break", "continue", "return tidy(x)") : oneOf("return tidy(y)")};`,
  );
  if (depth === 0) return simple;
  const many = (inLoop: boolean): Text =>
    fc.array(wildStatement(depth - 1, inLoop), { minLength: 1, maxLength: 2 }).map((all) => all.join("\n"));
  const [inner, body] = [many(isInLoop), many(true)];
  return fc.oneof(
    simple,
    text`if (${value}) { ${inner} } else { ${inner} }`,
    text`{ const kept = x; let y = ${oneOf("kept", "j")}; ${inner} x += y; }`,
    text`for (let k = ${oneOf("0", "i")}; k ${oneOf("<", "<=")} ${oneOf("3", "j", "j / 2")}; k++) { ${body} y += k; }`,
    text`x = j; for (let k = 0; k ${oneOf("<", "<=")} ${oneOf("3", "j", "j / 2")}; k++) ${oneOf("", "if (k !== i)")} x = Math.min(x, a[k] - k);`,
    text`for (const z of ${oneOf("b", "[1, i]", "rows[i]")}) { x += z; ${body} }`,
    text`{ let left = 3; while (left-- > 0) { ${body} } }`,
    text`switch (${oneOf("j", "s[j]")}) { case 1: ${inner} case "a": ${inner} break; default: y = 2; }`,
  );
}

/** A value recurrence that reads no subproblem, and uses as much of JavaScript as is translated. */
export const wildRule: Text = fc.array(wildStatement(2, false), { minLength: 1, maxLength: 3 }).map(
  (statements) => `({ data }, i, j) => {
    const { a, b, s, rows, items, n, half, twice, outer } = data;
    let x = i, y = a[j];
    function tidy(z) { return z !== z || typeof z !== "number" ? typeof z === "string" ? z.length : 99 : z; }
    const local = (z) => { if (z > 1) return y; y = 5; return z; };
    ${statements.join("\n")}
    return Math.max(-1e9, Math.min(1e9, tidy(x))) + tidy(1 / tidy(y) < 0 ? -1 : 0) + 3 * Math.max(-1e9, Math.min(1e9, tidy(y)));
  }`,
);

/** Reads of a table of `n` rows and `m` columns, which a row's vectors can do. `at` guards its ends. */
const EARLIER_ROWS = [
  "at(i - 1, j)",
  "at(i - 1, j - 1)",
  "at(i - 2, j + 1)",
  "at(i - 1, j - steps[i])",
  "at(i - 1, Math.min(j, 5))",
  "at(i - 1, m - 1 - j)",
  "at(i - 1, 0)",
  "(Math.abs(i - j) > steps[0] ? at(i - 2, j) : at(i - 1, j))",
  "(3 * Math.abs(2 * i - j) <= j ? at(i - 1, j - 1) : at(i - 1, j))",
  "at(i - 1, (j + steps[i]) % m)",
  "at(i - 1, (j - b.length + 3 * steps[i]) % 5)",
  "at(i - 1, (20 + i - j) % (steps[i] + 4))",
];

/** Reads of a cell's own row, which go to earlier cells. */
const OWN_ROW = ["at(i, j - steps[i] - 1)", "at(i, j - 1)", "at(i, j - 2)", "(j ? at(i, j - 1) : at(i - 1, j))"];

/** Numbers that have no vector form. */
const IRREGULAR = [
  "rows[i][j]",
  "rows[j][i]",
  "a[(j * j) % m]",
  "Math.round(a[j])",
  "(j & i)",
  "(t[steps[j]] === s[i] ? 2 : -1)",
  "(rows[j + 8] ? rows[j + 8][i] : 3)",
];

/** Numbers that are loops. */
const LOOPS = ["Math.min(x, a[j + k])", "Math.max(x, a[j + k])", "x + a[j + k]", "(a[j + k] > k) + x"].map(
  (step) => `(() => { let x = 0; for (let k = 0; k < 2; k++) x = ${step}; return x; })()`,
);

export interface Family {
  readonly reads: string[];
  /** Ranges over `k`, each with a read that may go with it. */
  readonly ranges: [range: string, read: string][];
  /** Lists of more numbers for the weights outside those ranges. Each weight draws on one. */
  readonly atoms?: string[][];
}

export const FAMILIES: Record<string, Family> = {
  rows: {
    reads: EARLIER_ROWS,
    ranges: [
      ["0, 3", "at(i - 1, j - k)"],
      ["j - 1, j + 2", "at(i - 1, k)"],
      ["0, steps[i] + 1", "at(i - 2, k)"],
    ],
    atoms: [IRREGULAR, LOOPS],
  },
  chains: {
    reads: [...OWN_ROW, ...EARLIER_ROWS.slice(0, 4)],
    ranges: [["0, 3", "at(i - 1, j - k)"]],
    atoms: [IRREGULAR, LOOPS],
  },
  antidiagonals: {
    reads: ["at(i, j - 1)", "at(i - 1, j)", "at(i - 1, j - 1)", "at(i - 2, j + 1)"],
    ranges: [["0, 2", "at(i - 1, j - 1)"]],
  },
  intervals: {
    reads: ["at(i, j - 1)", "at(i + 1, j)", "at(i + 1, j - 1)"],
    ranges: [
      ["i + 1, j", "at(i, k)"],
      ["i + 1, j", "at(k, j)"],
    ],
  },
  folds: {
    reads: EARLIER_ROWS,
    ranges: [
      ["0, j", "at(i, k)"],
      ["1, j + 1", "at(i, j - k)"],
      ["j, m", "at(i - 1, k)"],
    ],
  },
};

/** Ranges whose terms are the same from cell to cell. */
export const WINDOWS: [range: string, read: string][] = [
  ["0, j", "at(i, k)"],
  ["j - steps[i] - 1, j", "at(i - 1, k)"],
  ["0, Math.min(j, steps[i]) + 1", "at(i - 1, j - k)"],
  ["j, m", "at(i - 1, k)"],
  ["0, m - j", "at(i - 1, k)"],
  ["0, m", "at(i - 1, k)"],
  ["2 * j - 9, 2 * j + 3", "at(i - 1, k)"],
];

/** How the parts of a rule are put together, in a semiring or in a value recurrence. */
export interface Dialect {
  plus(a: Text, b: Text): Text;
  weighted(read: Text, weight: Text): Text;
  over(range: string, term: Text): Text;
  readonly none: string;
}

export const semiringDialect = (weightOf: (number: Text) => Text): Dialect => ({
  plus: (a, b) => text`plus(${a}, ${b})`,
  weighted: (read, weight) => text`times(${read}, label("x", constant(${weightOf(weight)})))`,
  over: (range, term) => term.map((each) => `sum(${range}, (k) => ${each})`),
  none: "zero",
});

export const valueDialect: Dialect = {
  plus: (a, b) => text`Math.${oneOf("min", "max")}(${a}, ${b})`,
  weighted: (read, weight) => text`(${weight} ${oneOf("+", "-")} ${read})`,
  over: (range, term) =>
    fc
      .tuple(oneOf("min", "max", "sum"), term)
      .map(([name, each]) => `Math.max(-99, Math.min(99, ${name}(${range}, (k) => ${each})))`),
  none: "1",
};

export const truthDialect: Dialect = {
  plus: (a, b) => text`(${a} ${oneOf("||", "||", "&&")} ${oneOf("", "!")}${b})`,
  weighted: (read, weight) =>
    fc.oneof(
      text`(${weight} > -2 && ${read})`,
      text`(${read} && ${weight} > -2)`,
      text`(${weight} > 2 ? !${read} : ${read})`,
    ),
  over: (range, term) => term.map((each) => `(sum(${range}, (k) => (${each} ? 1 : 0)) > 0)`),
  none: "false",
};

const ATOMS = ["a[j]", "b[i]", "a[m - j]", "items[j].v", "i", "j", "half"];

/** An expression that always has the family's first read, and its a range too if `needsRange`. */
export function ruleBody({ reads, ranges, atoms = [[]] }: Family, dialect: Dialect, needsRange: boolean): Text {
  const weight = fc.oneof(...atoms.map((more) => plainNumber([...ATOMS, ...more], 2)));
  const over = fc
    .constantFrom(...ranges)
    .chain(([range, read]) =>
      dialect.over(range, dialect.weighted(oneOf(read), text`(${plainNumber(ATOMS, 1)} + k * j)`)),
    );
  const term = fc.oneof(
    oneOf(...reads),
    dialect.weighted(oneOf(...reads), weight),
    text`(${weight} > 2 ? ${oneOf(...reads)} : ${oneOf(dialect.none)})`,
    over,
  );
  return dialect.plus(
    dialect.weighted(oneOf(reads[0]), weight),
    needsRange ? over : fc.oneof(term, dialect.plus(term, term)),
  );
}
