import { isTemporal } from '../../data';
import type { Operand, Problem } from '../../data';
import { quoted, spellString } from '../../syntax';
import type { Finding, Rule } from '../rule';
import { capitalized } from '../wording';
import { onTitanic } from './columns';
import { contentsIn, describeOperand, quotedString, selectorFor, theColumns } from './phrases';
import { wording } from './reporting';
import type { Situation } from './reporting';
import { helpWithNumberFrom, helpWithTemporal } from './temporal';

const CONVERT = 'If the text spells numbers, convert it with `.str.toFloat()`.';

const isText = ({ kind }: Operand): boolean => kind === 'text';

function helpWithConversion(columns: readonly Operand[]): string {
    if (columns.some(isText)) return CONVERT;
    const { kind, name } = columns[0]!;
    if (kind !== 'boolean') return helpWithNumberFrom(kind) ?? '';
    const product = quoted(name === undefined ? 'cell * 1' : `row[${spellString(name)}] * 1`);
    return `In a computed column, ${product} turns \`true\` into 1 and \`false\` into 0.`;
}

function notNumeric({ columns, user, role }: Problem & { kind: 'not numeric' }): Finding {
    const names = columns.flatMap(({ name }) => name ?? []);
    const subject = names.length > 0 ? theColumns(names, role) : 'this column';
    const contents = [...new Set(columns.map(contentsIn))].join(' and ');
    const message = `${quoted(user)} needs numbers, but ${subject} ${names.length > 1 ? 'hold' : 'holds'} ${contents}.`;
    if (role === 'target') {
        const encoder = quoted(`LabelEncoder(selector = ${selectorFor(names)})`);
        const isClassifier = user.endsWith('Classifier');
        return {
            message,
            help: isClassifier ? `Encode it with a fitted ${encoder}.` : 'To predict a category, use a classifier.',
        };
    }
    if (role === 'feature') {
        const encoder = quoted(`OneHotEncoder(selector = ${selectorFor(names)})`);
        const them = names.length > 1 ? 'them' : 'it';
        return { message, help: `Encode ${them} with a fitted ${encoder}, or leave ${them} out with \`extraNames\`.` };
    }
    return { message, help: `Choose a numeric column. ${helpWithConversion(columns)}`.trim() };
}

function unfitOperands({ operator, operands }: Problem & { kind: 'unfit operands' }): Finding {
    const message = `${quoted(operator)} does not work on ${operands.map(describeOperand).join(' and ')}.`;
    if (['and', 'or', 'xor', 'not'].includes(operator)) {
        return { message, help: 'It works on conditions, such as `row["age"] > 1`.' };
    }
    const help = helpWithTemporal(operator, operands);
    if (help) return { message, help };
    if (['==', '!='].includes(operator) && operands.some((operand) => !isText(operand) && operand.name === undefined)) {
        return { message, help: 'Compare text with text, in quotes.' };
    }
    const isTextColumn = operands.some((operand) => isText(operand) && operand.name !== undefined);
    return { message, help: isTextColumn ? CONVERT : 'Use a number here, without quotes.' };
}

/** Each kind can be cast to those after it without failing. */
const WIDENING: readonly Operand['kind'][] = ['boolean', 'int', 'number', 'float', 'text'];

const CAST_TARGETS: Partial<Record<Operand['kind'], string>> = { int: 'int64', float: 'float64', text: 'string' };

function differentTypes({ operation, columns }: Problem & { kind: 'different types' }): Finding {
    const tables = operation === 'join' ? ['left', 'right'] : ['first', 'added'];
    const [first, second] = columns.map((column, side) => {
        const contents = column.kind === 'float' ? 'floating-point numbers' : contentsIn(column);
        return `${quotedString(column.name)} holds ${contents} in the ${tables[side]} table`;
    });
    const narrow = WIDENING.indexOf(columns[0].kind) < WIDENING.indexOf(columns[1].kind) ? 0 : 1;
    const type = CAST_TARGETS[columns[narrow === 0 ? 1 : 0].kind];
    const cast = `transformColumns(${spellString(columns[narrow].name)}, (cell) -> cell.cast(ColumnType.${type}()))`;
    return {
        message: `${quoted(operation)} needs columns of the same type, but ${first}, and ${second}.`,
        help: `Convert one of them first, such as that of the ${tables[narrow]} table with ${quoted(cast)}.`,
    };
}

