import { departureOf } from '../../data';
import type { Departure, Problem } from '../../data';
import { quoted } from '../../syntax';
import type { Advice, Finding, Rule } from '../rule';
import { closestName, isRespelling } from '../spelling';
import { seeAlso } from '../wording';
import { MAX_NAMES_IN_CALL, quotedString, namesOfColumns, selectorFor } from './phrases';
import { replacingString, wording } from './reporting';
import type { Situation } from './reporting';

type UnknownColumn = Problem & { kind: 'unknown column' };

/** The default of `OneHotEncoder`. */
const ONE_HOT_SEPARATOR = '__';

const LOAD = 'val titanic = Table.fromCsvFile("titanic.csv");';

/** An example that starts from the passengers of the Titanic. */
export function onTitanic(bad: string, good: string): Rule['example'] {
    return { bad: `${LOAD}\n${bad}`, good: `${LOAD}\n${good}` };
}

function adviceAfter(
    { name: oldName, operation, place, successor }: Departure,
    { checker, source }: Situation,
    isNamed: boolean,
): Advice {
    const by = quoted(operation);
    if (!successor) {
        const related = seeAlso(checker, place, `${by} leaves it out here.`);
        return { help: `It is gone since ${by}. Keep it there, or use the table from before that step.`, related };
    }
    const name = quotedString(successor.name);
    if (successor.isPrefix) {
        const help = `The ${by} replaced ${quotedString(oldName)} by one column for each of its values. Their names start with ${name}.`;
        return { help, related: seeAlso(checker, place, 'It is encoded here.') };
    }
    const related = seeAlso(checker, place, 'It is renamed here.');
    return {
        help: `${by} renamed it to ${name}.`,
        related,
        fix: isNamed ? replacingString(source, successor.name) : undefined,
    };
}

/** For a name that is no slip of the pen. Of a long list only the start is shown, so related names come first. */
function listing(wanted: string, names: readonly string[]): Advice {
    const isRelated = (name: string): boolean => name.toLowerCase().includes(wanted.toLowerCase());
    const ordered = [...names.filter(isRelated), ...names.filter((name) => !isRelated(name))];
    return { help: names.length > 0 ? `It has ${namesOfColumns(ordered)}.` : 'It has no columns at all.' };
}

function adviceOn({ column, frame, neededBy }: UnknownColumn, situation: Situation): Advice {
    const names = frame.columns.filter(({ isPrefix }) => !isPrefix).map(({ name }) => name);
    const departure = column.isPrefix ? undefined : departureOf(frame, column.name);
    if (departure) return adviceAfter(departure, situation, !neededBy);
    if (column.isPrefix || (neededBy && names.some((name) => column.name.startsWith(name + ONE_HOT_SEPARATOR)))) {
        return { help: 'Transform this table with the same fitted `OneHotEncoder` as the training data.' };
    }

    const closest = neededBy ? undefined : closestName(column.name, names);
    if (closest === undefined) {
        const encoding = frame.departures.findLast(
            ({ name, successor }) => successor?.isPrefix && column.name.startsWith(name),
        );
        return encoding ? adviceAfter(encoding, situation, false) : listing(column.name, names);
    }
    const isCertain = names.filter((name) => isRespelling(column.name, name)).length === 1;
    const fix = isCertain ? replacingString(situation.source, closest) : undefined;
    return { help: `Did you mean ${quotedString(closest)}?`, fix };
}

function unknownColumn(problem: UnknownColumn, situation: Situation): Finding {
    const { column, neededBy } = problem;
    const what = `${column.isPrefix ? 'whose name starts with ' : ''}${quotedString(column.name)}`;
    const why = neededBy ? `, which ${quoted(neededBy)} needs` : '';
    return { message: `The table has no column ${what}${why}.`, ...adviceOn(problem, situation) };
}

function columnOrder({ expected, found }: Problem & { kind: 'column order' }): Finding {
    const index = expected.findIndex((name, position) => name !== found[position]);
    const [wanted, given] = [quotedString(expected[index]!), quotedString(found[index]!)];
    const selector = expected.length > MAX_NAMES_IN_CALL ? 'first.columnNames' : selectorFor(expected);
    return {
        message: `\`addTablesAsRows\` needs the columns in the same order, but column ${index + 1} is ${wanted} in the first table and ${given} in the added one.`,
        help: `Reorder the added table with ${quoted(`selectColumns(${selector})`)}.`,
    };
}

export const columnRules: readonly Rule[] = [
    {
        code: 'data/unknown-column',
        severity: 'error',
        reason: 'A column that the code names, or that a fitted model or transformer needs, must be in the table.',
        example: onTitanic('out titanic.getColumn("Age");', 'out titanic.getColumn("age");'),
        visit: wording({ 'unknown column': unknownColumn }),
    },
    {
        code: 'data/duplicate-column',
        severity: 'error',
        reason: 'The columns of a table have different names.',
        example: onTitanic('out titanic.renameColumn("age", "fare");', 'out titanic.renameColumn("age", "years");'),
        visit: wording({
            'duplicate column': ({ name }) => ({
                message: `The table would have two columns named ${quotedString(name)}.`,
                help: 'Choose another name, or remove one of them first. `transformColumns` changes a column in place.',
            }),
        }),
    },
    {
        code: 'data/column-order',
        severity: 'error',
        reason: 'Tables that are stacked have their columns in the same order.',
        example: {
            bad: 'out Table({"a": [1], "b": [2]}).addTablesAsRows(Table({"b": [4], "a": [3]}));',
            good: 'out Table({"a": [1], "b": [2]}).addTablesAsRows(Table({"a": [3], "b": [4]}));',
        },
        visit: wording({ 'column order': columnOrder }),
    },
    {
        code: 'data/row-count',
        severity: 'error',
        reason: 'The columns of a table have the same number of values.',
        example: { bad: 'out Table({"a": [1, 2], "b": [3]});', good: 'out Table({"a": [1, 2], "b": [3, null]});' },
        visit: wording({
            'unequal lengths': ({ columns }) => ({
                message: `The columns differ in length: ${columns.map(({ name, length }) => `${quotedString(name)} has ${length}`).join(', but ')}.`,
                help: 'Give each column one value for each row. Write `null` for a missing one.',
            }),
        }),
    },
];
