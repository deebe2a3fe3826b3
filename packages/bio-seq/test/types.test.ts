import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const program = `
import { asKind, complement, parseSequences, type SequenceRecord, sequenceRecord, splice, translate } from "../src/index.ts";
const dna = sequenceRecord("ATG", { kind: "dna" });
const protein: SequenceRecord<"protein"> = translate(dna);
const spliced: SequenceRecord<"dna"> = complement(splice(dna, "1"));
const unknown: SequenceRecord<"unknown">[] = parseSequences("");
const text: string = complement(translate("ATG"));
const ids: string[] = parseSequences("", { kind: "rna", create: (record) => complement(record).id });
complement(protein); // refused
translate(asKind("MK", "protein")); // refused
const wrong: SequenceRecord<"rna"> = sequenceRecord("A"); // refused
`;

test("a record's kind shows in its type", () => {
  const file = fileURLToPath(new URL("program.ts", import.meta.url));
  const options = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name.endsWith("/program.ts") ? program : readFile(name));
  const compiled = ts.createProgram([file], options, host);
  const faults = compiled.getSemanticDiagnostics(compiled.getSourceFile(file));
  const lines = program.split("\n");
  expect(faults.map(({ file, start }) => lines[file.getLineAndCharacterOfPosition(start).line])).toEqual(
    lines.filter((line) => line.endsWith("// refused")),
  );
});
