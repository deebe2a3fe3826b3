// Finds the problem that a job is about: the one that an example poses, or the last that a program solved.
import type { Derivation, Explanation, Problem, Solver } from "subproblem";
import { skippersFor } from "./choices.ts";
import { type Example, examples, OWN_PROGRAM } from "./examples.ts";
import { type Kit, kit } from "./kit.ts";
import type { Job } from "./messages.ts";
import type { Run } from "./run.ts";

export interface Subject {
  /** The entry of the menu of examples under which it is shown. */
  readonly example: string;
  readonly problem: Problem;
  /** Solvers whose facts and hints hold only in the semiring that the problem was written in. */
  readonly skippers: Readonly<Record<string, Solver>>;
  /** The program's own run of it. */
  readonly run?: Run;
  readonly spell?: (derivation: Derivation) => string;
}

/** A program that solved nothing. */
export interface NoSubject {
  readonly note: string;
  readonly explanation: Explanation | undefined;
}

function posedBy({ example, inputs }: Job, exports: Kit): Subject {
  const { pose, spell, skippers = [] } = examples[example];
  const posed = pose(exports, ...inputs);
  const { problem, hints } = Object(posed).problem ? (posed as Hinted) : { problem: posed as Problem, hints: {} };
  if (!Object(problem).kind) throw new TypeError(`${examples[example].calls} must return a problem.`);
  return {
    example,
    problem,
    skippers: skippersFor(skippers, hints),
    spell: spell && ((derivation) => spell(derivation, exports, ...inputs)),
  };
}

type Hinted = Exclude<ReturnType<Example["pose"]>, Problem>;

export async function subjectOf(job: Job): Promise<Subject | NoSubject> {
  if (job.source === undefined) return posedBy(job, kit);
  const { runProgram } = await import("./program.ts");
  const { exports, run, explanation } = await runProgram(job.source);
  const calls = job.example === OWN_PROGRAM ? undefined : examples[job.example].calls;
  if (calls && calls in exports) return posedBy(job, { ...kit, ...exports });
  if (!run) {
    const orExport = calls ? `, or export ${calls} for the inputs` : "";
    return { note: `To see a solution and its chart here, call solve${orExport}.`, explanation };
  }
  const { problem } = run.solution;
  const skippers = skippersFor(problem.kind === "recurrence" ? ["monge()", "bestFirst()", "anytime()"] : []);
  return { example: OWN_PROGRAM, problem, skippers, run };
}
