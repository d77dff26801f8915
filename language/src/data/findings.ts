import type { Node, Statement } from '../syntax';
import { mayHave } from './frames';
import type { Fault, Known } from './knowledge';
import type { Finding, Problem } from './problems';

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

    /** A fault in a lazy table need not fail if only the table's names are read, or if its column is dropped. */
    excuseUnless(result: Known, readsOnlyNames: boolean): void {
        for (const entry of this.found) {
            const isDropped = entry.column !== undefined && !holdsColumn(result, entry.column);
            if (entry.isLazy && (readsOnlyNames || isDropped)) entry.finding = { ...entry.finding, isCertain: false };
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
