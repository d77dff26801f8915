import type { Node, Statement } from '../syntax';
import { mayHave, sureColumns } from './frames';
import type { Fault, Known } from './knowledge';
import type { Finding, Problem } from './problems';
import type { Skipped } from './use';

/** When a mistake fails: at its call, once its table is used, or once the table's rows and `column` are computed. */
interface Timing {
    readonly fails: 'at once' | 'when used' | 'when computed';
    readonly column?: string;
}

/** Collects what is wrong with one statement, and finds each problem a place inside that statement. */
export class Findings {
    /** The calls that are being followed, outermost first. */
    readonly callSites: Node[] = [];
    /** Counts the findings that end the run, so that a caller can tell whether a step added one. */
    failures = 0;
    private readonly found: ({ finding: Finding } & Timing)[] = [];

    constructor(private readonly statement: Statement) {}

    get count(): number {
        return this.found.length;
    }

    all(): Finding[] {
        return this.found.map(({ finding }) => finding);
    }

    add(problem: Problem, place: Node, isCertain: boolean, failsLate = false): void {
        if (isCertain) this.failures++;
        this.record({ problem, place }, isCertain, { fails: failsLate ? 'when used' : 'at once' });
    }

    addLazy(fault: Fault, column: string | undefined): void {
        this.record(fault, !fault.mayBeSkipped, { fails: 'when computed', column });
    }

    /** A fault in a lazy table need not fail after a step that skips it, or whose result lacks its column. */
    excuseAfter(result: Known, skipped: Skipped | undefined): void {
        for (const entry of this.found) {
            const { fails, column } = entry;
            const isDropped = column !== undefined && (skipped === 'other columns' || !holdsColumn(result, column));
            if (fails === 'when computed' && (skipped === 'rows' || isDropped || mayLackColumns(result)))
                entry.finding = { ...entry.finding, isCertain: false };
        }
    }

    /** For the tables that were made since there were `count` findings, if they may be thrown away unseen. */
    excuseSince(count: number): void {
        for (const entry of this.found.slice(count)) {
            if (entry.fails !== 'at once') entry.finding = { ...entry.finding, isCertain: false };
        }
    }

    private record({ problem, place }: Fault, isCertain: boolean, timing: Timing): void {
        const inside = [...this.callSites, place].findLast((node) => this.contains(node)) ?? this.statement;
        const origin = inside === place ? undefined : place;
        const isRepeated = this.found.some(
            ({ finding }) =>
                finding.place === inside && finding.origin === origin && finding.problem.kind === problem.kind,
        );
        if (!isRepeated) this.found.push({ finding: { problem, isCertain, place: inside, origin }, ...timing });
    }

    private contains({ module, start, end }: Node): boolean {
        return module === this.statement.module && start >= this.statement.start && end <= this.statement.end;
    }
}

/** A table without columns computes no rows. */
function mayLackColumns(known: Known): boolean {
    return known.kind === 'table' && !known.frame.isOpen && sureColumns(known.frame).length === 0;
}

function holdsColumn(known: Known, name: string): boolean {
    if (known.kind === 'column') return known.name === name;
    return known.kind !== 'table' || mayHave(known.frame, name);
}
