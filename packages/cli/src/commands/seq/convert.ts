import { forEachRecord, type ReadingFlags } from "./reading.ts";
import { recordPrinter, type WritingFlags } from "./writing.ts";

export default function convert(path: string, flags: ReadingFlags & WritingFlags): Promise<void> {
  return forEachRecord(path, flags, recordPrinter(flags));
}
