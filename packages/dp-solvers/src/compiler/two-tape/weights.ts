// Decides how a kernel gets each rule's weight: from a table of what the function gives, or from a formula.
import type { Semiring, Weights } from "@subproblem/dp-core";
import type { Weigher } from "../../systems/grammar/weigher.ts";
import type { Text } from "../analysis/classes.ts";
import { applied, equalityOf, partsOf } from "../analysis/formula.ts";
import type { Pattern } from "../analysis/pattern.ts";
import type { WeightTable } from "../analysis/tabulate.ts";
import { isUniform, tabulate, tooManyCases } from "../analysis/tabulate.ts";
import { translateWeight } from "../analysis/translate-weight.ts";
import { orUnfit, Unfit } from "../unfit.ts";

/** A smaller table is filled sooner than its function is translated. */
const WORTH_TRANSLATING = 2 ** 14;
/** A table allows narrower lanes than arithmetic does. That repays its calls if each entry serves this many cells. */
const CELLS_AN_ENTRY = 128;
/** A tile's profile has a row for each. */
const MOST_ROW_CLASSES = 2 ** 13;

/** Whether a weight is only ever picked from a list, by a lookup or by tests of equality, and never computed. */
export const isChoice = ({ formula }: WeightTable): boolean =>
  !formula || partsOf(formula).every((part) => part.op !== "number" && (part.op !== "feature" || part.feature.isCode));

/** Reads a table as a choice, if one of its two values stands just where some code of the row is that of the column. */
export function asEqualityTest(table: WeightTable): WeightTable {
  const { classes, values } = table;
  const distinct = [...new Set(values)];
  const [height, width] = classes.map(({ count }) => count);
  if (distinct.length !== 2 || Math.min(height, width) < 2) return table;
  for (const [equal, unequal] of [distinct, distinct.toReversed()]) {
    // A row's code is the first column that it matches, and a column takes the code of the first row that matches it.
    // One that matches nothing keeps NaN, which equals no code.
    const [rows, columns] = [new Array<number>(height).fill(NaN), new Array<number>(width).fill(NaN)];
    for (let k = 0; k < values.length; k++) {
      const [y, x] = [Math.floor(k / width), k % width];
      if (values[k] === equal && Number.isNaN(rows[y])) rows[y] = x;
      if (values[k] === equal && Number.isNaN(columns[x])) columns[x] = rows[y];
    }
    if (!values.every((value, k) => (value === equal) === (rows[Math.floor(k / width)] === columns[k % width])))
      continue;
    const test = equalityOf(
      { side: 0, classes: classes[0], offset: 0, values: rows },
      { side: 1, classes: classes[1], offset: 0, values: columns },
    );
    const formula = applied("select", test, { op: "weight", index: 0 }, { op: "weight", index: 1 });
    return { classes, values: [equal, unequal], formula };
  }
  return table;
}

export function weightOf(
  pattern: Pattern,
  texts: readonly [Text, Text],
  weights: Weights,
  weigh: Weigher<number>,
): WeightTable {
  const [height, width] = texts.map((text, side) => text.mostClassesOf(pattern.runs[side]));
  function asTable(): WeightTable {
    const table = asEqualityTest(tabulate(pattern, texts, weigh, weights.semiring as Semiring<number>));
    return table.classes[0].count > MOST_ROW_CLASSES && !table.formula && !isUniform(table)
      ? tooManyCases(pattern)
      : table;
  }
  if (height * width < WORTH_TRANSLATING && height <= MOST_ROW_CLASSES) return asTable();
  const translated = orUnfit(() => translateWeight(pattern, texts, weights));
  const cells = (texts[0].size * texts[1].size) / Math.max(texts[0].tapes.length, texts[1].tapes.length);
  if (!(translated instanceof Unfit) && (isChoice(translated) || CELLS_AN_ENTRY * height * width > cells))
    return translated;
  const table = orUnfit(asTable);
  if (!(table instanceof Unfit)) return table;
  if (!(translated instanceof Unfit)) return translated;
  if (table.cause) throw table;
  throw new Unfit(
    `${table.because}. Nor can vectors compute it, as ${translated.because}`,
    translated.advice || table.advice,
  );
}
