/** What to do when a single value stands where a cell is needed, or the other way round. */
import { stringOf, userOf } from '../../semantics';
import type { Checker, Type } from '../../semantics';
import { quoted } from '../../syntax';
import type { Expression, SourceDocument } from '../../syntax';
import { wrapping } from '../fixes';
import { isA, isLibraryClass } from '../questions';
import type { Advice } from '../rule';
import { excerpt, listOf } from '../wording';

const temporalClasses = ['Date', 'Datetime', 'Duration', 'Time'];

const YEAR_FIRST = /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?:[T ](?<time>.+))?$/;
const DAY_FIRST = /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})(?: (?<time>.+))?$/;
/** Whether the day or the month comes first depends on the country. */
const AMBIGUOUS_DATE = /^\d\d?[-/]\d\d?[-/]\d{2,4}$/;
const TIME = /^(\d\d?):(\d\d)(?::(\d\d))?$/;

export function isCell(value: Expression, checker: Checker): boolean {
    return checker.isCore(checker.typeOf(value), 'Cell');
}

export function isTemporal(type: Type, checker: Checker): boolean {
    return temporalClasses.some((name) => isLibraryClass(checker, type, name));
}

/** Whether `Cell.constant` takes a value of this type. */
export function fitsInCell(type: Type, checker: Checker): boolean {
    const present = checker.withNullability(type, false);
    return isA(checker, present, 'Float', 'String', 'Boolean') || isTemporal(present, checker);
}

export function constantCell(value: Expression, document: SourceDocument): string {
    return `Cell.constant(${excerpt(document, value)})`;
}

export function constantsAdvice(
    values: readonly Expression[],
    document: SourceDocument,
): Required<Omit<Advice, 'related'>> {
    const title = 'Use `Cell.constant`';
    const cells = [...new Set(values.map((value) => constantCell(value, document)))];
    return {
        help: `Make a cell of ${values.length === 1 ? 'the' : 'each'} value: ${listOf(cells)}.`,
        fix: { title, edits: values.flatMap((value) => wrapping(title, value, 'Cell.constant(', ')').edits) },
    };
}

/** The cell for a date or time that is written as text, and the method that reads a column of such texts. */
function temporalCellFor(text: string): { cell: string; reader: string } | undefined {
    if (AMBIGUOUS_DATE.test(text)) return { cell: 'Cell.date(year, month, day)', reader: 'toDate' };
    const date = (YEAR_FIRST.exec(text) ?? DAY_FIRST.exec(text))?.groups;
    const time = TIME.exec(date ? (date.time ?? '') : text);
    const [hour, minute, second] = [1, 2, 3].map((group) => Number(time?.[group] ?? 0));
    if (!date) return time ? { cell: `Cell.time(${hour}, ${minute}, ${second})`, reader: 'toTime' } : undefined;
    const day = [date.year, date.month, date.day].map(Number).join(', ');
    if (!date.time) return { cell: `Cell.date(${day})`, reader: 'toDate' };
    const clock = time ? `hour = ${hour}, minute = ${minute}, second = ${second}` : 'hour = ..., minute = ...';
    return { cell: `Cell.datetime(${day}, ${clock})`, reader: 'toDatetime' };
}

/** There is no fix, since the type of a cell does not tell whether its column holds dates or text. */
export function temporalTextAdvice(value: Expression, checker: Checker): Advice | undefined {
    const meant = temporalCellFor(stringOf(checker.constantOf(value)) ?? '');
    if (!meant) return undefined;
    const conversion = quoted(`.str.${meant.reader}(format = null)`);
    return { help: `Write ${quoted(meant.cell)}. If the column holds text, convert its cell too, with ${conversion}.` };
}

/** For a cell that stands where one number, text or date is needed. */
export function singleValueAdvice(cell: Expression, checker: Checker, document: SourceDocument): Advice {
    return { help: `A cell stands for a whole column, not for one value. ${wayAround(cell, checker, document)}` };
}

function wayAround(cell: Expression, checker: Checker, document: SourceDocument): string {
    const user = userOf(cell);
    const argument = user.kind === 'Cast' ? userOf(user) : user;
    const call = argument.kind === 'Argument' ? argument.parent?.parent : undefined;
    const callee = call?.kind === 'Call' ? checker.calleeOf(call) : undefined;
    if (callee?.kind === 'Segment') return 'Give the parameter of the segment, and its result, the type `Cell`.';
    if (callee?.kind === 'Class' && checker.binder.isLibrary(callee) && temporalClasses.includes(callee.name.text)) {
        return `Call ${quoted(`Cell.${callee.name.text.toLowerCase()}`)}, which takes cells.`;
    }
    if (callee?.kind !== 'Fun' || checker.binder.isLibrary(callee)) {
        return 'Compute with its operators, or with the methods under `.math`, `.str` and `.dt`.';
    }
    const name = cell.kind === 'IndexedAccess' ? excerpt(document, cell.index) : '"age"';
    const route = `table.addColumns(Column("new", f(table.getColumn(${name}).toList())))`;
    return `Write a function \`f\` that takes a \`List<Any?>\` and gives a list, and call it outside the lambda: \`${route}\`.`;
}
