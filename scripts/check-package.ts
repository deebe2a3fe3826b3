// Installs the package into scratch projects, from `npm pack` and from the last commit's git URL, and uses it there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { readDeclarations } from "./api/declarations.ts";
import { typeReports, UNEXPORTED } from "./api/types.ts";
import { entries, manifest, root } from "./project.ts";

// What pnpm tells its scripts would pass for the user's own settings of npm.
const isPnpmsOwn = (name: string): boolean => /^(npm|pnpm)_/.test(name) && name !== "npm_config_registry";
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isPnpmsOwn(name)));
const run = (cwd: string, program: string, ...args: string[]): string =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 2 ** 30 });
const tool = (name: string): string => join(root, "node_modules/.bin", name);

const TYPE_TEST = "// @ts-expect-error: were the types lost, this would pass as any\nconst text: string = value;\n";

function checkEntries(project: string): void {
  const lines = entries.flatMap(({ name, specifier }) => [
    `import * as ${name} from "${specifier}";`,
    `if (Object.keys(${name}).length === 0) throw new Error("${specifier} exports nothing");`,
  ]);
  const program = `${lines.join("\n")}
// Entries share their classes.
try {
  for await (const _ of node.readSequenceFile("missing.fasta"));
} catch (error) {
  if (!(error instanceof seq.SeqError)) throw error;
}
const fibonacci = index.recurrence(index.counting, index.grid(11), ({ f, plus, one }, i) =>
  i < 2 ? one : plus(f(i - 1), f(i - 2)),
);
const { value } = index.solve(fibonacci);
console.log(value, bio.alignmentScore("GATTACA", "GATTACA", { match: 1, mismatch: -1, gapOpen: 1, gapExtend: 1 }));
`;
  writeFileSync(join(project, "use.js"), program);
  assert.equal(run(project, process.execPath, "use.js"), "89n 7\n");

  writeFileSync(join(project, "use.ts"), program + TYPE_TEST);
  for (const modules of ["nodenext", "preserve"]) {
    run(project, tool("tsc"), "--noEmit", "--strict", "--target", "es2022", "--module", modules, "use.ts");
  }
}

/** The package is ES modules, which `require` loads in the versions of Node that `engines` names. */
function checkCommonJs(project: string): void {
  assert.equal(manifest.engines.node, "^20.19.0 || >=22.12.0", "engines must name the versions that can require it");
  const folder = join(project, "commonjs");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "commonjs" }');
  const program = `${entries.map(({ name, specifier }) => `import * as ${name} from "${specifier}";`).join("\n")}
const { value } = index.solve(examples.fibonacci(10));
${TYPE_TEST}console.log(value, [${entries.map(({ name }) => name)}].every((each) => Object.keys(each).length > 0));
`;
  writeFileSync(join(folder, "use.ts"), program);
  // The first of these resolves in the old way, which does not read `exports`, so fast-check's own types do not check.
  for (const modules of [["commonjs", "--skipLibCheck"], ["nodenext"]]) {
    run(folder, tool("tsc"), "--strict", "--target", "es2022", "--module", ...modules, "use.ts");
    assert.equal(run(folder, process.execPath, "--no-warnings", "use.js"), "55n true\n");
  }
}

/** A user who names the type of an argument or a result must be able to import it. */
function checkHelperTypes(): void {
  for (const [name, report] of typeReports(readDeclarations())) {
    const [, unexported = ""] = report.split(UNEXPORTED);
    assert.deepEqual(
      unexported.match(/^(type|interface) \w+/gm) ?? [],
      [],
      `${name} mentions types that no entry exports`,
    );
  }
}

function checkCommand(project: string): void {
  const subproblem = (...args: string[]): string =>
    run(project, join(project, "node_modules/.bin/subproblem"), ...args);
  assert.equal(subproblem("--version"), `${manifest.version}\n`);
  // Long enough that threads start.
  const length = 20_000;
  writeFileSync(
    join(project, "a.fasta"),
    ["a", "b", "c"].map((id) => `>${id}\n${"ACGT".repeat(length / 4)}\n`).join(""),
  );
  const scoring = ["--match", "1", "--mismatch", "-1", "--score-only"];
  const rows = subproblem("align", "a.fasta", "a.fasta", ...scoring, "--format", "json", "--threads", "2");
  const scores = rows.match(/.+/g)?.map((row) => JSON.parse(row).score);
  assert.deepEqual(scores, Array(9).fill(length));
}

function checkBundling(project: string): void {
  const bundle = (contents: string): string =>
    buildSync({ stdin: { contents, resolveDir: project }, bundle: true, minify: true, format: "esm", write: false })
      .outputFiles[0].text;
  // Bundling for a browser fails on anything that needs Node.
  for (const { name, specifier } of entries) if (name !== "node") bundle(`export * from "${specifier}";`);
  const part = bundle('export { grid, minPlus, recurrence } from "subproblem";');
  assert.doesNotMatch(part, /WebAssembly|BLOSUM|FASTQ/, "describing a recurrence bundles the compiler or biology");
}

// npm builds a git dependency with its development tools, and takes minutes to resolve those without a lockfile.
const lockedBy = (file: string): object[] => {
  const json = JSON.parse(readFileSync(join(root, file), "utf8"));
  const { dependencies, devDependencies } = json.packages?.[""] ?? json;
  return [dependencies, devDependencies];
};
assert.deepEqual(lockedBy("package-lock.json"), lockedBy("package.json"), "run npm install --package-lock-only");

const scratch = mkdtempSync(join(tmpdir(), "subproblem-"));
try {
  run(root, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
  const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  run(root, tool("publint"), "run", tarball, "--strict");
  console.log("publint passes");
  checkHelperTypes();

  for (const [name, source] of Object.entries({ pack: tarball, git: `git+${pathToFileURL(root)}` })) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", source);
    checkEntries(project);
    checkCommonJs(project);
    checkCommand(project);
    checkBundling(project);
    console.log(`installed from ${name}: the entries, their types and the command work`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
