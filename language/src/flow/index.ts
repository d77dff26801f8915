export { effectsOf, hasSideEffects, isImpureCallable, isRecursive } from './call-graph';
export type { Effects, FileAccess } from './effects';
export { purityOf } from './purity';
export type { ImpurityReason } from './purity';
