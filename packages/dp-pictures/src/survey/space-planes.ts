// The tables of a problem over an index space: a recurrence, chart cells or an indexed grammar.
import { type Index, type Space, SubproblemError } from "@subproblem/dp-core";
import { ValueMap } from "@subproblem/dp-core/internal";
import { extentsOf, type Numbering } from "@subproblem/dp-solvers/internal";
import { type Plane, pickTables, type Ruler, SINGLE, tooManyDimensions } from "./plane.ts";
import { wordFor } from "./square.ts";

/** A ruler for each coordinate. Only a space's name tells a bit mask from a number. */
function rulersOf({ name, axes }: Space): Ruler[] {
  const factors = [...name.matchAll(/(grid|intervals|subsets|ragged)\(([^)]*)\)/g)];
  const kinds = factors.flatMap(([, kind, sizes]) =>
    kind === "intervals" ? ["from", "to"] : sizes.split(",").map(() => (kind === "ragged" ? "grid" : kind)),
  );
  return extentsOf(axes).map(({ least, size }, k): Ruler => {
    const title = kinds[k] === "grid" ? ("ij"[k] ?? `index ${k}`) : kinds[k];
    if (least !== 0) return { title, size, name: (place) => String(least + place) };
    if (kinds[k] !== "subsets") return { title, size };
    return { title: "subset", size, name: (mask) => mask.toString(2).padStart(Math.log2(size), "0") };
  });
}

function boundedPlane(space: Space, numbering: Numbering, prefix: readonly string[]): Plane {
  const rulers = rulersOf(space);
  const least = extentsOf(space.axes).map((extent) => extent.least);
  const shown = [...rulers.keys()].filter((k) => rulers.length <= 2 || rulers[k].size > 1);
  if (shown.length > 2) throw tooManyDimensions(space.name, shown.length);
  const [down, across] = [shown.at(-2) ?? -1, shown.at(-1) ?? 0];
  return {
    name: prefix[0] ?? "",
    rows: rulers[down] ?? SINGLE,
    columns: rulers[across],
    slotAt(row: number, column: number): number | undefined {
      const slot = numbering.find([
        ...prefix,
        ...rulers.map((_, k) => least[k] + (k === down ? row : k === across ? column : 0)),
      ]);
      return slot < 0 ? undefined : slot;
    },
    placeOf(index: Index): [number, number] | undefined {
      if (prefix.length > 0 && index[0] !== prefix[0]) return undefined;
      const own = (index.slice(prefix.length) as number[]).map((at, k) => at - least[k]);
      return [own[down] ?? 0, own[across]];
    },
  };
}

/** A ruler over the distinct `values`: numbers in order, anything else as it came. */
export function rulerOver(
  title: string,
  values: Iterable<unknown>,
): Ruler & { readonly keys: readonly unknown[] } & Finder {
  const places = new ValueMap<unknown, number>();
  for (const value of values) places.set(value, 0);
  const keys = [...places.keys()];
  if (keys.every((key) => typeof key === "number")) keys.sort((a, b) => a - b);
  for (const [place, key] of keys.entries()) places.set(key, place);
  const name = (place: number): string => (place < keys.length ? wordFor(keys[place]) : "");
  return { title, size: Math.max(1, keys.length), keys, name, find: (key) => places.get(key) };
}

interface Finder {
  find(key: unknown): number | undefined;
}

/** Where indices are found on demand, the table spans those that have turned up. */
function foundPlane(space: Space, numbering: Numbering): Plane {
  const { length } = extentsOf(space.axes);
  if (length > 2) throw tooManyDimensions(space.name, length);
  const indices: Index[] = [];
  while (numbering.indexAt(indices.length)) indices.push(numbering.indexAt(indices.length));
  const along = (k: number, title: string): ReturnType<typeof rulerOver> =>
    rulerOver(
      title,
      indices.map((index) => index.at(k)),
    );
  const [rows, columns] = length === 2 ? [along(0, "i"), along(1, "j")] : [undefined, along(0, "key")];
  function placeOf(index: Index): [number, number] | undefined {
    const [row, column] = [rows ? rows.find(index[0]) : 0, columns.find(index.at(-1))];
    return row === undefined || column === undefined ? undefined : [row, column];
  }
  const slots = new Map(indices.map((index, slot) => [String(placeOf(index)), slot]));
  const slotAt = (row: number, column: number): number => slots.get(`${row},${column}`) ?? -1;
  return { name: "", rows: rows ?? SINGLE, columns, slotAt, placeOf };
}

export function spacePlanes(space: Space, numbering: Numbering, wanted: readonly string[] | undefined): Plane[] {
  const tables = [...(space.tables ?? [])];
  const names = tables.map(([name]) => name);
  const picked = pickTables(names, wanted ?? names).map((k) => tables[k]);
  if (!space.tables)
    return [numbering.size < Infinity ? boundedPlane(space, numbering, []) : foundPlane(space, numbering)];
  return picked.map(([name, own]) => {
    if (extentsOf(own.axes).reduce((all, { size }) => all * size, 1) <= Number.MAX_SAFE_INTEGER) {
      return boundedPlane(own, numbering, [name]);
    }
    const message = `Table ${JSON.stringify(name)} is over ${own.name}, which cannot be drawn among other tables. Pick the others with { tables }.`;
    throw new SubproblemError("unsupported", message);
  });
}
