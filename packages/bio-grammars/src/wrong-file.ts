// What the readers of model files say of two mistakes that they share.

/** The advice for a multiple alignment that was given where its model belongs, if `line` starts one. */
export function alignmentAdvice(line: string, builder: "hmmbuild" | "cmbuild"): string | undefined {
  const format = /^#\s*STOCKHOLM \d/.test(line) ? "Stockholm" : line.startsWith("CLUSTAL") ? "Clustal" : undefined;
  return format && `This is a ${format} alignment, not a model. Build one from it with ${builder} MODEL FILE.`;
}

/** The problem of a line that starts with `//` and goes on, as when `cat` joins a file that has no last line break. */
export const afterTerminator = (line: string, next: string): string | undefined =>
  /^\/\/\s*(HMMER|INFERNAL)/i.test(line)
    ? `The next ${next} starts on the same line as the // before it. Put a line break after //.`
    : undefined;
