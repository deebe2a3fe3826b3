import { isBuiltin } from "node:module";
import type { Import } from "./graph.ts";

/** What each package may import of the others. Data flows one way, and the models use no more of the engine than any user can. */
const mayImport: Readonly<Record<string, readonly string[]>> = {
  spelling: [],
  "dp-core": ["spelling"],
  "dp-solvers": ["dp-core", "dp-core/internal", "dp-core/testing"],
  "dp-pictures": ["dp-core", "dp-core/internal", "dp-solvers", "dp-solvers/internal"],
  "dp-examples": ["dp-core", "dp-solvers"],
  "bio-seq": ["spelling"],
  "bio-grammars": ["dp-core", "dp-solvers", "bio-seq", "spelling"],
  cli: [
    "dp-core",
    "dp-solvers",
    "dp-solvers/internal",
    "dp-pictures/internal",
    "dp-examples",
    "bio-seq",
    "bio-seq/node",
    "bio-grammars",
  ],
};

/** The folders of dp-solvers from the ground up. Each imports only from itself and from those before it. */
const LAYERS = ["runtime", "systems", "solvers", "queries", "compiler", "front", "testing"];
/** What lies behind a task. A plain solver does without it, which proves that the public contract is enough. */
const BEHIND_THE_CONTRACT =
  /\/src\/(systems\/(?!rule-views\.ts)|runtime\/(budget|monitor|numbering|stores|generate)\.ts)/;

const folderOf = (file: string): string | undefined => /^packages\/dp-solvers\/src\/([^/]+)\//.exec(file)?.[1];

function brokenLayer(file: string, target: string): string | undefined {
  const [from, to] = [folderOf(file), folderOf(target)];
  if (from === undefined || !target.startsWith("packages/dp-solvers/")) return undefined;
  if (!LAYERS.includes(from)) return `the folder ${from} is not one of the layers: ${LAYERS.join(", ")}`;
  if (to === undefined || LAYERS.indexOf(to) > LAYERS.indexOf(from))
    return `${from} may import only from the layers below it`;
  if (from === "solvers" && BEHIND_THE_CONTRACT.test(target)) return "a plain solver may use only the public Task";
  return undefined;
}

const packageOf = (file: string): string | undefined => /^packages\/([^/]+)\/src\//.exec(file)?.[1];
const needsNode = (file: string): boolean => /^packages\/(cli\/src|bio-seq\/src\/node)\//.test(file);
const isTesting = (file: string): boolean => file.includes("/src/testing/");

/** The rule that an import in `file` breaks, if any. */
export function brokenRule(file: string, { specifier, target }: Import): string | undefined {
  const home = packageOf(file) ?? "";
  const allowed = mayImport[home];
  if (!allowed) return `the package ${home} has no import rules yet`;

  if (specifier.startsWith(".")) {
    const readsVersion = home === "cli" && target === "package.json";
    if (packageOf(target ?? "") !== home && !readsVersion) return "a relative import must stay in its package's src";
  } else if (/^@?subproblem(\/|$)/.test(specifier) && !allowed.includes(specifier.replace("@subproblem/", ""))) {
    return `${home} may import ${allowed.map((name) => `@subproblem/${name}`).join(", ") || "no other package of ours"}`;
  }
  const isForNode = isBuiltin(specifier) || ["commander", "piscina"].includes(specifier) || needsNode(target ?? "");
  if (isForNode && !needsNode(file)) return "only cli and bio-seq/src/node may need Node; the rest runs in a browser";
  const isForTests = specifier === "fast-check" || isTesting(target ?? "");
  if (isForTests && !isTesting(file)) return "only src/testing may load the testing tools";
  return target && brokenLayer(file, target);
}
