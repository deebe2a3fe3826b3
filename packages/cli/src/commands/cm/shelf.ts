// Rfam's 4,000 models would take most of a gigabyte as objects, and each is needed 4,000 times. So they are parsed
// once and put away as bytes, the first few in memory and the rest in a temporary file that every thread can read.
import { readSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { type CovarianceModel, readCovarianceModels } from "@subproblem/bio-grammars";
import { FileError } from "../../errors.ts";
import { itemsIn, nameOf } from "../../input.ts";
import { type ScratchFile, scratchFile } from "../../scratch-file.ts";

const mostBytesInMemory = 1 << 22;

export interface Entry {
  readonly name: string;
  /** What CMCompare's format calls it: its file's path, or its name if the file holds others. */
  label: string;
  readonly states: number;
  readonly stored: Uint8Array | { readonly descriptor: number; readonly position: number; readonly length: number };
}

export class Shelf {
  /** Plain data, for a job's settings. A task names a model by its place here. */
  readonly entries: Entry[] = [];
  #inMemory = 0;
  #onDisk = 0;
  #file: ScratchFile | undefined;

  /** Puts away the models of some files, or those with one of `names`, and gives their places. */
  async add(paths: readonly string[], names?: readonly string[]): Promise<number[]> {
    const places: number[] = [];
    const unseen = new Set(names);
    for (const path of paths) {
      const first = this.entries.length;
      let count = 0;
      for await (const model of itemsIn(path, "covariance models", readCovarianceModels)) {
        count++;
        const { name, accession = name, states } = model;
        if (names && !names.includes(name) && !names.includes(accession)) continue;
        unseen.delete(name);
        unseen.delete(accession);
        places.push(this.entries.length);
        this.entries.push({ name, label: name, states: states.length, stored: this.#store(serialize(model)) });
      }
      if (count === 1 && this.entries.length > first) this.entries[first].label = path;
    }
    for (const name of unseen) {
      throw new FileError(
        `${paths.map(nameOf).join(", ")}: no model has the name or accession ${JSON.stringify(name)}`,
      );
    }
    return places;
  }

  #store(bytes: Uint8Array): Entry["stored"] {
    const { length } = bytes;
    if (this.#inMemory + length <= mostBytesInMemory) {
      this.#inMemory += length;
      return new Uint8Array(bytes);
    }
    this.#file ??= scratchFile();
    this.#file.append(bytes);
    this.#onDisk += length;
    return { descriptor: this.#file.descriptor, position: this.#onDisk - length, length };
  }
}

function bytesOf({ stored }: Entry): Uint8Array {
  if (!("descriptor" in stored)) return stored;
  const bytes = new Uint8Array(stored.length);
  readSync(stored.descriptor, bytes, 0, stored.length, stored.position);
  return bytes;
}

/** Takes models from the shelf. It holds on to the latest, and so to the code compiled for it. */
export function borrower(): (entry: Entry) => CovarianceModel {
  let latest: { entry: Entry; model: CovarianceModel } | undefined;
  return (entry) => {
    if (latest?.entry !== entry) latest = { entry, model: deserialize(bytesOf(entry)) };
    return latest.model;
  };
}
