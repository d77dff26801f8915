import { columnsExpectedAt, columnsOf, expectsPath } from '../../src/data';
import { openBelowTitanic } from './titanic';

const NUMBERS = ['fare', 'travel_class', 'survived'];

test.each([
    ['numbers.getColumn(»""«)', NUMBERS],
    ['numbers.removeColumns("fare").selectColumns(["survived", »"tr"«])', NUMBERS.slice(1)],
    ['numbers.filterRows((row) -> row[»"f"«] > 1)', NUMBERS],
    ['titanic.join(numbers, "fare", »""«)', NUMBERS],
    ['numbers.toTabularDataset("fare", extraNames = »""«)', NUMBERS],
    ['numbers.plot.linePlot("fare", [»""«])', NUMBERS],
    ['numbers.hasColumn(»""«)', NUMBERS],
    ['StandardScaler(selector = »""«).fit(numbers.removeColumns("fare"))', NUMBERS.slice(1)],
    ['StandardScaler(selector = [»""«])', NUMBERS],
    ['numbers.renameColumn("fare", »""«)', undefined],
    ['numbers.filterRows((row) -> row["fare"] == »""«)', undefined],
])('the columns expected in %s', (cell, names) => {
    const { workspace, marks } = openBelowTitanic([cell]);
    expect(columnsExpectedAt(workspace.checker, marks[0].node)?.columns.map(({ name }) => name)).toEqual(names);
});

test.each([
    [
        'val »t« = numbers.addComputedColumn("half", (row) -> row["survived"] / 2).selectColumns("half");',
        ['half float'],
    ],
    ['»numbers«.rowCount', ['fare float', 'travel_class int', 'survived int']],
    ['numbers.selectColumns("fare").sortRows((row) -> »row«["fare"])', ['fare float']],
    ['»titanic.groupRowsBy("sex").count()«', ['sex text', 'count int']],
    ['val »n« = numbers.rowCount;', undefined],
])('the columns of %s', (cell, columns) => {
    const { workspace, marks } = openBelowTitanic([cell]);
    expect(columnsOf(workspace.checker, marks[0].node)?.columns.map(({ name, kind }) => `${name} ${kind}`)).toEqual(
        columns,
    );
});

test('paths are expected where a stub says that it reads or writes one', () => {
    const { workspace, marks } = openBelowTitanic([
        'Table.fromCsvFile(»""«, separator = »""«).toJsonFile(»""«); ImageList.fromFiles([»""«]); print(»""«);',
    ]);
    expect(marks.map(({ node }) => expectsPath(workspace.checker, node))).toEqual([true, false, true, true, false]);
});
