// Everything that a picture of a chart shows, whatever it is drawn in.

import type { IndexOf } from "@subproblem/dp-core";
import { type Index, type Problem, type Semiring, SubproblemError } from "@subproblem/dp-core";
import { type IndexedDefinition, optionCheck, requireArgument, requireFunction } from "@subproblem/dp-core/internal";
import type { Solution } from "@subproblem/dp-solvers";
import type { GrammarSystem, Run } from "@subproblem/dp-solvers/internal";
import { type Step, TapeMatcher, trailOf } from "@subproblem/dp-solvers/internal";
import { type Place, type Plane, SINGLE } from "./plane.ts";
import { isBinned, probesOf, type Resolution, type Sheet, sheetsOf, type Table } from "./sheet.ts";
import { rulerOver, spacePlanes } from "./space-planes.ts";
import { type Square, squareIn, squareOf, squareOfEntry, UNVISITED } from "./square.ts";
import { tapePlanes } from "./tape-planes.ts";

/** What a picture of a chart shows. */
export interface ChartOptions<P extends Problem = Problem> {
  /** The default gives the goal and its value. */
  readonly title?: string;
  /** The tables or nonterminals to show. The default is all, up to twelve tables. */
  readonly tables?: readonly string[];
  /** Whether to mark the best derivation, where the semiring has an order. The default is true. */
  readonly derivation?: boolean;
  /** Numbers to show in place of the chart's entries, such as marginals. `undefined` shows as not visited. */
  values?(index: IndexOf<P>): number | undefined;
}

export interface Survey {
  readonly title: string;
  readonly sheets: readonly Sheet[];
  /** Sentences on what the picture leaves out. */
  readonly notes: readonly string[];
}

const checkOptions = /* @__PURE__ */ optionCheck("title", "tables", "derivation", "values", "width");
const MOST_TABLES = 12;

function planesOf({ task: { problem, system } }: Run, wanted: readonly string[] | undefined): Plane[] {
  if ("space" in problem) return spacePlanes(problem.space, system.numbering, wanted);
  const { matcher } = system as GrammarSystem;
  if (matcher instanceof TapeMatcher) return tapePlanes(matcher, wanted);
  return spacePlanes((problem.algebra.grammar.definition as IndexedDefinition).space, system.numbering, wanted);
}

type Located = Table & Pick<Plane, "placeOf">;

function tableOf(plane: Plane, squareAt: (slot: number) => Square): Located {
  function read(row: number, column: number): Square | undefined {
    const slot = plane.slotAt(row, column);
    return slot === undefined ? undefined : slot < 0 ? UNVISITED : squareAt(slot);
  }
  return { ...plane, read };
}

/** A row of chart cells, opened out to a row for each key. */
function byKey(plane: Plane, { chart, task }: Run, mostColumns: number): Located {
  const semiring = task.system.semiring as Semiring<unknown>;
  function cellAt(column: number): ReadonlyMap<unknown, unknown> | undefined {
    const slot = plane.slotAt(0, column) as number;
    return (chart.has?.(slot) ?? true) ? (chart.get(slot) as ReadonlyMap<unknown, unknown>) : undefined;
  }
  const { size } = plane.columns;
  const bins = Math.min(size, mostColumns);
  const columns = Array.from({ length: bins }, (_, bin) => probesOf(bin, size, bins)).flat();
  const rows = rulerOver(
    "key",
    columns.flatMap((column) => [...(cellAt(column)?.keys() ?? [])]),
  );
  return {
    ...plane,
    rows,
    read(row: number, column: number): Square {
      const cell = cellAt(column);
      return cell ? squareIn(semiring, cell.has(rows.keys[row]) ? cell.get(rows.keys[row]) : semiring.zero) : UNVISITED;
    },
    placeOf(index: Index, key: unknown): Place | undefined {
      const [row, place] = [rows.find(key), plane.placeOf(index)];
      return row === undefined || !place ? undefined : [row, place[1]];
    },
  };
}

function withTrail(sheets: readonly Sheet[], tables: readonly Located[], steps: readonly Step[]): Sheet[] {
  const places = tables.map(({ placeOf }) => steps.map(({ index, key }) => placeOf(index, key)));
  return sheets.map((sheet, own) => {
    const alike = places.filter(
      (_, k) => tables[k].rows.size === sheet.rows.size && tables[k].columns.size === sheet.columns.size,
    );
    const lines: [Place, Place][] = [];
    // A step that is not shown hands its parent's place down, so that the line stays whole.
    const nearest: (Place | undefined)[] = [];
    for (const [k, { parent }] of steps.entries()) {
      const [from, to] = [nearest[parent], alike.find((each) => each[k])?.[k]];
      if (from && to && (places[own][k] || places[own][parent])) lines.push([from, to]);
      nearest.push(to ?? from);
    }
    return { ...sheet, lines, marks: places[own].filter((place) => place !== undefined) };
  });
}

function titleOf({ task, chart }: Run): string {
  const { system, goal } = task;
  const index = task.indexAt(goal).map((part) => squareOf(part, "value", 12).text());
  const value = squareOfEntry(system, chart.get(goal), 6).text();
  const reading = system.semiring?.name ? ` in ${system.semiring.name}` : "";
  return `${index.length > 0 ? `f(${index.join(", ")})` : "The answer"} ${system.cells ? "holds" : "="} ${value}${reading}`;
}

export function surveyOf(query: string, solution: Solution, options: ChartOptions, resolution: Resolution): Survey {
  requireArgument(solution?.run !== undefined, `The first argument of ${query}`, "what solve gives", solution);
  const { run } = solution;
  const { task, chart } = run;
  checkOptions(options);
  const { title = titleOf(run), tables: wanted, derivation = true, values } = options;
  requireArgument(typeof title === "string", "title", "a string", title);
  requireArgument(!wanted || (Array.isArray(wanted) && wanted.length > 0), "tables", "a list of names", wanted);
  if (values) requireFunction("values", values);

  function squareAt(slot: number): Square {
    if (!values) return (chart.has?.(slot) ?? true) ? squareOfEntry(task.system, chart.get(slot)) : UNVISITED;
    const value = values(task.indexAt(slot));
    if (value === undefined) return UNVISITED;
    requireArgument(typeof value === "number" && !Number.isNaN(value), "What values gives", "a number", value);
    return squareOf(value);
  }
  const planes = planesOf(run, wanted);
  const tables = (wanted ? planes : planes.slice(0, MOST_TABLES)).map((plane) =>
    task.system.cells && !values && plane.rows === SINGLE ? byKey(plane, run, resolution[1]) : tableOf(plane, squareAt),
  );
  // Read before the derivation is traced, which may visit more.
  const sheets = sheetsOf(tables, resolution);

  const notes: string[] = [];
  if (tables.length < planes.length) notes.push(`The first ${tables.length} of ${planes.length} tables.`);
  const binned = sheets.find(isBinned);
  if (binned)
    notes.push(`Binned: each square shows one of its entries (${binned.rows.size} × ${binned.columns.size} in all).`);
  try {
    return { title, notes, sheets: withTrail(sheets, tables, derivation ? trailOf(run) : []) };
  } catch (error) {
    if (!(error instanceof SubproblemError) || error.code === "aborted") throw error;
    return { title, sheets, notes: [...notes, `The best derivation could not be traced (${error.code}).`] };
  }
}
