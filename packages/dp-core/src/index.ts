export { SubproblemError, type SubproblemErrorCode } from "./errors.ts";
export type { Edge, EdgeForm, Forest } from "./forest.ts";
export {
  type Algebra,
  type AlgebraFunctions,
  type AlgebraProblem,
  algebra,
  type Choice,
  type ListAlgebra,
  type ParseTree,
  type TupleHint,
  treeAlgebra,
  type WithResults,
} from "./grammar/algebra.ts";
export {
  type Grammar,
  type GrammarIndex,
  type GrammarOptions,
  grammar,
  type Input,
  type Named,
  type RuleOf,
  type Signature,
  type SignatureOf,
  type SignatureOfRules,
  type Span,
} from "./grammar/grammar.ts";
export {
  type Alternatives,
  type Argument,
  data,
  indexedGrammar,
  type Shapes,
  sub,
  type TypesOf,
} from "./grammar/indexed-grammar.ts";
export { classified, type Product, pareto, product } from "./grammar/products.ts";
export {
  type Accepts,
  type ArgumentsIn,
  type ArgumentsOf,
  type Rule,
  rule,
  type Sub,
  type TerminalsOf,
} from "./grammar/rule.ts";
export {
  type AllYields,
  char,
  empty,
  literal,
  none,
  param,
  position,
  type Range,
  region,
  type Terminal,
  tapes,
  token,
  type Yields,
} from "./grammar/terminals.ts";
export { countAlgebra, type WeightFunctions, type Weights, type WeightsProblem, weights } from "./grammar/weights.ts";
export type {
  EntryOf,
  IndexOf,
  LabelledProblem,
  LabelOf,
  Problem,
  ProblemOptions,
  Reading,
  SemiringProblem,
  ValueOf,
  WeightOf,
} from "./problem.ts";
export {
  type CellOptions,
  type CellRecurrence,
  type CellTerms,
  cellRecurrence,
  fromSimple,
  type Items,
} from "./recurrence/cell-recurrence.ts";
export type { Definition, RecurrenceOptions, WithData } from "./recurrence/definition.ts";
export {
  type Recurrence,
  recurrence,
  recurrences,
  type SemiringOptions,
  type TableIndex,
} from "./recurrence/recurrence.ts";
export type { Operations, Term, Terms } from "./recurrence/terms.ts";
export { type ValueRecurrence, type ValueTerms, valueRecurrence } from "./recurrence/value-recurrence.ts";
export type { Line, SplitTable, Splitter, Transition } from "./rule-views.ts";
export { allDerivations, type DerivationSet } from "./semirings/all-derivations.ts";
export { bestDerivation, kBestDerivations, type Traced } from "./semirings/best-derivation.ts";
export { boolean } from "./semirings/boolean.ts";
export { counting } from "./semirings/counting.ts";
export { countingModulo } from "./semirings/counting-modulo.ts";
export { type Entropy, type Expectation, entropy, expectation } from "./semirings/expectation.ts";
export { kBest } from "./semirings/k-best.ts";
export type { LiftingSemiring } from "./semirings/lifting.ts";
export {
  bottleneck,
  logProbability,
  maxPlus,
  minMax,
  minPlus,
  probability,
  real,
  viterbi,
} from "./semirings/numeric.ts";
export { lexicographic, pair } from "./semirings/pair.ts";
export type { Semiring } from "./semirings/semiring.ts";
export type { Budget, Chart, Explanation, Monitor, Solver, Storage, Store, Task } from "./solver.ts";
export {
  type Concatenated,
  type Coordinates,
  cross,
  grid,
  type Index,
  type IndexIn,
  intervals,
  keyed,
  ragged,
  type Space,
  subsets,
} from "./space.ts";
export { type Typed, typed } from "./typed.ts";
export { membersOf } from "./values/masks.ts";
