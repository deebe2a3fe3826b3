// Sorts the places of some inputs into classes, within which a run of tokens looks the same to a weight.
import type { Input } from "@subproblem/dp-core";
import type { Budget } from "../../runtime/budget.ts";
import type { Tape } from "../../systems/grammar/tape.ts";
import { hasLongLetters, tapeOf } from "../../systems/grammar/tape.ts";
import { firstPlaces, LONG_TEXT, lookUpAll } from "../wasm/bytes.ts";
import { withHeap } from "../wasm/heap.ts";
import { type Run, varies } from "./pattern.ts";

export interface Classes {
  readonly count: number;
  /** The class of the run that starts at each place; the places of input `k` begin at `starts[k]`. */
  readonly at: Uint8Array | Int32Array;
  /** For each class, a place that has it. */
  readonly examples: readonly number[];
}

export const SINGLE: Classes = { count: 1, at: /* @__PURE__ */ new Uint8Array(0), examples: [0] };
export const ONE_TOKEN: Run = { size: 1, tokens: true, position: false };
/** Marks the place after an input. It is no character of ASCII, and gets the class 0. */
const SPARE = 255;
const NEGATIVE_ZERO = Symbol();
let encoder: TextEncoder | undefined;

/** Turns characters into their classes, which are numbered as they first come. Gives that place for each. */
function recode(codes: Uint8Array, budget: Budget): number[] {
  const classOf = new Uint8Array(SPARE + 1);
  const examples: number[] = [];
  if (codes.length < LONG_TEXT) {
    for (let place = 0; place < codes.length; place++) {
      const code = codes[place];
      // Until the end, a class is one higher, so that 0 can stand for none.
      if (classOf[code] === 0 && code !== SPARE) classOf[code] = examples.push(place);
      codes[place] = Math.max(0, classOf[code] - 1);
    }
    return examples;
  }
  return withHeap(budget, (heap) => {
    examples.push(
      ...firstPlaces(heap, codes)
        .slice(0, SPARE)
        .filter((place) => place >= 0)
        .sort((a, b) => a - b),
    );
    for (const [number, place] of examples.entries()) classOf[codes[place]] = number;
    lookUpAll(heap, codes, classOf);
    return examples;
  });
}

/** Some inputs of one tape, end to end. */
export class Text {
  readonly starts: number[] = [0];
  #letters: unknown[] = [];
  readonly #byRun: (Classes | undefined)[] = [];
  #codes: Classes["at"] = SINGLE.at;

  /** The inputs with a space between them, if they are all strings. */
  readonly #joined: string | undefined;
  readonly tapes: readonly Tape["tokens"][];

  constructor(
    inputs: readonly Input[],
    private readonly budget: Budget,
  ) {
    const areStrings = inputs.every((input) => typeof input === "string");
    const joined = areStrings ? inputs.join(" ") : undefined;
    const isPlain = joined !== undefined && !hasLongLetters(joined);
    this.#joined = isPlain ? joined : undefined;
    this.tapes = isPlain ? inputs : inputs.map((input) => tapeOf(input).tokens);
    // A spare place after each input serves a run of no tokens.
    for (let k = 0; k < inputs.length; k++) this.starts.push(this.starts[k] + this.tapes[k].length + 1);
  }

  lengthOf(input: number): number {
    return this.starts[input + 1] - this.starts[input] - 1;
  }

  /** How many places there are. */
  get size(): number {
    return this.starts[this.tapes.length];
  }

  /** Whether so many tokens from a place on lie within one input. */
  holds(place: number, count: number): boolean {
    const { starts } = this;
    let [low, high] = [0, starts.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= place) low = middle;
      else high = middle;
    }
    return place >= 0 && place + count < starts[high];
  }

  /** A bound on the count of `classesOf` that is quick to find. */
  mostClassesOf(run: Run): number {
    if (!varies(run)) return 1;
    return Math.min(this.size, run.position ? Infinity : this.classesOf(ONE_TOKEN).count ** run.size);
  }

  letterAt(place: number): unknown {
    return this.#letters[this.#codes[place]];
  }

  classesOf(run: Run): Classes {
    if (!varies(run)) return SINGLE;
    const single = this.#byRun[0] ?? this.#encode();
    if (!run.position && run.size === 1) return single;
    const key = 2 * run.size + Number(run.position);
    this.#byRun[key] ??= this.#group(run);
    return this.#byRun[key];
  }

  #encode(): Classes {
    const classes = this.#encodeAscii() ?? this.#encodeTokens();
    this.#codes = classes.at;
    this.#byRun[0] = classes;
    return classes;
  }

  /** The usual case, at a byte a letter. */
  #encodeAscii(): Classes | undefined {
    const { starts } = this;
    const text = this.#joined;
    if (text === undefined) return undefined;
    const codes = new Uint8Array(this.size);
    encoder ??= new TextEncoder();
    const { read, written } = encoder.encodeInto(text, codes);
    if (read !== text.length || written !== read) return undefined;
    for (let k = 1; k < starts.length; k++) codes[starts[k] - 1] = SPARE;
    const examples = recode(codes, this.budget);
    this.#letters = examples.map((place) => text[place]);
    return { count: examples.length, at: codes, examples };
  }

  #encodeTokens(): Classes {
    const codes = new Int32Array(this.starts[this.tapes.length]);
    const examples: number[] = [];
    const known = new Map<unknown, number>();
    for (const [k, tokens] of this.tapes.entries()) {
      for (let i = 0, place = this.starts[k]; i < tokens.length; i++, place++) {
        // A map takes -0 for 0, and a weight may not.
        const key = Object.is(tokens[i], -0) ? NEGATIVE_ZERO : tokens[i];
        codes[place] = known.get(key) ?? known.set(key, examples.push(place) - 1).size - 1;
      }
    }
    this.#letters = Array.from(known.keys(), (key) => (key === NEGATIVE_ZERO ? -0 : key));
    return { count: examples.length, at: codes, examples };
  }

  /** Longer runs are told apart a token at a time, as by a trie. */
  #group({ size, position }: Run): Classes {
    const codes = this.#codes;
    const at = new Int32Array(codes.length);
    const examples: number[] = [];
    const trie = new Map<number, number>();
    const classOfLeaf = new Map<number, number>();
    for (let k = 0; k < this.tapes.length; k++) {
      for (let place = this.starts[k]; place + size < this.starts[k + 1]; place++) {
        let node = position ? place : 0;
        for (let offset = 0; offset < size && !position; offset++) {
          const edge = node * this.#letters.length + codes[place + offset];
          node = trie.get(edge) ?? trie.set(edge, trie.size + 1).size;
        }
        at[place] = classOfLeaf.get(node) ?? classOfLeaf.set(node, examples.push(place) - 1).size - 1;
      }
    }
    return { count: examples.length, at, examples };
  }
}
