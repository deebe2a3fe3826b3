import type { EdgeForm, Index } from "@subproblem/dp-core";
import type { RuleFunction } from "@subproblem/dp-core/internal";
import type { Numbering } from "../../runtime/numbering.ts";
import { terminalValue } from "./tape.ts";

/** How the edges of a grammar stand for one of its rules. */
export interface RuleForm extends EdgeForm {
  readonly id: number;
  /**
   * The rule as written: for each argument whether it is a nonterminal, and how many of those come before the weight.
   * Absent for a pass-through or a helper.
   */
  readonly rule: { readonly name: string; readonly isChild: readonly boolean[]; readonly weightAt: number } | undefined;
  /** A helper holds part of a long rule, and hands its arguments up to it. */
  readonly helper: boolean;
  /** The arguments in order: -1 for the next tail, otherwise the number of a terminal. */
  readonly order: readonly number[];
  readonly terminalCount: number;
  /** Whether the terminals are the same wherever the rule applies. */
  readonly invariant: boolean;
  /** Whether a terminal may be a `Region`. */
  readonly hasRegion: boolean;
}

/** One way in which a rule applies. It is reused after the visit, which may set `weight` to make an edge of it. */
export interface Match {
  form: RuleForm;
  readonly tails: number[];
  readonly terminals: unknown[];
  weight: unknown;
}

/** A grammar applied to its inputs. */
export interface Matcher {
  readonly numbering: Numbering;
  readonly goal: Index | undefined;
  /** With `through`, a rule that has one nonterminal and free cuts is tried only on those tails. */
  match(slot: number, visit: (match: Match) => unknown, through?: readonly number[]): void;
  isHelper(slot: number): boolean;
}

/** Calls `f` on the first `count` of `args`, without making an array in the common cases. */
export function callWith(f: RuleFunction, args: readonly unknown[], count: number): unknown {
  switch (count) {
    case 0:
      return f();
    case 1:
      return f(args[0]);
    case 2:
      return f(args[0], args[1]);
    case 3:
      return f(args[0], args[1], args[2]);
    case 4:
      return f(args[0], args[1], args[2], args[3]);
    default:
      return f(...args.slice(0, count));
  }
}

/** Calls one of the user's functions on an edge's terminals. */
export function callOnTerminals(
  f: RuleFunction,
  { terminalCount, hasRegion }: RuleForm,
  terminals: readonly unknown[],
): unknown {
  return callWith(f, hasRegion ? terminals.slice(0, terminalCount).map(terminalValue) : terminals, terminalCount);
}
