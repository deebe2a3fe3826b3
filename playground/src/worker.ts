// Every run happens here, so that the page stays alive and can stop it by ending this thread.
import { drawChart, explain, type Progress, type Solver, solve } from "subproblem";
import { counted, explanationReply, isSearch, refusalIn, solutionsReply, valueReply } from "./answers.ts";
import { readingsOf, solversFor } from "./choices.ts";
import { failureReply } from "./failure.ts";
import type { Job, Menu, Reply, Request } from "./messages.ts";
import { MOST_WATCHED, type Order, orderOf } from "./order.ts";
import { Output } from "./output.ts";
import { type Run, timed } from "./run.ts";
import { type Subject, subjectOf } from "./subject.ts";
import { MOST_SUMS, termOrderOf } from "./term-order.ts";

const AS_WRITTEN = "as in the program";

const send = (reply: Reply): void => postMessage(reply);
const onProgress = ({ done, total }: Progress): void =>
  send({ kind: "progress", share: done < total && total < Infinity ? done / total : undefined });
const output = new Output((line) => send({ kind: "output", line }));
let order: Order | undefined;

function menuOf(offers: object, wish = ""): Menu {
  const entries = Object.keys(offers);
  return { entries, chosen: entries.includes(wish) ? wish : entries[0] };
}

/** Solves as the menus say, unless the program has done just that. */
function runOf({ example, problem: written, skippers, run }: Subject, job: Job): Run {
  // Choices that were made for other source must not overrule what a program says.
  const wishes = run && job.isNewSource ? undefined : job;
  const readings = readingsOf(written);
  const semiring = menuOf(readings, wishes?.semiring);
  const problem = readings[semiring.chosen];
  const plain = solversFor(problem);
  const asWritten = run ? { [AS_WRITTEN]: undefined, ...plain, ...skippers } : { ...skippers, ...plain };
  const solvers: Record<string, Solver | undefined> = problem === written ? asWritten : plain;
  const solver = menuOf(solvers, wishes?.solver);
  send({ kind: "menus", example, semiring, solver });
  if (run && solver.chosen === AS_WRITTEN) return run;

  const options = { solver: solvers[solver.chosen], goal: run?.options.goal, onProgress, keepChart: true };
  // The prediction stays on the page if the run is long, is stopped or fails.
  send(explanationReply(explain(problem, options), "To be solved"));
  return timed(solve, problem, options);
}

function chartReply(run: Run): Reply {
  const note = isSearch(run)
    ? "A search keeps only the value of the goal. The order of filling shows where it went."
    : "";
  try {
    return { kind: "chart", svg: drawChart(run.solution), note };
  } catch (error) {
    return { kind: "chart", note: refusalIn(error) };
  }
}

function orderReply(run: Run): Reply {
  if (run.evaluated > MOST_WATCHED)
    return { kind: "order", steps: 0, note: `The order is shown for up to ${counted(MOST_WATCHED, "evaluation")}.` };
  try {
    const skipsTerms = run.options.solver?.name === "monge" && run.evaluated <= MOST_SUMS;
    order = (skipsTerms && termOrderOf(run)) || orderOf(run);
    return { kind: "order", svg: order.draw(order.steps), steps: order.steps, note: order.note };
  } catch (error) {
    return { kind: "order", steps: 0, note: refusalIn(error) };
  }
}

async function answer(job: Job): Promise<void> {
  order = undefined;
  const subject = await subjectOf(job);
  if ("note" in subject) {
    if (subject.explanation) send(explanationReply(subject.explanation, "To be solved"));
    send({ kind: "value", value: "", how: subject.note });
    return;
  }
  const run = runOf(subject, job);
  send(explanationReply(run.solution.explanation, "Solved"));
  output.muted(() => {
    send(valueReply(run));
    // Drawn first, as listing solutions may visit subproblems that the solver did not.
    send(chartReply(run));
    send(orderReply(run));
    send(solutionsReply(run, subject.spell));
  });
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    if ("job" in data) {
      await answer(data.job);
      send({ kind: "done" });
    } else if (order) send({ kind: "frame", svg: order.draw(data.step) });
  } catch (error) {
    // A visitor's program can throw anything.
    send(failureReply(error));
  }
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  send(failureReply(event.reason));
});
