// entries/testing.ts picks what is published. The rest is for the checks in dp-solvers.
export { CheckError } from "./check-error.ts";
export { checkSemiring, type SemiringCheckOptions } from "./check-semiring.ts";
export { isClose, type ToleranceOptions, toleranceOf } from "./closeness.ts";
export { type CheckOptions, falsify } from "./falsify.ts";
