import { LRUMap } from "mnemonist";

/** Gives what `make` gave for a key if that is among the most recently used, and otherwise calls it. */
export type Cache<Key, Value> = (key: Key, make: () => Value) => Value;

/** A cache takes no memory until it is used. */
export function cacheOf<Key, Value>(capacity: number): Cache<Key, Value> {
  let recent: LRUMap<Key, Value> | undefined;
  return (key, make) => {
    recent ??= new LRUMap(capacity);
    let value = recent.get(key);
    if (value === undefined) {
      value = make();
      recent.set(key, value);
    }
    return value;
  };
}
