import ts from "typescript";
import type { Files } from "../build/javascript.ts";
import { entries } from "../project.ts";
import { byName, type Declarations } from "./declarations.ts";

/** The line of a report after which come the names that no entry exports. */
export const UNEXPORTED = "// Mentioned above, but not exported:";

/**
 * One report an entry, read from the built declarations: its exports by name, without comments, and then the types
 * that they mention but no entry exports, which are as much a promise.
 */
export function typeReports({ checker, exports: exportsByEntry, target }: Declarations): Files {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

  const statementsOf = (symbol: ts.Symbol): ts.Node[] =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => node.parent && ts.isSourceFile(node.parent) && !node.parent.fileName.includes("node_modules"));
  // The bundler tells equal names apart by a number, which depends on the order of the files.
  const textOf = (symbol: ts.Symbol): string =>
    statementsOf(symbol)
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
      .join("\n")
      .replace(/^declare /gm, "")
      .replace(/(?<=\w)\$\d+\b/g, "");

  function mentionedBy(symbols: readonly ts.Symbol[], exported: ReadonlySet<ts.Symbol>): ts.Symbol[] {
    const found = new Set<ts.Symbol>();
    function visit(node: ts.Node): void {
      ts.forEachChild(node, visit);
      const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const symbol = named && target(named);
      if (!symbol || exported.has(symbol) || found.has(symbol) || statementsOf(symbol).length === 0) return;
      found.add(symbol);
      statementsOf(symbol).forEach(visit);
    }
    symbols.flatMap(statementsOf).forEach(visit);
    return [...found];
  }

  const exported = new Set([...exportsByEntry.values()].flat().map(target));

  return new Map(
    entries.map(({ name, specifier }) => {
      const exports = exportsByEntry.get(specifier) ?? [];
      const unexported = mentionedBy(exports.map(target), exported).sort(byName).map(textOf);
      const blocks = [
        `// The exports of "${specifier}". \`pnpm api\` writes this file.`,
        ...exports.map((symbol) => `// ${symbol.name}\n${textOf(target(symbol))}`),
        ...(unexported.length > 0 ? [UNEXPORTED, ...unexported] : []),
      ];
      return [`${name}.api.txt`, `${blocks.join("\n\n")}\n`];
    }),
  );
}
