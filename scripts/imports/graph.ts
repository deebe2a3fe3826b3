import { readdirSync, readFileSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import ts from "typescript";
import { root, sourceOf } from "../project.ts";

export interface Import {
  readonly specifier: string;
  /** The file that it names, from the repository's root, if that is one of ours. */
  readonly target: string | undefined;
  /** `import type` and `export type` leave nothing at run time. */
  readonly isTypeOnly: boolean;
}

/** The imports of each file, by its path from the repository's root. */
export type ImportGraph = ReadonlyMap<string, readonly Import[]>;

const fromRoot = (path: string): string => relative(root, path).replaceAll(sep, "/");

export function readImportGraph(): ImportGraph {
  const files = readdirSync(join(root, "packages")).flatMap((name) => {
    const folder = join(root, "packages", name, "src");
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
    return names.filter((file) => file.endsWith(".ts")).map((file) => fromRoot(join(folder, file)));
  });
  return new Map(files.sort().map((file) => [file, importsOf(file, readFileSync(join(root, file), "utf8"))]));
}

export function importsOf(file: string, text: string): Import[] {
  const imports: Import[] = [];
  function add(name: ts.Node | undefined, isTypeOnly = false): void {
    if (!name || !ts.isStringLiteralLike(name)) return;
    const specifier = name.text;
    const aliased = sourceOf.get(specifier);
    const target = specifier.startsWith(".") ? posix.join(file, "..", specifier) : aliased && fromRoot(aliased);
    imports.push({ specifier, target, isTypeOnly });
  }
  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly);
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) add(node.arguments[0]);
    else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) add(node.argument.literal, true);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return imports;
}

/** A cycle for each run-time import that closes one, as the files along it with the first again at the end. */
export function cyclesIn(graph: ImportGraph): string[][] {
  const cycles: string[][] = [];
  const finished = new Set<string>();
  function visit(file: string, trail: readonly string[]): void {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file]);
    else if (!finished.has(file)) {
      const targets = (graph.get(file) ?? []).flatMap(({ target, isTypeOnly }) =>
        target && !isTypeOnly ? target : [],
      );
      for (const target of new Set(targets)) visit(target, [...trail, file]);
      finished.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}
