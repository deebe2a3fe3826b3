export type { AlignedRows } from "./align/algebras.ts";
export { align, countBestAlignments, rankedAlignments } from "./align/align.ts";
export type { Alignment } from "./align/alignment.ts";
export type { AffineGapRules, AlignmentMode, LinearGapRules } from "./align/grammars.ts";
export { type SubstitutionMatrix, substitutionMatrix, substitutionMatrixNames } from "./align/matrix.ts";
export { type AlignmentModel, affineGapModel, linearGapModel } from "./align/model.ts";
export type { AlignmentOptions, AlignmentScoring } from "./align/options.ts";
export { type MatchProbabilityOptions, matchProbabilities } from "./align/probabilities.ts";
export { readSubstitutionMatrix } from "./align/read-matrix.ts";
export { alignmentScore, alignmentScores, alignmentScoresOfPairs } from "./align/scores.ts";
export { checkAlignable, type ResolvedScoring, resolveScoring } from "./align/scoring.ts";
export { type CmReadOptions, readCovarianceModel, readCovarianceModels } from "./cm/file/read.ts";
export { type LinkAlgebras, linkAlgebras } from "./cm/link/algebras.ts";
export { exactLinkAlgebra } from "./cm/link/exact.ts";
export { type LinkGrammar, type LinkSignature, linkGrammar } from "./cm/link/grammar.ts";
export { type Link, type LinkOptions, linkModels } from "./cm/link/link.ts";
export type { LinkDisplay, LinkRules } from "./cm/link/options.ts";
export { type LinkStepFunctions, linkStepAlgebra } from "./cm/link/step-algebra.ts";
export type { LinkFork, LinkStep } from "./cm/link/walk.ts";
export type { CmState, CmStateType, CovarianceModel } from "./cm/model.ts";
export { type CmAlgebras, cmAlgebras } from "./cm/score/algebras.ts";
export type { CmGrammar, CmSignature } from "./cm/score/grammar.ts";
export { type CmParse, cmCyk, cmInside } from "./cm/score/score.ts";
export { ModelError, type ModelErrorCode } from "./errors.ts";
export {
  type EnsembleOptions,
  type PairProbability,
  type PairProbabilityOptions,
  pairProbabilities,
  sampleRnaStructures,
} from "./fold/ensemble.ts";
export { type NussinovAlgebras, type NussinovGrammar, nussinovAlgebras, type PairingOptions } from "./fold/grammar.ts";
export {
  countRnaStructures,
  type FoldOptions,
  foldRna,
  type RnaFold,
  type RnaStructure,
  type RnaStructureCounts,
  rankedRnaStructures,
  type SuboptimalOptions,
} from "./fold/structures.ts";
export { formatHmm, readHmm } from "./hmm/file.ts";
export { type ForwardBackward, forwardBackward, hmmLogLikelihood } from "./hmm/forward-backward.ts";
export { type HmmAlgebras, type HmmGrammar, hmmAlgebras } from "./hmm/grammar.ts";
export { type HiddenMarkovModel, type HmmRow, hiddenMarkovModel } from "./hmm/model.ts";
export type { HmmOptions, Observations } from "./hmm/observations.ts";
export { type HmmPath, rankedHmmPaths, type StateRun, sampleHmmPaths, stateRuns, viterbiPath } from "./hmm/paths.ts";
export { type HmmSimulation, simulateHmm } from "./hmm/simulate.ts";
export { type HmmTraining, type HmmTrainingOptions, trainHmm } from "./hmm/train.ts";
export { type ProfileAlgebras, profileAlgebras } from "./profile/algebras.ts";
export { type ProfileAlignment, type ProfileHit, profileAlignment } from "./profile/align.ts";
export type { ProfileAlphabet } from "./profile/alphabets.ts";
export type { ProfileGrammar } from "./profile/grammar.ts";
export type { ProfileHmm, ProfileTransition } from "./profile/profile.ts";
export { readProfiles } from "./profile/read.ts";
export { profilePValue, profileScore, profileScores } from "./profile/score.ts";
export type { ModelRunOptions } from "./run-options.ts";
