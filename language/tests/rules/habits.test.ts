import { memberHabits } from '../../src/rules/names/member-habits';
import { quoted } from '../../src/syntax';
import { describeDiagnostics, openCells } from '../support';

/** The names that the advice uses. */
const cellAbove = `
val table = Table({"name": ["Ada", "Bo"], "age": [36, 4]});
val other = table;
val otherColumn = table.getColumn("age");
val testSet = table.removeColumns("name").addIndexColumn("id").toTabularDataset("age");`;

const receivers: Record<string, string> = {
    'static Table': 'Table',
    Table: 'table',
    GroupedTable: 'table.groupRowsBy("name")',
    Column: 'otherColumn',
    Cell: 'Cell.constant(1)',
    Image: 'table.plot.histograms()',
    List: '[1, 2]',
    Map: '{"key": 1}',
    String: '"text"',
    Classifier: 'DecisionTreeClassifier().fit(testSet)',
    Regressor: 'LinearRegressor().fit(testSet)',
    TableTransformer: 'StandardScaler()',
};

const forms = [...memberHabits].flatMap(([owner, habits]) =>
    [...new Set(habits.values())].filter((remedy) => typeof remedy === 'string').map((code) => ({ owner, code })),
);

test.each(forms)('the advice $code for a $owner is valid code', ({ owner, code }) => {
    expect(quoted(code.split('$').join(owner))).not.toContain('…');
    const { workspace } = openCells(cellAbove, code.split('$').join(receivers[owner]));
    expect(describeDiagnostics(workspace).filter((line) => !line.includes(' data/'))).toEqual([]);
});
