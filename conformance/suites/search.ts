import { anytime, best, bestFirst, type Solver, solve } from "subproblem";
import { type Instance, instancesIn } from "../search/instances.ts";
import { modelOf } from "../search/models.ts";
import { assertClose, type Case } from "../suite.ts";

/** Instances that didp-rs was not given, and that are quick to prove. These have real numbers for times. */
const IN_REALS = /rc_(201\.\d|205\.1|206\.1|207\.4)\.txt$/;
/** Their values are given to two decimals. */
const TOLERANCE_IN_REALS = 0.005;
/** To keep the run short, only an instance that didp-rs proved within this many seconds is given to both solvers. */
const QUICK = 0.02;

function solversFor({ problem, file, peerSeconds }: Instance): ((hints: object) => Solver)[] {
  // A beam over thousands of items repeats too much work from one width to the next.
  if (problem === "knapsack") return /_\d{4,}_1000_/.test(file) ? [bestFirst] : [anytime, bestFirst];
  if (peerSeconds <= QUICK || IN_REALS.test(file)) return [anytime, bestFirst];
  return peerSeconds > QUICK ? [anytime] : [];
}

function check(instance: Instance, solverOf: (hints: object) => Solver): void {
  const { problem, hints } = modelOf(instance);
  const found = solve(problem, { solver: solverOf(hints) });
  if (!found.optimal) throw new Error(`${found.value} was not proved; the bound is ${found.bound}`);
  const tolerance = IN_REALS.test(instance.file) ? TOLERANCE_IN_REALS : 0;
  assertClose("the optimum", best(found).value as number, instance.value, tolerance);
}

export default function search(referenceDir: string): Case[] {
  return instancesIn(referenceDir).flatMap((instance) =>
    solversFor(instance).map((solverOf) => ({
      name: `${instance.file} under ${solverOf.name}`,
      run: () => check(instance, solverOf),
    })),
  );
}
