import type { Module, Range } from './ast';
import type { Diagnostic } from './diagnostic';

/** `pipeline` is a `.sds` file, `stub` a `.sdsstub` file, and `mixed` a `.sdsdev` file, which may hold both. */
export type DocumentKind = 'pipeline' | 'stub' | 'mixed' | 'cell';

export interface Comment extends Range {
    readonly style: 'line' | 'block' | 'doc';
}

/** One parsed text. It never changes: an edit gives a new document. */
export interface SourceDocument {
    readonly id: string;
    readonly kind: DocumentKind;
    readonly text: string;
    readonly module: Module;
    /** In text order. */
    readonly comments: readonly Comment[];
    /** What the lexer and the parser found, in text order. */
    readonly diagnostics: readonly Diagnostic[];
}

export function documentKindOf(fileName: string): DocumentKind {
    if (fileName.endsWith('.sdsstub')) return 'stub';
    return fileName.endsWith('.sdsdev') ? 'mixed' : 'pipeline';
}

export function hasSyntaxErrors(document: SourceDocument): boolean {
    return document.diagnostics.some(({ severity }) => severity === 'error');
}
