export { cellDocumentId } from '../notebook';
export type { Cursor } from './assistant';
export { IGNORED_OUTPUT, type RunOutput } from './execution';
export { loadLibrary } from './library';
export { rehearse } from './rehearsal';
export { renderDiagnostic } from './report';
export type { Problem, Source } from './report';
export { Session } from './session';
export { readSource } from './source-text';
