/** What each function, attribute and constructor of the library needs of columns, and what it does to them. */
import {
    absoluteDuration,
    asCell,
    cast,
    cellFromParts,
    cellIn,
    cellMethod,
    cellOfRow,
    computeCell,
    countWhere,
    firstNotNull,
    infix,
    negateCell,
    NUMBERS,
} from './effects/cells';
import * as columns from './effects/columns';
import { onFrame } from './effects/columns';
import * as models from './effects/models';
import * as rows from './effects/rows';
import * as transformers from './effects/transformers';
import { frameWith, namedContents } from './frames';
import type { Contents } from './frames';
import { columnOf, frameOf, selectionOf, table, textOf } from './knowledge';
import type { Known } from './knowledge';
import { checkNoGaps, checkNumeric } from './use';
import type { Operation, Use } from './use';

const same: Operation = { gives: (use) => use.receiver };
const namesOnly: Operation = { skips: 'rows' };
const needsFitting: Operation = { gives: (use) => void models.fittedModel(use) };
const metric: Operation = { gives: models.score };

const columnType = (of: Contents['kind']): Operation => ({ gives: () => ({ kind: 'column type', of }) });

const temporalValue = (of: Contents['kind']): Operation => ({ gives: () => ({ kind: 'temporal value', of }) });

const numericColumn = (emptyOne: 'fails' | 'passes'): Operation => ({
    gives(use) {
        const { name, contents, isKnownToHaveRows } = columnOf(use.receiver);
        const isCertain = emptyOne === 'fails' || isKnownToHaveRows;
        checkNumeric(use, [{ ...contents, name }], use.place, { user: use.name, isCertain });
    },
});

const columnPredicate: Operation = {
    gives(use) {
        const column = columnOf(use.receiver);
        countWhere(use, cellIn(columns.frameOfColumn(column), column.name), column);
    },
};

function correlation(use: Use): void {
    const both = [use.receiver, use.argument('other')]
        .map(columnOf)
        .map(({ name, contents }) => ({ ...contents, name }));
    if (checkNumeric(use, both, use.place, { user: use.name })) checkNoGaps(use, both, use.place, use.name);
}

/** The x-axis may also show dates and times. */
function plotOverX(use: Use): void {
    const frame = frameOf(use.receiver);
    for (const { name, place } of selectionOf(use.argument('xName')).mentions) {
        const column = namedContents(frame, name);
        if (column.kind === 'text' || column.kind === 'boolean') checkNumeric(use, [column], place, { user: use.name });
    }
}

function movingAverage(use: Use): void {
    plotOverX(use);
    for (const { name, place } of ['xName', 'yName'].flatMap((axis) => selectionOf(use.argument(axis)).mentions)) {
        checkNoGaps(use, [namedContents(frameOf(use.receiver), name)], place, use.name);
    }
}

function fitAndTransform(use: Use): Known {
    const [frame, place] = [frameOf(use.argument('table')), use.placeOf('table')];
    const fitted = transformers.fit(use, use.receiver, frame, place);
    return { kind: 'tuple', items: [fitted, table(transformers.transform(use, fitted, frame, place))] };
}

const aggregate = (role: 'existing' | 'numeric', kindOf: (contents: Contents) => Contents['kind']): Operation => ({
    columns: { selector: role },
    gives: rows.aggregated(kindOf),
});

const ofText = cellMethod('text', [...NUMBERS, 'boolean']);
const ofAnythingAsText = cellMethod('text', []);

const NOT_TEMPORAL = [...NUMBERS, 'text', 'boolean'] as const;

function each(prefix: string, members: string, operation: Operation): Record<string, Operation> {
    return Object.fromEntries(members.split(' ').map((member) => [prefix + member, operation]));
}

function datasetMembers(className: string): Record<string, Operation> {
    const partOf = (use: Use, part: 'frame' | 'features' | 'extras'): Known =>
        table(models.datasetOf(use.receiver)[part]);
    return {
        [className]: { gives: (use) => models.dataset(use, columns.frameOfData(use)) },
        [`${className}.extras`]: { gives: (use) => partOf(use, 'extras') },
        [`${className}.features`]: { gives: (use) => partOf(use, 'features') },
        [`${className}.target`]: {
            gives: (use) => columns.columnIn(frameOf(use.receiver), models.datasetOf(use.receiver).target),
        },
        [`${className}.toTable`]: { gives: (use) => partOf(use, 'frame') },
    };
}

