// CMCompare's verbose output: the product of its five algebras.
import {
  type CovarianceModel,
  exactLinkAlgebra,
  type LinkOptions,
  linkAlgebras,
  linkGrammar,
  ModelError,
} from "@subproblem/bio-grammars";
import { product } from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";

/** Each base that both models insert multiplies the ties by four. */
const mostLetters = 1 << 26;

/** As Haskell shows a double: every digit, at least one decimal, and an exponent below 0.1. */
function shown(score: number): string {
  const text = score !== 0 && Math.abs(score) < 0.1 ? score.toExponential() : String(score);
  return text.replace(/^-?\d+(?=e|$)/, "$&.0");
}

/** Every derivation with the winning pair of scores, or `""` when there is no link. */
export function everyDerivation(a: CovarianceModel, b: CovarianceModel, options: LinkOptions): string {
  const { method, memoryLimit } = options;
  const grammar = linkGrammar(a, b, options);
  const { maxMin, nodes, rna, dotBracket, table } = linkAlgebras(grammar, options);
  const score = method === "cmcompare" ? maxMin : exactLinkAlgebra(grammar, { memoryLimit });
  const five = product(score, product(product(nodes, rna), product(dotBracket, table)));
  let text = "";
  for (const [scores, [[visited, letters], [structures, steps]]] of solve(five.on(), { memoryLimit }).value) {
    const sides = [0, 1].map((k) =>
      [shown(scores[k]), `Nodes: [${visited[k]}]`, letters[k], structures[k], steps[k]].join("\n"),
    );
    text += `${sides.join("\n\n")}\n${"+".repeat(12)}\n`;
    if (text.length > mostLetters) {
      throw new ModelError(
        "too-large",
        "The derivations that tie fill over 64 MB. Leave out --verbose to see the first.",
      );
    }
  }
  return text;
}
