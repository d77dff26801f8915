import type { ValueSubstitutions } from '../semantics';
import type { Node } from '../syntax';
import type { Summary } from './effects';

/** Calls that fan out can have exponentially many different arguments. */
const MAX_LOOKS = 1000;

/** Each look inside another takes room on the stack. */
const MAX_NESTED_LOOKS = 100;

/** The effects of bodies under known arguments. Past the limits there is no answer, and what is open stays open. */
export class SecondLooks {
    private readonly taken = new Map<Node, { known: ValueSubstitutions; summary: Summary }[]>();
    private count = 0;
    private depth = 0;

    take(body: Node, known: ValueSubstitutions, look: () => Summary): Summary | undefined {
        const looks = this.taken.get(body) ?? [];
        const earlier = looks.find((other) => areSame(other.known, known));
        if (earlier) return earlier.summary;
        if (this.count >= MAX_LOOKS || this.depth >= MAX_NESTED_LOOKS) return undefined;

        this.taken.set(body, looks);
        this.count++;
        this.depth++;
        const summary = look();
        this.depth--;
        looks.push({ known, summary });
        return summary;
    }
}

function areSame(first: ValueSubstitutions, second: ValueSubstitutions): boolean {
    if (first.size !== second.size) return false;
    return [...first].every(([parameter, value]) => {
        const other = second.get(parameter);
        return value === other || (value.kind === 'scalar' && other?.kind === 'scalar' && value.value === other.value);
    });
}
