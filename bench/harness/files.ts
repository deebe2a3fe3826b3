// Where a benchmark finds its files. Paths are relative to the checkout, in which every suite runs.
import { appendFileSync, existsSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Missing } from "./missing.ts";
import { settings } from "./settings.ts";

function fileUnder(variable: string, usualFolder: string, name: string): string {
  const path = resolve(process.env[variable] ?? usualFolder, name);
  if (!existsSync(path)) throw new Missing(path, `name its collection's folder in ${variable}`);
  return path;
}

/** A real input, which is read in place. */
export const referenceFile = (name: string): string => fileUnder("REFERENCE_DIR", "../shared/reference", name);

/** A module that holds an ordinary problem's input and its plain loop. */
export const workloadFile = (name: string): string => fileUnder("WORKLOADS_DIR", "../shared/workloads/problems", name);

export const scratchPath = (name: string): string => join(settings().scratch, name);

/** The path of a generated input. The first side that asks writes it, a piece at a time, as it may outgrow a string. */
export function generatedFile(name: string, pieces: () => Iterable<string | Uint8Array>): string {
  const path = scratchPath(name);
  if (existsSync(path)) return path;
  const draft = `${path}.draft`;
  writeFileSync(draft, "");
  for (const piece of pieces()) appendFileSync(draft, piece);
  renameSync(draft, path);
  return path;
}
