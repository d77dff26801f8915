import type { Checker } from '../semantics';
import type { Diagnostic, DocumentKind, NodeKind, NodeOf, Range, Severity, SourceDocument } from '../syntax';

/** What a rule says about one place. The code comes from the rule, and so does the severity unless it is given here. */
export type Finding = Omit<Diagnostic, 'code' | 'range' | 'severity'> & { readonly severity?: Severity };

export interface RuleContext {
    readonly checker: Checker;
    readonly document: SourceDocument;
    /** `place` is a node, a name or any other range of `document`. */
    report(place: Range, finding: Finding): void;
}

export type Visitor<Kind extends NodeKind> = (node: NodeOf<Kind>, context: RuleContext) => void;
export type Visitors = { readonly [Kind in NodeKind]?: Visitor<Kind> };

/** The tests check that `bad` has the rule's diagnostic and that `good` has no error or warning. */
export interface Example {
    readonly bad: string;
    readonly good: string;
    /** A cell if absent. A file without a `package` line gets one, unless `verbatim` is set. */
    readonly kind?: DocumentKind;
    readonly verbatim?: boolean;
    /** Files beside the example, by name. */
    readonly files?: Readonly<Record<string, string>>;
    /** The text of a cell above the example. */
    readonly cellAbove?: string;
}

export interface Rule {
    readonly code: string;
    readonly severity: Severity;
    /** Why the rule exists, in a sentence or two of Markdown. */
    readonly reason: string;
    readonly example: Example;
    /** Set for what matters in files only, such as an unused placeholder. */
    readonly silentInCells?: boolean;
    /** One check for each kind of node that the rule looks at. */
    readonly visit: Visitors;
}

/** Rules that share a section of the documentation. */
export interface Topic {
    readonly title: string;
    readonly rules: readonly Rule[];
}

/** The same check for several kinds of node. */
export function onEach<Kind extends NodeKind>(kinds: readonly Kind[], visitor: Visitor<Kind>): Visitors {
    return Object.fromEntries(kinds.map((kind) => [kind, visitor]));
}
