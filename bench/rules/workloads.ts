// The problems of the workloads folder, each written with `data`. A function here takes that problem's input, and gives
// what its plain loop gives.
import {
  best,
  countingModulo,
  grid,
  intervals,
  iterating,
  logProbability,
  marginals,
  maxPlus,
  minPlus,
  probability,
  ragged,
  recurrence,
  recurrences,
  solve,
  subsets,
  valueRecurrence,
} from "subproblem";

const MOD = 1_000_000_007;
const modular = countingModulo(MOD);
const digest = (values: readonly number[]): number => values.reduce((hash, x) => (hash * 31 + x) % MOD, 7);
const listOf = <T>(length: number, make: (k: number) => T): T[] => Array.from({ length }, (_, k) => make(k));
const product = (a: number, b: number): number => (((a * (b >>> 15)) % MOD) * 32768 + a * (b & 32767)) % MOD;

type Numbers = readonly number[];
type Rows = readonly Numbers[];

function frog({ h, k }: { h: Numbers; k: number }): number {
  const cost = recurrence(
    minPlus,
    grid(h.length),
    ({ f, one, sum, times, constant, data: { h, k } }, i) =>
      i === 0 ? one : sum(Math.max(0, i - k), i, (j) => times(f(j), constant(Math.abs(h[i] - h[j])))),
    { data: { h, k } },
  );
  return solve(cost).value;
}

function vacation(days: Rows): number {
  const joy = recurrence(
    maxPlus,
    grid(days.length, 3),
    ({ f, one, plus, times, constant, data: days }, t, a) =>
      times(t === 0 ? one : plus(f(t - 1, (a + 1) % 3), f(t - 1, (a + 2) % 3)), constant(days[t][a])),
    { data: days, answer: ({ f, sum, data: days }) => sum(0, 3, (a) => f(days.length - 1, a)) },
  );
  return solve(joy).value;
}

export function knapsack({ room, w, v }: { room: number; w: ArrayLike<number>; v: ArrayLike<number> }): number {
  const worth = recurrence(
    maxPlus,
    grid(w.length + 1, room + 1),
    ({ f, one, zero, plus, times, constant, data: { w, v } }, i, c) =>
      i === 0 ? one : plus(f(i - 1, c), c < w[i - 1] ? zero : times(f(i - 1, c - w[i - 1]), constant(v[i - 1]))),
    { data: { w, v } },
  );
  return solve(worth).value;
}

function knapsackByValue({ room, w, v, total }: { room: number; w: Numbers; v: Numbers; total: number }): number {
  const weight = recurrence(
    minPlus,
    grid(w.length + 1, total + 1),
    ({ f, one, zero, plus, times, constant, data: { w, v } }, i, x) => {
      if (i === 0) return x === 0 ? one : zero;
      return plus(f(i - 1, x), x < v[i - 1] ? zero : times(f(i - 1, x - v[i - 1]), constant(w[i - 1])));
    },
    { data: { w, v } },
  );
  const solution = solve(weight);
  for (let x = total; ; x--) if (solution.get(w.length, x) <= room) return x;
}

function commonSubsequence([a, b]: readonly string[]): [number, boolean] {
  const length = recurrence(
    maxPlus,
    grid(a.length + 1, b.length + 1),
    ({ f, one, plus, times, constant, label, data: { a, b } }, i, j) => {
      if (i === 0 || j === 0) return one;
      return a[i - 1] === b[j - 1]
        ? times(f(i - 1, j - 1), label(a[i - 1], constant(1)))
        : plus(f(i - 1, j), f(i, j - 1));
    },
    { data: { a, b } },
  );
  const { labels } = best(solve(length, { keepChart: true }));
  const isIn = (text: string): boolean =>
    [...text].reduce((k, letter) => k + Number(labels[k] === letter), 0) === labels.length;
  return [labels.length, isIn(a) && isIn(b)];
}

