export type * from './ast';
export type { Diagnostic, Fix, RelatedPlace, Severity, TextEdit } from './diagnostic';
export { documentKindOf, hasSyntaxErrors } from './document';
export type { Comment, DocumentKind, SourceDocument } from './document';
export { applyEdits } from './edits';
export { LineMap, linesOf } from './lines';
export type { Position } from './lines';
export { ancestors, enclosing, forEachChild, isDeclaration, isReferrer, nameOf, nodeAt, walk } from './tree';
