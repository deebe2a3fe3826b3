import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { entries, root } from "../project.ts";
import { commandOptions, sharedOptions } from "./esbuild-options.ts";

/** Text by path under the output folder. */
export type Files = Map<string, string>;

/** Everything in `dist` but the declarations. */
export async function bundleJavaScript(): Promise<Files> {
  const [library, command] = await Promise.all([bundleLibrary(), bundleCommand("packages/cli/src/index.ts")]);
  const notices = licenceNotices([library.metafile, command.metafile]);
  return new Map([...library.files, ...command.files, ["THIRD-PARTY-NOTICES.txt", notices]]);
}

interface Bundle {
  readonly files: Files;
  readonly metafile: Metafile;
}

/** `cli.js` and what it loads. `source` exports an application's `run` and `work`. */
export async function bundleCommand(source: string): Promise<Bundle> {
  const { files, metafile } = await bundle({ ...commandOptions, entryPoints: { command: source } });
  // Kept to ASCII, the source takes V8 a byte a letter.
  const code = (files.get("command.js") as string).replace(
    /[^\0-\x7f]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  files.set("command.js", `// ${createHash("sha256").update(code).digest("hex")}\n${code}`);
  files.set("cli.js", readFileSync(join(root, "scripts/build/launcher.cjs"), "utf8"));
  return { files: files.set("package.json", '{ "type": "commonjs" }\n'), metafile };
}

async function bundleLibrary(): Promise<Bundle> {
  const { files, metafile } = await bundle({
    ...sharedOptions,
    entryPoints: {
      ...Object.fromEntries(entries.map(({ name, source }) => [`lib/${name}`, source])),
      unpublished: "scripts/build/without-compiler.ts",
    },
    // Entries share chunks, so there is one copy of each class and `instanceof` holds across them.
    splitting: true,
    chunkNames: "lib/chunk-[hash]",
  });
  files.delete("unpublished.js");
  for (const [path, text] of files) {
    // Unmarked, the wrappers of bundled CommonJS look like side effects to users' bundlers.
    const marked = text.replaceAll("= __commonJS({", "= /* @__PURE__ */ __commonJS({");
    // No chunk has side effects, so a bare import of one only draws a warning from those bundlers.
    files.set(path, marked.replace(/^import "\.\/chunk-\w+\.js";\n/gm, ""));
  }
  return { files: files.set("lib/package.json", '{ "type": "module", "sideEffects": false }\n'), metafile };
}

async function bundle(options: BuildOptions): Promise<Bundle> {
  const outdir = join(root, "dist");
  const { outputFiles, metafile } = await build({ ...options, outdir, write: false, metafile: true });
  return { files: new Map(outputFiles.map(({ path, text }) => [relative(outdir, path), text])), metafile };
}

function licenceNotices(metafiles: readonly Metafile[]): string {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const read = (file: string): string => readFileSync(join(root, folder, file), "utf8");
    const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${folder} is bundled, but has no licence file to pass on`);
    const { name, version } = JSON.parse(read("package.json"));
    return `${name} ${version}\n\n${read(licence).trim()}\n`;
  });
  return ["This package bundles code from these packages.\n", ...notices.sort()].join(`\n${"-".repeat(80)}\n`);
}
