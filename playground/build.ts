import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { sharedOptions } from "../scripts/build/esbuild-options.ts";
import type { Files } from "../scripts/build/javascript.ts";
import { root } from "../scripts/project.ts";
import { examples } from "./src/examples.ts";

const ELSEWHERE: Readonly<Record<string, string>> = {
  alignment: "playground/src/alignment.ts",
  folding: "packages/bio-grammars/src/fold/grammar.ts",
};

const read = (path: string): string => readFileSync(join(root, path), "utf8");

/** An example's file without its imports and its demonstration. */
const sourceOf = (name: string): string =>
  read(ELSEWHERE[name] ?? `packages/dp-examples/src/${name}.ts`)
    .replace(/^import [^;]*;\n/gm, "")
    .replace(/^if \(isMain[\s\S]*/m, "")
    .trim();

export async function bundleForBrowser(options: BuildOptions): Promise<Files> {
  const browser = {
    platform: "browser",
    external: [],
    minify: true,
    outdir: root,
    write: false,
  } satisfies BuildOptions;
  const { outputFiles = [] } = await build({ ...sharedOptions, ...browser, ...options });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** The playground as static files. */
export async function buildPlayground(): Promise<Files> {
  const sources = Object.fromEntries(Object.keys(examples).map((name) => [name, sourceOf(name)]));
  const files = await bundleForBrowser({
    entryPoints: { page: "playground/src/page.ts", worker: "playground/src/worker.ts" },
    define: { SOURCES: JSON.stringify(sources) },
  });
  for (const name of ["index.html", "style.css", "icon.svg"]) files.set(name, read(`playground/${name}`));
  return files;
}
