"""The same work twice: in Safe-DS, and in plain Python with the same library."""

import json
from pathlib import Path

from .clients import OURS, PEER

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"

# The peer gets our copy of the library too, since its plots would otherwise need PyTorch.
IMPORTS = """from safeds_jupyter import library
library.activate()
from safeds.data.tabular.containers import Table
"""

FIRST_TABLE = {
    OURS: 'Table.fromCsvFile("data/titanic.csv")',
    PEER: IMPORTS + 'Table.from_csv_file("data/titanic.csv")',
}

TITANIC = {
    OURS: [
        "".join(cell["source"])
        for cell in json.loads((EXAMPLES / "titanic.ipynb").read_text(encoding="utf-8"))["cells"]
        if cell["cell_type"] == "code"
    ],
    PEER: [
        FIRST_TABLE[PEER].replace("Table.from", "titanic = Table.from") + "\ntitanic",
        # IPython would also ask the image for a JPEG, which needs PyTorch.
        'from IPython.display import Image\nImage(titanic.get_column("age").plot.histogram(max_bin_count=30).data)',
        'import polars\npolars.DataFrame(titanic.to_dict()).group_by("sex").agg(polars.mean("survived"))',
        """relevant = titanic.remove_columns(["id", "name", "ticket", "cabin", "port_embarked"])
training, test = relevant.split_rows(0.8)""",
        """from safeds.data.tabular.transformation import OneHotEncoder, SimpleImputer
imputer = SimpleImputer(SimpleImputer.Strategy.median(), selector=["age", "fare"]).fit(training)
encoder = OneHotEncoder(selector="sex").fit(training)""",
        """def prepare(table, filler, coder):
    return table.transform_table(filler).transform_table(coder).to_tabular_dataset("survived")
training_set, test_set = prepare(training, imputer, encoder), prepare(test, imputer, encoder)""",
        """from safeds.ml.classical.classification import DecisionTreeClassifier
tree = DecisionTreeClassifier(max_depth=3).fit(training_set)
tree""",
        "tree.accuracy(test_set)",
    ],
}

FOREST = {
    OURS: [
        'val houses = Table.fromCsvFile("million.csv");\nhouses',
        'val training, val test = houses.selectColumns(["sqft_living", "grade", "latitude", "price"]).splitRows(0.8);',
        'val forest = RandomForestRegressor(treeCount = 10, maxDepth = 8).fit(training.toTabularDataset("price"));',
        "forest.coefficientOfDetermination(test)",
    ],
    PEER: [
        IMPORTS + 'houses = Table.from_csv_file("million.csv")\nhouses',
        'training, test = houses.select_columns(["sqft_living", "grade", "latitude", "price"]).split_rows(0.8)',
        """from safeds.ml.classical.regression import RandomForestRegressor
forest = RandomForestRegressor(tree_count=10, max_depth=8).fit(training.to_tabular_dataset("price"))""",
        "forest.coefficient_of_determination(test)",
    ],
}
FOREST_EDIT = {OURS: "forest.meanAbsoluteError(test)", PEER: "forest.mean_absolute_error(test)"}


def chain_link(number):
    return f'val t{number + 1} = t{number}.filterRows((row) -> row["age"] > 1).sliceRows(length = 1);'


def repeat_rows(source, target, *, rows=None, size=None):
    """Writes the rows of a CSV file again and again, up to a number of rows or of bytes."""
    header, body = source.read_bytes().split(b"\n", 1)
    with target.open("wb") as file:
        file.write(header + b"\n")
        for _ in range(1 + (rows // body.count(b"\n") if rows else size // len(body))):
            file.write(body)
