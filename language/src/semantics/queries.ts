import { newSlot, statementOf } from '../binding';
import type { Binder, Slot } from '../binding';
import { MAX_DEPTH } from '../syntax';
import type { Node, Statement } from '../syntax';
import type { Checker } from './checker';

/**
 * Chains of statements are followed without recursion, but other chains (alias to alias, segment to segment) are not.
 * At this depth they are treated like a cycle, before the stack is full. The deepest tree stays below it.
 */
const MAX_QUERY_DEPTH = MAX_DEPTH + 100;
let depth = 0;

type Query<Subject, Result> = (checker: Checker, subject: Subject) => Result;

/** Stands in a table for a result that is `undefined`. */
const NO_RESULT = {};

/**
 * Remembers a function of a node until an edit affects the node's document.
 * If the function can come to ask for its own result, it gets `valueOnCycle`.
 */
export function query<Subject extends Node, Result>(
    compute: Query<Subject, Result>,
    ...valueOnCycle: [NoInfer<Result>?]
): Query<Subject, Result> {
    return remembering(newSlot(), compute, valueOnCycle);
}

/** A query that first answers itself for the statements whose placeholders are read, so it never recurses along them. */
export function statementQuery<Result>(
    compute: Query<Statement, Result>,
    ...valueOnCycle: [NoInfer<Result>?]
): Query<Statement, Result> {
    const slot = newSlot();
    const answer = remembering(slot, compute, valueOnCycle);
    return (checker, statement) => {
        const { binder } = checker;
        const isDone = (other: Statement): boolean => binder.caches.tableOf(slot, other)[other.ordinal] !== undefined;
        if (!isDone(statement))
            for (const needed of statementsNeededBy(binder, statement, isDone)) answer(checker, needed);
        return answer(checker, statement);
    };
}

function remembering<Subject extends Node, Result>(
    slot: Slot,
    compute: Query<Subject, Result>,
    valueOnCycle: [Result?],
): Query<Subject, Result> {
    return (checker, node) => {
        const table = checker.binder.caches.tableOf(slot, node);
        const { ordinal } = node;
        const known = table[ordinal];
        if (known !== undefined) return (known === NO_RESULT ? undefined : known) as Result;
        if (valueOnCycle.length > 0) {
            if (depth >= MAX_QUERY_DEPTH) return valueOnCycle[0] as Result;
            table[ordinal] = valueOnCycle[0] === undefined ? NO_RESULT : valueOnCycle[0];
        }
        depth++;
        try {
            const result = compute(checker, node);
            table[ordinal] = result === undefined ? NO_RESULT : result;
            return result;
        } finally {
            depth--;
        }
    };
}

/** The statements that `last` reads from, directly or not, each after those it reads from. Stops at finished ones. */
export function statementsNeededBy(
    binder: Binder,
    last: Statement,
    isDone: (statement: Statement) => boolean,
): Statement[] {
    const ordered: Statement[] = [];
    const seen = new Set<Statement>();
    const path = [{ statement: last, next: 0 }];
    while (path.length > 0) {
        const top = path[path.length - 1]!;
        const placeholder = binder.placeholdersReadBy(top.statement)[top.next++];
        if (!placeholder) {
            path.pop();
            if (path.length > 0) ordered.push(top.statement);
            continue;
        }
        const statement = statementOf(placeholder);
        if (seen.has(statement) || isDone(statement)) continue;
        seen.add(statement);
        path.push({ statement, next: 0 });
    }
    return ordered;
}
