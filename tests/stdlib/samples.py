"""Safe-DS code for a receiver of every class of the library, and for an argument to every parameter."""

import io
import json

import PIL.Image
import polars as pl
import xlsxwriter

PREAMBLE = """
from math import *
from conformity import conforms

val people = Table({
    "age": [22, 38, 26, 35, 54, 2, 27, 14],
    "fare": [7.25, 71.5, 7.9, 53.1, 51.8, 21.0, 11.1, 30.0],
    "sex": ["m", "f", "f", "f", "m", "m", "f", "f"],
    "survived": [0, 1, 1, 1, 0, 0, 1, 0],
});
val numbers = people.removeColumns("sex");
val ages = people.getColumn("age");
val outcomes = people.getColumn("survived");
val dataset = numbers.toTabularDataset("survived");
val unseen = Table({"age": [30, 8, 61], "fare": [8.5, 60.0, 12.0], "survived": [0, 1, 1]}).toTabularDataset("survived");
val series = TimeSeriesDataset(
    Table({"level": [5.1, 4.2, 6.3, 5.9, 4.4, 6.1, 5.2, 4.9, 6.6, 5.0, 4.1, 6.4, 5.5, 4.6, 5.8, 5.3]}), "level", 2
);
val cells = Table({
    "number": [0.5, 2.0],
    "whole": [3, 12],
    "truth": [true, false],
    "text": ["10", "11"],
    "day": ["2024-12-31", "1999-02-03"],
    "moment": ["2024-12-31T23:59:58Z", "1999-02-03T04:05:06Z"],
    "clock": ["23:59:58", "04:05:06"],
    "datetime": [Datetime(2024, 12, 31, 23, 59, 58), Datetime(1999, 2, 3, 4, 5, 6)],
    "duration": [Duration(days = 15, seconds = 5), Duration(hours = -3)],
});
val picture = Image.fromFile("pictures/0.png");

segment pictures() -> list: ImageList {
    yield list = ImageList.fromFiles("pictures");
}
segment labelled() -> data: ImageDataset<Column> {
    yield data = ImageDataset(pictures(), Column("label", ["dark", "dark", "light", "light"]));
}
segment fittedLayer(layer: Layer) -> fitted: Layer {
    val network = NeuralNetworkRegressor(InputConversionTimeSeries(), [layer, ForwardLayer(1)]);
    yield fitted = network.fit(ramp(), epochCount = 1).layers[0];
}
segment ramp() -> data: TimeSeriesDataset {
    yield data = TimeSeriesDataset({"level": [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]}, "level", 2);
}
segment fittedImageLayers(layer: Layer) -> fitted: List<Layer> {
    val conversion = InputConversionImageToColumn(labelled().inputSize);
    val network = NeuralNetworkClassifier(conversion, [layer, FlattenLayer(), ForwardLayer(2)]);
    yield fitted = network.fit(labelled(), epochCount = 1).layers;
}
"""

_MODELS = ("AdaBoost", "DecisionTree", "GradientBoosting", "RandomForest", "SupportVector", "Baseline")
_NETWORK = "(InputConversionTable(), [ForwardLayer(1)]).fit(dataset, epochCount = 1, learningRate = 0.00001)"

