// The text that the editor shows for each example: a module that imports only from the published package.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/project.ts";

const LINE_WIDTH = 120;
const PRIVATE_IMPORT = /^import (type )?\{([^}]*)\} from "@subproblem\/[^"]*";\n/gm;
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;

/** A file of dp-examples without its demonstration, and with one import of the names that are still in use. */
function published(file: string): string {
  const text = file.replace(/^import \{ isMain \}.*\n/m, "").replace(/^if \(isMain[\s\S]*/m, "");
  const imports = [...text.matchAll(PRIVATE_IMPORT)];
  const body = text.replace(PRIVATE_IMPORT, "");
  const words = new Set(body.replace(COMMENT, "").match(/\w+/g));
  const names = imports
    .flatMap(([, prefix = "", list]) => list.split(",").map((name) => prefix + name.trim()))
    .filter((name) => words.has(name.replace(/^type /, "")));
  const line = `import { ${names.join(", ")} } from "subproblem";`;
  const statement = line.length <= LINE_WIDTH ? line : `import {\n  ${names.join(",\n  ")},\n} from "subproblem";`;
  return `${body.slice(0, imports[0].index)}${statement}\n${body.slice(imports[0].index)}`;
}

export function sourceOf(name: string): string {
  const own = join(root, `playground/programs/${name}.ts`);
  if (existsSync(own)) return readFileSync(own, "utf8");
  return `${published(readFileSync(join(root, `packages/dp-examples/src/${name}.ts`), "utf8")).trimEnd()}\n`;
}
