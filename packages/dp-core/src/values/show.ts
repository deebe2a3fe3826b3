const LONGEST = 80;

/** A short rendering of any value, for messages. */
export function show(value: unknown, depth = 3): string {
  const text = render(value, depth);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

export function showIndex(index: readonly unknown[]): string {
  return `(${index.map((part) => show(part)).join(", ")})`;
}

function render(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (depth === 0) return "…";
  const inner = (part: unknown): string => show(part, depth - 1);
  if (Array.isArray(value)) return `[${value.slice(0, LONGEST).map(inner).join(", ")}]`;
  if (value instanceof Set || value instanceof Map) return inner([...value]);
  const fields = Object.entries(value).slice(0, LONGEST);
  return `{ ${fields.map(([name, part]) => `${name}: ${inner(part)}`).join(", ")} }`;
}
