import type { Node } from '../syntax';
import type { ColumnFacts, ColumnKind, TableFacts } from './facts';
import { newLineage } from './lineage';
import type { Lineage } from './lineage';
import type { Lesson, Rows } from './rows';

/** A longer history would make each step of a long chain cost more than the one before. */
const MAX_DEPARTURES = 64;

export interface Contents {
    /** `number` is `int` or `float`. */
    readonly kind: ColumnKind | 'number';
    /** `likely` if the table had gaps before it was split. */
    readonly missing: ColumnFacts['missing'] | 'likely';
    /** Whatever changes the values must replace it. */
    readonly lineage?: Lineage;
}

export interface Column extends Contents {
    readonly name: string;
    /** False for a column that may have been dropped. If it is there, the rest holds. */
    readonly isCertain: boolean;
    /** Stands for any number of columns whose names start with `name`, as one-hot encoding makes them. */
    readonly isPrefix?: boolean;
}

/** How a column left a table. */
export interface Departure {
    readonly name: string;
    readonly operation: string;
    readonly place: Node;
    readonly successor?: Pick<Column, 'name' | 'isPrefix'>;
}

/** What is known of a table. Every statement in it holds whenever the code that makes the table does not fail. */
export interface Frame {
    readonly columns: readonly Column[];
    /** Whether there may be further columns, of any name that has not departed. */
    readonly isOpen: boolean;
    /** Latest last. */
    readonly departures: readonly Departure[];
    readonly rows: Rows;
    readonly isKnownToHaveRows: boolean;
    readonly lessons: readonly Lesson[];
}

export const UNKNOWN_CONTENTS: Contents = { kind: 'unknown', missing: 'unknown', lineage: undefined };

export function unknownFrame(rows: Rows = {}): Frame {
    return { columns: [], isOpen: true, departures: [], rows, isKnownToHaveRows: false, lessons: [] };
}

export function frameWith(columns: readonly Column[], rows: Rows = {}): Frame {
    return { ...unknownFrame(rows), columns, isOpen: false };
}

/** Keeps what `predicted` knows of the table's past, and takes its columns from the facts. */
export function withFacts(predicted: Frame, { columns, rowCount }: TableFacts): Frame {
    const lineageOf = ({ name }: ColumnFacts, index: number): Lineage | undefined => {
        const column = predicted.columns[index];
        return (column?.name === name && column.isCertain ? column : contentsOf(predicted, name)).lineage;
    };
    return {
        ...predicted,
        columns: columns.map((column, index) => ({
            ...column,
            isCertain: true,
            lineage: lineageOf(column, index) ?? newLineage(column),
        })),
        isOpen: false,
        isKnownToHaveRows: (rowCount ?? 0) > 0 || columns.some(({ missing }) => missing === 'some'),
    };
}

export function isNumeric({ kind }: Contents): boolean {
    return kind === 'int' || kind === 'float' || kind === 'number';
}

/** Some of the other kinds, such as decimals, are numbers too. */
export function isNonNumeric(contents: Contents): boolean {
    return !isNumeric(contents) && contents.kind !== 'unknown' && contents.kind !== 'other';
}

export function hasGaps({ missing }: Contents): boolean {
    return missing === 'some' || missing === 'all';
}

/** The columns that are there for sure, under exactly their names. */
export function sureColumns(frame: Pick<Frame, 'columns'>): Column[] {
    return frame.columns.filter((column) => column.isCertain && !column.isPrefix);
}

export function isFullyKnown(frame: Pick<Frame, 'columns' | 'isOpen'>): boolean {
    return !frame.isOpen && sureColumns(frame).length === frame.columns.length;
}

export function columnNamed(frame: Frame, name: string): Column | undefined {
    return frame.columns.find((column) => column.name === name && !column.isPrefix);
}

/** Provided that the column exists. */
export function contentsOf(frame: Frame, name: string): Contents {
    const column = columnNamed(frame, name);
    return column && (column.isCertain || !frame.isOpen) ? column : UNKNOWN_CONTENTS;
}

