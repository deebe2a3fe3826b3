import { expect, it } from "vitest";
import { cyclesIn, importsOf } from "../scripts/imports/graph.ts";
import { brokenRule } from "../scripts/imports/rules.ts";

const breaks = (file: string, code: string) =>
  importsOf(`packages/${file}`, code).map((each) => brokenRule(`packages/${file}`, each) !== undefined);

it.each([
  ["dp-solvers/src/a.ts", 'import { x } from "@subproblem/dp-core/internal"', false],
  ["bio-grammars/src/a.ts", 'import type { X } from "@subproblem/dp-core/internal"', true],
  ["dp-core/src/a.ts", 'export * from "@subproblem/dp-solvers"', true],
  ["dp-examples/src/a.ts", 'import { x } from "subproblem/bio"', true],
  ["bio-grammars/src/a.ts", 'import { x } from "../../dp-core/src/internal.ts"', true],
  ["bio-seq/src/node/a.ts", 'import "node:fs"', false],
  ["bio-seq/src/a.ts", 'await import("zlib")', true],
  ["bio-seq/src/a.ts", 'import "./node/a.ts"', true],
  ["dp-core/src/testing/a.ts", 'import fc from "fast-check"', false],
  ["dp-solvers/src/queries/a.ts", 'import "../solvers/agenda/a.ts"', false],
  ["dp-solvers/src/queries/a.ts", 'import type { X } from "../compiler/a.ts"', true],
  ["dp-solvers/src/runtime/a.ts", 'import "../index.ts"', true],
  ["dp-solvers/src/solvers/a.ts", 'import type { OpenTask } from "../systems/task.ts"', true],
  ["dp-solvers/src/elsewhere/a.ts", 'import "../runtime/a.ts"', true],
  ["dp-core/src/a.ts", 'import "./testing/a.ts"', true],
])("judges %s with %s", (file, code, isBroken) => expect(breaks(file, code)).toEqual([isBroken]));

it("finds the cycles that exist at run time", () => {
  const files = {
    "a.ts": 'import "./b.ts"; import "./c.ts"',
    "b.ts": 'import type { A } from "./a.ts"; import "./c.ts"',
    "c.ts": 'import("./a.ts")',
  };
  const graph = new Map(Object.entries(files).map(([file, code]) => [file, importsOf(file, code)]));
  expect(cyclesIn(graph)).toEqual([["a.ts", "b.ts", "c.ts", "a.ts"]]);
});
