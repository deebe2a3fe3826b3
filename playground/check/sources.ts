// Runs in Node, as a worker for each example would take the browser several seconds.
import assert from "node:assert/strict";
import { solve } from "subproblem";
import { sourceOf } from "../sources.ts";
import { solutionsReply } from "../src/answers.ts";
import { examples, OWN_PROGRAM } from "../src/examples.ts";
import type { Job, Reply } from "../src/messages.ts";
import { timed } from "../src/run.ts";
import { subjectOf } from "../src/subject.ts";

async function solutionsOf(job: Job): Promise<Reply> {
  const subject = await subjectOf(job);
  assert.ok("problem" in subject && subject.example !== OWN_PROGRAM, job.example);
  return solutionsReply(timed(solve, subject.problem), subject.spell);
}

/** The text that the editor shows for each example gives the same solutions as the example that was built. */
export async function runEverySource(): Promise<void> {
  for (const [example, { inputs }] of Object.entries(examples)) {
    const job = { example, inputs: Object.values(inputs), semiring: "", solver: "" };
    assert.deepEqual(await solutionsOf({ ...job, source: sourceOf(example) }), await solutionsOf(job), example);
  }
}
