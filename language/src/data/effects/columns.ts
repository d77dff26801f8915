/** Operations that make tables or change their columns. */
import type { FileRequest } from '../facts';
import {
    columnNamed,
    contentsOf,
    frameWith,
    hasGaps,
    isFullyKnown,
    isNonNumeric,
    isNumeric,
    loosened,
    mapColumns,
    mayHave,
    opened,
    sideBySide,
    sureColumns,
    UNKNOWN_CONTENTS,
    unknownFrame,
    withColumn,
    withFacts,
    withoutColumns,
} from '../frames';
import type { Column, Contents, Frame } from '../frames';
import { columnOf, contentsOfValues, frameOf, itemsOf, namesIn, scalarOf, selectionOf, table } from '../knowledge';
import { textOf, UNKNOWN } from '../knowledge';
import type { Known, KnownColumn, Selection } from '../knowledge';
import { newLineage } from '../lineage';
import { checkMentions } from '../use';
import type { Use } from '../use';
import { stemOf } from '../writes';
import { cellIn, computeCell } from './cells';

const FILE_OPTIONS = ['separator', 'encoding', 'decimalMark', 'sheet'];

/** Makes an operation on the receiver out of a function of its frame. */
export const onFrame =
    (change: (frame: Frame, use: Use) => Frame) =>
    (use: Use): Known =>
        table(change(frameOf(use.receiver), use));

export const readsFile =
    (format: FileRequest['format']) =>
    (use: Use): Known => {
        const given = FILE_OPTIONS.filter((name) => use.arguments.has(name))
            .map((name) => [name, scalarOf(use.argument(name))] as const)
            .filter(([, value]) => value !== null);
        if (given.some(([, value]) => value === undefined)) return UNKNOWN;
        const options = Object.fromEntries(
            given.map(([name, value]) => [name, typeof value === 'bigint' ? Number(value) : value]),
        );
        const frames = selectionOf(use.argument('path')).mentions.map(({ name: path, place }) => {
            const facts = use.lookAt({ path, format, options });
            if (facts?.status === 'missing') use.report({ kind: 'missing file', path, similar: facts.similar }, place);
            if (facts?.status === 'unreadable') {
                const { cause, option } = facts;
                const isOptionAtFault = option !== null && option in options;
                use.report({ kind: 'unreadable file', path, cause }, isOptionAtFault ? use.placeOf(option) : place);
            }
            const unread = unknownFrame({ path: JSON.stringify([path, options.sheet]), stem: stemOf(path) });
            return facts?.status === 'table' ? withFacts(unread, facts) : unread;
        });
        return format !== 'other' && frames[0] ? table(frames[0]) : UNKNOWN;
    };

function contentsOfList(values: Known): Contents {
    return values.kind === 'list' ? contentsOfValues(values.items) : UNKNOWN_CONTENTS;
}

function checkLengths(use: Use, lists: ReadonlyMap<string, Known>): void {
    const [first, ...others] = [...lists].flatMap(([name, values]) =>
        values.kind === 'list' ? { name, length: values.items.length } : [],
    );
    const other = others.find(({ length }) => length !== first!.length);
    if (other) use.report({ kind: 'unequal lengths', columns: [first!, other] }, use.placeOf('data'));
}

/** Of the argument `data`: a table, or a map from names to lists. */
export function frameOfData(use: Use): Frame {
    const data = use.argument('data');
    if (data.kind !== 'map') return frameOf(data);
    if (data.entries.some(([key]) => textOf(key) === undefined)) return unknownFrame();
    const lists = new Map(data.entries.map(([key, values]) => [textOf(key)!, values]));
    checkLengths(use, lists);
    const columns = [...lists].map(([name, values]) => ({
        name,
        ...contentsOfList(values),
        isCertain: true,
        lineage: newLineage(),
    }));
    return { ...frameWith(columns), isKnownToHaveRows: columns.some(({ missing }) => missing !== 'unknown') };
}

