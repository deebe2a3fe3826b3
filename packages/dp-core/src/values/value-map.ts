import { fingerprint, isObject, snapshot } from "./by-value.ts";

/** A `Map` whose keys are compared by value. Primitive keys cost what they do in any `Map`. */
export class ValueMap<K, V> extends Map<K, V> {
  /** The one stored object for each fingerprint. */
  #objects: Map<string, K> | undefined;

  /** The copy of a key that the map holds. */
  storedKey(key: K): K {
    return isObject(key) ? (this.#objects?.get(fingerprint(key)) ?? ({} as K)) : key;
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
    this.#objects ??= new Map();
    const print = fingerprint(key);
    if (!this.#objects.has(print)) this.#objects.set(print, snapshot(key));
    return super.set(this.#objects.get(print) as K, value);
  }
}
