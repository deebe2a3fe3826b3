import { join, normalize } from "node:path";
import { root } from "../project.ts";
import { codeCache } from "./code-cache.ts";
import { bundleJavaScript } from "./javascript.ts";
import { prune, writeFiles } from "./write-files.ts";

/** Fills `dist`. Without `types` it takes a moment and checks no types, and leaves the last declarations in place. */
export async function buildDist({ types }: { readonly types: boolean }): Promise<void> {
  const folder = join(root, "dist");
  const declarations = types ? await (await import("./declarations.ts")).bundleDeclarations() : [];
  const files = new Map([...(await bundleJavaScript()), ...declarations]);
  writeFiles(folder, files);
  writeFiles(folder, new Map([["command.cache", codeCache(folder)]]));
  const names = new Set([...files.keys(), "command.cache"].map(normalize));
  const isAnotherBuildsDraft = (name: string): boolean => /\.\d+$/.test(name);
  prune(folder, (name) => names.has(name) || (types ? false : name.endsWith(".d.ts") || isAnotherBuildsDraft(name)));
}
