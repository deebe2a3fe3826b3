import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { sharedOptions } from "../scripts/build/esbuild-options.ts";
import type { Files } from "../scripts/build/javascript.ts";
import { root } from "../scripts/project.ts";
import { sourceOf } from "./sources.ts";
import { examples, OWN_PROGRAM } from "./src/examples.ts";

const read = (path: string): string => readFileSync(join(root, path), "utf8");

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
  const sources = Object.fromEntries([...Object.keys(examples), OWN_PROGRAM].map((name) => [name, sourceOf(name)]));
  const files = await bundleForBrowser({
    entryPoints: { page: "playground/src/page.ts", worker: "playground/src/worker.ts" },
    // The type stripper and the other entry points load only when a program needs them.
    splitting: true,
    define: { SOURCES: JSON.stringify(sources) },
  });
  for (const name of ["index.html", "style.css", "icon.svg"]) files.set(name, read(`playground/${name}`));
  return files;
}
