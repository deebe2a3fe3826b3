// The link recurrence case by case, with no grammar and no short cut: every move, every base, impossible ones too.
import type { CmState, CovarianceModel, LinkRules } from "../../src/index.ts";

export interface Side {
  score: number;
  rna: string;
  structure: string;
  nodes: number[];
}
export type Pair = [Side, Side];
type Move = [target: number, score: number];

const lower = ([a, b]: Pair) => Math.min(a.score, b.score);

/** The last with the best lower score names the pair, and the first with that pair is kept. */
export function original(pairs: Pair[]): Pair[] {
  const last = pairs.reduce((best, pair) => (lower(pair) >= lower(best) ? pair : best), pairs[0]);
  return pairs.filter(([a, b]) => a.score === last[0].score && b.score === last[1].score).slice(0, 1);
}

/** Every pair of scores that any legal derivation has. */
export const everyPair = (pairs: Pair[]): Pair[] => [
  ...new Map(
    pairs.filter((pair) => lower(pair) > -5000).map((pair) => [`${pair[0].score} ${pair[1].score}`, pair]),
  ).values(),
];

const NO = -10000;

function sideOf({ states }: CovarianceModel, { global, pbegin = 0.05, pend = 0.05 }: LinkRules) {
  const lg = (p: number) => (p === 0 ? NO : Math.log(p) / Math.log(2));
  const entries = states.filter((s) => /^(MP|ML|MR|B)$/.test(s.type));
  const exits = states.filter(
    (s) => /^(MP|MR|S)$/.test(s.type) && s.node > 0 && !s.children.some((c) => states[c].type === "E"),
  );
  const last = states.length - 1;
  const end = (s: CmState): Side => ({ score: 0, rna: "_", structure: "_", nodes: [s.node] });
  return {
    begin: (s: CmState) =>
      global ? (s.index ? NO : 0) : entries.includes(s) ? lg(s.node === 1 ? 1 - pbegin : pbegin / entries.length) : NO,
    moves: (s: CmState, mayEnd = true): Move[] => [
      ...s.children.map((child, k): Move => [child, s.transitions[k]]),
      [last, mayEnd && !global && exits.includes(s) ? lg(pend / exits.length) : NO],
    ],
    end,
    ended: end(states[last]),
    dropped: (child: number) => step(states[child], NO, end(states[last])),
  };
}

function step(s: CmState, t: number, x: Side, k?: number): Side {
  const nodes = [s.node, ...x.nodes];
  if (k === undefined) return { ...x, score: t + x.score, nodes };
  const score = t + s.emissions[k] + x.score;
  const [base, mark] = ["ACGU"[k % 4], s.type[0] === "I" ? "," : "."];
  if (s.type === "MP") return { score, nodes, rna: "ACGU"[k >> 2] + x.rna + base, structure: `(${x.structure})` };
  if (s.type[1] === "L") return { score, nodes, rna: base + x.rna, structure: mark + x.structure };
  return { score, nodes, rna: x.rna + base, structure: x.structure + mark };
}

const fork = (s: CmState, l: Side, r: Side): Side => ({
  score: l.score + r.score,
  rna: l.rna + r.rna,
  structure: l.structure + r.structure,
  nodes: [s.node, ...l.nodes, ...r.nodes],
});

/** The answers, with end markers. */
export function linkOracle(
  first: CovarianceModel,
  second: CovarianceModel,
  rules: LinkRules,
  choose: (pairs: Pair[]) => Pair[],
): Pair[] {
  const [A, B] = [sideOf(first, rules), sideOf(second, rules)];
  const known = new Map<string, Pair[]>();
  function cell(i: number, j: number): Pair[] {
    const pairs = known.get(`${i} ${j}`) ?? choose(candidates(first.states[i], second.states[j]));
    known.set(`${i} ${j}`, pairs);
    return pairs;
  }
  const from = (i: number, j: number, make: (x: Side, y: Side) => Pair) => cell(i, j).map(([x, y]) => make(x, y));

  function candidates(v: CmState, w: CmState): Pair[] {
    const is = (types: RegExp) => types.test(`${v.type} ${w.type}`);
    const [i, j] = [v.index, w.index];
    const [[vl, vr], [wl, wr]] = [v.children, w.children];
    const onlyA = (mayEnd: boolean) => A.moves(v, mayEnd).flatMap(([c, t]) => from(c, j, (x, y) => [step(v, t, x), y]));
    const onlyB = () => B.moves(w).flatMap(([d, u]) => from(i, d, (x, y) => [x, step(w, u, y)]));
    if (is(/^E E$/)) return [[A.end(v), B.end(w)]];
    if (is(/^(S S|D D|MP MP|.L .L|.R .R)$/)) {
      const symbols = v.emissions.length ? [...v.emissions.keys()] : [undefined];
      return A.moves(v).flatMap(([c, t]) =>
        B.moves(w)
          .filter(([d]) => (rules.fastIns ? c !== i && d !== j : c !== i || d !== j))
          .flatMap(([d, u]) => symbols.flatMap((k) => from(c, d, (x, y) => [step(v, t, x, k), step(w, u, y, k)]))),
      );
    }
    if (is(/^E [DS]$/)) return onlyB();
    if (is(/^[DS] E$/)) return onlyA(false);
    if (is(/^B B$/)) {
      return [
        ...cell(vl, wl).flatMap(([p, q]) => from(vr, wr, (x, y) => [fork(v, p, x), fork(w, q, y)])),
        ...from(vr, wl, (x, y) => [fork(v, A.dropped(vl), x), fork(w, y, B.dropped(wl))]),
        ...from(vl, wr, (x, y) => [fork(v, x, A.dropped(vl)), fork(w, B.dropped(wl), y)]),
      ];
    }
    if (is(/^B /)) {
      return [
        ...from(vl, j, (x, y) => [fork(v, x, A.dropped(vr)), fork(w, y, B.ended)]),
        ...from(vr, j, (x, y) => [fork(v, A.dropped(vl), x), fork(w, B.ended, y)]),
      ];
    }
    if (is(/ B$/)) {
      return [
        ...from(i, wl, (x, y) => [fork(v, x, A.ended), fork(w, y, B.dropped(wr))]),
        ...from(i, wr, (x, y) => [fork(v, A.ended, x), fork(w, B.dropped(wl), y)]),
      ];
    }
    return is(/^S /) ? onlyA(true) : is(/ S$/) ? onlyB() : [];
  }

  const begun = (x: Side, score: number) => ({ ...x, score: score + x.score });
  return choose(
    first.states.flatMap((v) =>
      second.states.flatMap((w) => from(v.index, w.index, (x, y) => [begun(x, A.begin(v)), begun(y, B.begin(w))])),
    ),
  );
}