export function newColumn(use: Use): Known {
    const contents = scalarOf(use.argument('type')) === null ? contentsOfList(use.argument('data')) : UNKNOWN_CONTENTS;
    const isKnownToHaveRows = contents.missing !== 'unknown';
    return { kind: 'column', name: textOf(use.argument('name')), contents, rows: {}, isKnownToHaveRows };
}

export function columnIn(frame: Frame, name: string | undefined): KnownColumn {
    const { rows, isKnownToHaveRows } = frame;
    return { kind: 'column', name, contents: cellIn(frame, name).contents, rows, isKnownToHaveRows };
}

export function frameOfColumn({ name, contents, rows, isKnownToHaveRows }: KnownColumn): Frame {
    const frame = name === undefined ? unknownFrame(rows) : withColumn(frameWith([], rows), name, contents);
    return { ...frame, isKnownToHaveRows };
}

export function transformedColumn(use: Use): Known {
    const column = columnOf(use.receiver);
    const input = cellIn(frameOfColumn(column), column.name);
    return { ...column, contents: computeCell(use, 'transformer', [input], column.name).contents };
}

/** Adds the columns and tables in `parameter`. */
export function withAll(frame: Frame, use: Use, parameter: string, position?: number): Frame {
    const parts = itemsOf(use.argument(parameter)).map((item) =>
        item.kind === 'column' ? frameOfColumn(item) : frameOf(item),
    );
    // A part without rows is filled up with gaps.
    const padded = (part: Frame): Frame =>
        part.isKnownToHaveRows
            ? part
            : mapColumns(part, ({ missing }) => (missing === 'none' ? { missing: 'unknown' } : undefined));
    return parts.reduce((sum, part) => {
        const mentions = sureColumns(part).map(({ name }) => ({ name, place: use.placeOf(parameter) }));
        checkMentions(use, sum, mentions, 'new');
        return sideBySide(
            sum,
            padded(part),
            position === undefined ? undefined : position + sum.columns.length - frame.columns.length,
        );
    }, padded(frame));
}

function withNamedColumn(frame: Frame, use: Use, contents: Contents): Frame {
    const name = textOf(use.argument('name'));
    if (name === undefined) return opened(frame);
    // The name must be new, so a column that may have had it is gone, and its place with it.
    const doubtful = columnNamed(frame, name);
    const rest = doubtful ? { ...frame, columns: frame.columns.filter((column) => column !== doubtful) } : frame;
    return withColumn(rest, name, contents);
}

export function withComputed(frame: Frame, use: Use): Frame {
    // A table without columns does not call the lambda.
    if (sureColumns(frame).length === 0 && !frame.isOpen) return withNamedColumn(frame, use, UNKNOWN_CONTENTS);
    const { contents } = computeCell(use, 'computer', [table(frame)], textOf(use.argument('name')));
    return withNamedColumn(frame, use, contents);
}

export function withIndex(frame: Frame, use: Use): Frame {
    const { columns, ...rest } = withNamedColumn(frame, use, { kind: 'int', missing: 'none' });
    const isIndex = ({ name }: Column): boolean => name === textOf(use.argument('name'));
    return { ...rest, columns: [...columns.filter(isIndex), ...columns.filter((column) => !isIndex(column))] };
}

export function dropping(frame: Frame, use: Use, names: readonly string[]): Frame {
    return withoutColumns(frame, names, { operation: use.name, place: use.place });
}

export function withoutSelected(frame: Frame, use: Use): Frame {
    const selection = selectionOf(use.argument('selector'));
    const role = scalarOf(use.argument('ignoreUnknownNames')) === false ? 'existing' : 'possible';
    checkMentions(use, frame, selection.mentions, role);
    const rest = dropping(frame, use, namesIn(selection));
    return selection.isComplete ? rest : loosened(rest);
}

export function selecting(frame: Frame, use: Use, selection: Selection): Frame {
    if (!selection.isComplete) return loosened(frame);
    const names = new Set(namesIn(selection));
    const others = frame.columns.filter(({ name, isPrefix }) => !isPrefix && !names.has(name));
    const { departures } = dropping(
        frame,
        use,
        others.map(({ name }) => name),
    );
    const columns = [...names].map((name) => ({ ...contentsOf(frame, name), name, isCertain: true }));
    return { ...frame, columns, isOpen: false, departures };
}