function longestPath(out: Rows): number {
  const length = recurrence(
    maxPlus,
    grid(out.length),
    ({ f, one, plus, sumOver, times, constant, data: out }, u) =>
      plus(
        one,
        sumOver(out[u], (v) => times(f(v), constant(1))),
      ),
    { data: out, answer: ({ f, sum, data: out }) => sum(0, out.length, f) },
  );
  return solve(length).value;
}

function gridPaths(rows: readonly string[]): number {
  const ways = recurrence(
    modular,
    grid(rows.length, rows.length),
    ({ f, one, zero, plus, data: rows }, i, j) =>
      rows[i][j] === "#" ? zero : i + j === 0 ? one : plus(i > 0 ? f(i - 1, j) : zero, j > 0 ? f(i, j - 1) : zero),
    { data: rows },
  );
  return solve(ways).value;
}

function coins(p: Numbers): number {
  const atLeast = recurrence(
    probability,
    grid(p.length + 1, (p.length + 3) / 2),
    ({ f, one, zero, plus, times, constant, data: p }, i, k) => {
      if (k === 0 || i === 0) return k === 0 ? one : zero;
      return plus(times(f(i - 1, k - 1), constant(p[i - 1])), times(f(i - 1, k), constant(1 - p[i - 1])));
    },
    { data: p },
  );
  return solve(atLeast).value;
}

function sushi({ n, a, b, c }: Record<"n" | "a" | "b" | "c", number>): number {
  const picks = valueRecurrence(
    grid(c + 1, n + 1, n + 1),
    ({ f, data: { n } }, z, y, x) => {
      const k = x + y + z;
      if (k === 0 || k > n) return 0;
      return (n + (x && x * f(z, y, x - 1)) + (y && y * f(z, y - 1, x + 1)) + (z && z * f(z - 1, y + 1, x))) / k;
    },
    { data: { n }, goal: [c, b, a] },
  );
  return solve(picks).value;
}

function stones({ k, moves }: { k: number; moves: Numbers }): boolean[] {
  const wins = valueRecurrence<boolean, [number], Numbers>(
    grid(k + 1),
    ({ f, data: moves }, i) => moves.some((m) => m <= i && !f(i - m)),
    { data: moves },
  );
  const solution = solve(wins);
  return listOf(50, (i) => solution.get(k - i));
}

function deque(cards: Numbers): number {
  const lead = valueRecurrence(
    intervals(cards.length),
    ({ f, data: cards }, i, j) => (i === j ? 0 : Math.max(cards[i] - f(i + 1, j), cards[j - 1] - f(i, j - 1))),
    { data: cards },
  );
  return solve(lead).value;
}

function candies({ k, caps }: { k: number; caps: Numbers }): number {
  const ways = recurrence(
    modular,
    grid(caps.length + 1, k + 1),
    ({ f, one, zero, sum, data: caps }, i, j) =>
      i === 0 ? (j === 0 ? one : zero) : sum(0, Math.min(caps[i - 1], j) + 1, (share) => f(i - 1, j - share)),
    { data: caps },
  );
  return solve(ways).value;
}

function slimes(a: Numbers): number {
  const upTo = [0];
  for (const size of a) upTo.push(upTo[upTo.length - 1] + size);
  const cost = recurrence(
    minPlus,
    intervals(a.length),
    ({ f, one, sum, times, constant, data: upTo }, i, j) =>
      j - i < 2
        ? one
        : times(
            constant(upTo[j] - upTo[i]),
            sum(i + 1, j, (k) => times(f(i, k), f(k, j))),
          ),
    { data: upTo },
  );
  return solve(cost).value;
}

function matching(ok: readonly (readonly boolean[])[]): number {
  const ways = recurrence(
    modular,
    subsets(ok.length),
    ({ f, one, zero, sum, data: ok }, mask) => {
      if (mask === 0) return one;
      let taken = 0;
      for (let rest = mask; rest; rest &= rest - 1) taken++;
      const row = ok[taken - 1];
      return sum(0, ok.length, (j) => ((mask >> j) & 1 && row[j] ? f(mask ^ (1 << j)) : zero));
    },
    { data: ok },
  );
  return solve(ways).value;
}