# By class, or by member where that needs its own. One that starts with `row` stands in a lambda over `cells`.
RECEIVERS = {
    **{f"{name}{task}": f"{name}{task}().fit(dataset)" for name in _MODELS for task in ("Classifier", "Regressor")},
    **{name: f"{name}().fit(people)" for name in ("LabelEncoder", "OneHotEncoder")},
    **{name: f"{name}().fit(people)" for name in ("RangeScaler", "RobustScaler", "StandardScaler")},
    **{name: f"{name}{_NETWORK}" for name in ("NeuralNetworkClassifier", "NeuralNetworkRegressor")},
    **{name: f"(fittedLayer({name}(2)) as ({name}))" for name in ("ForwardLayer", "GRULayer", "LSTMLayer")},
    **{
        name: f"(fittedImageLayers({name}({arguments}))[0] as ({name}))"
        for name, arguments in [
            ("AveragePooling2DLayer", 2),
            ("MaxPooling2DLayer", 2),
            ("Convolutional2DLayer", "2, 3"),
        ]
    },
    **{f"Cell.{name}": 'row["truth"]' for name in ("and", "or", "xor", "not")},
    **{f"Table.{name}": "numbers" for name in ("transformTable", "inverseTransformTable")},
    "ArimaRegressor": "ArimaRegressor().fit(series)",
    "Cell": 'row["whole"]',
    "Classifier": "(DecisionTreeClassifier().fit(dataset) as (Classifier))",
    "Column": "ages",
    "ColumnPlotter": "ages.plot",
    "ColumnType": "ages.type",
    "Date": "Date(2024, 12, 31)",
    "Datetime": "Datetime(2024, 12, 31, 23, 59, 58)",
    "DatetimeOperations": 'row["datetime"].dt',
    "Discretizer": 'Discretizer(2).fit(numbers.selectColumns(["age", "fare"]))',
    "DropoutLayer": "DropoutLayer(0.5)",
    "Duration": "Duration(hours = 30)",
    "DurationOperations": 'row["duration"].dur',
    "FlattenLayer": "(fittedImageLayers(MaxPooling2DLayer(2))[1] as (FlattenLayer))",
    "Float": "(2.5)",
    "FunctionalTableTransformer": "FunctionalTableTransformer((table) -> table)",
    "GroupedTable": 'people.groupRowsBy("sex")',
    "Image": "picture",
    "ImageDataset": "ImageDataset(pictures(), pictures())",
    "ImageList": "pictures()",
    "Int": "(2)",
    "InvertibleTableTransformer": "(RangeScaler().fit(numbers) as (InvertibleTableTransformer))",
    "KNearestNeighborsClassifier": "KNearestNeighborsClassifier(2).fit(dataset)",
    "KNearestNeighborsImputer": "KNearestNeighborsImputer(2).fit(numbers)",
    "KNearestNeighborsRegressor": "KNearestNeighborsRegressor(2).fit(dataset)",
    "LinearRegressor": "LinearRegressor().fit(dataset)",
    "List": "[1, 2, 3]",
    "LogisticClassifier": "LogisticClassifier().fit(dataset)",
    "Map": '{"a": 1}',
    "MathOperations": 'row["number"].math',
    "MathOperations.acos": "Cell.constant(0.5).math",
    "MathOperations.acosh": "Cell.constant(2).math",
    "MathOperations.asin": "Cell.constant(0.5).math",
    "MathOperations.atanh": "Cell.constant(0.5).math",
    "ModelImageSize": "picture.size",
    "Regressor": "(LinearRegressor().fit(dataset) as (Regressor))",
    "Row": "row",
    "Schema": "people.schema",
    "SequentialTableTransformer": "SequentialTableTransformer([RangeScaler()])",
    "SimpleImputer": "SimpleImputer(SimpleImputer.Strategy.Mean, valueToReplace = 2)",
    "String": '"10"',
    "StringOperations": 'row["text"].str',
    "StringOperations.toDate": 'row["day"].str',
    "StringOperations.toDatetime": 'row["moment"].str',
    "StringOperations.toTime": 'row["clock"].str',
    "SupervisedModel": "(LinearRegressor().fit(dataset) as (SupervisedModel))",
    "Table": "people",
    "TablePlotter": "numbers.plot",
    "TableTransformer": "(RangeScaler().fit(numbers) as (TableTransformer))",
    "TabularDataset": "dataset",
    "Time": "Time(23, 59, 58)",
    "TimeSeriesDataset": "series",
}


def _each(value, names):
    return dict.fromkeys(names.split(), value)


