// Nussinov folding. The last base is either unpaired or closes a pair, so each structure has exactly one derivation:
//
//   S → nothing | S base | S P
//   P → base S base

import {
  algebra,
  char,
  empty,
  type Grammar,
  grammar,
  type ListAlgebra,
  logProbability,
  maxPlus,
  rule,
  type Span,
  type Sub,
  type Weights,
  weights,
} from "@subproblem/dp-core";
import { requireOption } from "../run-options.ts";
import { runSpellingCheck } from "../spelling.ts";

const checkSpelling = /* @__PURE__ */ runSpellingCheck(
  "minLoop",
  "wobble",
  "within",
  "temperature",
  "minProbability",
  "seed",
  "count",
);

/** Which structures are allowed. */
export interface PairingOptions {
  /** The fewest bases that a pair encloses, from 0 to 1000. The default is 3. */
  readonly minLoop?: number;
  /** Whether G pairs with U. The default is true. */
  readonly wobble?: boolean;
}

/** The rules of folding, with the arguments that an algebra gets. */
export type NussinovGrammar = Grammar<
  {
    nil: [];
    unpaired: [before: Sub, base: string];
    branch: [before: Sub, closed: Sub];
    pair: [left: string, inside: Sub, right: string];
  },
  Span
>;

/** The folding grammar and its algebras. Add your own with `algebra` or `weights`. */
export interface NussinovAlgebras {
  readonly grammar: NussinovGrammar;
  /** The most pairs. */
  readonly pairs: Weights<NussinovGrammar, number>;
  readonly dotBracket: ListAlgebra<NussinovGrammar, string>;
  /** The logarithm of the partition function, in which a structure weighs exp(pairs / temperature). */
  boltzmann(temperature: number): Weights<NussinovGrammar, number>;
}

function build(minLoop: number, wobble: boolean): NussinovAlgebras {
  const allowed = new Set(["AU", "UA", "GC", "CG", ...(wobble ? ["GU", "UG"] : [])]);
  const canPair = (left: string, right: string): boolean =>
    allowed.has((left + right).toUpperCase().replaceAll("T", "U"));
  const nussinov: NussinovGrammar = grammar("S", {
    S: [rule("nil", empty), rule("unpaired", "S", char), rule("branch", "S", "P")],
    P: [
      rule("pair", char, "S", char)
        .where(canPair)
        .spanning({ min: minLoop + 2 }),
    ],
  });
  return Object.freeze({
    grammar: nussinov,
    pairs: weights(nussinov, maxPlus, { pair: () => 1 }),
    dotBracket: algebra<NussinovGrammar, string>(nussinov, {
      nil: () => "",
      unpaired: (before) => `${before}.`,
      branch: (before, closed) => before + closed,
      pair: (_, inside) => `(${inside})`,
    }),
    boltzmann(temperature: number): Weights<NussinovGrammar, number> {
      // Any colder, and the logarithms grow so large that their rounding shows in the probabilities.
      requireOption(
        typeof temperature === "number" && temperature >= 1e-3,
        "temperature",
        "0.001 or more",
        temperature,
      );
      return weights(nussinov, logProbability, { pair: () => 1 / temperature });
    },
  });
}

const known = /* @__PURE__ */ new Map<string, NussinovAlgebras>();

/**
 * The unambiguous grammar of RNA structures, and its algebras. T reads as U, in either case; other letters never pair.
 * @example solve(nussinovAlgebras().pairs.on("GGGAAAUCC")).value
 */
export function nussinovAlgebras(options: PairingOptions = {}): NussinovAlgebras {
  checkSpelling(options);
  const { minLoop = 3, wobble = true } = options;
  const fits = Number.isInteger(minLoop) && minLoop >= 0 && minLoop <= 1000;
  requireOption(fits, "minLoop", "a whole number from 0 to 1000", minLoop);
  requireOption(typeof wobble === "boolean", "wobble", "true or false", wobble);
  const key = `${minLoop} ${wobble}`;
  if (!known.has(key)) known.set(key, build(minLoop, wobble));
  return known.get(key) as NussinovAlgebras;
}
