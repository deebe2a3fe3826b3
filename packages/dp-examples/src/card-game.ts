// A game for two, by negamax. One player's gain is the other's loss, and no semiring subtracts, so the rule works on
// plain values. `choices` reads back the move that won each `max`.
import { intervals, type ValueRecurrence, valueRecurrence } from "@subproblem/dp-core";
import { choices, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/**
 * Two players take turns to take a card from either end of a row. The value is the lead that the one to move can be sure
 * of with the cards `i ≤ k < j`. The choice is 0 for the left end, and 1 for the right.
 */
export function cardGame(cards: ArrayLike<number>): ValueRecurrence<number, [i: number, j: number]> {
  return valueRecurrence(
    intervals(cards.length),
    ({ f, max, data: { cards } }, i, j) =>
      i === j ? 0 : max(0, 2, (end) => (end === 0 ? cards[i] - f(i + 1, j) : cards[j - 1] - f(i, j - 1))),
    { data: { cards } },
  );
}

if (isMain(import.meta)) {
  const cards = [3, 9, 1, 2, 7, 4];
  const solution = solve(cardGame(cards));
  const taken: number[] = [];
  for (let [i, j] = [0, cards.length]; i < j; ) taken.push(choices(solution, i, j)[0] === 0 ? cards[i++] : cards[--j]);
  console.log(`The first player leads by ${solution.value}. The cards go in the order ${taken.join(", ")}.`);
}
