// What the three kinds of recurrence have in common: a space, a rule for each of its tables, and where the answer is.

import { requireArgument } from "../arguments.ts";
import { optionCheck } from "../options.ts";
import type { ProblemOptions } from "../problem.ts";
import type { Index, Space } from "../space.ts";

/** A rule with its types erased. It gets its terms, and then an index. */
export type AnyRule = (terms: never, ...index: never[]) => unknown;

/** What a rule finds beside its terms. */
export interface WithData<Data> {
  /** The option `data`. */
  readonly data: Data;
}

/** The options of a recurrence of any kind. `T` are its terms, and `Result` is what its rule returns. */
export interface RecurrenceOptions<I extends Index, T, Result, Data> extends ProblemOptions<I> {
  /**
   * The rule's inputs, which it then finds among its terms. A rule that names nothing else outside itself can be
   * compiled from its source.
   */
  readonly data?: Data;
  /** The answer as a function of subproblems, in place of a goal. `value` and all queries start from it. */
  readonly answer?: (terms: T & WithData<NoInfer<Data>>) => Result;
}

/** What every kind of recurrence holds. */
export interface Definition<I extends Index = Index> {
  readonly space: Space<I>;
  /** @internal */
  readonly goal: Index | undefined;
  /** @internal One for each table of the space. None gets its table's name. */
  readonly rules: readonly AnyRule[];
  /** @internal */
  readonly answer: AnyRule | undefined;
  /** @internal */
  readonly data: unknown;
}

// `labels` and `keys` only carry types, so a near miss of either changes no answer.
const checkOptions = /* @__PURE__ */ optionCheck("goal", "answer", "data");

export function define<I extends Index>(
  space: Space<I>,
  rules: readonly unknown[],
  options: { readonly goal?: unknown; readonly answer?: unknown; readonly data?: unknown } | undefined,
): Definition<I> {
  checkOptions(options);
  const { goal, data } = options ?? {};
  // A record that was passed as options may have had a field of this name before there was such an option.
  const answer = typeof options?.answer === "function" ? (options.answer as AnyRule) : undefined;
  requireArgument(!(answer && goal), "goal", "left out when there is an answer", goal);
  return {
    space,
    goal: Array.isArray(goal) ? [...goal] : (goal as undefined),
    rules: rules as AnyRule[],
    answer,
    data,
  };
}
