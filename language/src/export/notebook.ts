import type { Diagnostic, SourceDocument } from '../syntax';

export interface CellContent {
    readonly kind: 'code' | 'markdown' | 'raw';
    readonly text: string;
}

export interface NotebookCell extends CellContent {
    /** For a code cell, the id of its document in the workspace. */
    readonly id: string;
}

export interface ExportError {
    readonly documentId: string;
    readonly diagnostic: Diagnostic;
}

/** `notes` name what the code uses that the official Safe-DS lacks. */
export type Exported = { text: string; notes: string[] } | { errors: ExportError[] };

/** The document of a code cell, or the prose of another. */
export type Section = SourceDocument | string;
