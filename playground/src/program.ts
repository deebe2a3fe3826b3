// Runs a visitor's TypeScript. Types are stripped and not checked, and every line keeps its number.
import * as library from "subproblem";
import { transform } from "sucrase";
import { PROGRAM_FILE } from "./failure.ts";
import { type Module, requireFor } from "./modules.ts";
import { type Run, type Solve, timed } from "./run.ts";

/** Its body may use `await`, as a module's may. */
const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

export interface Outcome {
  readonly exports: Module;
  /** The last call of `solve` that returned. */
  readonly run: Run | undefined;
  /** What the last call of `explain` gave. */
  readonly explanation: library.Explanation | undefined;
}

export async function runProgram(source: string): Promise<Outcome> {
  // Newer syntax is left as it is, since a rule that called a helper of the stripper could not be compiled.
  const { code } = transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true });
  let run: Run | undefined;
  let explanation: library.Explanation | undefined;
  const noted =
    (solve: Solve): Solve =>
    (problem, options) => {
      run = timed(solve, problem, options);
      return run.solution;
    };
  const require = await requireFor(code, {
    ...library,
    solve: noted(library.solve),
    solveRecurrence: noted(library.solveRecurrence as Solve),
    solveGrammar: noted(library.solveGrammar as Solve),
    explain(problem: library.Problem, options: library.SolveOptions = {}) {
      explanation = library.explain(problem, options);
      return explanation;
    },
  });
  const exports = {};
  await new AsyncFunction("require", "exports", `${code}\n//# sourceURL=${PROGRAM_FILE}`)(require, exports);
  return { exports, run, explanation };
}
