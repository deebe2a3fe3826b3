import { chmod, type FileHandle, open, realpath, rename, rm, stat, truncate } from "node:fs/promises";
import { SeqError } from "../error.ts";

/** What to do with a file that exists. */
export type WriteMode = "replace" | "append" | "fail";

/** Output that can be taken back until it is committed. */
export interface PendingFile {
  write(bytes: Uint8Array): Promise<void>;
  commit(): Promise<void>;
  undo(): Promise<void>;
}

export async function openPending(path: string, mode: WriteMode, gzip: boolean): Promise<PendingFile> {
  const old = await stat(path).catch(() => undefined);
  if (!old || mode === "fail") return pending(await open(path, mode === "fail" ? "wx" : "a"), () => rm(path));
  // A device or a pipe can be neither replaced nor restored.
  if (!old.isFile()) return pending(await open(path, "w"), async () => {});
  if (mode === "append") return appending(path, old.size, gzip);

  // The old file stays whole until the new one is, so it may also be the input.
  const permissions = old.mode;
  const target = await realpath(path);
  await (await open(target, "r+")).close();
  const temporary = `${target}.${Math.random().toString(36).slice(2)}.tmp`;
  const file = pending(await open(temporary, "wx", permissions), () => rm(temporary));
  async function commit(): Promise<void> {
    await file.commit();
    // The umask may have narrowed the mode that the file was opened with.
    if ((await stat(temporary)).mode !== permissions) await chmod(temporary, permissions);
    await rename(temporary, target);
  }
  return { ...file, commit };
}

async function appending(path: string, size: number, gzip: boolean): Promise<PendingFile> {
  const handle = await open(path, "a+");
  const file = pending(handle, () => truncate(path, size));
  const bytesAt = async (position: number): Promise<Buffer> =>
    (await handle.read(Buffer.alloc(2), 0, 2, position)).buffer;
  try {
    if (size === 0) return file;
    const signature = (await bytesAt(0)).toString("hex");
    const held = signature === "1f8b" ? "gzip data" : /fffe|feff/.test(signature) ? "UTF-16 text" : "plain text";
    const added = gzip ? "gzip data" : "plain text";
    if (held !== added) throw new SeqError("wrong-format", `Cannot append ${added} to ${held}.`, { file: path });
    if (!gzip && (await bytesAt(size - 1))[0] !== 10) await file.write(Uint8Array.of(10));
    return file;
  } catch (error) {
    await handle.close();
    throw error;
  }
}

function pending(handle: FileHandle, restore: () => Promise<void>): PendingFile {
  return {
    write: (bytes) => handle.writeFile(bytes),
    commit: () => handle.close(),
    undo: () => handle.close().then(restore),
  };
}
