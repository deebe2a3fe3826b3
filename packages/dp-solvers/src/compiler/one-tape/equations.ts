// The intermediate form of a grammar on one tape: a system of equations, solved one stage after another. Stage d holds,
// for each unknown, a row of the values of spans of length d. In a context-free grammar the row has one value for each
// start. In a linear one, a chain, it has one for each input. An equation is either
//
//   X[d][i] = Σ weight × Y[d - back][i + shift]          a sum of summands, or
//   X[d][i] = Σ over c of L[c][i] × R[d - c][i + c]      a split.
//
// Both are the same operation all along the row, which is what makes them vector operations.
import type { Weights } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import { components } from "../../runtime/components.ts";
import type { NormalForm } from "../../systems/grammar/normal-form.ts";
import { limitOf, type Piece, type Production, sizeOf } from "../../systems/grammar/production.ts";
import { ANYTHING, added, NOTHING, total } from "../../systems/grammar/sizes.ts";
import {
  directionsOf,
  hasPlace,
  looksAtRegion,
  looksAtTerminals,
  lowerOnce,
  type Pattern,
  patternOf,
  requireShortStep,
} from "../analysis/pattern.ts";
import { ruleOf, Unfit, unfit } from "../unfit.ts";

/** In place of a source: a row of the semiring's `one`. */
export const ONES = -1;

/** A weight times the source's row `back` stages ago, moved by `shift`. */
export interface Summand {
  readonly id: number;
  readonly source: number;
  readonly back: number;
  readonly shift: number;
  readonly stages: Range;
  readonly pattern: Pattern;
}

/** The sum over all ways to cut a span into a left and a right part. */
export interface Split {
  readonly left: number;
  readonly right: number;
}

/** The first unknowns are the nonterminals; the rest are parts of their rules. */
export interface Unknown {
  readonly size: Range;
  readonly summands: Summand[];
  readonly split?: Split;
  /** A summand whose weight multiplies the sum of the others: see fuse.ts. */
  readonly factor?: Summand;
  /** How many stages back it is read. */
  depth: number;
  /** Whether it takes part in a split, and so is kept for all stages. */
  kept: boolean;
}

export interface Equations {
  readonly chain: boolean;
  /** Whether a chain is read from the end of its input. */
  readonly mirrored: boolean;
  readonly hasRegions: boolean;
  readonly unknowns: readonly Unknown[];
  /** Unknowns in a level read only earlier levels of their own stage. */
  readonly levels: readonly (readonly number[])[];
  /** An order to compute them in. Rows go depth first, to be read while in the cache; a chain goes level by level. */
  readonly order: readonly number[];
  readonly summands: readonly Summand[];
  readonly reach: number;
  /** The stages at which the set of summands that apply changes, from 0 up. */
  readonly breaks: readonly number[];
}

/** An unknown's value for the span of a length and a start. A chain has no use for the start. */
export type ValueAt = (unknown: number, stage: number, start: number) => number;

export function schedule(unknowns: readonly Unknown[]): { levels: number[][]; depthFirst: number[] } {
  const readsNow = unknowns.map(({ summands, split }) => [
    ...summands.filter(({ source, back }) => source !== ONES && back === 0).map(({ source }) => source),
    ...(split && unknowns[split.right].size.min === 0 ? [split.left] : []),
    ...(split && unknowns[split.left].size.min === 0 ? [split.right] : []),
  ]);
  const levelOf: number[] = [];
  const levels: number[][] = [];
  const sorted = components(unknowns.length, (k) => readsNow[k]);
  for (const [unknown, ...others] of sorted) {
    if (others.length > 0 || readsNow[unknown].includes(unknown))
      unfit("parts of its rules read each other at the same span", "Make each such rule take a token.");
    levelOf[unknown] = readsNow[unknown].reduce((level, read) => Math.max(level, levelOf[read] + 1), 0);
    levels[levelOf[unknown]] ??= [];
    levels[levelOf[unknown]].push(unknown);
  }
  return { levels, depthFirst: sorted.flat() };
}

/** Works out the order of some unknowns. The ids of their summands must count from 0. */
export function equationsFrom(
  unknowns: readonly Unknown[],
  kind: Pick<Equations, "chain" | "mirrored" | "hasRegions">,
): Equations {
  const { levels, depthFirst } = schedule(unknowns);
  const summands: Summand[] = [];
  const breaks = new Set([0]);
  for (const unknown of unknowns) for (const summand of unknown.summands) summands[summand.id] = summand;
  for (const { stages } of summands) breaks.add(stages.min).add(stages.max + 1);
  breaks.delete(Infinity);
  return {
    ...kind,
    unknowns,
    levels,
    order: kind.chain ? levels.flat() : depthFirst,
    summands,
    reach: unknowns.reduce((reach, { depth }) => Math.max(reach, depth), 0),
    breaks: [...breaks].sort((a, b) => a - b),
  };
}

const isRegion = ({ kind }: Piece): boolean => kind === "region";

/** Whether a chain can take a rule's region: as a free start, or as any number of tokens after its nonterminal. */
function isFreeRun(production: Production, weights: Weights): boolean {
  const { pieces, arity, literals } = production;
  const [region, ...others] = pieces.filter(isRegion) as Range[];
  const isSeen = literals.length > 0 || looksAtTerminals(weights, production);
  return !isSeen && others.length === 0 && (arity === 0 || region.max === Infinity);
}

/** Takes so many tokens, whatever they are. */
const anyTokens = (count: number): Pattern => patternOf([listOf(count, (): Piece => ({ kind: "char", tape: 0 })), []]);

