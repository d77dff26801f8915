import type { Range } from './ast';

export type Severity = 'error' | 'warning' | 'info';

export interface TextEdit extends Range {
    readonly text: string;
}

/** A remedy that is certain. Its edits do not overlap, and apply to the diagnostic's own document. */
export interface Fix {
    readonly title: string;
    readonly edits: readonly TextEdit[];
}

/** A second place that explains a diagnostic, perhaps in another document. */
export interface RelatedPlace {
    readonly documentId: string;
    readonly range: Range;
    readonly message: string;
}

/** Plain data; each front end renders it. Code inside its texts stands in backticks. */
export interface Diagnostic {
    readonly code: string;
    readonly severity: Severity;
    readonly range: Range;
    /** What was found and what was needed. */
    readonly message: string;
    /** The next step. */
    readonly help?: string;
    readonly fix?: Fix;
    readonly related?: readonly RelatedPlace[];
}
