/** Operations that select, group or combine rows. */
import type { Node } from '../../syntax';
import {
    columnNamed,
    contentsOf,
    frameWith,
    hasGaps,
    isFullyKnown,
    mapColumns,
    mayHave,
    namedContents,
    sureColumns,
    thinned,
    unknownFrame,
    withColumn,
} from '../frames';
import type { Column, Contents, Frame } from '../frames';
import { frameOf, itemsOf, namesIn, scalarOf, selectionOf, table, textOf, UNKNOWN } from '../knowledge';
import type { Known } from '../knowledge';
import { sharedLineage } from '../lineage';
import type { Operand } from '../problems';
import { liesWithin, stackOf } from '../rows';
import type { Lesson, Rows } from '../rows';
import { checkMentions } from '../use';
import type { Use } from '../use';
import { cellIn, checkPredicate, computeCell } from './cells';

/** The polars name for a column of the right table whose own name is taken. */
const RIGHT_SUFFIX = '_right';

const PLAIN_KINDS = ['int', 'float', 'text', 'boolean'];

/** Columns that are joined on, or stacked, must be of one type. */
function checkSameType(use: Use, [a, b]: readonly [Required<Operand>, Required<Operand>], place: Node): void {
    const isNumberAndText = [a.kind, b.kind].includes('number') && [a.kind, b.kind].includes('text');
    if (isNumberAndText || (a.kind !== b.kind && PLAIN_KINDS.includes(a.kind) && PLAIN_KINDS.includes(b.kind))) {
        use.report({ kind: 'different types', operation: use.name, columns: [a, b] }, place);
    }
}

export function someRows(frame: Frame): Frame {
    return thinned(frame, { parent: frame.rows });
}

/** Cleaning is no choice between rows for training and for testing, so the rows count as the same. */
export function cleanedRows(frame: Frame): Frame {
    return thinned(frame, frame.rows);
}

/** The library insists on a Boolean only when it keeps rows, not when it removes them. */
export const rowsWhere =
    (action: 'keep' | 'remove') =>
    (frame: Frame, use: Use): Frame => {
        const input = use.arguments.has('name') ? cellIn(frame, textOf(use.argument('name'))) : table(frame);
        const cell = computeCell(use, 'predicate', [input]);
        if (action === 'keep') checkPredicate(use, cell);
        return someRows(frame);
    };

export function withoutGappedRows(frame: Frame, use: Use): Frame {
    const selector = use.argument('selector');
    const names = new Set(namesIn(selectionOf(selector)));
    const isCleaned = ({ name, isPrefix }: Column): boolean =>
        scalarOf(selector) === null || (!isPrefix && names.has(name));
    return mapColumns(cleanedRows(frame), (column) => (isCleaned(column) ? { missing: 'none' } : undefined));
}

/** The statistics that still show in the table, because their columns are there. */
export function lessonsIn(frame: Frame): Lesson[] {
    return frame.lessons.filter(({ columns }) => columns?.some((name) => mayHave(frame, name)) ?? true);
}

export function split(use: Use): Known {
    const frame = frameOf(use.receiver);
    const leaked = lessonsIn(frame).filter((lesson) => liesWithin(frame.rows, lesson.rows));
    if (leaked[0]) use.report({ kind: 'fitted before split', lesson: leaked[0] }, use.place, false);

    const lessons = frame.lessons.filter((lesson) => !leaked.includes(lesson));
    const isFirstSmaller = Number(scalarOf(use.argument('percentageInFirst'))) < 0.5;
    const parts: Rows['part'][] = ['first', isFirstSmaller ? 'rest' : 'test'];
    const items = parts.map((part) => table(thinned({ ...frame, lessons }, { parent: frame.rows, part }, 'likely')));
    return { kind: 'tuple', items };
}

/** Where a column stands is known only if all columns are. */
function checkSameOrder(use: Use, frames: readonly [Frame, Frame], place: Node): void {
    if (!frames.every(isFullyKnown)) return;
    const [expected, found] = [frames[0].columns.map(({ name }) => name), frames[1].columns.map(({ name }) => name)];
    if (expected.some((name, index) => name !== found[index]))
        use.report({ kind: 'column order', expected, found }, place);
}

