import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { entries, manifest, root } from "../project.ts";
import type { Files } from "./javascript.ts";

/** One declaration file an entry, over shared chunks, so that a type is the same type from every entry. */
export async function bundleDeclarations(): Promise<Files> {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    external: [/^node:/, ...Object.keys(manifest.dependencies)],
    plugins: [dts({ tsconfig: join(root, "tsconfig.base.json"), compilerOptions: { stripInternal: true } })],
    onwarn(warning) {
      if (warning.code === "UNRESOLVED_IMPORT") throw new Error(warning.message);
    },
  });
  const { output } = await bundle.generate({ format: "es", chunkFileNames: "types-[hash].d.ts" });
  return new Map(output.flatMap((file) => (file.type === "chunk" ? [[`lib/${file.fileName}`, file.code]] : [])));
}
