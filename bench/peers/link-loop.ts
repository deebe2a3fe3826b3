// CMCompare's scores by a plain loop over typed arrays, with its default options and no traceback.
import type { CmState, CovarianceModel } from "subproblem/bio";

const NO = -10_000;
const [E, S, D, PAIR, LEFT, RIGHT, B] = [0, 1, 2, 3, 4, 5, 6];
const KINDS = { E, S, D, MP: PAIR, ML: LEFT, IL: LEFT, MR: RIGHT, IR: RIGHT, B };

function prepare({ states }: CovarianceModel) {
  const isEntry = ({ type }: CmState): boolean => ["MP", "ML", "MR", "B"].includes(type);
  const isExit = ({ type, index, children }: CmState): boolean =>
    ["MP", "MR", "S"].includes(type) && index > 0 && children.every((child) => states[child].type !== "E");
  const [entries, exits] = [states.filter(isEntry).length, states.filter(isExit).length];
  const bits = (p: number): number => Math.log(p) / Math.LN2;
  return states.map((state) => ({
    kind: KINDS[state.type],
    begin: isEntry(state) ? bits(state.node === 1 ? 0.95 : 0.05 / entries) : NO,
    to: Int32Array.from([...state.children, states.length - 1]),
    t: Float64Array.from([...state.transitions, isExit(state) ? bits(0.05 / exits) : NO]),
    e: Float64Array.from(state.emissions.length > 0 ? state.emissions : [0]),
  }));
}

export function linkLoop(first: CovarianceModel, second: CovarianceModel): [number, number] {
  const [as, bs] = [prepare(first), prepare(second)];
  const n = bs.length;
  // NaN marks an empty cell, and fails every comparison.
  const a = new Float64Array(as.length * n).fill(NaN);
  const b = new Float64Array(as.length * n).fill(NaN);
  const best = new Float64Array(3);
  function offer(x: number, y: number): void {
    const lower = Math.min(x, y);
    if (!(lower >= best[2])) return;
    best[0] = x;
    best[1] = y;
    best[2] = lower;
  }
  const add = (cell: number, x: number, y: number): void => offer(x + a[cell], y + b[cell]);
  function reset(): void {
    best[0] = best[1] = NaN;
    best[2] = -Infinity;
  }

  for (let i = as.length - 1; i >= 0; i--) {
    for (let j = n - 1; j >= 0; j--) {
      const v = as[i];
      const w = bs[j];
      reset();
      if (v.kind === B && w.kind === B) {
        const right = v.to[1] * n + w.to[1];
        add(v.to[0] * n + w.to[0], a[right], b[right]);
        add(v.to[1] * n + w.to[0], NO, NO);
        add(v.to[0] * n + w.to[1], NO, NO);
      } else if (v.kind === B) for (let k = 0; k < 2; k++) add(v.to[k] * n + j, NO, 0);
      else if (w.kind === B) for (let k = 0; k < 2; k++) add(i * n + w.to[k], 0, NO);
      else if (v.kind === E && w.kind === E) offer(0, 0);
      else if (v.kind === w.kind) {
        for (let p = 0; p < v.to.length; p++) {
          for (let q = 0; q < w.to.length; q++) {
            const cell = v.to[p] * n + w.to[q];
            if (Number.isNaN(a[cell])) continue;
            for (let k = 0; k < v.e.length; k++) add(cell, v.t[p] + v.e[k], w.t[q] + w.e[k]);
          }
        }
      } else if (w.kind === E && v.kind <= D) {
        for (let p = 0; p < v.to.length; p++) add(v.to[p] * n + j, p === v.to.length - 1 ? NO : v.t[p], 0);
      } else if (v.kind === S) for (let p = 0; p < v.to.length; p++) add(v.to[p] * n + j, v.t[p], 0);
      else if (w.kind === S || (w.kind === D && v.kind === E)) {
        for (let q = 0; q < w.to.length; q++) add(i * n + w.to[q], 0, w.t[q]);
      }
      a[i * n + j] = best[0];
      b[i * n + j] = best[1];
    }
  }
  reset();
  for (let i = 0; i < as.length; i++) for (let j = 0; j < n; j++) add(i * n + j, as[i].begin, bs[j].begin);
  return [best[0], best[1]];
}
