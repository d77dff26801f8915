/** Advice on dates, times and durations that meet something of another kind. */
import type { Operand } from '../../data';
import { quoted } from '../../syntax';
import { contentsIn } from './phrases';

type Kind = Operand['kind'];

interface Examples {
    readonly value: string;
    readonly cell: string;
    readonly toNumber: string;
    readonly fromText?: string;
}

const EXAMPLES: Partial<Record<Kind, Examples>> = {
    date: { value: 'Date(2024, 6, 1)', cell: 'Cell.date(2024, 6, 1)', toNumber: '.dt.year()', fromText: 'toDate' },
    datetime: {
        value: 'Datetime(2024, 6, 1, 14, 30, 0)',
        cell: 'Cell.date(2024, 6, 1)',
        toNumber: '.dt.year()',
        fromText: 'toDatetime',
    },
    time: { value: 'Time(14, 30, 0)', cell: 'Cell.time(14, 30, 0)', toNumber: '.dt.hour()', fromText: 'toTime' },
    duration: { value: 'Duration(days = 3)', cell: 'Cell.duration(days = 3)', toNumber: '.dur.fullDays()' },
};

export function helpWithNumberFrom(kind: Kind): string | undefined {
    const examples = EXAMPLES[kind];
    return examples && `${quoted(examples.toNumber)} and the like turn ${contentsIn({ kind })} into numbers.`;
}

function helpWithText(text: Operand, { value, fromText }: Examples): string {
    return text.name !== undefined && fromText
        ? `Convert the text with ${quoted(`.str.${fromText}()`)}.`
        : `Write the value without quotes, as in ${quoted(value)}.`;
}

/** Undefined if no operand is temporal. */
export function helpWithTemporal(operator: string, operands: readonly Operand[]): string | undefined {
    const temporal = operands.find(({ kind }) => EXAMPLES[kind]);
    if (!temporal) return undefined;
    const { kind } = temporal;
    const examples = EXAMPLES[kind]!;
    const other = operands.find((operand) => operand !== temporal)!;
    const isSum = operator === '+' || operator === '-';
    if (!isSum && !/[<=>]/.test(operator)) return helpWithNumberFrom(kind);
    if (other.kind === 'text' && operator !== '+') return helpWithText(other, examples);
    if (!isSum) {
        const withLike = `Compare it with ${quoted(examples.cell)} or the like`;
        return EXAMPLES[other.kind]
            ? 'Compare dates with dates, times with times, and durations with durations.'
            : `${withLike}, or take a number from it first, as with ${quoted(examples.toNumber)}.`;
    }
    if (other.kind === 'text') return 'Turn it into text first: `.cast(ColumnType.string())`.';
    if (kind === 'time' || other.kind === 'time') {
        return 'A time of day can only be subtracted from another. Use `Cell.datetime(...)`, or take a number with `.dt.hour()`.';
    }
    const duration = '`Cell.duration(days = 30)`';
    if (EXAMPLES[other.kind]) return `Subtract a date from a date, or add a duration to it, such as ${duration}.`;
    return `Give the number a unit, as in ${duration}, or compute with a number such as ${quoted(examples.toNumber)}.`;
}
