import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root: string = fileURLToPath(new URL("..", import.meta.url));

const readJson = <Shape>(path: string): Shape => JSON.parse(readFileSync(join(root, path), "utf8"));

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly engines: { readonly node: string };
  readonly dependencies: Readonly<Record<string, string>>;
}

export const manifest: Manifest = readJson("package.json");

/** The source file behind each name that the code may import, such as `@subproblem/dp-core` or `subproblem/bio`. */
export const sourceOf: ReadonlyMap<string, string> = new Map(
  Object.entries(
    readJson<{ compilerOptions: { paths: Record<string, [string]> } }>("tsconfig.base.json").compilerOptions.paths,
  ).map(([name, [file]]) => [name, join(root, file)]),
);

export interface Entry {
  /** What users import, such as `subproblem/bio`. */
  readonly specifier: string;
  /** The stem of its files in `dist/lib` and `api`. */
  readonly name: string;
  readonly source: string;
}

export const entries: readonly Entry[] = [...sourceOf]
  .filter(([specifier]) => !specifier.startsWith("@"))
  .map(([specifier, source]) => ({ specifier, name: specifier.split("/")[1] ?? "index", source }));
