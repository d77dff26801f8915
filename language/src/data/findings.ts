import type { Node, Statement } from '../syntax';
import { mayHave } from './frames';
import type { Fault, Known } from './knowledge';
import type { Finding, Problem } from './problems';
import type { Skipped } from './use';

/** Collects what is wrong with one statement, and finds each problem a place inside that statement. */
export class Findings {
    /** The calls that are being followed, outermost first. */
    readonly callSites: Node[] = [];
    /** Counts the findings that end the run, so that a caller can tell whether a step added one. */
    failures = 0;
    private readonly found: { finding: Finding; isLazy: boolean; column?: string }[] = [];

    constructor(private readonly statement: Statement) {}

    all(): Finding[] {
        return this.found.map(({ finding }) => finding);
    }

    add(problem: Problem, place: Node, isCertain: boolean): void {
        if (isCertain) this.failures++;
        this.record({ problem, place }, isCertain, false);
    }

    addLazy(fault: Fault, column: string | undefined): void {
        this.record(fault, !fault.mayBeSkipped, true, column);
    }

    /** A fault in a lazy table need not fail after a step that skips it, or whose result lacks its column. */
    excuseAfter(result: Known, skipped: Skipped | undefined): void {
        for (const entry of this.found) {
            const { isLazy, column } = entry;
            const isDropped = column !== undefined && (skipped === 'other columns' || !holdsColumn(result, column));
            if (isLazy && (skipped === 'rows' || isDropped)) entry.finding = { ...entry.finding, isCertain: false };
        }
    }

    private record({ problem, place }: Fault, isCertain: boolean, isLazy: boolean, column?: string): void {
        const inside = [...this.callSites, place].findLast((node) => this.contains(node)) ?? this.statement;
        const origin = inside === place ? undefined : place;
        const isRepeated = this.found.some(
            ({ finding }) =>
                finding.place === inside && finding.origin === origin && finding.problem.kind === problem.kind,
        );
        if (!isRepeated) this.found.push({ finding: { problem, isCertain, place: inside, origin }, isLazy, column });
    }

    private contains({ module, start, end }: Node): boolean {
        return module === this.statement.module && start >= this.statement.start && end <= this.statement.end;
    }
}

function holdsColumn(known: Known, name: string): boolean {
    if (known.kind === 'column') return known.name === name;
    return known.kind !== 'table' || mayHave(known.frame, name);
}
