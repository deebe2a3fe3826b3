import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import projects from "./vitest.workspace.ts";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const paths: Record<string, [string]> = JSON.parse(readFileSync(here("tsconfig.base.json"), "utf8")).compilerOptions
  .paths;
const alias = Object.entries(paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: here(file),
}));

export default defineConfig({
  resolve: { alias },
  // The timeout only catches hangs: no test measures time.
  test: {
    projects,
    maxWorkers: availableParallelism(),
    setupFiles: [here("test/seed.ts")],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
