// Runs the manual. A `ts` block is a whole program, and a `text` block straight after it is its output. In a `console`
// block, each `$ subproblem …` line is followed by its standard output.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format } from "node:util";
import ts from "typescript";
import { afterAll, describe, expect, test, vi } from "vitest";
import { useCommand } from "../packages/cli/test/command.ts";
import { root } from "../scripts/project.ts";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const textOf = (page: string) => readFileSync(join(root, page), "utf8");
const trimmed = (text: string) => text.replace(/[ \t]+$/gm, "").trimEnd();

const folder = join(root, "test/.snippets");
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const { output } = useCommand();
const programs: string[] = [];

describe.each(pages)("%s", (page) => {
  const text = textOf(page);
  const lineOf = (offset: number) => text.slice(0, offset).split("\n").length;

  for (const { 1: source, 2: printed = "", index } of text.matchAll(
    /^```ts\n(.*?)^```\n(?:\n?```text\n(.*?)^```)?/gms,
  )) {
    const file = join(folder, `${page.replace(/\W/g, "-")}-${lineOf(index)}.ts`);
    writeFileSync(file, `${source}\nexport {};\n`);
    programs.push(file);
    test(`the program at line ${lineOf(index)} prints what the page says`, async () => {
      const lines: string[] = [];
      const log = vi.spyOn(console, "log").mockImplementation((...args) => lines.push(format(...args)));
      try {
        await import(file);
      } finally {
        log.mockRestore();
      }
      expect(trimmed(lines.join("\n"))).toBe(trimmed(printed));
    });
  }

  for (const [, block] of text.matchAll(/^```console\n(.*?)^```/gms)) {
    for (const [command, ...printed] of block
      .split(/^\$ /m)
      .slice(1)
      .map((each) => each.split("\n"))) {
      test(command, () => {
        const words = Array.from(
          command.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g),
          (word) => word[1] ?? word[2] ?? word[3],
        );
        expect(words[0]).toBe("subproblem");
        expect(trimmed(output(words.slice(1)))).toBe(trimmed(printed.join("\n")));
      });
    }
  }

  test("links lead somewhere", () => {
    const prose = text.replace(/^```.*?^```/gms, "").replace(/`[^`\n]*`/g, "");
    for (const [link, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = textOf(path === "" ? page : join(dirname(page), path));
      const headings = Array.from(target.matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
      if (anchor) expect(headings, link).toContain(anchor);
    }
  });
});

test("every program has its types right", () => {
  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(programs, { ...options, pathsBasePath: root });
  const problems = programs.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(
    problems.map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
  ).toEqual([]);
});