# By `declaration.parameter`, else by `Class.parameter`, else by the parameter's name alone.
ARGUMENTS = {
    **_each("1", "year month day hour minute second microsecond x y start index firstIndex lag randomSeed padding"),
    **_each("1", "weeks days hours minutes seconds milliseconds microseconds positiveClass channel radius"),
    **_each("2", "n count length end base neighborCount binCount degree windowSize forecastHorizon decimalPlaces"),
    **_each("2", "neuronCount kernelSize outputChannel stride epochCount batchSize significantFigures other value"),
    **_each("3", "treeCount maxDepth minSampleCountInLeaves maxLearnerCount maxBinCount xMaxBinCount yMaxBinCount"),
    **_each("4", "width height newWidth newHeight max valueToReplace zScoreThreshold"),
    **_each("0.5", "alpha c factor lassoRatio learningRate loadPercentage min percentageInFirst probability"),
    **_each("0.1", "standardDeviation"),
    **_each("0.00001", "NeuralNetworkClassifier.learningRate NeuralNetworkRegressor.learningRate"),
    **_each("true", "continuous descending extendedSearch ignoreUnknownNames optimizeForAscii ImageDataset.shuffle"),
    **_each("true", "Cell.and.other Cell.or.other Cell.xor.other"),
    **_each("false", "ignoreMissingValues ignoreUnknown propagateMissingValues showConfidenceInterval shuffle"),
    **_each('"1"', "character characters new old prefix separator substring suffix"),
    **_each('"age"', "name oldName leftNames rightNames xName"),
    **_each('["fare"]', "selector extraNames yNames"),
    **_each('"other"', "newName Table.addComputedColumn.name Table.addIndexColumn.name"),
    **_each('"sex"', "LabelEncoder.selector OneHotEncoder.selector"),
    **_each("dataset", "dataset trainData trainingSet"),
    **_each("unseen", "testData validationOrTestSet"),
    **_each("numbers", "table transformedTable NeuralNetworkClassifier.testData NeuralNetworkRegressor.testData"),
    **_each("outcomes", "column expected predicted Column.correlationWith.other"),
    **_each("series", "testSeries timeSeries"),
    **_each("people", "rightTable Table.addTablesAsRows.others LabelEncoder.table OneHotEncoder.table"),
    **_each('ages.rename("other")', "columns newColumns"),
    **_each("(cell) -> cell > 20", "predicate"),
    **_each('(row) -> row["age"] > 20', "Table.predicate computer keySelector"),
    **_each("(cell) -> cell > 20", "Table.filterRowsByColumn.predicate Table.removeRowsByColumn.predicate"),
    **_each("(step, loss) { print(step); }", "callbackOnBatchCompletion callbackOnEpochCompletion"),
    **_each("pictures()", "inputData outputData"),
    **_each("null", "Table.sliceRows.length"),
    **_each('"data.csv"', "Table.fromCsvFile.path"),
    "AdaBoostClassifier.learner": "DecisionTreeClassifier(maxDepth = 2)",
    "AdaBoostRegressor.learner": "LinearRegressor()",
    "Column.data": "[1, 2]",
    "Column.transformer": "(cell) -> cell * 2",
    "DatetimeOperations.format": '"{D}.{M}.{Y}"',
    "Discretizer.table": 'numbers.removeColumns("survived")',
    "DurationOperations.format": '"pretty"',
    "FunctionalTableTransformer.transformer": "(table) -> table",
    "Image.fromFile.path": '"pictures/0.png"',
    "Image.toJpegFile.path": '"written/a.jpg"',
    "Image.toPngFile.path": '"written/a.png"',
    "ImageList.fromFiles.path": '"pictures"',
    "ImageList.path": '"written/list"',
    "NeuralNetworkClassifier.huggingfaceRepo": '"pretrained/classifier"',
    "NeuralNetworkRegressor.huggingfaceRepo": '"pretrained/regressor"',
    "Row.name": '"whole"',
    "StringOperations.toDate.format": "null",
    "StringOperations.toDatetime.format": "null",
    "StringOperations.toTime.format": '"{h}:{m}:{s}"',
    "SupportVectorClassifier.kernel": "SupportVectorClassifier.Kernel.Polynomial(2)",
    "SupportVectorRegressor.kernel": "SupportVectorRegressor.Kernel.Linear",
    "Table.fromCsvFile.separator": '";"',
    "Table.fromExcelFile.path": '"data.xlsx"',
    "Table.fromJsonFile.path": '"data.json"',
    "Table.fromParquetFile.path": '"data.parquet"',
    "Table.toCsvFile.path": '"written/a.csv"',
    "Table.toJsonFile.path": '"written/a.json"',
    "Table.toParquetFile.path": '"written/a.parquet"',
    "activationFunction": '"relu"',
    "cells": '[Cell.constant(null), row["whole"]]',
    "data": '{"age": [1, 2], "fare": [0.5, 1.5], "survived": [0, 1]}',
    "decimalMark": '","',
    "encoding": '"utf-8"',
    "fittedTransformer": "RangeScaler().fit(numbers)",
    "image": "picture",
    "imageSize": "picture.size",
    "images": "[picture]",
    "indices": "[0, 2]",
    "inputConversion": "InputConversionTable()",
    "layers": "[ForwardLayer(1)]",
    "mode": '"left"',
    "others": 'ages.rename("other").toTable()',
    "outputPadding": "1",
    "partialOrder": '["f"]',
    "penalty": "LinearRegressor.Penalty.Ridge(alpha = 0.5)",
    "schema": '{"a": ColumnType.int8()}',
    "sheet": '"Sheet1"',
    "strategy": "SimpleImputer.Strategy.Constant(0)",
    "targetName": '"survived"',
    "theme": '"dark"',
    "timeZone": '"Europe/Berlin"',
    "transformer": '(cell, row) -> cell + row["age"]',
    "transformers": "[RangeScaler()]",
    "type": "ColumnType.float32()",
    "unit": '"ms"',
    "yName": '"fare"',
}


def sample_files():
    frame = pl.DataFrame({"a": [1, 2], "b": ["x", "y"]})
    parquet, excel = io.BytesIO(), io.BytesIO()
    frame.write_parquet(parquet)
    with xlsxwriter.Workbook(excel) as workbook:
        frame.write_excel(workbook)
    return {
        "data.csv": "a;b\n1;x\n2;y\n",
        "data.json": json.dumps(frame.to_dicts()),
        "data.parquet": parquet.getvalue(),
        "data.xlsx": excel.getvalue(),
        **{f"pictures/{index}.png": encoded(PIL.Image.new("RGB", (8, 8), (80 * index, 60, 20))) for index in range(4)},
    }


def encoded(picture, file_format="PNG", **options):
    buffer = io.BytesIO()
    picture.save(buffer, file_format, **options)
    return buffer.getvalue()