function independentSets(children: Rows): number {
  const ways = recurrence(
    modular,
    grid(children.length, 2),
    ({ f, zero, plus, timesOver, data: children }, v, free) =>
      plus(
        timesOver(children[v], (c) => f(c, 1)),
        free ? timesOver(children[v], (c) => f(c, 0)) : zero,
      ),
    { data: children, goal: [0, 1] },
  );
  return solve(ways).value;
}

function walks({ edges, k }: { edges: Rows; k: bigint }): number {
  const [n, digits] = [edges.length, [...k.toString(2)].reverse()];
  const count = recurrences(
    modular,
    { power: grid(digits.length, n, n), ends: grid(digits.length + 1, n) },
    {
      power: ({ f, sum, times, constant, data: { edges, n } }, b, i, j) =>
        b === 0 ? constant(edges[i][j]) : sum(0, n, (m) => times(f("power", b - 1, i, m), f("power", b - 1, m, j))),
      ends: ({ f, one, sum, times, data: { digits, n } }, b, j) => {
        if (b === 0) return one;
        return digits[b - 1] === "0"
          ? f("ends", b - 1, j)
          : sum(0, n, (i) => times(f("ends", b - 1, i), f("power", b - 1, i, j)));
      },
    },
    {
      data: { edges, digits, n },
      answer: ({ f, sum, data: { digits, n } }) => sum(0, n, (j) => f("ends", digits.length, j)),
    },
  );
  return solve(count).value;
}

function digitSums({ digits, d }: { digits: Numbers; d: number }): number {
  const ways = recurrence(
    modular,
    grid(digits.length + 1, 2, d),
    ({ f, one, zero, sum, data: { digits, d } }, left, tight, s) => {
      if (left === 0) return s === 0 ? one : zero;
      const top = tight ? digits[digits.length - left] : 9;
      return sum(0, top + 1, (x) => f(left - 1, tight && x === top ? 1 : 0, (s + x) % d));
    },
    { data: { digits, d }, goal: [digits.length, 1, 0] },
  );
  return (solve(ways).value + MOD - 1) % MOD;
}

function permutations(signs: string): number {
  const ways = recurrence(
    modular,
    ragged(signs.length + 1, (i) => [0, i + 1]),
    ({ f, one, sum, data: signs }, i, j) => {
      if (i === 0) return one;
      return signs[i - 1] === "<" ? sum(0, j, (k) => f(i - 1, k)) : sum(j, i, (k) => f(i - 1, k));
    },
    { data: signs, answer: ({ f, sum, data: signs }) => sum(0, signs.length + 1, (j) => f(signs.length, j)) },
  );
  return solve(ways).value;
}

function grouping(pairs: Rows): number {
  const score = new Float64Array(2 ** pairs.length);
  for (let mask = 1; mask < score.length; mask++) {
    const i = 31 - Math.clz32(mask);
    score[mask] = pairs[i].reduce((all, x, j) => all + ((mask >> j) & 1) * x, score[mask ^ (1 << i)]);
  }
  const most = recurrence(
    maxPlus,
    subsets(pairs.length),
    ({ f, one, zero, plus, times, constant, data: score }, mask) => {
      let total = mask === 0 ? one : zero;
      for (let part = mask; part; part = (part - 1) & mask)
        total = plus(total, times(f(mask ^ part), constant(score[part])));
      return total;
    },
    { data: score },
  );
  return solve(most).value;
}

function subtrees({ children, m }: { children: Rows; m: number }): number {
  const sets = recurrence(
    countingModulo(m),
    grid(children.length),
    ({ f, one, plus, timesOver, data: children }, v) => timesOver(children[v], (c) => plus(one, f(c))),
    { data: children, answer: ({ f, sum, data: children }) => sum(0, children.length, f) },
  );
  const through = marginals(solve(sets));
  return digest(listOf(children.length, (v) => through.index(v).weight));
}

