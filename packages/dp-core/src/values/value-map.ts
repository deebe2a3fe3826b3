import { fingerprinter, isObject, sameValue, snapshot } from "./by-value.ts";

/**
 * A `Map` whose keys are compared by value. Primitive keys cost what they do in any `Map`. An object is stored as a
 * snapshot, which later changes cannot reach, but it is handed back as the very object that was given, unless that has
 * changed since.
 */
export class ValueMap<K, V> extends Map<K, V> {
  readonly #among: "keys" | "values";
  #objects:
    | {
        readonly fingerprint: (key: unknown) => string;
        readonly snapshots: Map<string, K>;
        readonly originals: Map<K, K>;
      }
    | undefined;

  constructor(among: "keys" | "values" = "keys") {
    super();
    this.#among = among;
  }

  /** The snapshot that the map holds of a key. */
  storedKey(key: K): K {
    return isObject(key) ? (this.#objects?.snapshots.get(this.#objects.fingerprint(key)) ?? ({} as K)) : key;
  }

  /** The key to hand out for a stored one. */
  givenKey(stored: K): K {
    const original = isObject(stored) ? this.#objects?.originals.get(stored) : undefined;
    return original !== undefined && sameValue(original, stored) ? original : stored;
  }

  override get(key: K): V | undefined {
    return super.get(this.storedKey(key));
  }

  override has(key: K): boolean {
    return super.has(this.storedKey(key));
  }

  override delete(key: K): boolean {
    return super.delete(this.storedKey(key));
  }

  override set(key: K, value: V): this {
    if (!isObject(key)) return super.set(key, value);
    this.#objects ??= { fingerprint: fingerprinter(this.#among), snapshots: new Map(), originals: new Map() };
    const { fingerprint, snapshots, originals } = this.#objects;
    const print = fingerprint(key);
    let stored = snapshots.get(print);
    if (stored === undefined) {
      stored = snapshot(key);
      snapshots.set(print, stored);
      originals.set(stored, key);
    }
    return super.set(stored, value);
  }

  override forEach(visit: (value: V, key: K, map: Map<K, V>) => void, self?: unknown): void {
    super.forEach(this.#objects ? (value, key) => visit.call(self, value, this.givenKey(key), this) : visit, self);
  }

  override keys(): MapIterator<K> {
    return this.#objects ? Array.from(super.keys(), (key) => this.givenKey(key)).values() : super.keys();
  }

  override entries(): MapIterator<[K, V]> {
    if (!this.#objects) return super.entries();
    return Array.from(super.entries(), ([key, value]): [K, V] => [this.givenKey(key), value]).values();
  }

  override [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }
}
