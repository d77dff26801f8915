import type { Checker } from '../semantics';
import type {
    Declaration,
    Diagnostic,
    DocumentKind,
    NodeKind,
    NodeOf,
    Range,
    Severity,
    SourceDocument,
} from '../syntax';

/** What a rule says about one place. The code comes from the rule, and so does the severity unless it is given here. */
export interface Finding extends Omit<Diagnostic, 'code' | 'range' | 'severity'> {
    readonly severity?: Severity;
    /** Set if the cause is another mistake, which has its own error. */
    readonly isConsequence?: boolean;
}

/** The part of a finding that says what to do. */
export type Advice = Pick<Finding, 'help' | 'fix' | 'related'>;

export interface RuleContext {
    readonly checker: Checker;
    readonly document: SourceDocument;
    /** How many findings the rule has reported in this document so far. */
    readonly reported: number;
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

export function inStub(bad: string, good: string): Example {
    return { kind: 'stub', bad, good };
}

export interface Rule {
    readonly code: string;
    readonly severity: Severity;
    /** Why the rule exists, in a sentence or two of Markdown. */
    readonly reason: string;
    readonly example: Example;
    /** Set for what matters in files only, such as an unused placeholder. */
    readonly silentInCells?: boolean;
    /** Set if the rule reports that something is absent, which a syntax error may have swallowed. */
    readonly silentAfterSyntaxErrors?: boolean;
    /** Set if an error inside the reported place may be the cause. Warnings and infos always give way. */
    readonly givesWayToInnerErrors?: boolean;
    /** Set if one mistake shows in many places, as a cycle does. The others appear once the first is mended. */
    readonly reportsOnce?: boolean;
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

const declarationKinds: readonly Declaration['kind'][] = [
    ...(['Annotation', 'Attribute', 'Class', 'Enum', 'Fun', 'Pipeline', 'Segment', 'TypeAlias'] as const),
    ...(['EnumVariant', 'LambdaResult', 'Parameter', 'Placeholder', 'Result', 'TypeParameter'] as const),
];

/** The same check for every kind of declaration. */
export function onDeclarations(visitor: Visitor<Declaration['kind']>): Visitors {
    return onEach(declarationKinds, visitor);
}
