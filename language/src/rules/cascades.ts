/** One mistake gives one error: this drops what merely follows from another. */
import { isFreeName, statementOf } from '../binding';
import { query, statementQuery } from '../semantics';
import type { Checker } from '../semantics';
import { damagedRanges, enclosing, walk } from '../syntax';
import type { Diagnostic, Module, Node, Range, SourceDocument, Statement } from '../syntax';

export interface Report {
    readonly diagnostic: Diagnostic;
    /** The rule itself knows that another mistake is the cause. */
    readonly isConsequence: boolean;
    /** Dropped if an error lies inside its range. */
    readonly givesWay: boolean;
}

export function withoutCascades(reports: readonly Report[], checker: Checker, document: SourceDocument): Report[] {
    if (reports.length === 0) return [];
    const damaged = [
        ...damagedRanges(document),
        ...readersOfGuesses(checker, document),
        ...document.module.statements.filter((statement) => restsOnGuess(checker, statement)),
    ].sort((a, b) => a.start - b.start);
    // Outer ranges come first, and of equal ranges the one that gives way.
    const ordered = reports
        .filter(({ isConsequence }) => !isConsequence)
        .sort(
            (a, b) =>
                a.diagnostic.range.start - b.diagnostic.range.start ||
                b.diagnostic.range.end - a.diagnostic.range.end ||
                rank(a) - rank(b),
        );
    return withoutOuter(outside(damaged, ordered));
}

/** Where the parser could only guess. An error with a fix leaves no guess. */
const guessesIn = query(({ binder }: Checker, module: Module): Range[] => {
    const document = binder.documentOf(module);
    return damagedRanges({ ...document, diagnostics: document.diagnostics.filter(({ fix }) => !fix) });
});

function isGuessed(checker: Checker, node: Node): boolean {
    return guessesIn(checker, node.module).some(({ start, end }) => start < node.end && node.start < end);
}

/** Follows placeholders into the cells above. */
const restsOnGuess: (checker: Checker, statement: Statement) => boolean = statementQuery(
    (checker, statement) =>
        checker.binder
            .placeholdersReadBy(statement)
            .map(statementOf)
            .some((source) => isGuessed(checker, source) || restsOnGuess(checker, source)),
    false,
);

/** The statements that use, directly or not, a guess in the same document. */
function readersOfGuesses(checker: Checker, document: SourceDocument): Range[] {
    const { binder } = checker;
    if (guessesIn(checker, document.module).length === 0) return [];
    const readers = new Set<Node>();
    walk(document.module, (node) => {
        const target = node.kind === 'Reference' && isFreeName(node) ? binder.resolve(node) : undefined;
        const source = target?.kind === 'Placeholder' ? statementOf(target) : target;
        if (source?.module !== document.module) return;
        const reader = enclosing(node, 'Assignment', 'OutputStatement', 'ExpressionStatement');
        if (reader && (isGuessed(checker, source) || readers.has(source))) readers.add(reader);
    });
    return [...readers];
}

function rank({ diagnostic, givesWay }: Report): number {
    if (diagnostic.severity !== 'error') return 0;
    return givesWay ? 1 : 2;
}

/** Both lists are in text order. */
function outside(ranges: readonly Range[], reports: readonly Report[]): Report[] {
    let next = 0;
    let coveredUntil = 0;
    return reports.filter(({ diagnostic: { range } }) => {
        while (next < ranges.length && ranges[next].start <= range.start) {
            coveredUntil = Math.max(coveredUntil, ranges[next++].end);
        }
        return range.start >= coveredUntil;
    });
}

/** Going backwards, every error seen so far starts at or after the present report, so the earliest end decides. */
function withoutOuter(ordered: readonly Report[]): Report[] {
    let earliestEnd = Infinity;
    const kept = ordered.toReversed().filter(({ diagnostic: { range, severity }, givesWay }) => {
        const holdsError = earliestEnd <= range.end;
        if (severity === 'error') earliestEnd = Math.min(earliestEnd, range.end);
        return !(givesWay && holdsError);
    });
    return kept.reverse();
}
