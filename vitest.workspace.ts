import type { TestProjectInlineConfiguration } from "vitest/config";

const packages = ["dp-core", "dp-solvers", "dp-pictures", "dp-examples", "bio-seq", "bio-grammars", "cli"];

const project = (name: string, folder: string): TestProjectInlineConfiguration => ({
  extends: true,
  test: { name, include: [`${folder}/**/*.test.ts`] },
});

export default [...packages.map((name) => project(name, `packages/${name}/test`)), project("manual", "test")];
