import type { Sequence } from "@subproblem/bio-seq";
import { best, solve } from "@subproblem/dp-solvers";
import { type ModelRunOptions, runOptionsOf, withChart } from "../../run-options.ts";
import { checkRunSpelling } from "../../spelling.ts";
import type { CovarianceModel } from "../model.ts";
import { cmAlgebras } from "./algebras.ts";
import { rnaOf } from "./bases.ts";
import { statingWholeNeed } from "./memory.ts";

/** The best parse of a sequence. */
export interface CmParse {
  /** In bits; `-Infinity` when there is no parse. */
  readonly score: number;
  /** Brackets for pairs and dots for all other bases; `undefined` when there is no parse. */
  readonly structure: string | undefined;
}

/**
 * The best glocal parse of a whole sequence, by CYK. Case is ignored, T is U, and IUPAC's codes are allowed.
 * @throws ModelError `unknown-letter`; SubproblemError `memory-limit`, as the table grows with the length squared.
 */
export function cmCyk(model: CovarianceModel, sequence: Sequence, options: ModelRunOptions = {}): CmParse {
  checkRunSpelling(options);
  const { cyk, dotBracket } = cmAlgebras(model);
  const rna = rnaOf(sequence);
  return statingWholeNeed("cyk", model, rna.length, options, () => {
    const solution = solve(cyk.on(rna), withChart(options));
    const score = solution.value;
    return { score, structure: score === -Infinity ? undefined : best(solution).evaluate(dotBracket) };
  });
}

/** The score in bits of all glocal parses together, by Inside. It takes what {@link cmCyk} takes. */
export function cmInside(model: CovarianceModel, sequence: Sequence, options: ModelRunOptions = {}): number {
  checkRunSpelling(options);
  const { inside } = cmAlgebras(model);
  const rna = rnaOf(sequence);
  return statingWholeNeed(
    "inside",
    model,
    rna.length,
    options,
    () => solve(inside.on(rna), runOptionsOf(options)).value / Math.LN2,
  );
}
