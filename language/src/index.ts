// Each folder's index lists what it offers. The layers that exist for users of the package are passed on whole.
export { declaredBy, Library, packageOf, qualifiedNameOf, statementOf, statementsOfCell } from './binding';
export { placeholdersDeclaredBy, summarizeLibrary } from './binding';
export type { LibrarySummary, SourceText } from './binding';
export * from './codegen';
export type { ColumnFacts, FileFacts, FileRequest, TableFacts } from './data';
export * from './editor';
export * from './export';
export * from './flow';
export * from './rules';
export * from './semantics';
export * from './syntax';
export { Workspace } from './workspace';
