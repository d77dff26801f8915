export { factsOf } from './facts';
export type { ColumnFacts, ColumnKind, FileFacts, FileRequest, TableFacts } from './facts';
