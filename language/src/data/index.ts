export { isTemporal } from './effects/temporal';
export { factsOf } from './facts';
export type { ColumnFacts, FileFacts, FileRequest, TableFacts, ValueFacts } from './facts';
export { departureOf, isFullyKnown as areColumnsKnown } from './frames';
export type { Column, Departure } from './frames';
export type { Operand, Problem } from './problems';
export { columnsExpectedAt, columnsOf, expectsPath, findingsIn } from './questions';
export type { KnownColumns } from './questions';
