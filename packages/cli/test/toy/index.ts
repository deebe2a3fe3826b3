// A small application on the real frame, for testing the frame apart from any model.
import { application } from "../../src/application.ts";
import { asBatch } from "../../src/batch/as-batch.ts";
import { byteSize, choice, decimal, integer, refuseFlags } from "../../src/flags.ts";
import { jsonLine } from "../../src/formats.ts";
import { sequencesIn } from "../../src/input.ts";
import { flush, print } from "../../src/output.ts";

export const { run, work } = application(
  [
    (program) => {
      const pairs = program
        .command("toy")
        .command("pairs")
        .arguments("<a> <b>")
        .addOption(choice("--format <format>", "output format", ["tsv", "json", "bare"]))
        .option("--seconds <each>", "guessed time of a pair of letters", decimal({ min: 0 }), 1e-3)
        .option("--collect", "note the sum of the products");
      asBatch(pairs, () => import("./job.ts"));

      program
        .command("flags")
        .option("--number <x>", "", decimal())
        .option("--top <k>", "", integer({ min: 1 }), 1)
        .option("--size <bytes>", "", byteSize)
        .option("--brief")
        .action((flags, command) => {
          if (flags.brief) refuseFlags(command, ["--top"], "with --brief");
          print(jsonLine(flags));
        });
      program.command("ids <file>").action(async (path) => {
        for await (const { id } of sequencesIn(path)) print(`${id}\n`);
      });
      program.command("flood").action(() => {
        for (;;) print("line\n");
      });
      program.command("spin").action(() => {
        print("started\n");
        flush();
        for (;;);
      });
      program.command("bug").action(() => {
        throw new TypeError("oops");
      });
    },
  ],
  import.meta.url,
);
