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
