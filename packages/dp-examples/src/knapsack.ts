// The 0/1 knapsack. `derivations` lists every packing lazily, best first, so the runners-up cost next to nothing.
import { grid, maxPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { derivations, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The greatest value that fits, taking each item at most once. Weights are whole numbers. Labels are the items taken. */
export function knapsack(
  items: readonly { readonly weight: number; readonly value: number }[],
  capacity: number,
): Recurrence<number, [items: number, room: number]> {
  return recurrence(
    maxPlus,
    grid(items.length + 1, capacity + 1),
    ({ f, plus, times, constant, label, one, data: items }, i, room) => {
      if (i === 0) return one;
      const item = items[i - 1];
      if (item.weight > room) return f(i - 1, room);
      return plus(f(i - 1, room), times(f(i - 1, room - item.weight), label(item, constant(item.value))));
    },
    { data: items },
  );
}

if (isMain(import.meta)) {
  const gear = [
    { name: "tent", weight: 5, value: 10 },
    { name: "stove", weight: 4, value: 7 },
    { name: "camera", weight: 3, value: 6 },
    { name: "book", weight: 2, value: 2 },
  ];
  const [first, second, third] = derivations(solve(knapsack(gear, 10)));
  for (const { value, labels } of [first, second, third]) {
    console.log(`${value}: ${(labels as typeof gear).map(({ name }) => name).join(", ")}`);
  }
}
