import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { afterAll, expect, test } from "vitest";
import { commandSurface } from "../scripts/api/command-surface.ts";
import { readDeclarations } from "../scripts/api/declarations.ts";
import { formatSurface, lostNames, parseSurface, type Surface } from "../scripts/api/surface.ts";
import { typeSurface } from "../scripts/api/type-surface.ts";

const folder = mkdtempSync(join(tmpdir(), "released-api-"));
afterAll(() => rmSync(folder, { recursive: true }));

const recorded = (surface: Surface): Surface => parseSurface(formatSurface(surface, "1.0.0"));

function surfaceOf(declarations: string, released?: Surface): Surface {
  const path = join(folder, "entry.d.ts");
  writeFileSync(path, declarations);
  return typeSurface(readDeclarations(new Map([["lib", path]])), released);
}

const RELEASE = `
  export interface Options { width?: number; mode?: "local" | "global" }
  export declare function run(options: Options): { rows: { score: number }[] };
  export declare class Failure { code: string; private secret; }`;
const released = recorded(surfaceOf(RELEASE));
const lostBy = (from: string, to: string): string[] =>
  lostNames(released, surfaceOf(RELEASE.replace(from, to), released));

test.each([
  ["an export", "function run", "function go", "lib values: run"],
  ["a class that is now only a type", "declare class Failure", "interface Failure", "lib values: Failure"],
  ["a field", "width?: number;", "", "lib type Options: width"],
  ["a field that is now private", "code:", "private code:", "lib type Failure: code"],
  ["a field deep in a result", "score", "cost", "lib value run().rows<0>: score"],
  ["an option that a function no longer takes", ": Options)", ': Omit<Options, "mode">)', "lib value run(0): mode"],
  ["a choice", '"local" | ', "", 'lib type Options.mode: "local"'],
])("%s is reported as gone", (_, from, to, line) => {
  expect(lostBy(from, to)).toContain(line);
});

test.each([
  ["adding a field", "width?", "depth?: number; width?"],
  ["removing a private field", "private secret;", ""],
  [
    "moving a field to a base",
    "Options { width?: number;",
    "Base { width?: number } export interface Options extends Base {",
  ],
  ["naming a result", "{ rows: { score: number }[] };", "Table; export interface Table { rows: { score: number }[] }"],
])("%s loses nothing", (_, from, to) => {
  expect(RELEASE).toContain(from);
  expect(lostBy(from, to)).toEqual([]);
});

test("a subcommand, a flag, its short form and its choices are each reported as gone", () => {
  const tool = (...subcommands: Command[]): Surface =>
    commandSurface(subcommands.reduce((program, each) => program.addCommand(each), new Command("tool")));
  const align = (flags: string, choices: string[]): Command =>
    new Command("align").addOption(new Option(flags).choices(choices));
  const before = recorded(
    tool(align("-m, --mode <mode>", ["local", "global"]).option("--top <k>"), new Command("fold")),
  );

  expect(lostNames(before, tool(align("--mode <mode>", ["global", "infix"])))).toEqual([
    "command tool align: --mode=local --top -m",
    "command tool: fold",
  ]);
});
