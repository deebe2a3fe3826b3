// Threads do not inherit tsx's loader, so when the command runs from source they start here.
import { workerData } from "node:worker_threads";
import { register } from "tsx/esm/api";

register();
export const { work } = await import(workerData.entryUrl);
