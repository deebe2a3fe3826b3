// One model as the link grammar walks it, with CMCompare's local begins and ends. Every value that the grammar hands
// to an algebra is made here, once, so that listing a cell's alternatives allocates nothing.
import type { CmState, CmStateType, CovarianceModel } from "../model.ts";
import type { LinkRules } from "./options.ts";

/** Entering the model at a state, or leaving a state for the next. */
export interface LinkStep {
  readonly state: CmState;
  /** The begin score or the transition score. */
  readonly score: number;
}

/** One model's part in a step that follows one branch and gives up the other, which then ends at once. */
export interface LinkFork {
  readonly state: CmState;
  readonly follows: "left" | "right";
  /** What giving up the other branch costs. A model that is not at a `B` state has none to give up. */
  readonly penalty: LinkStep | undefined;
  /** The model's last state, where the other branch ends. */
  readonly end: CmState;
}

/** States that behave alike, as bits. */
export const Kind = { End: 1, Start: 2, Delete: 4, Pair: 8, Left: 16, Right: 32, Branch: 64 } as const;

export interface Move extends LinkStep {
  /** The target's position. */
  readonly to: number;
  /** The target's kind. */
  readonly kind: number;
  /** The kinds that the target can share a cell with. */
  readonly meets: number;
  readonly loops: boolean;
}

export interface Stop {
  readonly state: CmState;
  readonly kind: number;
  /** To each child in turn, and then to the local end. */
  readonly moves: readonly Move[];
  /** The same, with the local end forbidden. */
  readonly movesWithoutEnd: readonly Move[];
  /** The positions of a `B` state's branches. */
  readonly left: number;
  readonly right: number;
  readonly followLeft: LinkFork;
  readonly followRight: LinkFork;
  /** `followLeft` as CMCompare reports it against another `B` state: it blames the left child all the same. */
  readonly crossLeft: LinkFork;
}

export interface Walk {
  /** By position, which counts from the last state, so that children come before their parents. */
  readonly stops: readonly Stop[];
  /** In the order of the states. */
  readonly begins: readonly Move[];
  /** The score of an illegal step. */
  readonly forbidden: number;
}

function kindOf(type: CmStateType): number {
  const { End, Start, Delete, Pair, Left, Right, Branch } = Kind;
  return { E: End, S: Start, D: Delete, MP: Pair, ML: Left, IL: Left, MR: Right, IR: Right, B: Branch }[type];
}

/** One model cannot emit unless the other emits alike, but either can leave a start or a branch on its own. */
function partnersOf(kind: number): number {
  const [anywhere, quiet] = [Kind.Start | Kind.Branch, Kind.End | Kind.Delete];
  return kind & anywhere ? ~0 : anywhere | (kind & quiet ? quiet : kind);
}

function localScores({ states }: CovarianceModel, { global, pbegin, pend }: Required<LinkRules>, forbidden: number) {
  const bits = (p: number): number => (p === 0 ? forbidden : Math.log(p) / Math.LN2);
  const isEntry = ({ type }: CmState): boolean => type === "MP" || type === "ML" || type === "MR" || type === "B";
  const isExit = ({ type, index, children }: CmState): boolean =>
    (type === "MP" || type === "MR" || type === "S") && index > 0 && children.every((k) => states[k].type !== "E");
  const [entries, exits] = [states.filter(isEntry).length, states.filter(isExit).length];
  return {
    begin(state: CmState): number {
      if (global) return state.index === 0 ? 0 : forbidden;
      return isEntry(state) ? bits(state.node === 1 ? 1 - pbegin : pbegin / entries) : forbidden;
    },
    end: (state: CmState): number => (!global && isExit(state) ? bits(pend / exits) : forbidden),
  };
}

export function walkOf(model: CovarianceModel, rules: Required<LinkRules>): Walk {
  const { states } = model;
  const last = states.length - 1;
  const forbidden = rules.method === "cmcompare" ? -10_000 : -Infinity;
  const local = localScores(model, rules, forbidden);
  const kinds = states.map(({ type }) => kindOf(type));

  const move = (state: CmState, score: number, target: number): Move => ({
    state,
    score,
    to: last - target,
    kind: kinds[target],
    meets: partnersOf(kinds[target]),
    loops: target === state.index,
  });
  const isPossible = ({ score }: Move): boolean => score > -Infinity;

  function stopAt(state: CmState): Stop {
    const [left = last, right = last] = state.children;
    const inner = state.transitions
      .map((score, k) => move(state, score, state.children[k]))
      .filter(({ loops }) => !(loops && rules.fastIns));
    const thenEnd = (score: number): Move[] => [...inner, move(state, score, last)].filter(isPossible);
    const fork = (follows: LinkFork["follows"], blamed: number): LinkFork => ({
      state,
      follows,
      penalty: state.type === "B" ? { state: states[blamed], score: forbidden } : undefined,
      end: states[last],
    });
    return {
      state,
      kind: kinds[state.index],
      moves: thenEnd(local.end(state)),
      movesWithoutEnd: thenEnd(forbidden),
      left: last - left,
      right: last - right,
      followLeft: fork("left", right),
      followRight: fork("right", left),
      crossLeft: fork("left", left),
    };
  }

  return {
    stops: states.map(stopAt).reverse(),
    begins: states.map((state) => move(state, local.begin(state), state.index)).filter(isPossible),
    forbidden,
  };
}
