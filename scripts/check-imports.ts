// Checks the packages' sources against the import rules, and for cycles.
import { cyclesIn, readImportGraph } from "./imports/graph.ts";
import { brokenRule } from "./imports/rules.ts";

const graph = readImportGraph();
const faults = cyclesIn(graph).map((cycle) => `import cycle: ${cycle.join(" -> ")}`);
for (const [file, imports] of graph) {
  for (const each of imports) {
    const rule = brokenRule(file, each);
    if (rule) faults.push(`${file} imports ${each.specifier}, but ${rule}`);
  }
}

console.log(faults.join("\n") || `${graph.size} files keep the import rules, with no cycle`);
process.exitCode = faults.length === 0 ? 0 : 1;