export function withOnlySelected(frame: Frame, use: Use): Frame {
    const selection = selectionOf(use.argument('selector'));
    const seen = new Set<string>();
    for (const { name, place } of selection.mentions) {
        if (seen.has(name)) use.report({ kind: 'duplicate column', name }, place);
        seen.add(name);
    }
    return selecting(frame, use, selection);
}

/** Drops the columns that surely go, and marks as uncertain those that do not surely stay. */
function keeping(frame: Frame, use: Use, stays: (column: Column) => boolean, goes: (column: Column) => boolean): Frame {
    // In an open frame, another column may have taken the name of an uncertain one.
    const isAlone = (column: Column): boolean => !column.isPrefix && (column.isCertain || !frame.isOpen);
    const names = frame.columns.filter((column) => isAlone(column) && goes(column)).map(({ name }) => name);
    return mapColumns(dropping(frame, use, names), (column) => (stays(column) ? undefined : { isCertain: false }));
}

export function withOnlyNumeric(frame: Frame, use: Use): Frame {
    return keeping(frame, use, isNumeric, isNonNumeric);
}

export function withoutGappedColumns(frame: Frame, use: Use): Frame {
    // A table without rows loses all its columns.
    const stays = ({ missing }: Column): boolean => missing === 'none' && frame.isKnownToHaveRows;
    return mapColumns(keeping(frame, use, stays, hasGaps), () => ({ missing: 'none' }));
}

export function renamed(frame: Frame, use: Use): Frame {
    const [oldName, newName] = [textOf(use.argument('oldName')), textOf(use.argument('newName'))];
    if (oldName === undefined || newName === undefined) return opened(loosened(frame));
    if (oldName === newName) return frame;
    checkMentions(use, frame, selectionOf(use.argument('newName')).mentions, 'new');
    const cause = { operation: use.name, place: use.place, successor: { name: newName } };
    const successor = frameWith([{ ...contentsOf(frame, oldName), name: newName, isCertain: true }]);
    const lessons = frame.lessons.map((lesson) => ({
        ...lesson,
        columns: lesson.columns?.map((name) => (name === oldName ? newName : name)),
    }));
    return sideBySide(withoutColumns({ ...frame, lessons }, [oldName], cause), successor, positionOf(frame, oldName));
}

function positionOf(frame: Frame, name: string): number | undefined {
    const column = columnNamed(frame, name);
    return column && frame.columns.indexOf(column);
}

export function replaced(frame: Frame, use: Use): Frame {
    const oldName = textOf(use.argument('oldName'));
    if (oldName === undefined) return opened(loosened(frame));
    return withAll(dropping(frame, use, [oldName]), use, 'newColumns', positionOf(frame, oldName));
}

export function transformed(frame: Frame, use: Use): Frame {
    const selection = selectionOf(use.argument('selector'));
    const start = selection.isComplete ? frame : mapColumns(frame, () => UNKNOWN_CONTENTS);
    return namesIn(selection)
        .filter((name) => mayHave(frame, name))
        .reduce((result, name) => {
            const { contents } = computeCell(use, 'transformer', [cellIn(frame, name), table(frame)], name);
            return withColumn(result, name, contents);
        }, start);
}

/** A first column names the statistics. Columns that are not numeric become text. */
export function statisticsOf(frame: Frame): Frame {
    if (!isFullyKnown(frame)) return unknownFrame();
    if (frame.columns.length === 0) return frameWith([]);
    let label = 'statistic';
    while (columnNamed(frame, label)) label += '_';
    const columns = frame.columns.map((column): Column => {
        const kind = isNumeric(column) ? 'float' : isNonNumeric(column) && column.kind !== 'null' ? 'text' : 'unknown';
        return { ...column, ...UNKNOWN_CONTENTS, kind };
    });
    return frameWith([{ name: label, kind: 'text', missing: 'none', isCertain: true }, ...columns]);
}
