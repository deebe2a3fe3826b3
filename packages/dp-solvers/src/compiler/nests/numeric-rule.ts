// A translated value recurrence as a function of one slot, for a solver that chooses its own order.
import { indexOfSlot } from "../../runtime/arithmetic-source.ts";
import { generate } from "../../runtime/generate.ts";
import type { NumericRule } from "../../solvers/compiled-rounds.ts";
import type { OpenTask } from "../../systems/task.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import { Frame, mostCellsFor, newCells } from "./frame.ts";
import { Job, jobOf } from "./job.ts";
import { demandAddresses, lowerOnDemand } from "./lower.ts";
import { Nest } from "./nest.ts";
import { ScalarWriter } from "./scalar.ts";
import { isBySlot } from "./slabs.ts";

type Program = (run: Frame, entryAt: (slot: number) => number) => NumericRule["evaluate"];

function generateRule({ translation, carrier, geometries: [{ levels }] }: Job): Program {
  const kinds = levels.map(({ kind }) => kind);
  const nest = new Nest("none", kinds, 0);
  const addressOf = demandAddresses([nest]);
  const index = nest.variables.map(({ id }) => id);
  const writer = new ScalarWriter(carrier, "f64x2");
  writer.within(`function cell0(${index})`, nest.variables, [], () => {
    const address = writer.value(addressOf(0, nest.variables));
    writer.line(`return ${writer.field("table")}[${address}] = entryAt(${address});`);
  });
  writer.within(`function rule(${index})`, nest.variables, nest.boundsOf(nest.variables), () => {
    writer.line(`return ${writer.entry(lowerOnDemand(translation.ruleOver(0, nest), carrier, [nest], addressOf))};`);
  });
  // Whatever is thrown here, the function meets when it is called for the same slot.
  writer.line(`const [${levels.map((_, k) => `n${k}`)}] = run.geometries[0].levels.map(({ extent }) => extent);
    return (slot) => { ${indexOfSlot(index)} try { return rule(${index}); } catch { return NaN; } };`);
  return generate(["run", "entryAt"], writer.source);
}

export function numericRule(task: OpenTask, entryAt: (slot: number) => number): NumericRule | undefined {
  const job = jobOf(task, 0);
  if (!(job instanceof Job) || job.carrier.kind !== "numberValues" || !isBySlot(job.geometries[0], job.names))
    return undefined;
  const program = job.translation.once("slots", () => orUnfit(() => generateRule(job)));
  if (program instanceof Unfit || task.size > mostCellsFor(task) || !task.budget.fits(8 * task.size)) return undefined;
  const table = newCells(task.size, "f64x2", task.budget).fill(NaN) as Float64Array;
  return { table, evaluate: program(new Frame(job, job.geometries, table, -1), entryAt) };
}
