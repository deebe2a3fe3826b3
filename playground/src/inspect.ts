// Writes a value on one line, much as Node's console does, so that a program prints what the manual says.

const DEEPEST = 4;
const MOST_ITEMS = 100;

function listed<T>(brackets: "[]" | "{}", items: readonly T[], textOf: (item: T) => string): string {
  const shown = items.slice(0, MOST_ITEMS).map(textOf);
  if (items.length > MOST_ITEMS) shown.push(`... ${items.length - MOST_ITEMS} more items`);
  return shown.length === 0 ? brackets : `${brackets[0]} ${shown.join(", ")} ${brackets[1]}`;
}

/** `within` holds the objects that contain the value. */
export function inspect(value: unknown, within: readonly object[] = []): string {
  if (typeof value === "string") return within.length === 0 ? value : `'${value}'`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function: ${value.name || "anonymous"}]`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Error || value instanceof RegExp || value instanceof Date) return String(value);
  if (within.includes(value)) return "[Circular]";
  if (within.length > DEEPEST) return "[...]";

  const inner = (each: unknown): string => inspect(each, [...within, value]);
  if (Array.isArray(value)) return listed("[]", value, inner);
  if (value instanceof Set) return `Set(${value.size}) ${listed("{}", [...value], inner)}`;
  if (value instanceof Map)
    return `Map(${value.size}) ${listed("{}", [...value], ([key, each]) => `${inner(key)} => ${inner(each)}`)}`;
  if (ArrayBuffer.isView(value) && Symbol.iterator in value) {
    const items = [...(value as Iterable<unknown>)];
    return `${value.constructor.name}(${items.length}) ${listed("[]", items, inner)}`;
  }
  return listed("{}", Object.entries(value), ([key, each]) => `${key}: ${inner(each)}`);
}
