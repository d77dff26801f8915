import type { Declaration, Placeholder, Range } from '../syntax';

export interface SourcePlace {
    readonly documentId: string;
    readonly range: Range;
}

/** What a piece of generated Python stands for. */
export interface Origin extends SourcePlace {
    /** The name of the segment that holds the place. */
    readonly segment?: string;
    /** The name in the user's stub that this piece relies on. It is to blame for a `StubMismatchError`. */
    readonly stub?: SourcePlace;
}

/** A part of a Python source, as a traceback gives it: lines from 1, UTF-16 columns from 0 if they are known. */
export interface PythonSpan {
    readonly line: number;
    readonly column: number | null;
    readonly endLine: number;
    readonly endColumn: number | null;
}

/** One statement as a self-contained Python module. */
export interface Unit {
    /**
     * Also the statement's fingerprint: it holds the segments that are reached and all that their stubs mean for
     * Python, but no layout, no comment and no name that Safe-DS code declares.
     */
    readonly source: string;
    /** The function in `source` that takes the values of `inputs` and returns the tuple of the results. */
    readonly entry: string;
    /** The placeholders that the statement reads, captured ones included. */
    readonly inputs: readonly Placeholder[];
    /** The length of the returned tuple. An assignee receives the result at its own position. */
    readonly resultCount: number;
    /** The segments and the stub declarations outside the standard library that the statement reaches. */
    readonly reached: readonly Declaration[];
    /** The Python modules behind those stubs. */
    readonly modules: readonly string[];
    readonly originOf: (span: PythonSpan) => Origin | undefined;
}
