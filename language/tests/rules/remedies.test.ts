/** Follows the advice about cells, and runs the result in the real library. */
import { applyEdits } from '../../src/syntax';
import { open, testEach } from '../codegen/python';

const files = {
    'grading.py': 'def f(scores):\n    return [score and score * 2 for score in scores]\n',
    'grading.sdsstub': `package grading
        @Pure fun grade(score: Float) -> grade: String
        @Pure fun f(scores: List<Any?>) -> grades: List<Any?>`,
};

const above = `from grading import *
val table = Table({"day": [Date(2024, 6, 15), Date(2024, 7, 20)], "n": [1, null], "w": ["a", "b"], "at": ["15.6.2024", "1.8.2024"]});\n`;
const NEW_VALUES = '.getColumn("new").toList()';
const computing = (code: string) => `${above}table.addComputedColumn("new", (r) -> ${code})${NEW_VALUES}`;

function diagnosticOf(code: string) {
    return open(computing(code), files).workspace.diagnostics('cell')[0];
}

const fixed = (code: string) => applyEdits(computing(code), diagnosticOf(code).fix!.edits);
const quotesOf = (code: string) => [...diagnosticOf(code).help!.matchAll(/`(.*?)`/g)].map(([, quote]) => quote);

const [date, reader] = quotesOf('r["day"] > "2024-07-01"');
const [datetime] = quotesOf('r["day"] > "2024-07-01T08:30"');
const [forNumbers, forTexts, forValues] = quotesOf('if (r["n"] > 1) 1 else 2');
const route = (code: string) => above + quotesOf(code).at(-1)! + NEW_VALUES;

const fixes = [
    ['r["day"] > Date(2024, 7, 1)', '[false, true]'],
    ['Date(2024, 7, 1) > r["day"]', '[true, false]'],
    ['(r["day"] - Date(2024, 6, 1)).dur.fullDays()', '[14, 49]'],
    ['(r["day"] + Duration(days = 1)).dt.day()', '[16, 21]'],
    ['"b" > r["w"]', '[true, false]'],
    ['"<" + r["w"] + "-" + r["w"] + ">"', '["<a-a>", "<b-b>"]'],
    ['Cell.firstNotNull([r["n"], 0])', '[1, 0]'],
    ['r["n"] ?: 0', '[1, 0]'],
    ['r["n"] ?: r["n"] ?: -1', '[1, -1]'],
];

testEach(
    [
        ...fixes.map(([code, values]) => [code, fixed(code), values] as const),
        ['a date as text', computing(`r["day"] > ${date}`), '[false, true]'],
        ['a date and time as text', computing(`r["day"] > ${datetime}`), '[false, true]'],
        ['a column of dates as text', computing(`r["at"]${reader} > ${date}`), '[false, true]'],
        ['a choice of numbers', computing(forNumbers.replaceAll('condition', 'r["w"] == "a"')), '[10, 20]'],
        ['a choice of texts', computing(forTexts.replace('condition', 'r["w"] == "a"')), '["big", "small"]'],
        ['a choice of values', `val a = 1; val b = 2; val condition = a > b; ${forValues}`, '2'],
        ['an own function', route('grade(r["n"])'), '[2, null]'],
        ['an own function, with a cast', route('grade(r["n"] as (Float))'), '[2, null]'],
    ],
    files,
    (outcomes, values) => expect(outcomes.at(-1)).toMatchObject({ results: [values] }),
);

describe('a Boolean column as a predicate', () => {
    const filtering = (predicate: string) => `Table({"b": [true, false]}).filterRows((r) -> ${predicate}).rowCount`;
    const { help } = open(filtering('r["b"]'), files).workspace.diagnostics('cell')[0];
    const [, comparison] = /or `(.*?)`/.exec(help!)!;

    testEach([['is compared', filtering(`r["b"] ${comparison}`), '1']], files, (outcomes, count) =>
        expect(outcomes.at(-1)).toMatchObject({ results: [count] }),
    );
});
