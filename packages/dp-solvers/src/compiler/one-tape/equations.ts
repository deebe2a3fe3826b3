// The loop-level form of a grammar on one tape. Stage d holds, for each unknown, a row of values of spans of length d:
// one for each start in a context-free grammar, and one for each input in a linear one, a chain. Every equation is the
// same operation all along the row, which is what makes it a vector operation.
import type { Weights } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import type { NormalForm } from "../../grammar/normal-form.ts";
import { limitOf, type Piece, type Production } from "../../grammar/production.ts";
import { ANYTHING, added } from "../../grammar/sizes.ts";
import { components } from "../../run/components.ts";
import { directionsOf, hasPlace, looksAtTerminals, lowerOnce, type Pattern, patternOf } from "../analysis/pattern.ts";
import { unfit } from "../analysis/unfit.ts";

/** In place of a source: a row of the semiring's `one`. */
export const ONES = -1;

/** A weight times the source's row `back` stages ago, moved by `shift`. */
export interface Term {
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
  readonly terms: Term[];
  readonly split?: Split;
  /** A term whose weight multiplies the sum of the others: see fuse.ts. */
  readonly factor?: Term;
  /** How many stages back it is read. */
  depth: number;
  /** Whether it takes part in a split, and so is kept for all stages. */
  kept: boolean;
}

export interface Equations {
  readonly chain: boolean;
  /** Whether a chain is read from the end of its input. */
  readonly mirrored: boolean;
  readonly unknowns: readonly Unknown[];
  /** Unknowns in a level read only earlier levels of their own stage. */
  readonly levels: readonly (readonly number[])[];
  /** An order to compute them in. Rows go depth first, to be read while in the cache; a chain goes level by level. */
  readonly order: readonly number[];
  readonly terms: readonly Term[];
  readonly reach: number;
  /** The stages at which the set of terms that apply changes, from 0 up. */
  readonly breaks: readonly number[];
}

const LONGEST_STEP = 16;

export function schedule(unknowns: readonly Unknown[]): { levels: number[][]; depthFirst: number[] } {
  const readsNow = unknowns.map(({ terms, split }) => [
    ...terms.filter(({ source, back }) => source !== ONES && back === 0).map(({ source }) => source),
    ...(split && unknowns[split.right].size.min === 0 ? [split.left] : []),
    ...(split && unknowns[split.left].size.min === 0 ? [split.right] : []),
  ]);
  const levelOf: number[] = [];
  const levels: number[][] = [];
  const sorted = components(unknowns.length, (k) => readsNow[k]);
  for (const [unknown, ...others] of sorted) {
    if (others.length > 0 || readsNow[unknown].includes(unknown)) unfit("its parts form a cycle");
    levelOf[unknown] = readsNow[unknown].reduce((level, read) => Math.max(level, levelOf[read] + 1), 0);
    levels[levelOf[unknown]] ??= [];
    levels[levelOf[unknown]].push(unknown);
  }
  return { levels, depthFirst: sorted.flat() };
}

