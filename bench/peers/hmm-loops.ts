// Viterbi and forward as one would write them by hand for speed: flat typed arrays, and no logarithm in an inner loop.
import type { HiddenMarkovModel } from "subproblem/bio";

interface Tables {
  readonly start: Float64Array;
  /** `[to * states + from]` */
  readonly into: Float64Array;
  /** `[character code * states + state]` */
  readonly emit: Float64Array;
}

function tablesOf(model: HiddenMarkovModel, scale: (probability: number) => number): Tables {
  const { states, symbols, start, transitions, emissions } = model;
  const emit = new Float64Array(128 * states.length);
  for (const [x, symbol] of symbols.entries()) {
    emit.set(
      emissions.map((row) => scale(row[x])),
      symbol.charCodeAt(0) * states.length,
    );
  }
  const into = states.flatMap((_, to) => transitions.map((row) => row[to]));
  return { start: Float64Array.from(start, scale), into: Float64Array.from(into, scale), emit };
}

export function viterbiLoop(model: HiddenMarkovModel, text: string): { logProbability: number; states: Uint8Array } {
  const { start, into, emit } = tablesOf(model, Math.log);
  const K = start.length;
  const back = new Uint8Array(text.length * K);
  let row = start.map((log, k) => log + emit[text.charCodeAt(0) * K + k]);
  let next = new Float64Array(K);
  for (let i = 1; i < text.length; i++) {
    const x = text.charCodeAt(i) * K;
    for (let to = 0; to < K; to++) {
      let top = -Infinity;
      let source = 0;
      for (let from = 0; from < K; from++) {
        const score = row[from] + into[to * K + from];
        if (score > top) {
          top = score;
          source = from;
        }
      }
      next[to] = top + emit[x + to];
      back[i * K + to] = source;
    }
    const spare = row;
    row = next;
    next = spare;
  }
  const logProbability = Math.max(...row);
  const states = new Uint8Array(text.length);
  for (let i = text.length - 1, k = row.indexOf(logProbability); i >= 0; k = back[i-- * K + k]) states[i] = k;
  return { logProbability, states };
}

/** It rescales only when a row grows small, and so is wrong where one state lags by more than a double's range. */
export function forwardLoop(model: HiddenMarkovModel, text: string): number {
  const { start, into, emit } = tablesOf(model, (probability) => probability);
  const K = start.length;
  let row = start.map((probability, k) => probability * emit[text.charCodeAt(0) * K + k]);
  let next = new Float64Array(K);
  let logScale = 0;
  for (let i = 1; i < text.length; i++) {
    const x = text.charCodeAt(i) * K;
    let total = 0;
    for (let to = 0; to < K; to++) {
      let sum = 0;
      for (let from = 0; from < K; from++) sum += row[from] * into[to * K + from];
      next[to] = sum * emit[x + to];
      total += next[to];
    }
    if (total < 1e-100) {
      for (let k = 0; k < K; k++) next[k] /= total;
      logScale += Math.log(total);
    }
    const spare = row;
    row = next;
    next = spare;
  }
  return logScale + Math.log(row.reduce((sum, each) => sum + each));
}