function standaloneModel(className: string, fit: Operation['gives'], predict: Operation): Record<string, Operation> {
    return {
        [className]: { gives: models.newModel },
        [`${className}.fit`]: { gives: fit },
        [`${className}.predict`]: predict,
    };
}

/**
 * By `Class` for a constructor, `Class.member`, or `Class.*` for all other members. An entry also holds for subclasses
 * and for overriding members. What has no entry gives something unknown.
 */
export const OPERATIONS: Readonly<Record<string, Operation>> = {
    // Making tables
    Table: { gives: (use) => table(columns.frameOfData(use)) },
    'Table.fromMap': { gives: (use) => table(columns.frameOfData(use)) },
    'Table.fromColumns': { gives: (use) => table(columns.withAll(frameWith([]), use, 'columns')) },
    'Table.fromCsvFile': { gives: columns.readsFile('csv') },
    'Table.fromExcelFile': { gives: columns.readsFile('excel') },
    'Table.fromJsonFile': { gives: columns.readsFile('json') },
    'Table.fromParquetFile': { gives: columns.readsFile('parquet') },
    'Image.fromFile': { gives: columns.readsFile('other') },
    'ImageList.fromFiles': { gives: columns.readsFile('other') },

    // Columns of tables
    'Table.addColumns': { gives: onFrame((frame, use) => columns.withAll(frame, use, 'columns')) },
    'Table.addComputedColumn': { columns: { name: 'new' }, gives: onFrame(columns.withComputed) },
    'Table.addIndexColumn': { columns: { name: 'new' }, gives: onFrame(columns.withIndex) },
    'Table.addTablesAsColumns': { gives: onFrame((frame, use) => columns.withAll(frame, use, 'others')) },
    'Table.getColumn': {
        columns: { name: 'existing' },
        gives: (use) => columns.columnIn(frameOf(use.receiver), textOf(use.argument('name'))),
    },
    'Table.removeColumns': { gives: onFrame(columns.withoutSelected) },
    'Table.removeColumnsWithMissingValues': { gives: onFrame(columns.withoutGappedColumns) },
    'Table.removeNonNumericColumns': { gives: onFrame(columns.withOnlyNumeric) },
    'Table.renameColumn': { columns: { oldName: 'existing' }, gives: onFrame(columns.renamed) },
    'Table.replaceColumn': { columns: { oldName: 'existing' }, gives: onFrame(columns.replaced) },
    'Table.selectColumns': {
        failsLate: true,
        columns: { selector: 'existing' },
        gives: onFrame(columns.withOnlySelected),
    },
    'Table.summarizeStatistics': { gives: onFrame(columns.statisticsOf) },
    'Table.toColumns': namesOnly,
    'Table.transformColumns': { columns: { selector: 'existing' }, gives: onFrame(columns.transformed) },
    'Table.schema': { ...same, ...namesOnly },
    ...each('Table.', 'columnCount columnNames', namesOnly),
    ...each('', 'Table.getColumnType Row.getColumnType Schema.getColumnType', {
        columns: { name: 'existing' },
        ...namesOnly,
    }),
    ...each('', 'Table.hasColumn Row.hasColumn Schema.hasColumn', { columns: { name: 'possible' }, ...namesOnly }),

    // Rows of tables
    'Table.addTablesAsRows': { gives: onFrame(rows.stacked) },
    'Table.countRowsIf': {
        skips: 'other columns',
        gives: (use) => countWhere(use, use.receiver, frameOf(use.receiver)),
    },
    'Table.filterRows': { failsLate: true, gives: onFrame(rows.rowsWhere('keep')) },
    'Table.filterRowsByColumn': {
        failsLate: true,
        columns: { name: 'existing' },
        gives: onFrame(rows.rowsWhere('keep')),
    },
    'Table.join': { failsLate: true, columns: { leftNames: 'existing' }, gives: onFrame(rows.joined) },
    'Table.removeDuplicateRows': same,
    'Table.removeRows': { gives: onFrame(rows.rowsWhere('remove')) },
    'Table.removeRowsByColumn': { columns: { name: 'existing' }, gives: onFrame(rows.rowsWhere('remove')) },
    'Table.removeRowsWithMissingValues': { columns: { selector: 'existing' }, gives: onFrame(rows.withoutGappedRows) },
    'Table.removeRowsWithOutliers': { columns: { selector: 'existing' }, gives: onFrame(rows.cleanedRows) },
    'Table.shuffleRows': same,
    'Table.sliceRows': { gives: onFrame(rows.someRows) },
    'Table.sortRows': {
        gives(use) {
            computeCell(use, 'keySelector', [use.receiver]);
            return use.receiver;
        },
    },
    'Table.sortRowsByColumn': { columns: { name: 'existing' }, ...same },
    'Table.splitRows': { gives: rows.split },

    // Groups
    'Table.groupRowsBy': { columns: { selector: 'existing' }, gives: rows.grouped },
    'GroupedTable.count': { gives: rows.aggregated(() => 'int') },
    'GroupedTable.sum': aggregate('numeric', ({ kind }) => kind),
    ...each(
        'GroupedTable.',
        'mean median',
        aggregate('numeric', ({ kind }) => (kind === 'other' ? kind : 'float')),
    ),
    ...each(
        'GroupedTable.',
        'min max',
        aggregate('existing', ({ kind }) => kind),
    ),

    // Single columns
    Column: { gives: columns.newColumn },
    'Column.correlationWith': { gives: correlation },
    'Column.rename': { gives: (use) => ({ ...columnOf(use.receiver), name: textOf(use.argument('newName')) }) },
    'Column.summarizeStatistics': {
        gives: (use) => table(columns.statisticsOf(columns.frameOfColumn(columnOf(use.receiver)))),
    },
    'Column.toTable': { gives: (use) => table(columns.frameOfColumn(columnOf(use.receiver))) },
    'Column.transform': { gives: columns.transformedColumn },
    ...each('Column.', 'name type', namesOnly),
    ...each('Column.', 'all any countIf none', columnPredicate),
    ...each('Column.', 'mean median standardDeviation variance', numericColumn('fails')),

    // Cells
    'Row.getCell': { columns: { name: 'existing' }, gives: cellOfRow },
    'Row.schema': same,
    'Cell.constant': {
        gives: (use) => (use.argument('type').kind === 'scalar' ? asCell(use.argument('value')) : undefined),
    },
    ...each('Cell.', 'date datetime duration time', { gives: cellFromParts }),
    Date: temporalValue('date'),
    Datetime: temporalValue('datetime'),
    Duration: temporalValue('duration'),
    Time: temporalValue('time'),
    'Cell.cast': { gives: cast },
    'Cell.firstNotNull': { gives: firstNotNull },
    'Cell.neg': { gives: (use) => negateCell('-', use.receiver, use.place) },
    'Cell.not': { gives: (use) => negateCell('not', use.receiver, use.place) },
    ...Object.fromEntries(
        Object.entries({
            ...{ add: '+', sub: '-', mul: '*', div: '/', mod: '%', pow: 'pow', and: 'and', or: 'or', xor: 'xor' },
            ...{ eq: '==', neq: '!=', lt: '<', le: '<=', ge: '>=', gt: '>' },
        }).map(([method, operator]) => [`Cell.${method}`, { gives: infix(operator) }]),
    ),
    ...each('Cell.', 'dt dur math str', same),
    'StringOperations.*': { gives: ofText },
    // Without a format, numbers such as 20241231 are read too.
    ...each('StringOperations.', 'toDate toDatetime', {
        gives: (use) => (textOf(use.argument('format')) === undefined ? ofAnythingAsText : ofText)(use),
    }),
    ...each('StringOperations.', 'toFloat repeat', { gives: ofAnythingAsText }),
    'DatetimeOperations.*': { gives: cellMethod('dates or times', [...NOT_TEMPORAL, 'duration']) },
    'DatetimeOperations.toString': { gives: cellMethod('dates or times', NOT_TEMPORAL) },
    'DatetimeOperations.unixTimestamp': { gives: cellMethod('dates or times', []) },
    'DurationOperations.*': { gives: cellMethod('durations', [...NOT_TEMPORAL, 'date', 'datetime', 'time']) },
    'DurationOperations.toString': { gives: cellMethod('durations', NOT_TEMPORAL) },
    'DurationOperations.abs': { gives: absoluteDuration },
    'MathOperations.*': { gives: cellMethod('numbers', ['text']) },
    ...each('MathOperations.', 'cbrt exp ln log log10 sqrt', { gives: cellMethod('numbers', []) }),
    ...each('ColumnType.', 'int8 int16 int32 int64 uint8 uint16 uint32 uint64', columnType('int')),
    ...each('ColumnType.', 'float32 float64', columnType('float')),
    'ColumnType.boolean': columnType('boolean'),
    'ColumnType.date': columnType('date'),
    'ColumnType.datetime': columnType('datetime'),
    'ColumnType.duration': columnType('duration'),
    'ColumnType.time': columnType('time'),
    'ColumnType.string': columnType('text'),

    // Plots
    'Table.plot': { ...same, skips: 'other columns' },
    'Column.plot': same,
    TablePlotter: { gives: (use) => use.argument('table') },
    ColumnPlotter: { gives: (use) => use.argument('column') },
    ...each('TablePlotter.', 'linePlot scatterPlot', {
        columns: { xName: 'existing', yNames: 'numeric' },
        gives: plotOverX,
    }),
    'TablePlotter.histogram2d': { columns: { xName: 'existing', yName: 'numeric' }, gives: plotOverX },
    'TablePlotter.movingAveragePlot': { columns: { xName: 'existing', yName: 'numeric' }, gives: movingAverage },
    ...each('ColumnPlotter.', 'boxPlot lagPlot violinPlot', numericColumn('passes')),

    // Transformers
    ...each('', transformers.TRANSFORMERS.join(' '), { gives: transformers.newTransformer }),
    'TableTransformer.fit': {
        gives: (use) => transformers.fit(use, use.receiver, frameOf(use.argument('table')), use.placeOf('table')),
    },
    'TableTransformer.fitAndTransform': { gives: fitAndTransform },
    'TableTransformer.transform': {
        gives: (use) =>
            table(transformers.transform(use, use.receiver, frameOf(use.argument('table')), use.placeOf('table'))),
    },
    'InvertibleTableTransformer.inverseTransform': {
        gives: (use) =>
            table(
                transformers.inverseTransform(
                    use,
                    use.receiver,
                    frameOf(use.argument('transformedTable')),
                    use.placeOf('transformedTable'),
                ),
            ),
    },
    'Table.transformTable': {
        gives: onFrame((frame, use) =>
            transformers.transform(use, use.argument('fittedTransformer'), frame, use.place),
        ),
    },
    'Table.inverseTransformTable': {
        gives: onFrame((frame, use) =>
            transformers.inverseTransform(use, use.argument('fittedTransformer'), frame, use.place),
        ),
    },

    // Datasets and models
    'Table.toTabularDataset': { gives: (use) => models.dataset(use, frameOf(use.receiver)) },
    ...datasetMembers('TabularDataset'),
    ...datasetMembers('TimeSeriesDataset'),
    ...standaloneModel('SupervisedModel', models.fittedClassical, { gives: models.prediction }),
    ...each('SupervisedModel.', 'getFeatureNames getFeaturesSchema getTargetName getTargetType', needsFitting),
    ...each('Classifier.', 'accuracy f1Score precision recall', metric),
    ...each('Regressor.', 'coefficientOfDetermination meanAbsoluteError meanDirectionalAccuracy', metric),
    ...each('Regressor.', 'meanSquaredError medianAbsoluteDeviation', metric),
    ...each('', 'Classifier.summarizeMetrics Regressor.summarizeMetrics', { gives: models.summary(models.score) }),
    ...each('', 'DecisionTreeClassifier.plot DecisionTreeRegressor.plot ArimaRegressor.plotPredictions', needsFitting),
    ...standaloneModel('BaselineClassifier', models.fittedBaseline, metric),
    ...standaloneModel('BaselineRegressor', models.fittedBaseline, metric),
    ...standaloneModel('ArimaRegressor', models.fittedArima, needsFitting),
    ...standaloneModel('NeuralNetworkClassifier', models.fittedNetwork, { gives: models.networkPrediction }),
    ...standaloneModel('NeuralNetworkRegressor', models.fittedNetwork, { gives: models.networkPrediction }),
    ...each('', 'ClassificationMetrics.* RegressionMetrics.*', { gives: models.scoreOfPrediction }),
    ...each('', 'ClassificationMetrics.summarize RegressionMetrics.summarize', {
        gives: models.summary(models.scoreOfPrediction),
    }),
};
