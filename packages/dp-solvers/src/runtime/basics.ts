// Small things that the language lacks, with nothing of dynamic programming in them.

export function listOf<T>(count: number, item: (k: number) => T): T[] {
  const items: T[] = [];
  for (let k = 0; k < count; k++) items.push(item(k));
  return items;
}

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

/** As `flatMap`, which V8 runs ten times slower. That counts where a grammar has thousands of rules. */
export function flatMapped<T, U>(items: readonly T[], make: (item: T, place: number) => readonly U[]): U[] {
  const all: U[] = [];
  for (let place = 0; place < items.length; place++) for (const each of make(items[place], place)) all.push(each);
  return all;
}
