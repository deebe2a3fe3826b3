import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

/** Replaces each file in one step, so that a program running from the folder never reads half of one. */
export function writeFiles(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  for (const [name, content] of files) {
    const path = join(folder, name);
    const draft = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, content, { mode: typeof content === "string" && content.startsWith("#!") ? 0o755 : 0o644 });
    renameSync(draft, path);
  }
}

/** Removes the files under `folder` that `isWanted` turns down. */
export function prune(folder: string, isWanted: (name: string) => boolean, under: string = folder): void {
  for (const entry of readdirSync(under, { withFileTypes: true })) {
    const path = join(under, entry.name);
    if (entry.isDirectory()) prune(folder, isWanted, path);
    else if (!isWanted(relative(folder, path))) rmSync(path, { force: true });
  }
}
