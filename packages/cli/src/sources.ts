// The bytes behind a path. A batch reads its inputs more than once, so there pipes are kept as they are read.
import { closeSync, openSync, read, readSync, statSync } from "node:fs";
import { isSystemError } from "./errors.ts";
import { type ScratchFile, scratchFile } from "./scratch-file.ts";

type Bytes = AsyncIterable<Uint8Array>;

const blockBytes = 1 << 16;
const mostBytesInMemory = 1 << 24;
let remembered: Map<string, () => Bytes> | undefined;

/** From now on every path can be read again. Returns the live list of the paths read, in order of first use. */
export function rememberSources(): ReadonlyMap<string, () => Bytes> {
  remembered = new Map();
  return remembered;
}

/** The raw bytes of a file, or of standard input for `-`. */
export async function* bytesOf(path: string): Bytes {
  let source = remembered?.get(path);
  if (!source) {
    if (path !== "-" && statSync(path).isFile()) source = () => fileBytes(path);
    else source = remembered ? keep(pipeBytes(path)) : () => pipeBytes(path);
    remembered?.set(path, source);
  }
  yield* source();
}

async function* fileBytes(path: string): Bytes {
  const descriptor = openSync(path, "r");
  try {
    yield* storedBytes(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function* storedBytes(descriptor: number): Iterable<Uint8Array> {
  for (let position = 0; ; ) {
    const block = new Uint8Array(blockBytes);
    const length = readSync(descriptor, block, 0, blockBytes, position);
    if (length === 0) return;
    position += length;
    yield block.subarray(0, length);
  }
}

async function* pipeBytes(path: string): Bytes {
  const descriptor = path === "-" || path === "/dev/stdin" ? 0 : openSync(path, "r");
  const block = new Uint8Array(blockBytes);
  try {
    for (let length = await readSome(descriptor, block); length > 0; length = await readSome(descriptor, block)) {
      yield block.slice(0, length);
    }
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

const readSome = (descriptor: number, block: Uint8Array): Promise<number> =>
  new Promise((resolve, reject) =>
    read(descriptor, block, 0, block.length, null, (error, length) => {
      if (isSystemError(error, "EAGAIN")) setTimeout(() => resolve(readSome(descriptor, block)), 2);
      else if (error && error.code !== "EOF") reject(error);
      else resolve(length ?? 0);
    }),
  );

/** Drains a pipe on first use, into memory and past a limit into a file. */
function keep(pipe: Bytes): () => Bytes {
  const head: Uint8Array[] = [];
  let tail: ScratchFile | undefined;
  let drained: Promise<void> | undefined;
  async function drain(): Promise<void> {
    let length = 0;
    for await (const block of pipe) {
      length += block.length;
      if (length <= mostBytesInMemory) head.push(block);
      else {
        tail ??= scratchFile();
        tail.append(block);
      }
    }
  }
  return async function* () {
    drained ??= drain();
    await drained;
    yield* head;
    if (tail) yield* storedBytes(tail.descriptor);
  };
}
