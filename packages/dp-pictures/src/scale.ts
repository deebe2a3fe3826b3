import type { Sheet } from "./survey/sheet.ts";
import { formatNumber, type Square } from "./survey/square.ts";

/** Spreads the values of a picture from 0 to 1. */
export interface Scale {
  /** The least and the greatest finite value, as text. Absent if there is none. */
  readonly ends: readonly [string, string] | undefined;
  readonly isLogarithmic: boolean;
  /** `undefined` for a square that is not a number. */
  shareOf(square: Square): number | undefined;
}

/** Positive values that span more powers of ten than this are spread by their logarithms. */
const DECADES = 4;

function log10(value: number | bigint): number {
  if (Number(value) < Infinity || typeof value === "number") return Math.log10(Number(value));
  const digits = value.toString(16);
  return Math.log10(Number.parseInt(digits.slice(0, 12), 16)) + (digits.length - 12) * Math.log10(16);
}

export const squaresIn = (sheets: readonly Sheet[]): Square[] =>
  sheets.flatMap(({ squares }) => squares.flat()).filter((square) => square !== undefined);

export function scaleOf(sheets: readonly Sheet[]): Scale {
  const heats = squaresIn(sheets).flatMap(({ heat }) =>
    heat === undefined || heat === Infinity || heat === -Infinity ? [] : heat,
  );
  heats.sort((a, b) => Number(a > b) - Number(a < b));
  const [low = 0, high = 0] = [heats[0], heats.at(-1)];
  const isLogarithmic = low > 0 && log10(high) - log10(low) > DECADES;
  // Halved, so that the distance between the ends cannot overflow.
  const spread = isLogarithmic
    ? log10
    : (heat: number | bigint): number => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(heat))) / 2;
  const [from, width] = [spread(low), spread(high) - spread(low)];
  return {
    ends: heats.length > 0 ? [formatNumber(low), formatNumber(high)] : undefined,
    isLogarithmic,
    shareOf({ heat }: Square): number | undefined {
      if (heat === undefined) return undefined;
      return heat > high ? 1 : heat < low ? 0 : width > 0 ? (spread(heat) - from) / width : 0.5;
    },
  };
}
