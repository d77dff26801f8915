// A filter's value is read once, here, so that the grid and the inserted code cannot take it differently.
import type { Result, TableView } from '@safe-ds-jupyter/kernel/messages';
import { spellString } from '@safe-ds-jupyter/language/spelling';

export type Table = Extract<Result<'inspect'>, { kind: 'table' }>;
export type Column = Table['outline']['columns'][number];
export type Operator = TableView['filters'][number]['operator'];

interface Operand {
    /** For the kernel, and for the user. */
    readonly value: string;
    /** The same value as a Safe-DS expression. */
    readonly code: string;
}

export interface Filter extends Operand {
    readonly column: string;
    readonly operator: Operator;
}

/** The message is meant for the user. */
export class FilterError extends Error {}

const GAPS: Operator[] = ['missing', 'notMissing'];
const ORDERED: Operator[] = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', ...GAPS];

interface Kind {
    readonly operators: Operator[];
    readonly example: string;
    readonly read: (text: string, column: Column) => Operand | undefined;
}

const KINDS: Partial<Record<string, Kind>> = {
    text: { operators: ['contains', 'startsWith', ...ORDERED], example: 'text', read: readText },
    category: { operators: ['eq', 'ne', ...GAPS], example: 'text', read: readText },
    int: { operators: ORDERED, example: 'a number', read: readWholeNumber },
    float: { operators: ORDERED, example: 'a number', read: readFloat },
    boolean: { operators: ['eq', 'ne', ...GAPS], example: 'true or false', read: readBoolean },
    date: { operators: ORDERED, example: 'a date like 2024-01-31', read: readDate },
    datetime: { operators: ORDERED, example: 'a moment like 2024-01-31 14:30', read: readDatetime },
    time: { operators: ORDERED, example: 'a time like 14:30', read: readTime },
};

/** The data checks have no kind for these types, but their values can be compared. */
const KINDS_OF_TYPES: Partial<Record<string, string>> = { categorical: 'category', enum: 'category', decimal: 'float' };

const kindOf = ({ type, kind }: Column): Kind | undefined => KINDS[KINDS_OF_TYPES[type] ?? kind];

export const operatorsOf = (column: Column): Operator[] => kindOf(column)?.operators ?? GAPS;
export const exampleOf = (column: Column): string => kindOf(column)?.example ?? '';
export const takesValue = (operator: Operator): boolean => !GAPS.includes(operator);

export function makeFilter(column: Column, operator: Operator, text: string): Filter {
    const operand = takesValue(operator) ? kindOf(column)?.read(text, column) : { value: '', code: 'null' };
    if (!operand) throw new FilterError(`This column needs ${exampleOf(column)}, not ${spellString(text)}.`);
    return { column: column.name, operator, ...operand };
}

function readText(text: string): Operand {
    return { value: text, code: spellString(text) };
}

function readBoolean(text: string): Operand | undefined {
    const value = text.trim().toLowerCase();
    return value === 'true' || value === 'false' ? { value, code: value } : undefined;
}

/** Every digit counts, up to the widest whole number that a column can hold. */
function readWholeNumber(text: string): Operand | undefined {
    if (!/^[+-]?\d+$/u.test(text.trim())) return readFloat(text);
    const number = BigInt(text.trim());
    if (number >= 2n ** 64n || number <= -(2n ** 64n)) return readFloat(text);
    return { value: String(number), code: String(number) };
}

function readFloat(text: string): Operand | undefined {
    const word = text.trim().toLowerCase();
    if (['nan', 'inf', '-inf'].includes(word)) {
        const value = word === 'nan' ? 'NaN' : word;
        // Safe-DS has no literal for these.
        return { value, code: `Cell.constant("${value}").cast(ColumnType.float64())` };
    }
    if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/u.test(word) || !Number.isFinite(Number(word))) return undefined;
    const number = Number(word);
    const value = Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number);
    return { value, code: value };
}

function readDate(text: string): Operand | undefined {
    const parts = dateParts(text.trim());
    return parts && { value: text.trim(), code: `Cell.date(${parts.join(', ')})` };
}

function readTime(text: string): Operand | undefined {
    const parts = timeParts(text.trim());
    return parts && { value: text.trim(), code: `Cell.time(${parts.join(', ')})` };
}

/** The time is that of the column's zone, so the offset that the grid shows after it adds nothing. */
function readDatetime(text: string, { timeZone }: Column): Operand | undefined {
    const [, date = '', time = '00:00'] = /^([\d-]+)(?:[ T]([\d:.]+)(?:[+-]\d\d:\d\d)?)?$/u.exec(text.trim()) ?? [];
    const [day, clock] = [dateParts(date), timeParts(time)];
    if (!day || !clock) return undefined;
    const zone = timeZone ? [`timeZone = ${spellString(timeZone)}`] : [];
    const [hour, minute, second, ...fraction] = clock;
    const parts = [...day, `hour = ${hour}`, `minute = ${minute}`, `second = ${second}`, ...fraction, ...zone];
    return { value: `${date} ${time}`, code: `Cell.datetime(${parts.join(', ')})` };
}

function dateParts(text: string): number[] | undefined {
    if (!/^(?!0000)\d{4}-\d\d-\d\d$/u.test(text)) return undefined;
    const date = new Date(text);
    // `Date` turns the 30th of February into a day of March.
    return date.toJSON()?.startsWith(text) ? text.split('-').map(Number) : undefined;
}

function timeParts(text: string): string[] | undefined {
    const match = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6}))?)?$/u.exec(text);
    if (!match) return undefined;
    const [, hour, minute, second = '0', fraction] = match;
    const microsecond = fraction ? [`microsecond = ${Number(fraction.padEnd(6, '0'))}`] : [];
    return [...[hour, minute, second].map((part) => String(Number(part))), ...microsecond];
}
