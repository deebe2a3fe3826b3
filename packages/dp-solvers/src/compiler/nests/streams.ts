// Copies the lists of a rule's data into WebAssembly memory, as kernels come to need them.
import { isList } from "../source/data.ts";
import type { Coding } from "./vectors.ts";

/** How one place in a rule reads its lists. */
export interface Site {
  readonly number: number;
  readonly coding: Coding;
  readonly field: string | undefined;
  readonly isReversed: boolean;
}

export interface Stream {
  /** Of the first lane, which in a reversed copy holds the last element. */
  readonly address: number;
  readonly length: number;
  /** The greatest absolute value. It is Infinity if there is one that the lanes cannot hold, or NaN. */
  readonly bound: number;
}

/** Single characters and small whole numbers have codes that need no map. */
const [FIRST_NUMBER_CODE, FIRST_OTHER_CODE] = [2 ** 16, 2 ** 17];
/** Stands for a list that cannot be copied. No position is inside it. */
const UNUSABLE: Stream = { address: 0, length: 0, bound: 0 };

/** Room for so many is there from the start, as a read past the end of an array makes V8 drop its optimised code. */
const USUAL_SITES = 64;

export class Streams {
  readonly #codes = new Map<unknown, number>();
  readonly #copies = new Map<string, Map<unknown, Stream>>();
  readonly #copiesBySite: Map<unknown, Stream>[] = [];
  /** By site: the list that it read last, and its copy. */
  readonly #lists: unknown[] = new Array(USUAL_SITES).fill(undefined);
  readonly #streams: (Stream | undefined)[] = new Array(USUAL_SITES).fill(undefined);
  #used = 0;

  /** `room` is a view of the memory that it may use. */
  constructor(private readonly room: Int32Array | Float64Array) {}

  /** NaN for NaN, which equals nothing. */
  codeOf(value: unknown): number {
    if (typeof value === "string" && value.length === 1) return value.charCodeAt(0);
    if (typeof value === "number" && (value === (value & 0xffff) || Number.isNaN(value)))
      return FIRST_NUMBER_CODE + value;
    if (!this.#codes.has(value)) this.#codes.set(value, FIRST_OTHER_CODE + this.#codes.size);
    return this.#codes.get(value) as number;
  }

  of(site: Site, list: unknown): Stream {
    const last = this.#streams[site.number];
    return last !== undefined && this.#lists[site.number] === list ? last : this.#lookUp(site, list);
  }

  /** Sites that read their lists in the same way share the copies. */
  #copiesFor({ number, coding, isReversed, field }: Site): Map<unknown, Stream> {
    if (this.#copiesBySite[number] === undefined) {
      const key = JSON.stringify([coding, isReversed, field]);
      this.#copiesBySite[number] = this.#copies.get(key) ?? new Map();
      this.#copies.set(key, this.#copiesBySite[number]);
    }
    return this.#copiesBySite[number];
  }

  #lookUp(site: Site, list: unknown): Stream {
    if (typeof list !== "string" && !isList(list)) return UNUSABLE;
    if (list.length > this.room.length) return UNUSABLE;
    const copies = this.#copiesFor(site);
    if (!copies.has(list) && this.#used + list.length > this.room.length) {
      // The caller may hold other copies, which are about to be overwritten, so it must start again.
      for (const each of this.#copies.values()) each.clear();
      this.#streams.fill(undefined);
      this.#used = 0;
      return UNUSABLE;
    }
    const stream = copies.get(list) ?? this.#copy(site, list);
    copies.set(list, stream);
    this.#lists[site.number] = list;
    this.#streams[site.number] = stream;
    return stream;
  }

  /** Gives the bound, or NaN if there is an element that no lane can stand for. */
  #write({ coding, field }: Site, list: ArrayLike<unknown>, first: number, step: number): number {
    const { room } = this;
    let bound = 0;
    for (let k = 0; k < list.length; k++) {
      const item = field === undefined ? list[k] : (list[k] as Record<string, unknown> | undefined)?.[field];
      const lane = coding === "number" ? item : this.#coded(coding, item);
      if (typeof lane !== "number" || (coding === "code" && Number.isNaN(lane))) return NaN;
      room[first + step * k] = lane;
      bound = Math.max(bound, room[first + step * k] === lane ? Math.abs(lane) : Infinity);
    }
    return bound;
  }

  #copy(site: Site, list: ArrayLike<unknown>): Stream {
    const { length } = list;
    const bound = this.#write(
      site,
      list,
      site.isReversed ? this.#used + length - 1 : this.#used,
      site.isReversed ? -1 : 1,
    );
    if (Number.isNaN(bound)) return UNUSABLE;
    const address = this.room.byteOffset + this.#used * this.room.BYTES_PER_ELEMENT;
    this.#used += length;
    return { address, length, bound };
  }

  #coded(coding: Coding, item: unknown): number | undefined {
    if (coding === "code") return this.codeOf(item);
    if (coding === "charCode") return (item as string).charCodeAt(0);
    return coding === "truth" ? Number(!!item) : item === undefined || item === null ? undefined : 0;
  }
}
