import { type Algebra, type AlgebraProblem, type Grammar, type Index, SubproblemError } from "@subproblem/dp-core";
import { show, showIndex } from "@subproblem/dp-core/internal";
import type { Budget } from "../../runtime/budget.ts";
import type { Read } from "../system.ts";
import { applierOf, applyToAll } from "./applier.ts";
import { Needs } from "./binarise.ts";
import { type GrammarSystem, matcherOf } from "./weights-system.ts";

export type Results = readonly unknown[];

/** A guess at what one result takes; what it really is, only the algebra knows. */
export const RESULT_BYTES = 128;

const NO_RESULTS: Results = /* @__PURE__ */ Object.freeze([]);

/** What an algebra keeps of a subproblem's candidates. */
export function chosen({ choose }: Algebra, candidates: unknown[], indexOf: () => Index): Results {
  if (candidates.length === 0) return NO_RESULTS;
  if (!choose) return candidates;
  const index = indexOf();
  const results = choose(candidates, index);
  if (Array.isArray(results) && !results.includes(NaN)) return results;
  throw new SubproblemError(
    Array.isArray(results) ? "bad-value" : "bad-algebra",
    `The choice at ${showIndex(index)} gave ${show(results)}. Return an array of results, none of them NaN.`,
    { indices: [index] },
  );
}

export function algebraSystem(
  { algebra, inputs }: AlgebraProblem<Grammar, unknown>,
  budget: Budget,
): GrammarSystem<Results> {
  const matcher = matcherOf(algebra.grammar, inputs, () => Needs.everything);
  const { numbering } = matcher;
  return {
    matcher,
    numbering,
    goal: matcher.goal,
    zero: NO_RESULTS,
    cells: false,
    evaluator(read: Read<Results>): Read<Results> {
      const apply = applierOf(algebra);
      return (slot) => {
        const candidates: unknown[] = [];
        const add = (result: unknown): void => void candidates.push(result);
        matcher.match(slot, (match) => {
          const lists: Results[] = [];
          let count = 1;
          for (let k = 0; k < match.form.arity; k++) {
            lists.push(read(match.tails[k]));
            count *= lists[k].length;
          }
          if (count === 1)
            add(
              apply(
                match.form,
                lists.map((list) => list[0]),
                match.terminals,
              ),
            );
          else if (count > 1) {
            budget.require((candidates.length + count) * RESULT_BYTES);
            applyToAll(apply, match, lists, add);
          }
        });
        return chosen(algebra, candidates, () => numbering.indexAt(slot));
      };
    },
  };
}