export function namedContents(frame: Frame, name: string): Contents & { readonly name: string } {
    return { ...contentsOf(frame, name), name };
}

export function departureOf(frame: Frame, name: string): Departure | undefined {
    return frame.departures.findLast((departure) => departure.name === name);
}

export function mayHave(frame: Frame, name: string): boolean {
    if (frame.columns.some((column) => (column.isPrefix ? name.startsWith(column.name) : column.name === name))) {
        return true;
    }
    return frame.isOpen && !departureOf(frame, name);
}

export function mayHavePrefix(frame: Frame, prefix: string): boolean {
    const overlaps = ({ name, isPrefix }: Column): boolean =>
        name.startsWith(prefix) || (!!isPrefix && prefix.startsWith(name));
    return frame.isOpen || frame.columns.some(overlaps);
}

export function mapColumns(frame: Frame, change: (column: Column) => Partial<Column> | undefined): Frame {
    const columns = frame.columns.map((column) => {
        const changes = change(column);
        return changes ? { ...column, ...changes } : column;
    });
    return { ...frame, columns };
}

/** Replaces the column of that name in its place, or appends it. */
export function withColumn(frame: Frame, name: string, { kind, missing }: Contents): Frame {
    const column = { name, kind, missing, isCertain: true, lineage: newLineage() };
    const old = columnNamed(frame, name);
    const columns = old ? frame.columns.map((other) => (other === old ? column : other)) : [...frame.columns, column];
    return { ...frame, columns };
}

function withDepartures(frame: Frame, departures: readonly Departure[]): Frame {
    return { ...frame, departures: [...frame.departures, ...departures].slice(-MAX_DEPARTURES) };
}

export function withoutColumns(frame: Frame, names: readonly string[], cause: Omit<Departure, 'name'>): Frame {
    const removed = new Set(names);
    const columns = frame.columns
        .filter((column) => column.isPrefix || !removed.has(column.name))
        .map((column) => {
            const isThinned = column.isPrefix && names.some((name) => name.startsWith(column.name));
            return isThinned ? { ...column, isCertain: false } : column;
        });
    const departed = names.filter((name) => mayHave(frame, name)).map((name) => ({ ...cause, name }));
    return withDepartures({ ...frame, columns }, departed);
}

/** After columns of unknown names were added. */
export function opened(frame: Frame): Frame {
    return { ...frame, isOpen: true, departures: [] };
}

/** After columns of unknown names were removed. */
export function loosened(frame: Frame): Frame {
    return mapColumns(frame, () => ({ isCertain: false }));
}

/** Puts the columns of `added` at `position`, which is the end if not given. */
export function sideBySide(frame: Frame, added: Frame, position = frame.columns.length): Frame {
    const isContested = (column: Column, other: Frame): boolean => !column.isCertain && mayHave(other, column.name);
    // A column that may be gone can come back from the other side, with other contents.
    const settle = (side: Frame, other: Frame): Column[] =>
        side.columns.map((column) => (isContested(column, other) ? { ...column, ...UNKNOWN_CONTENTS } : column));
    const all = settle(frame, added).toSpliced(position, 0, ...settle(added, frame));
    const sure = new Set(all.filter((column) => column.isCertain).map((column) => column.name));
    const columns = all.filter((column) => column.isCertain || column.isPrefix || !sure.has(column.name));
    const joined = { ...frame, columns, lessons: [...new Set([...frame.lessons, ...added.lessons])] };
    return added.isOpen ? opened(joined) : joined;
}

/** After some rows were dropped. Gaps may have gone with them. */
export function thinned(frame: Frame, rows: Rows, gaps: 'likely' | 'unknown' = 'unknown'): Frame {
    const isAffected = (column: Column): boolean =>
        hasGaps(column) || (column.missing === 'likely' && gaps !== 'likely');
    const { columns } = frame.columns.some(isAffected)
        ? mapColumns(frame, (column) => (isAffected(column) ? { missing: gaps } : undefined))
        : frame;
    return { ...frame, columns, rows, isKnownToHaveRows: false };
}
