/**
 * Ties a statement that reads files or has an effect to one outcome, until its cell runs again.
 * Unlike all other keys, this one does not follow from the code.
 */
export interface Pin {
    readonly key: string;
    /** The stamp that each file had when it was read. */
    readonly files: Map<string, string>;
    /** Whether a placeholder names the outcome. */
    readonly isNamed: boolean;
}

/** What decided the output of one statement. */
export interface Trace {
    readonly code: string;
    readonly isShown: boolean;
    readonly inputKeys: readonly (string | undefined)[];
    readonly key: string | undefined;
}

export interface LastRun {
    readonly text: string;
    readonly traces: readonly Trace[];
    readonly hadErrors: boolean;
    readonly lineage: string;
    readonly readPins: readonly Pin[];
}

/** What decided the output of a cell, in terms that hold in any kernel. Notebooks store it. */
export interface Origin {
    /** The lineage of the cell's statements. */
    readonly code: string;
    readonly files: { readonly path: string; readonly stamp: string }[];
}

export interface Cell {
    /** Its document's id in the workspace. */
    readonly id: string;
    /** Who decides where it stands: the page, the order of first runs, or the order of all runs. */
    kind: 'page' | 'identified' | 'anonymous';
    text: string;
    /** What messages call it, if not its place on the page. */
    name?: string;
    /** By the slot of their statement. */
    pins: Map<string, Pin>;
    lastRun?: LastRun;
    /** Of the output that the page showed before the cell had a run in this kernel. */
    origin?: Origin;
    /** The key of the statement that failed most recently. */
    failedKey?: string;
}

/** No file has such an id, since their paths are relative. */
const IDENTIFIED = '/cell/';

export function cellDocumentId(clientId: string): string {
    return IDENTIFIED + clientId;
}

export function clientIdOf(documentId: string): string | undefined {
    return documentId.startsWith(IDENTIFIED) ? documentId.slice(IDENTIFIED.length) : undefined;
}

export function createCell(id: string, kind: Cell['kind'], text: string): Cell {
    return { id, kind, text, pins: new Map() };
}
