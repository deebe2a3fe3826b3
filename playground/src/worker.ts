// Every run happens here, so that the page stays alive and can stop it by ending this thread.
import { drawChart, type Progress, solve } from "subproblem";
import { messageOf, solutionsReply, valueReply } from "./answers.ts";
import { readingsOf, solversFor } from "./choices.ts";
import { examples } from "./examples.ts";
import type { Job, Reply, Request } from "./messages.ts";
import { type Order, orderOf } from "./order.ts";

const send = (reply: Reply): void => postMessage(reply);
const onProgress = ({ done, total }: Progress): void =>
  send({ kind: "progress", share: done < total && total < Infinity ? done / total : undefined });
let order: Order | undefined;

function run(job: Job): void {
  order = undefined;
  const example = examples[job.example];
  const problem = readingsOf(example.pose(...job.inputs))[job.semiring];
  const solver = solversFor(problem)[job.solver];
  const start = performance.now();
  const solution = solve(problem, { solver, onProgress, keepChart: true });
  send(valueReply(solution, job, performance.now() - start));
  // Drawn first, as listing solutions may visit subproblems that the solver did not.
  try {
    send({ kind: "chart", svg: drawChart(solution), note: "" });
  } catch (error) {
    send({ kind: "chart", note: messageOf(error) });
  }
  try {
    order = orderOf(solution, solver);
    send({ kind: "order", svg: order.draw(order.steps), steps: order.steps, note: order.note });
  } catch (error) {
    send({ kind: "order", steps: 0, note: messageOf(error) });
  }
  send(solutionsReply(solution, example, job));
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    if ("job" in data) {
      run(data.job);
      send({ kind: "done" });
    } else if (order) send({ kind: "frame", svg: order.draw(data.step) });
  } catch (error) {
    send({ kind: "failed", message: messageOf(error) });
  }
});
