// A model for each kind of instance. All but the knapsack are those of Kuroiwa and Beck 2023.
import { cross, grid, keyed, maxPlus, membersOf, minMax, minPlus, recurrence } from "subproblem";
import { timedTour } from "subproblem/examples";
import type { HintedProblem } from "subproblem/testing";
import { type Instance, numbersIn, takeRows } from "./instances.ts";

const bit = (member: number): bigint => 1n << BigInt(member);
const maskOf = (members: readonly number[]): bigint => members.reduce((mask, member) => mask | bit(member), 0n);

function tsptw(text: string): HintedProblem {
  const [n, ...numbers] = numbersIn(text);
  return timedTour(takeRows(numbers, n, n), takeRows(numbers, n, 2) as [number, number][]);
}

/** Items go by profit for their weight, so that the bound is to fill the room greedily, with a part of the last (Dantzig). */
function knapsack(text: string): HintedProblem {
  const [n, capacity, ...numbers] = numbersIn(text);
  const items = takeRows(numbers, n, 2).sort(([p, w], [q, v]) => q * w - p * v);
  const [profits, weights] = [[0], [0]];
  for (const [k, [profit, weight]] of items.entries()) {
    profits.push(profits[k] + profit);
    weights.push(weights[k] + weight);
  }
  const problem = recurrence(
    maxPlus,
    grid(n + 1, capacity + 1),
    ({ f, plus, times, constant, zero, one }, i, room) => {
      if (i === n) return one;
      const [profit, weight] = items[i];
      return plus(weight <= room ? times(constant(profit), f(i + 1, room - weight)) : zero, f(i + 1, room));
    },
    { goal: [0, capacity] },
  );
  function bound(i: number, room: number): number {
    let end = i;
    for (let high = n; end < high; ) {
      const middle = (end + high + 1) >> 1;
      if (weights[middle] - weights[i] <= room) end = middle;
      else high = middle - 1;
    }
    const part = end < n ? ((room - weights[end] + weights[i]) * items[end][0]) / items[end][1] : 0;
    return profits[end] - profits[i] + Math.floor(part);
  }
  return { problem, hints: { bound, dominance: { key: (i) => i, resources: (_, room: number) => [-room] } } };
}

/** To close a customer's stack, all the products that they ordered are made, which opens the stacks of their neighbours. */
function mosp(text: string): HintedProblem {
  const [products, customers, ...numbers] = numbersIn(text);
  const orders = takeRows(numbers, products, customers).map((row) => maskOf([...row.keys()].filter((c) => row[c])));
  const neighbours = Array.from({ length: customers }, (_, c) =>
    orders.reduce((all, buyers) => (buyers & bit(c) ? all | buyers : all), bit(c)),
  );
  const problem = recurrence(
    minMax,
    cross(keyed<bigint>(), keyed<bigint>()),
    ({ f, sumOver, times, constant }, left, open) =>
      left === 0n
        ? constant(0)
        : sumOver(membersOf(left), (c) => {
            const stacks = (open | neighbours[c]) & left;
            return times(constant(membersOf(stacks).length), f(left ^ bit(c), stacks ^ bit(c)));
          }),
    { goal: [bit(customers) - 1n, 0n] },
  );
  return { problem, hints: {} };
}

function salbp1(text: string): HintedProblem {
  const section = (name: string): number[] => numbersIn(text.split(`<${name}>`)[1].split("<")[0]);
  const [[n], [cycle], order] = [section("number of tasks"), section("cycle time"), section("precedence relations")];
  const time = takeRows(section("task times"), n, 2).map(([, each]) => each);
  const earlier = time.map(() => 0n);
  for (const [before, after] of takeRows(order, order.length / 2, 2)) earlier[after - 1] |= bit(before - 1);

  const problem = recurrence(
    minPlus,
    cross(keyed<bigint>(), grid(cycle + 1)),
    ({ f, sumOver, times, constant, one }, left, idle) => {
      if (left === 0n) return one;
      const ready = membersOf(left).filter((task) => time[task] <= idle && (earlier[task] & left) === 0n);
      if (ready.length === 0) return times(constant(1), f(left, cycle));
      return sumOver(ready, (task) => f(left ^ bit(task), idle - time[task]));
    },
    { goal: [bit(n) - 1n, 0] },
  );

  // The three bounds of bin packing count the time, the tasks over half a cycle, and those over a third.
  const halves = time.map((t) => (2 * t > cycle ? 2 : 2 * t === cycle ? 1 : 0));
  const sixths = time.map((t) =>
    3 * t > 2 * cycle ? 6 : 3 * t === 2 * cycle ? 4 : 3 * t > cycle ? 3 : 3 * t === cycle ? 2 : 0,
  );
  function bound(left: bigint, idle: number): number {
    let [total, inHalves, inSixths] = [0, 0, 0];
    for (const task of membersOf(left)) {
      total += time[task];
      inHalves += halves[task];
      inSixths += sixths[task];
    }
    return Math.max(
      0,
      Math.ceil((total - idle) / cycle),
      Math.ceil(inHalves / 2) - Number(2 * idle >= cycle),
      Math.ceil(inSixths / 6) - Number(3 * idle >= cycle),
    );
  }
  return { problem, hints: { bound, dominance: { key: (left) => left, resources: (_, idle: number) => [-idle] } } };
}

export const modelOf = ({ problem, text }: Instance): HintedProblem =>
  ({ tsptw, knapsack, mosp, salbp1 })[problem](text);
