import type { Node } from '../syntax';

/** More than any real stack has, and it keeps a long chain of stackings linear. */
const MAX_PIECES = 32;

/** Which rows a table holds, as the selections that led to them. Changing columns or order keeps the same object. */
export interface Rows {
    readonly parent?: Rows;
    /** Set at the root, for a file: reading it twice gives the same rows. */
    readonly path?: string;
    /** The file's bare name. Paths that share it may be two spellings, or two formats, of the same rows. */
    readonly stem?: string;
    /** Set for a part of a split. Of a small first part nobody knows whether it is for testing or a sample. */
    readonly part?: 'first' | 'test' | 'rest';
    /** Set at the root, for stacked tables: it holds all rows of each of these. */
    readonly pieces?: readonly Rows[];
}

/** Statistics that a transformer has learnt, and that have gone into a table. */
export interface Lesson {
    readonly transformer: string;
    readonly fit: Node;
    readonly rows: Rows;
    /** Undefined if they are not all known. */
    readonly columns: readonly string[] | undefined;
}

function withPieces(rows: Rows): Rows[] {
    return [...(rows.pieces ?? []), rows];
}

export function stackOf(parts: readonly Rows[]): Rows {
    return { pieces: parts.flatMap(withPieces).slice(-MAX_PIECES) };
}

function areSame(a: Rows, b: Rows): boolean {
    return a === b || (a.path !== undefined && a.path === b.path);
}

/** The selections that lead from `whole` to `rows`, or undefined if `rows` are not known to lie within `whole`. */
function selectionsBetween(whole: Rows, rows: Rows): Rows[] | undefined {
    const selections: Rows[] = [];
    const wholes = withPieces(whole);
    for (let current: Rows | undefined = rows; current; current = current.parent) {
        if (wholes.some((piece) => areSame(current, piece))) return selections;
        selections.push(current);
    }
    return undefined;
}

export function liesWithin(rows: Rows, whole: Rows): boolean {
    return selectionsBetween(whole, rows) !== undefined;
}

/** Two different selections from one table may well be disjoint, so only a table and a part of it count. */
export function overlap(a: Rows, b: Rows): boolean {
    return withPieces(a).some((piece) => liesWithin(piece, b)) || withPieces(b).some((piece) => liesWithin(piece, a));
}

/** Whether they are provably other rows, by their files or by a split. The same selection may be written twice. */
export function differ(a: Rows, b: Rows): boolean {
    const [[ourRoot, ...ours], [theirRoot, ...theirs]] = [descentOf(a), descentOf(b)];
    if (!areSame(ourRoot!, theirRoot!))
        return !!ourRoot!.stem && !!theirRoot!.stem && ourRoot!.stem !== theirRoot!.stem;
    let fork = 0;
    while (fork < ours.length && ours[fork] === theirs[fork]) fork++;
    // A first part may start as the whole table does, and then an encoder gives both the same codes.
    const isSecond = (rows?: Rows): boolean => rows?.part === 'test' || rows?.part === 'rest';
    const isFirstOrWhole = (rows?: Rows): boolean => !rows || rows.part === 'first';
    const [our, their] = [ours[fork], theirs[fork]];
    return (isSecond(our) && isFirstOrWhole(their)) || (isSecond(their) && isFirstOrWhole(our));
}

/** From the root down to `rows`. */
function descentOf(rows: Rows): Rows[] {
    const descent: Rows[] = [];
    for (let current: Rows | undefined = rows; current; current = current.parent) descent.push(current);
    return descent.reverse();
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
