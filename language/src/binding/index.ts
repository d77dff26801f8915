export { Binder, isFreeName } from './binder';
export type { LazyNames } from './binder';
export { declaredBy, packageOf, placeholdersDeclaredBy, qualifiedNameOf } from './declarations';
export { statementOf, statementsOfCell } from './declarations';
export type { Meaning } from './declarations';
export { Documents, EFFECTS_ABOVE } from './documents';
export { CORE_PACKAGE } from './globals';
export { Library, summarizeLibrary } from './library';
export type { LibrarySummary, SourceText } from './library';
