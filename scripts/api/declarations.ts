import { join } from "node:path";
import ts from "typescript";
import { entries, root } from "../project.ts";

export interface Declarations {
  readonly checker: ts.TypeChecker;
  /** The exports of each entry in order of their names, by what users import. */
  readonly exports: ReadonlyMap<string, readonly ts.Symbol[]>;
  /** What an export stands for, behind any renaming. */
  target(symbol: ts.Symbol): ts.Symbol;
}

export const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, "en");

const BUILT = new Map(entries.map(({ name, specifier }) => [specifier, join(root, `dist/lib/${name}.d.ts`)]));

/** Reads a declaration file for each entry. The default is those that the build wrote. */
export function readDeclarations(paths: ReadonlyMap<string, string> = BUILT): Declarations {
  const program = ts.createProgram([...paths.values()], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = program.getTypeChecker();
  function exportsOf(path: string): ts.Symbol[] {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path) as ts.SourceFile);
    return module ? checker.getExportsOfModule(module).sort(byName) : [];
  }
  return {
    checker,
    exports: new Map([...paths].map(([specifier, path]) => [specifier, exportsOf(path)])),
    target: (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
  };
}
