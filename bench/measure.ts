// Runs a suite's rows. Each side of each row is measured in a fresh process, which is the suite's script again with
// the row's name and the side's number, so that no side finds code compiled or a cache filled by another.
import { readFileSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { scratchPath } from "./harness/files.ts";
import { Missing } from "./harness/missing.ts";
import { ProgramFailure, run } from "./harness/programs.ts";
import { fail, reportOurs, reportPeer, type Speeds } from "./harness/report.ts";
import type { Row } from "./harness/row.ts";
import { settings } from "./harness/settings.ts";
import type { Measurement } from "./harness/sides.ts";

const RUNS = 5;
const OUTCOME_FILE = "outcome";

type Outcome = { readonly measurement: Measurement } | { readonly missing: string } | { readonly failure: string };

/** Side 0 is ours, and the peers follow. */
async function measureHere({ ours, peers = [], isOptIn }: Row, side: number): Promise<Outcome> {
  const measure = side === 0 ? ours : peers[side - 1].side;
  try {
    return { measurement: await measure(settings().runs ?? (isOptIn ? 1 : RUNS)) };
  } catch (error) {
    if (error instanceof Missing) return { missing: error.message };
    if (error instanceof ProgramFailure) return { failure: error.message };
    throw error;
  }
}

function measureAfresh(row: Row, side: number): Outcome {
  try {
    const { megabytes } = run({ program: process.execPath, args: [process.argv[1], row.name, `${side}`] });
    const outcome: Outcome = deserialize(readFileSync(scratchPath(OUTCOME_FILE)));
    // A call's memory is that of the process that made it.
    return "measurement" in outcome ? { measurement: { megabytes, ...outcome.measurement } } : outcome;
  } catch (error) {
    if (error instanceof ProgramFailure) return { failure: error.message };
    throw error;
  }
}

/** Says why, when there is no measurement. */
function measurementIn(outcome: Outcome, sideName: string): Measurement | undefined {
  if ("measurement" in outcome) return outcome.measurement;
  if ("missing" in outcome) console.log(`  ${sideName}: ${outcome.missing}`);
  else fail(`${sideName} FAILED: ${outcome.failure}`);
  return undefined;
}

function runRow(row: Row, speeds: Map<string, Speeds>): void {
  console.log(`${row.name}: ${row.work}`);
  const ours = measurementIn(measureAfresh(row, 0), "ours");
  if (!ours) return;
  reportOurs(row, ours);
  for (const [k, peer] of (row.peers ?? []).entries()) {
    const theirs = measurementIn(measureAfresh(row, k + 1), peer.name);
    const found = theirs && reportPeer(peer, ours, theirs);
    if (found && k === 0) speeds.set(row.name, found);
  }
}

/** A row's full name picks only that row. Any other filter matches whole words, so `wfa` picks `wfa-1` and `wfa-15`. */
function pickedBy(filter: string, rows: readonly Row[]): Row[] {
  const named = rows.filter(({ name }) => name === filter);
  return named.length > 0 ? named : rows.filter(({ name, isOptIn }) => !isOptIn && `-${name}-`.includes(`-${filter}-`));
}

/**
 * Gives the speed of each row that ran, beside its first peer. What comes before it in a suite runs again for every side, so
 * inputs are made inside the sides.
 */
export async function benchmark(rows: readonly Row[]): Promise<ReadonlyMap<string, Speeds>> {
  const [name, side] = process.argv.slice(2);
  const speeds = new Map<string, Speeds>();
  if (name !== undefined) {
    const outcome = await measureHere(pickedBy(name, rows)[0], Number(side));
    writeFileSync(scratchPath(OUTCOME_FILE), serialize(outcome));
    return speeds;
  }
  const { filters } = settings();
  const unknown = filters.find((filter) => pickedBy(filter, rows).length === 0);
  if (unknown !== undefined)
    fail(`There is no row ${unknown}. Choose from: ${rows.map((row) => row.name).join(", ")}.`);
  else if (filters.length > 0)
    for (const row of new Set(filters.flatMap((filter) => pickedBy(filter, rows)))) runRow(row, speeds);
  else for (const row of rows) row.isOptIn ? console.log(`${row.name}: runs only when named`) : runRow(row, speeds);
  return speeds;
}
