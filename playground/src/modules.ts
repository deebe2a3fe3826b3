// What a visitor's program can import.

export type Module = Readonly<Record<string, unknown>>;

const OTHER_ENTRIES: Readonly<Record<string, () => Promise<Module>>> = {
  "subproblem/examples": () => import("subproblem/examples"),
  "subproblem/testing": () => import("subproblem/testing"),
  "subproblem/bio": () => import("subproblem/bio"),
  "subproblem/seq": () => import("subproblem/seq"),
};

/** An import is a property read here, so a misspelt one would otherwise be `undefined`, and fail far from its cause. */
const strict = (specifier: string, module: Module): Module =>
  new Proxy<Module>(
    { ...module, __esModule: true },
    {
      get(exports, name) {
        // `await import(…)` asks for `then`.
        if (name in exports || typeof name === "symbol" || name === "then") return Reflect.get(exports, name);
        throw new ReferenceError(`"${specifier}" has no export named ${name}.`);
      },
    },
  );

/** A `require` for `code`, with `main` as "subproblem". Of the other entries, only those that `code` names are loaded. */
export async function requireFor(code: string, main: Module): Promise<(specifier: string) => Module> {
  const named = Object.entries(OTHER_ENTRIES).filter(([specifier]) => code.includes(specifier));
  const loaded = await Promise.all(named.map(async ([specifier, load]) => [specifier, await load()] as const));
  const modules = new Map([["subproblem", main], ...loaded]);
  return (specifier) => {
    const module = modules.get(specifier);
    if (module) return strict(specifier, module);
    const known = ["subproblem", ...Object.keys(OTHER_ENTRIES)].join(", ");
    throw new ReferenceError(`"${specifier}" cannot be imported in the playground, which has only ${known}.`);
  };
}
