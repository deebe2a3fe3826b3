// What a practitioner would write by hand for three problems, each with the better algorithm that it allows.

/** The squared error of the sorted points from `i` up to `j`. */
export function spreadOf(x: readonly number[]): (i: number, j: number) => number {
  const [sums, squares] = [new Float64Array(x.length + 1), new Float64Array(x.length + 1)];
  for (let i = 0; i < x.length; i++) {
    sums[i + 1] = sums[i] + x[i];
    squares[i + 1] = squares[i] + x[i] * x[i];
  }
  return (i, j) => squares[j] - squares[i] - (sums[j] - sums[i]) ** 2 / (j - i);
}

/** The borders of the best clusters, by divide and conquer. */
export function clustersLoop(x: readonly number[], count: number): number[] {
  const [n, spread] = [x.length, spreadOf(x)];
  const cost = Array.from({ length: count + 1 }, (_, k) => new Float64Array(n + 1).fill(Infinity, k ? 0 : 1));
  const start = cost.map(() => new Int32Array(n + 1));
  function fill(k: number, from: number, to: number, low: number, high: number): void {
    if (from > to) return;
    const j = (from + to) >> 1;
    for (let i = low; i <= Math.min(high, j - 1); i++) {
      const total = cost[k - 1][i] + spread(i, j);
      if (total < cost[k][j]) [cost[k][j], start[k][j]] = [total, i];
    }
    fill(k, from, j - 1, low, start[k][j]);
    fill(k, j + 1, to, start[k][j], high);
  }
  for (let k = 1; k <= count; k++) fill(k, k, n, k - 1, n);
  const borders = [n];
  for (let k = count; k > 0; k--) borders.unshift(start[k][borders[0]]);
  return borders.slice(0, -1);
}

/** The cheapest hops over rising stones, each for a fee and its squared rise, by the convex hull trick. */
export function hopsLoop(h: readonly number[], fee: number): number {
  const [cost, hull] = [new Float64Array(h.length), [0]];
  const via = (j: number, i: number): number => cost[j] + (h[i] - h[j]) ** 2 + fee;
  const meet = (a: number, b: number): number => (cost[b] + h[b] ** 2 - cost[a] - h[a] ** 2) / (h[b] - h[a]);
  const last = (back: number): number => hull[hull.length - back];
  for (let i = 1, head = 0; i < h.length; i++) {
    while (head + 1 < hull.length && via(hull[head + 1], i) <= via(hull[head], i)) head++;
    cost[i] = via(hull[head], i);
    while (head + 1 < hull.length && meet(last(2), last(1)) >= meet(last(1), i)) hull.pop();
    hull.push(i);
  }
  return cost[h.length - 1];
}

/** The last city is home. */
export interface Round {
  readonly travel: readonly (readonly number[])[];
  readonly windows: readonly (readonly [opens: number, closes: number])[];
}

/** The earliest return from up to 26 cities, with the earliest time for each set of cities and place. */
export function earliestReturnLoop({ travel, windows }: Round): number {
  const n = travel.length;
  let layer = new Map([[n - 1, 0]]);
  for (let step = 1; step <= n; step++) {
    const next = new Map<number, number>();
    for (const [key, clock] of layer) {
      for (let to = step < n ? 0 : n - 1; to < (step < n ? n - 1 : n); to++) {
        const time = Math.max(clock + travel[key & 31][to], windows[to][0]);
        const reached = (key & ~31) | (32 << to) | to;
        if (!(key & (32 << to)) && time <= windows[to][1] && !((next.get(reached) as number) <= time))
          next.set(reached, time);
      }
    }
    layer = next;
  }
  return Math.min(...layer.values());
}
