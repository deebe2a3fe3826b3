import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";

/** A value that belongs to a named sequence: a position, a range, a score. */
export interface Named<T> {
  readonly name: string;
  readonly value: T;
}

const of = <T>(name: string, value: T): Named<T> => Object.freeze({ name, value });

function found<T>(name: string, entry: T | null | undefined): T {
  if (entry !== undefined && entry !== null) return entry;
  throw new SeqError("unknown-name", `There is no sequence named ${quote(name)}.`);
}

function fetch<T, S, R>(
  pair: Named<T>,
  lookup: (name: string) => Promise<S | null | undefined>,
  use: (sequence: S, value: T) => R,
): Promise<Awaited<R>>;
function fetch<T, S, R>(
  pair: Named<T>,
  lookup: (name: string) => S | null | undefined,
  use: (sequence: S, value: T) => R,
): R;
function fetch<T>(
  { name, value }: Named<T>,
  lookup: (name: string) => unknown,
  use: (sequence: unknown, value: T) => unknown,
): unknown {
  const apply = (sequence: unknown): unknown => use(found(name, sequence), value);
  const answer = lookup(name);
  return answer instanceof Promise ? answer.then(apply) : apply(answer);
}

function apply<T, E, R>(
  entries: ReadonlyMap<string, E>,
  { name, value }: Named<T>,
  empty: E,
  use: (value: T, entry: E) => R,
): R {
  return use(value, entries.has(name) ? (entries.get(name) as E) : empty);
}

/** Operations on named values. A collection keyed by name is a `ReadonlyMap`, in which every name is ordinary. */
export const Named = /* @__PURE__ */ Object.freeze({
  of,
  map: <T, U>({ name, value }: Named<T>, change: (value: T) => U): Named<U> => of(name, change(value)),
  /** Finds the sequence through `lookup`, sync or async, and hands it to `use`. An unknown name is refused. */
  fetch,
  /** False, without calling `predicate`, when the names differ. */
  test: <T, U>(a: Named<T>, b: Named<U>, predicate: (a: T, b: U) => boolean): boolean =>
    a.name === b.name && predicate(a.value, b.value),
  /** Refused as `name-mismatch` when the names differ. */
  combine<T, U, R>(a: Named<T>, b: Named<U>, join: (a: T, b: U) => R): Named<R> {
    if (a.name === b.name) return of(a.name, join(a.value, b.value));
    throw new SeqError("name-mismatch", `Cannot combine a value on ${quote(a.name)} with one on ${quote(b.name)}.`);
  },
  /** Calls `use` on the pair's value and its name's entry, or `empty` if there is none. */
  apply,
  /** A copy of `entries` in which the name's entry is what `apply` gives. */
  update: <T, E>(
    entries: ReadonlyMap<string, E>,
    pair: Named<T>,
    empty: E,
    change: (value: T, entry: E) => E,
  ): ReadonlyMap<string, E> => new Map(entries).set(pair.name, apply(entries, pair, empty, change)),
  /** Like `apply`, but also passes the name and refuses a missing entry. `use` may be async. */
  visit<T, E, R>(
    entries: ReadonlyMap<string, E>,
    { name, value }: Named<T>,
    use: (value: T, entry: E, name: string) => R,
  ): R {
    return use(value, entries.has(name) ? (entries.get(name) as E) : found<E>(name, undefined), name);
  },
});