function tower(given: readonly Record<"w" | "s" | "v", number>[]): number {
  const blocks = given.toSorted((a, b) => a.w + a.s - b.w - b.s);
  const worth = recurrence(
    maxPlus,
    grid(blocks.length + 1, 20_001),
    ({ f, one, zero, plus, times, constant, data: blocks }, i, load) => {
      if (i === 0) return one;
      const { w, s, v } = blocks[i - 1];
      return plus(f(i - 1, load), load < w ? zero : times(f(i - 1, Math.min(s, load - w)), constant(v)));
    },
    { data: blocks },
  );
  return solve(worth).value;
}

function pathsPastWalls(stops: Rows): number {
  const [up, down, inverse] = listOf(3, () => new Int32Array(2 * stops[stops.length - 1][0] + 2).fill(1));
  for (let i = 2; i < up.length; i++) {
    inverse[i] = product(MOD - Math.floor(MOD / i), inverse[MOD % i]);
    [up[i], down[i]] = [product(up[i - 1], i), product(down[i - 1], inverse[i])];
  }
  const first = recurrence(
    modular,
    grid(stops.length),
    ({ f, zero, plus, sum, times, constant, data: { stops, up, down } }, i) => {
      const paths = (x: number, y: number): typeof zero =>
        y < 0 ? zero : times(constant(up[x + y]), constant(down[x]), constant(down[y]));
      const [x, y] = stops[i];
      return plus(
        paths(x, y),
        times(
          constant(-1),
          sum(0, i, (j) => times(f(j), paths(x - stops[j][0], y - stops[j][1]))),
        ),
      );
    },
    { data: { stops, up, down } },
  );
  return solve(first).value;
}

function tagMarginals({ move, scores }: { move: Rows; scores: Rows }): Numbers {
  const crf = recurrence(
    logProbability,
    grid(scores.length, move.length),
    ({ f, one, sum, times, constant, data: { move, scores } }, t, b) =>
      times(
        t === 0 ? one : sum(0, move.length, (a) => times(f(t - 1, a), constant(move[a][b]))),
        constant(scores[t][b]),
      ),
    {
      data: { move, scores },
      answer: ({ f, sum, data: { move, scores } }) => sum(0, move.length, (a) => f(scores.length - 1, a)),
    },
  );
  const solution = solve(crf, { keepChart: true });
  const tags = marginals(solution);
  return [solution.value, scores.reduce((all, _, t) => all + tags.index(t, 3).probability, 0)];
}

function damerau(pairs: readonly (readonly string[])[]): number {
  const distance = ([a, b]: readonly string[]): number =>
    solve(
      recurrence(
        minPlus,
        grid(a.length + 1, b.length + 1),
        ({ f, zero, plus, times, constant, data: { a, b } }, i, j) => {
          if (i === 0 || j === 0) return constant(i + j);
          const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? f(i - 2, j - 2) : zero;
          return plus(
            times(plus(f(i - 1, j), f(i, j - 1), swap), constant(1)),
            times(f(i - 1, j - 1), constant(a[i - 1] === b[j - 1] ? 0 : 1)),
          );
        },
        { data: { a, b } },
      ),
    ).value;
  return digest(pairs.map(distance));
}

export function warping([a, b]: readonly ArrayLike<number>[]): number {
  const cost = recurrence(
    minPlus,
    grid(a.length + 1, b.length + 1),
    ({ f, plus, times, constant, zero, one, data: { a, b } }, i, j) => {
      if (i === 0 || j === 0) return i === j ? one : zero;
      return times(plus(f(i - 1, j - 1), f(i - 1, j), f(i, j - 1)), constant(Math.abs(a[i - 1] - b[j - 1])));
    },
    { data: { a, b } },
  );
  return solve(cost).value;
}

function bandedWarping([a, b]: Rows): number {
  const w = 100;
  const band = ragged(a.length + 1, (i) => [Math.max(0, i - w - 1), Math.min(b.length, i + w + 1) + 1]);
  const cost = recurrence(
    minPlus,
    band,
    ({ f, plus, times, constant, zero, one, data: { a, b, w } }, i, j) => {
      if (i === 0 || j === 0 || Math.abs(i - j) > w) return i === j ? one : zero;
      return times(plus(f(i - 1, j - 1), f(i - 1, j), f(i, j - 1)), constant(Math.abs(a[i - 1] - b[j - 1])));
    },
    { data: { a, b, w } },
  );
  return solve(cost).value;
}

