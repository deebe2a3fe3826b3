/**
 * The names that a program may rely on, by what holds them: the exports of an entry, the fields of a type, or the flags
 * of a command.
 */
export type Surface = ReadonlyMap<string, ReadonlySet<string>>;

const BETWEEN = ": ";

/** The text of the record, with a line for each holder. */
export function formatSurface(surface: Surface, version: string): string {
  const lines = [...surface].map(([holder, names]) => `${holder}${BETWEEN}${[...names].sort().join(" ")}`);
  const head = [
    `# The names that version ${version} released. \`pnpm api --release\` writes this file.`,
    "# f(0) is the first parameter of f, f() is its result, and T<0> is the first type argument or element of T.",
  ];
  return `${[...head, ...lines.sort()].join("\n")}\n`;
}

export function parseSurface(text: string): Surface {
  const lines = text.split(/\r?\n/).filter((line) => line !== "" && !line.startsWith("#"));
  return new Map(
    lines.map((line) => {
      const end = line.indexOf(BETWEEN);
      if (end < 0) throw new SyntaxError(`The line "${line}" of the record should read "holder${BETWEEN}names".`);
      return [line.slice(0, end), new Set(line.slice(end + BETWEEN.length).match(/\S+/g))];
    }),
  );
}

/** A line for each holder that has lost some of its released names. */
export function lostNames(released: Surface, present: Surface): string[] {
  return [...released].flatMap(([holder, names]) => {
    const lost = [...names].filter((name) => !present.get(holder)?.has(name));
    return lost.length > 0 ? `${holder}${BETWEEN}${lost.join(" ")}` : [];
  });
}
