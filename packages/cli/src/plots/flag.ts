// The one part of plotting that is loaded without --plot.
import { InvalidArgumentError, Option } from "commander";

/** Asking for the ending keeps `--plot a.fasta b.fasta` from replacing a.fasta. */
export const plotOption = (subject: string): Option =>
  new Option("--plot <file.svg>", `also draw ${subject}`).argParser((path) => {
    if (/\.svg$/i.test(path)) return path;
    throw new InvalidArgumentError("Give a file whose name ends in .svg.");
  });
