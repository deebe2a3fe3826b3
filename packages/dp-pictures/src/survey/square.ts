// What a picture shows of one entry.
import type { Semiring } from "@subproblem/dp-core";
import { isZero, show } from "@subproblem/dp-core/internal";
import type { System } from "@subproblem/dp-solvers/internal";

export interface Square {
  readonly kind: "value" | "zero" | "unvisited";
  /** Made only if it is shown: a count can have thousands of digits. */
  text(): string;
  /** What it is coloured by. Values that are not numbers have none. */
  readonly heat?: number | bigint;
}

export const UNVISITED: Square = { kind: "unvisited", text: () => "·" };
const EMPTY: Square = { kind: "zero", text: () => "∅" };

/** A number to about `digits` figures, or whole if it is a short whole number. */
export function formatNumber(value: number | bigint, digits = 3): string {
  if (typeof value === "bigint") {
    const text = String(value);
    if (text.length <= digits + 4) return text;
    const lead = text.slice(0, digits + 8);
    const [figures, exponent] = Number(lead)
      .toExponential(digits - 1)
      .split("e");
    return `${Number(figures)}e${Number(exponent) + text.length - lead.length}`;
  }
  if (Math.abs(value) === Infinity) return value > 0 ? "∞" : "-∞";
  const size = Math.abs(value);
  if (size === 0 || (size >= 10 ** digits && size < 10 ** (digits + 4))) return String(Math.round(value) + 0);
  if (size >= 1e-3 && size < 10 ** digits) return String(Number(value.toPrecision(digits)));
  return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
}

const isNumeric = (value: unknown): value is number | bigint => typeof value === "number" || typeof value === "bigint";

/** A key, a token or a value as a label. */
export const wordFor = (value: unknown): string => (typeof value === "string" ? value || '""' : show(value));

export function squareOf(value: unknown, kind: Square["kind"] = "value", digits?: number): Square {
  if (!isNumeric(value)) return { kind, text: () => wordFor(value) };
  return { kind, text: () => formatNumber(value, digits), heat: kind === "value" ? value : undefined };
}

export const squareIn = (semiring: Semiring<unknown>, value: unknown, digits?: number): Square =>
  squareOf(value, isZero(semiring, value) ? "zero" : "value", digits);

/** A cell shows its keys and is coloured by the sum of its items. A general algebra's entry is a list of results. */
export function squareOfEntry({ semiring, cells, zero }: System, entry: unknown, digits?: number): Square {
  // A value recurrence has no entry that stands for no solution.
  if (!semiring && zero === undefined) return squareOf(entry, "value", digits);
  if (!semiring) {
    const results = entry as readonly unknown[];
    if (results.length === 1) return squareOf(results[0], "value", digits);
    return results.length === 0 ? EMPTY : squareOf(`${results.length} results`);
  }
  if (!cells) return squareIn(semiring, entry, digits);
  const items = entry as ReadonlyMap<unknown, unknown>;
  if (items.size === 0) return EMPTY;
  const sum = [...items.values()].reduce((a, b) => semiring.plus(a, b));
  return { ...squareOf(sum), text: () => Array.from(items.keys(), wordFor).join(",") };
}
