// Small things that the language lacks, with nothing of dynamic programming in them.

export const listOf = <T>(count: number, item: (k: number) => T): T[] =>
  Array.from({ length: count }, (_, k) => item(k));

export const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

const EMPTY: readonly never[] = [];

/** An array that grew has spare room, which adds up over a hundred thousand of them. */
export const trimmed = <T>(list: readonly T[]): readonly T[] => (list.length === 0 ? EMPTY : list.slice());
