// A Markov decision process, by Bellman's equation. States lead back to each other, so it takes value iteration.
import { grid, type ValueRecurrence, valueRecurrence } from "@subproblem/dp-core";
import { choices, iterating, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** What can be done in a state. It earns `reward` at once, and leads to the state `next[k]` with probability `chances[k]`. */
export interface Action {
  readonly reward: number;
  readonly next: readonly number[];
  readonly chances: readonly number[];
}

/**
 * The greatest expected sum of discounted rewards from each state, each of which has one action or more. Solve it with
 * `iterating`. The choice at a state is its best action, so the choices are the policy.
 */
export function decisionProcess(
  actions: readonly (readonly Action[])[],
  discount: number,
): ValueRecurrence<number, [state: number]> {
  return valueRecurrence(
    grid(actions.length),
    ({ f, max, sum, data: { actions, discount } }, state) =>
      max(0, actions[state].length, (action) => {
        const { reward, next, chances } = actions[state][action];
        return reward + discount * sum(0, next.length, (k) => chances[k] * f(next[k]));
      }),
    { data: { actions, discount } },
  );
}

if (isMain(import.meta)) {
  // A machine earns less as it wears. It can be run on, or replaced at a price.
  const states = ["new", "worn", "old", "broken"];
  const actions = [10, 8, 4, 0].map((reward, state) => [
    { reward, next: [state, Math.min(state + 1, states.length - 1)], chances: [0.7, 0.3] },
    { reward: -12, next: [0], chances: [1] },
  ]);
  const solution = solve(decisionProcess(actions, 0.9), { solver: iterating({ initial: 0, tolerance: 1e-9 }) });
  for (const [state, name] of states.entries()) {
    const [action] = choices(solution, state);
    console.log(`${name}: ${["run", "replace"][action]}, worth ${solution.get(state).toFixed(2)}`);
  }
}