function textAgainstBoolean({ operands }: Problem & { kind: 'text against Boolean' }): Finding {
    const compared = operands.map(describeOperand).join(' with ');
    const isTextColumn = operands.some((operand) => isText(operand) && operand.name !== undefined);
    return {
        message: `This compares ${compared}. A Boolean equals no text but "true" or "false".`,
        help: isTextColumn ? 'Compare text with text, in quotes.' : 'Write `true` or `false`, without quotes.',
    };
}

function unfitCell({ operation, needed, cell }: Problem & { kind: 'unfit cell' }): Finding {
    const message = `${quoted(operation)} needs ${needed}, but this is ${describeOperand(cell)}.`;
    if (needed === 'text') return { message, help: 'Turn it into text first: `.cast(ColumnType.string())`.' };
    if (cell.kind === 'duration') return { message, help: 'Durations have `.dur`, as in `.dur.fullDays()`.' };
    if (isTemporal(cell))
        return { message, help: 'Dates and times have `.dt`. Subtracting two of them gives a duration.' };
    if (!isText(cell)) return { message, help: `Choose a column of ${needed}.` };
    return {
        message,
        help: needed === 'numbers' ? CONVERT : 'Dates in files are read as text. Convert it with `.str.toDate()`.',
    };
}

function gaps({ names, user, role }: Problem & { kind: 'gaps' }, { isCertain }: Situation): Finding {
    const has = `${isCertain ? '' : 'probably '}${names.length > 1 ? 'have' : 'has'}`;
    const message = `${capitalized(theColumns(names, role))} ${has} missing values, which ${quoted(user)} does not accept.`;
    const removal = quoted(`removeRowsWithMissingValues(selector = ${selectorFor(names)})`);
    if (role === 'target') return { message, help: `Drop those rows with ${removal}.` };
    const imputer = quoted(`SimpleImputer(SimpleImputer.Strategy.Mean, selector = ${selectorFor(names)})`);
    return { message, help: `Fill them with a fitted ${imputer}, or drop those rows with ${removal}.` };
}

const fitOn = (table: string): string =>
    `val tree = DecisionTreeClassifier().fit(${table}.toTabularDataset("survived"));`;

export const contentRules: readonly Rule[] = [
    {
        code: 'data/column-type',
        severity: 'error',
        reason: 'Arithmetic, statistics, scalers and models need numbers, a date is no number, and a predicate must give Booleans.',
        givesWayToInnerErrors: true,
        example: onTitanic('out titanic.getColumn("name").mean();', 'out titanic.getColumn("age").mean();'),
        visit: wording({
            'not numeric': notNumeric,
            'unfit operands': unfitOperands,
            'different types': differentTypes,
            'text against Boolean': textAgainstBoolean,
            'unfit cell': unfitCell,
            'not a predicate': ({ cell }) => ({
                message: `A predicate must give Booleans, but this gives ${describeOperand(cell)}.`,
                help: `Compare it with something, as in ${isText(cell) ? '`... == "yes"`' : '`... > 0`'}.`,
            }),
        }),
    },
    {
        code: 'data/missing-values',
        severity: 'error',
        reason: 'A model accepts no missing values. After a split, gaps are only likely, so that is a warning.',
        example: onTitanic(
            fitOn('titanic.selectColumns(["age", "survived"])'),
            fitOn('titanic.selectColumns(["age", "survived"]).removeRowsWithMissingValues()'),
        ),
        visit: wording({ gaps }),
    },
];
