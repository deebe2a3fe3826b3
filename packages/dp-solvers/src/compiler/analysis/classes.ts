// Sorts the places of some inputs into classes, within which a run of tokens looks the same to a weight.
import type { Tape } from "../../grammar/tape.ts";
import { type Run, varies } from "./pattern.ts";

export interface Classes {
  readonly count: number;
  /** The class of the run that starts at each place; the places of input `k` begin at `starts[k]`. */
  readonly at: Int32Array;
  /** For each class, a place that has it. */
  readonly examples: readonly number[];
}

const SINGLE: Classes = { count: 1, at: /* @__PURE__ */ new Int32Array(0), examples: [0] };
const byCharCode = /* @__PURE__ */ new Int32Array(128);

/** Some inputs of one tape, end to end. */
export class Text {
  readonly starts: number[] = [0];
  readonly #letters: unknown[] = [];
  readonly #byRun: (Classes | undefined)[] = [];
  #codes: Int32Array | undefined;

  constructor(readonly tapes: readonly Tape[]) {
    // A spare place after each input serves a run of no tokens.
    for (let k = 0; k < tapes.length; k++) this.starts.push(this.starts[k] + tapes[k].tokens.length + 1);
  }

  lengthOf(input: number): number {
    return this.tapes[input].tokens.length;
  }

  letterAt(place: number): unknown {
    return this.#letters[(this.#codes as Int32Array)[place]];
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
    const codes = new Int32Array(this.starts[this.tapes.length]);
    const examples: number[] = [];
    const letters = this.#letters;
    let byToken: Map<unknown, number> | undefined;
    const add = (token: unknown, place: number): number => examples.push(place) && letters.push(token) - 1;
    function codeOf(token: unknown, place: number): number {
      byToken ??= new Map();
      return byToken.get(token) ?? (byToken.set(token, add(token, place)).get(token) as number);
    }
    byCharCode.fill(-1);
    for (let k = 0; k < this.tapes.length; k++) {
      const { tokens } = this.tapes[k];
      const start = this.starts[k];
      if (typeof tokens !== "string")
        for (let i = 0; i < tokens.length; i++) codes[start + i] = codeOf(tokens[i], start + i);
      else {
        for (let i = 0; i < tokens.length; i++) {
          const char = tokens.charCodeAt(i);
          if (char < 128 && byCharCode[char] < 0) byCharCode[char] = add(tokens[i], start + i);
          codes[start + i] = char < 128 ? byCharCode[char] : codeOf(tokens[i], start + i);
        }
      }
    }
    this.#codes = codes;
    this.#byRun[0] = { count: examples.length, at: codes, examples };
    return this.#byRun[0];
  }

  /** Longer runs are told apart a token at a time, as by a trie. */
  #group({ size, position }: Run): Classes {
    const codes = this.#codes as Int32Array;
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
