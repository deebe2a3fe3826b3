// Multiplies the lengths of each pair of records. A record's id can make its tasks fail or warn.
import { isMainThread } from "node:worker_threads";
import type { SequenceRecord } from "@subproblem/bio-seq";
import type { Job } from "../../src/batch/job.ts";
import { pairs } from "../../src/batch/pairs.ts";
import { FileError } from "../../src/errors.ts";
import { jsonLine, tsvLine } from "../../src/formats.ts";
import { sequencesIn } from "../../src/input.ts";
import { note, warn } from "../../src/messages.ts";

type Pair = readonly [SequenceRecord, SequenceRecord];

const product = ([a, b]: Pair) => a.residues.length * b.residues.length;
const row = (format: string, [a, b]: Pair, fields: object) =>
  format === "json" ? jsonLine({ a: a.id, b: b.id, ...fields }) : tsvLine([a.id, b.id, ...Object.values(fields)]);
const sleep = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

const job: Job<string, Pair, number> = {
  plan(a: string, b: string, { format, seconds, collect }: { format: string; seconds: number; collect?: true }) {
    let sum = 0;
    return {
      settings: format,
      header: format === "tsv" ? tsvLine(["a", "b", "product"]) : "",
      tasks: pairs(
        () => sequencesIn(a),
        () => sequencesIn(b),
        (record) => record.residues.length,
      ),
      seconds: (pair) => product(pair) * seconds,
      describe: ([x, y]) => `${x.id} against ${y.id}`,
      failureRow: (pair, error) => (format === "bare" ? "" : row(format, pair, { error })),
      collect: collect && ((_, datum) => (sum += datum)),
      finish: collect && (() => note(`sum ${sum}`)),
    };
  },
  start(format) {
    const { TOY_REFUSE, TOY_TELL, TOY_HANG_AT } = process.env;
    if (TOY_REFUSE) throw new FileError("cannot start");
    if (TOY_TELL) note(isMainThread ? "on the main thread" : "on a worker");
    return (tasks) =>
      tasks.map((pair, index) => {
        const [a, b] = pair;
        if (`${a.id} ${b.id}` === TOY_HANG_AT) sleep(Infinity);
        if (b.id === "bad") throw new FileError("too bad");
        if (b.id === "odd") warn("an odd record");
        // Lets later chunks overtake.
        if (b.id === "slow" && index === 0) sleep(5);
        return { text: row(format, pair, { product: product(pair) }), datum: product(pair) };
      });
  },
};
export default job;