function decisions(actions: readonly (readonly { reward: number; to: Numbers }[])[]): number {
  const worth = valueRecurrence(
    grid(actions.length),
    ({ f, max, data: actions }, s) =>
      max(0, actions[s].length, (a) => {
        const { reward, to } = actions[s][a];
        return reward + 0.95 * (0.8 * f(to[0]) + 0.1 * f(to[1]) + 0.1 * f(to[2]));
      }),
    { data: actions, goal: [0] },
  );
  return solve(worth, { solver: iterating({ initial: 0, tolerance: 1e-11 }) }).value;
}

function likeliestPath({ move, xs }: { move: Rows; xs: Numbers }): Numbers {
  const score = recurrence(
    maxPlus,
    grid(xs.length, move.length),
    ({ f, one, sum, times, constant, label, data: { move, xs } }, t, to) => {
      const arrive = t === 0 ? one : sum(0, move.length, (from) => times(f(t - 1, from), constant(move[from][to])));
      return times(arrive, label(to, constant(-((xs[t] - to) ** 2) / 2)));
    },
    {
      data: { move, xs },
      answer: ({ f, sum, data: { move, xs } }) => sum(0, move.length, (last) => f(xs.length - 1, last)),
    },
  );
  const { value, labels } = best(solve(score, { keepChart: true }));
  return [value, digest(labels as number[])];
}

export function matrixChain(sizes: ArrayLike<number>): number {
  const cost = recurrence(
    minPlus,
    intervals(sizes.length - 1),
    ({ f, one, sum, times, constant, data: p }, i, j) =>
      j - i < 2 ? one : sum(i + 1, j, (k) => times(f(i, k), f(k, j), constant(p[i] * p[k] * p[j]))),
    { data: sizes },
  );
  return solve(cost).value;
}

/** By the name of the workload's file. `isLarge` says that its table has a million cells or more. */
export const WORKLOADS: Readonly<Record<string, { solve(input: never): unknown; readonly isLarge?: boolean }>> = {
  "edpc-a-frog1": { solve: (h: Numbers) => frog({ h, k: 2 }) },
  "edpc-b-frog2": { solve: frog },
  "edpc-c-vacation": { solve: vacation },
  "edpc-d-knapsack1": { solve: knapsack, isLarge: true },
  "edpc-e-knapsack2": { solve: knapsackByValue, isLarge: true },
  "edpc-f-lcs": { solve: commonSubsequence, isLarge: true },
  "edpc-g-longest-path": { solve: longestPath },
  "edpc-h-grid1": { solve: gridPaths, isLarge: true },
  "edpc-i-coins": { solve: coins, isLarge: true },
  "edpc-j-sushi": { solve: sushi, isLarge: true },
  "edpc-k-stones": { solve: stones },
  "edpc-l-deque": { solve: deque, isLarge: true },
  "edpc-m-candies": { solve: candies, isLarge: true },
  "edpc-n-slimes": { solve: slimes },
  "edpc-o-matching": { solve: matching, isLarge: true },
  "edpc-p-independent-set": { solve: independentSets },
  "edpc-r-walk": { solve: walks },
  "edpc-s-digit-sum": { solve: digitSums, isLarge: true },
  "edpc-t-permutation": { solve: permutations, isLarge: true },
  "edpc-u-grouping": { solve: grouping },
  "edpc-v-subtree": { solve: subtrees },
  "edpc-x-tower": { solve: tower, isLarge: true },
  "edpc-y-grid2": { solve: pathsPastWalls },
  "job-crf-marginals": { solve: tagMarginals },
  "job-damerau": { solve: damerau },
  "job-dtw": { solve: warping, isLarge: true },
  "job-dtw-band": { solve: bandedWarping, isLarge: true },
  "job-mdp": { solve: decisions },
  "job-viterbi-gaussian": { solve: likeliestPath, isLarge: true },
};
