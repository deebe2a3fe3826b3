import fc from "fast-check";
import { requireInteger } from "../arguments.ts";
import { CheckError } from "./check-error.ts";

/** The options of every check. */
export interface CheckOptions {
  /** Random cases for each law. The default is 100, or what fast-check is configured with. */
  readonly numRuns?: number;
  /** Replays a failure. The default is a random one, or what fast-check is configured with. */
  readonly seed?: number;
}

export interface Law<Case> {
  /** What is being checked, for the message. */
  readonly subject: string;
  readonly name: string;
  readonly cases: fc.Arbitrary<Case>;
  /** Tried before the random cases. */
  readonly examples?: readonly Case[];
  /** Says what is wrong, or gives `undefined` where the law holds. Throwing breaks the law too. */
  fault(each: Case): string | undefined;
  /** What a case stands for, where it is only a way to make that. */
  reported?(each: Case): unknown;
  show?(counterexample: unknown): string;
}

function reportOf<Case>({ reported }: Law<Case>, each: Case): unknown {
  try {
    return reported ? reported(each) : each;
  } catch {
    // Making the case is what failed, and the message says how.
    return each;
  }
}

/** Hunts for a case that breaks a law, and throws the smallest. */
export function falsify<Case>(law: Law<Case>, options: CheckOptions): void {
  const { subject, name, cases, examples = [], show = fc.stringify } = law;
  const { numRuns = fc.readConfigureGlobal().numRuns ?? 100, seed } = options;
  requireInteger("numRuns", numRuns, 1);
  let fault: string | undefined;
  let cause: unknown;

  // Shrinking moves only to cases that fail, so the last fault recorded is the counterexample's.
  function holds(each: Case): boolean {
    try {
      const found = law.fault(each);
      if (found === undefined) return true;
      [fault, cause] = [found, undefined];
    } catch (error) {
      [fault, cause] = [`it threw ${error}`, error];
    }
    return false;
  }

  const run = fc.check(fc.property(cases, holds), {
    numRuns: numRuns + examples.length,
    examples: examples.map((each): [Case] => [each]),
    ...(seed === undefined ? {} : { seed }),
  });
  if (!run.counterexample) return;
  const counterexample = reportOf(law, run.counterexample[0]);
  const lines = [
    `${subject} breaks the law "${name}".`,
    `Counterexample: ${show(counterexample)}`,
    fault,
    `Replay with { seed: ${run.seed} }.`,
  ];
  throw new CheckError("law-broken", lines.join("\n  "), { law: name, counterexample, cause });
}
