export { isNearMiss } from "./near-miss.ts";
export { spellingCheckWith } from "./spelling-check.ts";
