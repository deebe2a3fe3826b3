import type { Grammar, Index, WeightsProblem } from "@subproblem/dp-core";
import type { GrammarIndex, RuleFunction, SignatureOf, TerminalsOf } from "@subproblem/dp-core/internal";
import { arithmeticOf, functionsFor, isZero, requireArgument, weightsFrom } from "@subproblem/dp-core/internal";
import type { RuleForm } from "../systems/grammar/matcher.ts";
import { callWith } from "../systems/grammar/matcher.ts";
import { terminalValue } from "../systems/grammar/tape.ts";
import { TapeMatcher } from "../systems/grammar/tape-matcher.ts";
import type { GrammarSystem } from "../systems/grammar/weights-system.ts";
import { noSolution } from "./derivations.ts";
import { shareIn } from "./marginals.ts";
import type { OutsidePass } from "./outside-pass.ts";
import { forEachOutside, requireCommutative, withOutsidePass } from "./outside-pass.ts";
import type { Solution } from "./solution.ts";
import { requireSolved } from "./solution.ts";
import { allBut } from "./spreading.ts";
import { needsWiderRange } from "./wide-range.ts";

/** For any of a grammar's rules, what to do with the posterior of each place where it applies. */
export type PosteriorVisitors<G extends Grammar> = {
  readonly [Name in keyof SignatureOf<G>]?: (
    probability: number,
    index: GrammarIndex<G>,
    ...terminals: TerminalsOf<SignatureOf<G>[Name]>
  ) => void;
};

/** Against a smaller total, a use whose own weight underflows could still have a probability that counts. */
const LEAST_TOTAL = 2 ** -900;

/** A long rule's terminals are split among helpers unless its weight looks at them, so make it look. */
function withTerminalsInView(solution: Solution<WeightsProblem>, names: readonly string[]): Solution<WeightsProblem> {
  const { matcher } = solution.run.task.system as GrammarSystem;
  const { algebra, inputs, semiring } = solution.run.task.problem as WeightsProblem;
  const hides = ({ rule, pieces }: TapeMatcher["form"]["productions"][number]): boolean =>
    names.includes(rule?.name as string) &&
    pieces.some((piece) => piece.kind === "hidden" && piece.value === undefined);
  if (!(matcher instanceof TapeMatcher && matcher.form.productions.some(hides))) return solution;
  const byName = new Map(algebra.meaning.weights);
  for (const name of names) byName.set(name, { of: byName.get(name)?.of ?? (() => semiring.one), blind: false });
  return solution.run.again(weightsFrom(algebra.grammar, semiring, byName).on(...inputs)) as Solution<WeightsProblem>;
}

/**
 * Visits every place where a rule applies in some derivation, with the probability that it does, its nonterminal and
 * span, and its terminals. A rule with free cuts is visited once for each.
 * @throws SubproblemError `no-solution`, or `unsupported` for a semiring with no `share`.
 * @example posteriors(solve(boltzmann.on(rna)), { pair: (p, [, from, to]) => console.log(from, to - 1, p) })
 */
export function posteriors<G extends Grammar, V>(
  solution: Solution<WeightsProblem<G, V>>,
  visitors: PosteriorVisitors<NoInfer<G>>,
): void {
  requireSolved("posteriors", solution);
  const { problem } = solution as Solution<WeightsProblem>;
  requireArgument(
    problem.kind === "weights",
    "The problem of posteriors",
    "a grammar's (use marginals for a recurrence)",
    problem.kind,
  );
  shareIn(problem.semiring, "posteriors");
  if (isZero(problem.semiring, solution.value)) throw noSolution(solution);
  const byName = functionsFor(problem.algebra.grammar, visitors);
  requireCommutative("posteriors", solution);
  const { run, value } = withTerminalsInView(solution as Solution<WeightsProblem>, [...byName.keys()]);
  if (arithmeticOf(problem.semiring)?.logarithmic && (value as number) < LEAST_TOTAL)
    run.task.monitor.lostProduct = true;
  if (!needsWiderRange(run) && run.chart.posteriors?.(byName)) return;
  // The visits cannot be taken back, so they are made only once the pass is known to be sound.
  const pass = withOutsidePass(run, (sound) => sound);
  if (pass.posteriors) pass.posteriors(byName);
  else visitUses(pass, byName);
}

function visitUses(pass: OutsidePass, byName: ReadonlyMap<string, RuleFunction>): void {
  const { forest } = pass;
  const share = shareIn(forest.semiring, "posteriors");
  const total = forest.value(forest.root);
  const args: unknown[] = [];
  forEachOutside(pass, (node, around) => {
    let index: Index | undefined;
    forest.edges(node, (edge) => {
      const { rule, terminalCount } = edge.form as RuleForm;
      const visitor = rule && byName.get(rule.name);
      const weight = visitor && allBut(forest, around, edge, -1);
      if (!visitor || isZero(forest.semiring, weight)) return;
      index ??= forest.indexAt(node);
      args[0] = share(weight, total);
      args[1] = index;
      for (let k = 0; k < terminalCount; k++) args[2 + k] = terminalValue(edge.terminals[k]);
      callWith(visitor, args, 2 + terminalCount);
    });
  });
}