function lower(form: NormalForm, weights: Weights): Equations {
  const { productions, sizes, before, after } = form;
  const withRegions = productions.filter(({ pieces }) => pieces.some(isRegion));
  const awkward = withRegions.find((production) => !isFreeRun(production, weights));
  const linear = awkward
    ? new Unfit(
        `${ruleOf(awkward)} has a region that is looked at, has an upper limit, or stands beside a literal or another region`,
        "Take the region a token at a time with a nonterminal.",
      )
    : directionsOf(productions, 1);
  const directions = linear instanceof Unfit ? undefined : linear;
  const quadratic = form.names.some((_, head) =>
    [sizes, before, after].every(([ranges]) => ranges[head].max === Infinity),
  );
  // Rows of every subword would be a waste on a grammar that needs only a few of them.
  if (!directions && !quadratic) throw linear;
  const unknowns = sizes[0].map((size): Unknown => ({ size, summands: [], depth: 0, kept: false }));
  let summandCount = 0;
  const fresh = (size: Range, split?: Split): number =>
    unknowns.push({ size, summands: [], split, depth: 0, kept: !!split }) - 1;

  function addSummand(target: number, source: number, pattern: Pattern, stages: Range): void {
    const [left, right] = pattern.runs;
    const back = source === ONES ? 0 : left.size + right.size;
    requireShortStep(back, pattern.production);
    const summand = {
      id: summandCount++,
      source,
      back,
      shift: directions || source === ONES ? 0 : left.size,
      stages,
      pattern,
    };
    if (source !== ONES) unknowns[source].depth = Math.max(unknowns[source].depth, back);
    unknowns[target].summands.push(summand);
  }

  /** `inner` between two runs of terminals. */
  function wrapped(inner: number, pattern: Pattern): number {
    const size = pattern.runs[0].size + pattern.runs[1].size;
    if (size === 0 && !pattern.production) return inner;
    const outer = fresh(added(unknowns[inner].size, { min: size, max: size }));
    addSummand(outer, inner, pattern, ANYTHING);
    return outer;
  }

  function joined(left: number, right: number): number {
    unknowns[left].kept = unknowns[right].kept = true;
    return fresh(added(unknowns[left].size, unknowns[right].size), { left, right });
  }

  function operandOf(piece: Piece): number {
    if (piece.kind === "child") return piece.nonterminal;
    const region = fresh(piece as Range);
    addSummand(region, ONES, patternOf([[], []]), piece as Range);
    return region;
  }

  /** In a chain, a region after a nonterminal is an unknown that holds the total of that nonterminal's values so far. */
  function addFreeRun(production: Production): void {
    const { head, pieces, children, limits } = production;
    const weight = patternOf([[], []], production);
    if (children.length === 0) {
      addSummand(head, ONES, weight, production.sizes[0]);
      return;
    }
    const [{ nonterminal }] = children;
    const own = total(pieces.map((piece) => (piece.kind === "child" ? NOTHING : sizeOf(piece, 0, sizes))));
    requireShortStep(own.min, production);
    const soFar = fresh(added(unknowns[nonterminal].size, own));
    addSummand(soFar, nonterminal, anyTokens(own.min), ANYTHING);
    addSummand(soFar, soFar, anyTokens(1), ANYTHING);
    addSummand(head, soFar, weight, limitOf(limits, 0));
  }

  function addProduction(production: Production): void {
    const { head, pieces } = production;
    const looks = looksAtTerminals(weights, production);
    const stages = limitOf(production.limits, 0);
    const runs: Piece[][] = [[]];
    const operands: number[] = [];
    for (const piece of pieces) {
      if (piece.kind === "region" && looks) looksAtRegion(production);
      if (piece.kind === "child" || piece.kind === "region") runs[operands.push(operandOf(piece))] = [];
      else if (hasPlace(piece)) runs[operands.length].push(piece);
    }
    const weighed = (left: Piece[], right: Piece[]): Pattern => patternOf([left, right], production, looks);
    if (operands.length === 0) addSummand(head, ONES, weighed(runs[0], []), production.sizes[0]);
    else if (directions) addSummand(head, operands[0], weighed(runs[0].concat(runs[1]), []), stages);
    else {
      // The weight goes with the two runs that it looks at, which must enclose one operand or all of them.
      const seen = [...runs.keys()].filter((k) => looks && runs[k].some(({ kind }) => kind !== "literal"));
      const outside = seen.every((k) => k === 0 || k === operands.length);
      const carrier = outside ? 0 : Math.min(seen[0], operands.length - 1);
      if (!outside && seen.some((k) => k > carrier + 1))
        unfit(
          `${ruleOf(production)} looks at terminals around several nonterminals`,
          "Split it, so that each part looks around one.",
        );
      const parts = operands.map((operand, k) => {
        if (outside) return wrapped(operand, patternOf([k > 0 ? runs[k] : [], []]));
        if (k === carrier) return wrapped(operand, weighed(runs[k], runs[k + 1]));
        return wrapped(operand, patternOf(k < carrier ? [runs[k], []] : [[], runs[k + 1]]));
      });
      // A traceback tries every cut, so it reads all of these.
      if (operands.length > 1) for (const operand of operands) unknowns[operand].kept = true;
      addSummand(
        head,
        parts.reduce(joined),
        outside ? weighed(runs[0], runs[operands.length]) : patternOf([[], []]),
        stages,
      );
    }
  }

  for (const production of productions)
    (directions && withRegions.includes(production) ? addFreeRun : addProduction)(production);
  const kind = {
    chain: directions !== undefined,
    hasRegions: withRegions.length > 0,
    mirrored: directions?.[0] ?? false,
  };
  return equationsFrom(unknowns, kind);
}

export const equationsOf = (form: NormalForm, weights: Weights): Equations =>
  lowerOnce(form, "equations", weights, () => lower(form, weights));
