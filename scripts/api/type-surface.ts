// Lists exports and their fields as the type checker sees them, so a field may move to a base type and still count.
import ts from "typescript";
import type { Declarations } from "./declarations.ts";
import type { Surface } from "./surface.ts";

/** A generic type can unfold without end, so the walk from an export takes no more steps than this. */
const MOST_STEPS = 6;
const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

/** A way from one type to another, such as `.field`, `(0)` or `()`. */
type Step = readonly [text: string, type: ts.Type];

const isOurs = (node: ts.Node): boolean => !/[\\/]node_modules[\\/]/.test(node.getSourceFile().fileName);

/** Fields under a symbol only carry types, and those of arrays and the like are not ours to keep. */
function isPublicField({ name, flags, declarations = [] }: ts.Symbol): boolean {
  if (name.startsWith("__@") || name.startsWith("#") || flags & ts.SymbolFlags.Prototype) return false;
  return declarations.every((node) => isOurs(node) && !(ts.getCombinedModifierFlags(node) & HIDDEN));
}

/**
 * The exports of each entry, and the fields and string choices of the types that they lead to. The walk ends at an
 * exported type, which has its own lines, unless `released` went further there.
 */
export function typeSurface({ checker, exports, target }: Declarations, released: Surface = new Map()): Surface {
  const surface = new Map<string, Set<string>>();
  const exported = new Set([...exports.values()].flat().map(target));
  const releasedHolders = [...released.keys()];

  function add(holder: string, name: string): void {
    surface.set(holder, (surface.get(holder) ?? new Set<string>()).add(name));
  }

  const fieldsOf = (type: ts.Type): ts.Symbol[] =>
    checker.isTupleType(type) ? [] : type.getProperties().filter(isPublicField);

  function stepsFrom(type: ts.Type): Step[] {
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    const isReference =
      type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const isContainer = isReference && !type.getSymbol()?.declarations?.some(isOurs);
    const contents = isContainer ? checker.getTypeArguments(type as ts.TypeReference) : [];
    return [
      ...fieldsOf(type).map((field): Step => [`.${field.name}`, checker.getTypeOfSymbol(field)]),
      ...signatures.flatMap((signature): Step[] => [
        ...signature.parameters.map((parameter, k): Step => [`(${k})`, checker.getTypeOfSymbol(parameter)]),
        ["()", signature.getReturnType()],
      ]),
      ...contents.map((content, k): Step => [`<${k}>`, content]),
    ];
  }

  const isExported = (type: ts.Type): boolean =>
    [type.aliasSymbol, type.getSymbol()].some((symbol) => symbol !== undefined && exported.has(symbol));

  /** `trail` holds the types on the way from the export to `whole`. */
  function walk(holder: string, whole: ts.Type, trail: readonly ts.Type[]): void {
    for (const type of whole.isUnion() ? whole.types : [whole]) {
      if (type.isStringLiteral()) add(holder, JSON.stringify(type.value).replaceAll(" ", "\\u0020"));
      if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
      for (const { name } of fieldsOf(type)) add(holder, name);

      const endsHere = trail.length > 0 && (isExported(whole) || isExported(type) || trail.includes(type));
      if (trail.length === MOST_STEPS) continue;
      for (const [text, next] of stepsFrom(type)) {
        const path = holder + text;
        if (!endsHere || releasedHolders.some((each) => each.startsWith(path))) walk(path, next, [...trail, type]);
      }
    }
  }

  for (const [specifier, symbols] of exports) {
    for (const symbol of symbols) {
      const meant = target(symbol);
      if (meant.flags & ts.SymbolFlags.Value) {
        add(`${specifier} values`, symbol.name);
        walk(`${specifier} value ${symbol.name}`, checker.getTypeOfSymbol(meant), []);
      }
      if (meant.flags & ts.SymbolFlags.Type) {
        add(`${specifier} types`, symbol.name);
        walk(`${specifier} type ${symbol.name}`, checker.getDeclaredTypeOfSymbol(meant), []);
      }
    }
  }
  return surface;
}
