// What dp-solvers needs of dp-core beyond the public API. Nothing here is published.
export { requireArgument, requireFunction, requireInteger } from "./arguments.ts";
export { functionsFor, listAlgebra, type Meaning, type RuleFunction, type Weight } from "./grammar/algebra.ts";
export type { GrammarIndex, IndexedDefinition, SignatureOf, TapeDefinition } from "./grammar/grammar.ts";
export { distinct, tie } from "./grammar/products.ts";
export type { Limits, TerminalsOf } from "./grammar/rule.ts";
export type { Part, Range } from "./grammar/terminals.ts";
export { weightsFrom } from "./grammar/weights.ts";
export { optionCheck } from "./options.ts";
export type { AnyRule } from "./recurrence/definition.ts";
export { type Arithmetic, arithmeticOf, type Operation, type Watching } from "./semirings/arithmetic.ts";
export { smallModulusOf } from "./semirings/counting-modulo.ts";
export { isTie, nearlyEqual } from "./semirings/numeric.ts";
export { areEqual, isSelective, isZero, nameOf } from "./semirings/semiring.ts";
export { badWeight, validityIn } from "./semirings/validity.ts";
export type { Axis, RaggedAxis } from "./space.ts";
export { fingerprinter, isObject, sameKey, sameValue, snapshot } from "./values/by-value.ts";
export { show, showIndex } from "./values/show.ts";
export { ValueMap } from "./values/value-map.ts";
