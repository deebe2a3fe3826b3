import { type CmParse, cmCyk, cmInside } from "@subproblem/bio-grammars";
import type { Job } from "../../batch/job.ts";
import { markingFirsts, pairs } from "../../batch/pairs.ts";
import { jsonLine, plainText, tsvLine } from "../../formats.ts";
import { nameOf, type Target, targetsIn } from "../../input.ts";
import type { InputFlags } from "../../input-flags.ts";
import type { OnProgress } from "../../progress.ts";
import { borrower, type Entry, Shelf } from "./shelf.ts";

interface Flags {
  readonly format: "text" | "json" | "tsv";
  readonly inside: boolean;
  readonly memoryLimit?: number;
}

interface Settings extends Flags {
  readonly entries: readonly Entry[];
}

/** A place on the shelf, and a sequence. */
type Task = readonly [number, Target, isFirst: boolean];

/** States times subwords a second, for each of CYK and Inside. */
const SPEED = 2e8;
const SECONDS_A_PASS = 0.002;
const SET_UP_SECONDS_A_STATE = 1e-4;

const bits = (score: number): string | null => (score === -Infinity ? null : score.toFixed(3));

function scoreRow(
  { format }: Flags,
  model: string,
  { id, residues }: Target,
  parse: CmParse,
  inside: number | undefined,
): string {
  const { score: cyk, structure = null } = parse;
  if (format === "json") return jsonLine({ model, id, cyk, inside, structure });
  const scores = (inside === undefined ? [cyk] : [cyk, inside]).map(bits);
  if (format === "tsv") return tsvLine([model, id, ...scores, structure, ""]);
  const title = plainText(`${id} against ${model}`);
  if (structure === null) return `${title}: no parse\n`;
  const named = scores.map((score, k) => `${["CYK", "Inside"][k]} ${score} bits`);
  return `${title}: ${named.join(", ")}\n  ${residues}\n  ${structure}\n`;
}

const job: Job<Settings, Task> = {
  async plan(models: string, sequences: string, flags: Flags & InputFlags & { model?: string[] }) {
    const { format, inside, memoryLimit } = flags;
    const shelf = new Shelf();
    const places = await shelf.add([models], flags.model);
    const { entries } = shelf;
    const scores = inside ? ["cyk", "inside"] : ["cyk"];
    const title = ([place, { id }]: Task): string => `${id} against ${entries[place].name}`;
    return {
      settings: { entries, format, inside, memoryLimit },
      header: format === "tsv" ? tsvLine(["model", "id", ...scores, "structure", "error"]) : "",
      tasks: markingFirsts(
        pairs(
          () => places,
          () => targetsIn(sequences, flags),
          ({ residues }) => residues.length,
        ),
      ),
      seconds: ([place, { residues }, isFirst]) =>
        (isFirst ? entries[place].states * SET_UP_SECONDS_A_STATE : 0) +
        scores.length * (SECONDS_A_PASS + (entries[place].states * residues.length ** 2) / 2 / SPEED),
      describe: (task) => `${nameOf(sequences)}: ${title(task)}`,
      failureRow(task, error) {
        const [model, id] = [entries[task[0]].name, task[1].id];
        if (format === "json") return jsonLine({ model, id, error });
        if (format === "tsv") return tsvLine([model, id, ...scores.map(() => null), null, error]);
        return `${plainText(`${title(task)}: failed: ${error}`)}\n`;
      },
    };
  },

  start(settings) {
    const { entries, inside, memoryLimit } = settings;
    const borrow = borrower();
    const passes = inside ? 2 : 1;
    return (tasks, onProgress) =>
      tasks.map(([place, target], k) => {
        const model = borrow(entries[place]);
        const pass = (index: number): { memoryLimit?: number; onProgress: OnProgress } => ({
          memoryLimit,
          onProgress: ({ done, total }) =>
            onProgress({ done: k * passes + index + done / total, total: tasks.length * passes }),
        });
        const parse = cmCyk(model, target.residues, pass(0));
        return scoreRow(
          settings,
          model.name,
          target,
          parse,
          inside ? cmInside(model, target.residues, pass(1)) : undefined,
        );
      });
  },
};
export default job;
