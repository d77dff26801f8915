import type { Node } from '../syntax';

/** Which rows a table holds, as the selections that led to them. Changing columns or order keeps the same object. */
export interface Rows {
    readonly parent?: Rows;
    /** Set at the root, for a file: reading it twice gives the same rows. */
    readonly path?: string;
    /** Set for a part of a split. Of a small first part nobody knows whether it is for testing or a sample. */
    readonly part?: 'first' | 'test' | 'rest';
}

/** Statistics that a transformer has learnt, and that have gone into a table. */
export interface Lesson {
    readonly transformer: string;
    readonly fit: Node;
    readonly rows: Rows;
    /** Undefined if they are not all known. */
    readonly columns: readonly string[] | undefined;
}

/** The selections that lead from `whole` to `rows`, or undefined if `rows` are not known to lie within `whole`. */
function selectionsBetween(whole: Rows, rows: Rows): Rows[] | undefined {
    const selections: Rows[] = [];
    for (let current: Rows | undefined = rows; current; current = current.parent) {
        if (current === whole || (current.path !== undefined && current.path === whole.path)) return selections;
        selections.push(current);
    }
    return undefined;
}

export function liesWithin(rows: Rows, whole: Rows): boolean {
    return selectionsBetween(whole, rows) !== undefined;
}

/** Two different selections from one table may well be disjoint, so only a table and a part of it count. */
export function overlap(a: Rows, b: Rows): boolean {
    return liesWithin(a, b) || liesWithin(b, a);
}

export function wasSplitFrom(rows: Rows, whole: Rows): boolean {
    return selectionsBetween(whole, rows)?.some(({ part }) => part) ?? false;
}

/** By the latest split that the rows went through. */
export function isTestPart(rows: Rows): boolean {
    let current: Rows | undefined = rows;
    while (current && !current.part) current = current.parent;
    return current?.part === 'test';
}
