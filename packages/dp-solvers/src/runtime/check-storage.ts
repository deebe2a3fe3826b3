import type { Storage } from "@subproblem/dp-core";
import { requireArgument } from "@subproblem/dp-core/internal";

export function requireStorage(storage: Storage | undefined): void {
  const known = storage === undefined || storage === "dense" || storage === "hashed" || typeof storage === "function";
  requireArgument(known, "storage", '"dense", "hashed" or a function that makes a store', storage);
}
