// What the checks of a recurrence share: they take one small instance, or a way to build one from random models.
import { optionCheck, requireArgument } from "@subproblem/dp-core/internal";
import { CheckError, type CheckOptions, falsify } from "@subproblem/dp-core/testing";
import type fc from "fast-check";
import { UNTESTED } from "./grammar-cases.ts";

export interface Fault {
  readonly law: string;
  readonly message: string;
  /** The indices at fault. */
  readonly indices: readonly (readonly unknown[])[];
}

export interface InstanceLaws<Instance> {
  /** What is being checked, and the laws together, for messages. */
  readonly subject: string;
  readonly law: string;
  /** Says why an instance can be untested. */
  readonly untested: string;
  judge(instance: Instance): Fault | typeof UNTESTED | undefined;
}

const checkOptions = /* @__PURE__ */ optionCheck("numRuns", "seed", "tolerance");

const nothingChecked = ({ law, untested }: InstanceLaws<never>): CheckError =>
  new CheckError("nothing-checked", `Nothing put the law "${law}" to the test. ${untested}`, { law });

export function checkInstance<Instance>(laws: InstanceLaws<Instance>, instance: Instance, options: unknown): void {
  checkOptions(options);
  const fault = laws.judge(instance);
  if (fault === UNTESTED) throw nothingChecked(laws);
  if (!fault) return;
  const { law, message, indices } = fault;
  throw new CheckError("law-broken", `${laws.subject} breaks the law "${law}".\n  ${message}`, {
    law,
    counterexample: indices,
  });
}

export function checkInstances<Model, Instance>(
  laws: InstanceLaws<Instance>,
  build: (model: Model) => Instance,
  models: fc.Arbitrary<Model>,
  options: CheckOptions = {},
): void {
  requireArgument(typeof models?.generate === "function", "The models", "an arbitrary of fast-check", models);
  checkOptions(options);
  let isTested = false;
  function fault(model: Model): string | undefined {
    const found = laws.judge(build(model));
    if (found === UNTESTED) return undefined;
    isTested = true;
    return found?.message;
  }
  falsify({ subject: laws.subject, name: laws.law, cases: models, fault }, options);
  if (!isTested) throw nothingChecked(laws);
}