function lower(form: NormalForm, weights: Weights): Equations {
  const { productions, sizes, before, after } = form;
  const hasRegion = productions.some(({ pieces }) => pieces.some(({ kind }) => kind === "region"));
  const directions = hasRegion ? undefined : directionsOf(productions, 1);
  const quadratic = form.names.some((_, head) =>
    [sizes, before, after].every(([ranges]) => ranges[head].max === Infinity),
  );
  if (!directions && !quadratic) unfit("it is neither linear in one direction nor in need of every subword");
  const unknowns = sizes[0].map((size): Unknown => ({ size, terms: [], depth: 0, kept: false }));
  const terms: Term[] = [];
  const fresh = (size: Range, split?: Split): number =>
    unknowns.push({ size, terms: [], split, depth: 0, kept: !!split }) - 1;

  function addTerm(target: number, source: number, pattern: Pattern, stages: Range): void {
    const [left, right] = pattern.runs;
    const back = source === ONES ? 0 : left.size + right.size;
    if (back > LONGEST_STEP) unfit(`a rule takes over ${LONGEST_STEP} tokens`);
    const term = {
      id: terms.length,
      source,
      back,
      shift: directions || source === ONES ? 0 : left.size,
      stages,
      pattern,
    };
    if (source !== ONES) unknowns[source].depth = Math.max(unknowns[source].depth, back);
    terms.push(term);
    unknowns[target].terms.push(term);
  }

  /** `inner` between two runs of terminals. */
  function wrapped(inner: number, pattern: Pattern): number {
    const size = pattern.runs[0].size + pattern.runs[1].size;
    if (size === 0 && !pattern.production) return inner;
    const outer = fresh(added(unknowns[inner].size, { min: size, max: size }));
    addTerm(outer, inner, pattern, ANYTHING);
    return outer;
  }

  function joined(left: number, right: number): number {
    unknowns[left].kept = unknowns[right].kept = true;
    return fresh(added(unknowns[left].size, unknowns[right].size), { left, right });
  }

  function operandOf(piece: Piece): number {
    if (piece.kind === "child") return piece.nonterminal;
    const region = fresh(piece as Range);
    addTerm(region, ONES, patternOf([[], []]), piece as Range);
    return region;
  }

  function addProduction(production: Production): void {
    const { head, pieces, rule } = production;
    const looks = looksAtTerminals(weights, production);
    const stages = limitOf(production.limits, 0);
    const runs: Piece[][] = [[]];
    const operands: number[] = [];
    for (const piece of pieces) {
      if (piece.kind === "region" && looks) unfit(`rule "${rule?.name}" looks at a region`);
      if (piece.kind === "child" || piece.kind === "region") runs[operands.push(operandOf(piece))] = [];
      else if (hasPlace(piece)) runs[operands.length].push(piece);
    }
    const weighed = (left: Piece[], right: Piece[]): Pattern => patternOf([left, right], production, looks);
    if (operands.length === 0) addTerm(head, ONES, weighed(runs[0], []), production.sizes[0]);
    else if (directions) addTerm(head, operands[0], weighed(runs.flat(), []), stages);
    else {
      // The weight goes with the two runs that it looks at, which must enclose one operand or all of them.
      const seen = [...runs.keys()].filter((k) => looks && runs[k].some(({ kind }) => kind !== "literal"));
      const outside = seen.every((k) => k === 0 || k === operands.length);
      const carrier = outside ? 0 : Math.min(seen[0], operands.length - 1);
      if (!outside && seen.some((k) => k > carrier + 1))
        unfit(`rule "${rule?.name}" looks at terminals around several nonterminals`);
      const parts = operands.map((operand, k) => {
        if (outside) return wrapped(operand, patternOf([k > 0 ? runs[k] : [], []]));
        if (k === carrier) return wrapped(operand, weighed(runs[k], runs[k + 1]));
        return wrapped(operand, patternOf(k < carrier ? [runs[k], []] : [[], runs[k + 1]]));
      });
      // A traceback tries every cut, so it reads all of these.
      if (operands.length > 1) for (const operand of operands) unknowns[operand].kept = true;
      addTerm(
        head,
        parts.reduce(joined),
        outside ? weighed(runs[0], runs[operands.length]) : patternOf([[], []]),
        stages,
      );
    }
  }

  for (const production of productions) addProduction(production);
  const { levels, depthFirst } = schedule(unknowns);
  const breaks = new Set(terms.flatMap(({ stages }) => [0, stages.min, stages.max + 1]).filter(Number.isFinite));
  return {
    chain: directions !== undefined,
    mirrored: directions?.[0] ?? false,
    unknowns,
    levels,
    order: directions ? levels.flat() : depthFirst,
    terms,
    reach: unknowns.reduce((reach, { depth }) => Math.max(reach, depth), 0),
    breaks: [...breaks].sort((a, b) => a - b),
  };
}

export const equationsOf = (form: NormalForm, weights: Weights): Equations =>
  lowerOnce(form, "equations", weights, () => lower(form, weights));