/** All tables must have the same columns, in the same order and of the same types. */
export function stacked(frame: Frame, use: Use): Frame {
    const place = use.placeOf('others');
    const others = itemsOf(use.argument('others')).map(frameOf);
    for (const other of others) {
        for (const [having, lacking] of [
            [frame, other],
            [other, frame],
        ] as const) {
            const column = sureColumns(having).find(({ name }) => !mayHave(lacking, name));
            if (!column) continue;
            use.report({ kind: 'unknown column', column, frame: lacking, neededBy: use.name }, place);
            return frame;
        }
        checkSameOrder(use, [frame, other], place);
        for (const column of sureColumns(frame)) checkSameType(use, [column, namedContents(other, column.name)], place);
    }
    const merged = (column: Column): Partial<Column> => {
        const parts = [column, ...others.map((other) => contentsOf(other, column.name))];
        const isComplete = parts.every(({ missing }) => missing === 'none');
        return {
            missing: parts.some(hasGaps) ? 'some' : isComplete ? 'none' : 'unknown',
            lineage: sharedLineage(parts.map(({ lineage }) => lineage)),
        };
    };
    return { ...mapColumns(frame, merged), rows: stackOf([frame, ...others].map(({ rows }) => rows)) };
}

export function joined(left: Frame, use: Use): Frame {
    const right = frameOf(use.argument('rightTable'));
    const [leftKeys, rightKeys] = [selectionOf(use.argument('leftNames')), selectionOf(use.argument('rightNames'))];
    checkMentions(use, right, rightKeys.mentions, 'existing');
    if (!leftKeys.isComplete || !rightKeys.isComplete) return unknownFrame();

    rightKeys.mentions.slice(0, leftKeys.mentions.length).forEach(({ name, place }, index) => {
        checkSameType(use, [namedContents(left, leftKeys.mentions[index]!.name), namedContents(right, name)], place);
    });

    const mode = textOf(use.argument('mode'));
    if (mode === undefined || !isFullyKnown(left) || !isFullyKnown(right)) return unknownFrame();
    // The keys appear once: those of the right table in a right join, else those of the left.
    const without = (frame: Frame, keys: string[]): Column[] =>
        frame.columns.filter(({ name }) => !keys.includes(name));
    const first = frameWith(without(left, mode === 'right' ? namesIn(leftKeys) : []));
    const second = without(right, mode === 'right' ? [] : namesIn(rightKeys)).map((column) =>
        columnNamed(first, column.name) ? { ...column, name: column.name + RIGHT_SUFFIX } : column,
    );
    const added = second.map(({ name }) => ({ name, place: use.placeOf('rightTable') }));
    checkMentions(use, first, added, 'new');
    return mapColumns(frameWith([...first.columns, ...second]), ({ kind }) => ({
        kind: kind === 'null' ? 'unknown' : kind,
        missing: 'unknown',
    }));
}

export function grouped(use: Use): Known {
    return { kind: 'groups', frame: frameOf(use.receiver), keys: selectionOf(use.argument('selector')) };
}

/** One row for each group: the keys, then the selected columns, or the count. */
export const aggregated =
    (kindOfResult: (contents: Contents) => Contents['kind']) =>
    (use: Use): Known => {
        if (use.receiver.kind !== 'groups') return UNKNOWN;
        const { frame, keys } = use.receiver;
        const values = use.arguments.has('selector')
            ? selectionOf(use.argument('selector'))
            : { mentions: [{ name: 'count', place: use.place }], isComplete: true };
        const keyed = namesIn(keys).reduce(
            (sum, name) => withColumn(sum, name, contentsOf(frame, name)),
            frameWith([]),
        );
        checkMentions(use, keyed, values.mentions, 'new');
        const result = namesIn(values).reduce(
            (sum, name) => withColumn(sum, name, { kind: kindOfResult(contentsOf(frame, name)), missing: 'unknown' }),
            keyed,
        );
        if (!keys.isComplete || !values.isComplete) return table({ ...result, isOpen: true });
        const lost = sureColumns(frame).filter(({ name }) => !columnNamed(result, name));
        return table({
            ...result,
            departures: lost.map(({ name }) => ({ name, operation: use.name, place: use.place })),
        });
    };
