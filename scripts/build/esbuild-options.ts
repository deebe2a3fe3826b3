import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { manifest, root } from "../project.ts";

/**
 * mnemonist's index loads every structure, and as they are CommonJS no bundler can drop them. This stands in an index
 * of one small module a structure, each free of side effects, so only those in use are bundled.
 */
const leanMnemonist: Plugin = {
  name: "lean-mnemonist",
  setup(build) {
    const folder = join(root, "node_modules/mnemonist");
    const namespace = "mnemonist";
    build.onResolve({ filter: /^mnemonist(:|$)/ }, ({ path }) => ({ path, namespace, sideEffects: false }));
    build.onLoad({ filter: /^mnemonist$/, namespace }, async () => {
      const names = Object.keys(await import("mnemonist")).filter((name) => /^[A-Z]/.test(name));
      return { contents: names.map((name) => `export { ${name} } from "mnemonist:${name}";`).join("\n") };
    });
    build.onLoad({ filter: /^mnemonist:/, namespace }, ({ path }) => {
      const name = path.slice("mnemonist:".length);
      // A variant, such as MaxHeap, has no file: it is a property of the structure whose name ends its own.
      const stem = (file: string): string => file.replace(/-|\.js$/g, "");
      const [file] = readdirSync(folder)
        .filter((each) => each.endsWith(".js") && name.toLowerCase().endsWith(stem(each)))
        .sort((a, b) => b.length - a.length);
      const value = `require("./${file}")${stem(file) === name.toLowerCase() ? "" : `.${name}`}`;
      return { contents: `export const ${name} = /* @__PURE__ */ (() => ${value})();`, resolveDir: folder };
    });
  },
};

/** What every bundle shares, so that benchmarks and tests run the code that users get. */
export const sharedOptions = {
  absWorkingDir: root,
  tsconfig: join(root, "tsconfig.base.json"),
  bundle: true,
  format: "esm",
  platform: "node",
  target: "es2022",
  external: Object.keys(manifest.dependencies),
  plugins: [leanMnemonist],
  logLevel: "silent",
} satisfies BuildOptions;

/** commander loads node:child_process, and half of Node's streams with it, for a feature that we do not use. */
const commanderWithoutSubprocesses: Plugin = {
  name: "commander-without-subprocesses",
  setup(build) {
    const namespace = "unused";
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace } : undefined,
    );
    build.onLoad({ filter: /^/, namespace }, () => ({ contents: "" }));
  },
};

/**
 * The command is one CommonJS file, which starts fastest: Node's loader of ES modules takes time to start, more for
 * each chunk, and loads all of a `node:` module's lazy parts. What the source imports lazily still runs lazily.
 */
export const commandOptions = {
  ...sharedOptions,
  format: "cjs",
  minify: true,
  legalComments: "none",
  plugins: [leanMnemonist, commanderWithoutSubprocesses],
  supported: { "dynamic-import": false },
  banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
  define: { "import.meta.url": "importMetaUrl" },
} satisfies BuildOptions;
