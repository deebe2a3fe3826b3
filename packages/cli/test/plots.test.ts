import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { useCommand } from "./command.ts";

const { run, output, refusal, file } = useCommand();
const NAME = '<a&"b>';
const SCORING = ["--mode", "global", "--match", "1", "--mismatch", "-1", "--gap-open", "1", "--gap-extend", "1"];

/** The picture of a run, which must print what it prints without one. */
function plot(args: string[], input?: string) {
  const path = file("plot.svg");
  expect(output([...args, "--plot", path], input)).toBe(output(args, input));
  const svg = readFileSync(path, "utf8");
  for (const tag of svg.match(/<[^/]\w*/g)) expect(["<svg", "<title", "<rect", "<g", "<text", "<path"]).toContain(tag);
  const decoded = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return { svg, texts: Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) => decoded(text)) };
}

it("draws an alignment's runs of pairs and its gaps", () => {
  const { svg, texts } = plot(["align", "-", file("b.fa", ">b\nACTA\n"), ...SCORING], `>${NAME}\nACGTA\n`);
  expect(texts).toEqual(
    expect.arrayContaining([`${NAME} against b`, "score 3; of 5 columns, 4 identical and 1 with a gap"]),
  );
  // Twenty pixels a letter.
  expect(svg).toContain('d="M0 0l40 40M40 60l40 40"');
  expect(svg).toContain('d="M40 40l0 20"');
});

it("draws a track for each state, and the path under it", () => {
  const model = {
    states: [NAME, "y"],
    symbols: ["A", "C", "G"],
    start: [0.5, 0.5],
    transitions: [
      [0.5, 0.5],
      [0.5, 0.5],
    ],
    emissions: [
      [0.75, 0.25, 0],
      [0.25, 0.75, 0],
    ],
  };
  const { svg, texts } = plot(["hmm", "decode", file("m.json", JSON.stringify(model)), "-"], ">s\nAAC\n>t\nG\n");
  expect(texts).toEqual(expect.arrayContaining([NAME, "y", "impossible under this model", "Viterbi path"]));
  // The posteriors are 3/4, 3/4 and 1/4 of a track that is 48 pixels tall.
  expect(svg).toContain('d="M0 48V12H20V12H40V36H60V48z"');
  expect(svg).toContain('d="M0 51.5h40"');
});

it("draws an arc for each pair, and for each probable one", () => {
  const input = `>${NAME}\nGGGAAACCC\n`;
  const { svg, texts } = plot(["fold", "-"], input);
  expect(texts).toContain(NAME);
  const ends = Array.from(svg.matchAll(/M(\d+) \d+A[\d ]+ 0 0 1 (\d+)/g), (arc) =>
    arc.slice(1).map((x) => (x - 8) / 16),
  );
  expect(ends).toEqual([
    [2, 6],
    [1, 7],
    [0, 8],
  ]);
  expect(plot(["fold", "-", "--posterior"], input).svg.match(/opacity/g)).toHaveLength(9);
});

it("draws each link score on both sides of the diagonal", () => {
  const renamed = readFileSync(new URL("../../../samples/gnra.cm", import.meta.url), "utf8").replace(
    /^NAME .*/m,
    `NAME ${NAME}`,
  );
  const picks = [NAME, "uncg", "box"].flatMap((name) => ["--model", name]);
  const args = ["cm", "link", "--all", file("renamed.cm", renamed), "samples/uncg.cm", "samples/forks.cm", ...picks];
  const [ab, ac, bc] = output([...args, "--format", "json"])
    .match(/.+/g)
    .map((line) => JSON.parse(line).linkScore.toFixed(1));
  const { svg, texts } = plot(args);
  expect(texts.slice(1, 7)).toEqual([ab, ac, ab, bc, ac, bc]);
  expect(texts.filter((text) => text === NAME)).toHaveLength(2);
  expect(plot([...args, "--verbose"]).svg).toBe(svg);
});

it("says when it leaves results out", () => {
  const { status, stderr } = run(["fold", "-", "--plot", file("many.svg")], ">r\nGAAAC\n".repeat(25));
  expect([status, stderr]).toEqual([0, expect.stringContaining("only the first 24 of 25 results")]);
  expect(readFileSync(file("many.svg"), "utf8").match(/>r</g)).toHaveLength(24);
});

it("refuses a plot that cannot be made, before any work", () => {
  const path = file("never.svg");
  const align = ["align", "samples/hba.fasta", "samples/hbb.fasta", "--plot", path];
  expect(refusal(2, [...align, "--score-only"])).toMatch(/--plot has no effect/);
  expect(refusal(2, [...align, "--shard", "1/2"])).toMatch(/--shard/);
  expect(refusal(2, [...align, "--output", path])).toMatch(/would replace/);
  expect(refusal(2, ["fold", "samples/stems.fasta", "--plot", file("x.png")])).toMatch(/\.svg/);
  expect(refusal(2, ["cm", "link", "samples/gnra.cm", "samples/uncg.cm", "--plot", path])).toMatch(/without --all/);
  const lost = run(["fold", "samples/stems.fasta", "--plot", file("missing/x.svg")]);
  expect(lost).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/x\.svg: no such file/) });
  expect(existsSync(path)).toBe(false);
});
