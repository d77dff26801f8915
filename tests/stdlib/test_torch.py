"""Images and neural networks with PyTorch. `npm run test:torch` runs these."""

import base64
import io

import PIL.Image
import pytest
import torch

from safeds_jupyter.library import pictures
from tests.kernel.support import start_kernel
from tests.stdlib.pretrained import save_models
from tests.stdlib.samples import encoded, sample_files

LINE = """
val line = Table({"x": [0.0, 0.2, 0.4, 0.6, 0.8, 1.0], "y": [0.1, 0.3, 0.5, 0.7, 0.9, 1.1]});
val layers = [ForwardLayer(8), ForwardLayer(1)];
val network = NeuralNetworkRegressor(InputConversionTable(), layers);
"""


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    with start_kernel(tmp_path_factory.mktemp("torch"), env={"HF_HUB_OFFLINE": "1"}) as kernel:
        kernel.write(sample_files())
        kernel.run(LINE)
        yield kernel


def picture_in(bundle):
    return PIL.Image.open(io.BytesIO(base64.b64decode(bundle["image/png"])))


def test_an_image_is_edited_shown_and_saved(notebook):
    result = notebook.run("""
        val edited = Image.fromFile("pictures/1.png").invertColors().resize(6, 4).rotateLeft();
        edited.toPngFile("edited.png");
        edited
    """)

    for picture in (picture_in(result.displays[0]), PIL.Image.open(notebook.folder / "edited.png")):
        assert (picture.size, picture.getpixel((0, 0))) == ((4, 6), (175, 195, 235))
    assert result.stderr == ""


def test_a_plot_can_be_edited(notebook):
    result = notebook.run('line.plot.scatterPlot("x", ["y"]).crop(0, 0, 10, 20).changeChannel(1)')
    assert (picture_in(result.displays[0]).size, picture_in(result.displays[0]).mode) == ((10, 20), "L")


def test_a_palette_image_has_its_colours_and_not_its_indices():
    data = encoded(PIL.Image.new("RGB", (2, 1), (200, 10, 30)).quantize())
    assert torch.equal(pictures.EncodedImage(data)._image_tensor[:, 0, 0].cpu(), torch.tensor([200, 10, 30]).byte())


def test_a_folder_may_hold_other_files_than_images(notebook):
    picture = encoded(PIL.Image.new("L", (3, 3)))
    notebook.write({"mixed/a.png": picture, "mixed/notes.txt": "x", "mixed/.ipynb_checkpoints/a.png": picture})
    result = notebook.run('ImageList.fromFiles("mixed")')

    assert result.shows == ["ImageList of 1 image"]
    assert "notes.txt" in result.stderr


def test_a_network_learns_and_shows_its_progress_while_it_fits(notebook):
    result = notebook.run("""
        val fitted = network.fit(
            line.toTabularDataset("y"), epochCount = 300, learningRate = 0.05,
            callbackOnEpochCompletion = (epoch, loss) { print(epoch); },
        );
        RegressionMetrics.meanAbsoluteError(fitted.predict(Table({"x": [0.3, 0.7]})), Column("y", [0.4, 0.8]))
    """)

    kinds = [message["msg_type"] for message in result.messages]
    assert kinds.index("display_data") < kinds.index("stream")
    assert result.shows[0] == "Fitting: epoch 0 of 300"
    assert result.contents("update_display_data")[-1]["data"]["text/plain"].startswith(
        "Fitting: epoch 300 of 300, loss"
    )
    assert float(result.shows[-1]) < 0.02


def test_fitting_changes_neither_the_network_nor_its_layers(notebook):
    notebook.run('val first = network.fit(line.toTabularDataset("y"), epochCount = 1);')
    other_columns = notebook.run('network.fit(line.toTabularDataset("x"), epochCount = 1)')

    assert 'target: "x"' in other_columns.shows[-1]
    assert "only in a fitted network" in notebook.fail("layers[0].inputSize").error


@pytest.mark.parametrize("values", ['["a", "b"]', "[1, null]"])
@pytest.mark.parametrize("target", ["x", "y"])
def test_what_the_checks_refuse_to_fit_does_fail(notebook, values, target):
    fit = 'network.fit(Table({{"x": {}, "y": [1, 2]}}).toTabularDataset("{}"), epochCount = 1)'
    assert "data/" in notebook.fail(fit.format(values, target)).error
    assert "following Columns contain" in notebook.fail(fit.format(f"{values}.slice()", target)).error


def test_fitting_is_repeatable(notebook):
    predict = (
        'network.fit(line.toTabularDataset("y"), epochCount = {}).predict(line.removeColumns("y")).target.toList()'
    )
    assert notebook.run(predict.format("2")).shows[-1] == notebook.run(predict.format('"ab".length()')).shows[-1]


def test_features_are_found_by_name(notebook):
    result = notebook.run("""
        val plane = line.addComputedColumn("z", (row) -> 1 - row["x"]);
        val flat = network.fit(plane.toTabularDataset("y"), epochCount = 1);
        val shuffled = plane.selectColumns(["z", "y", "x"]).addIndexColumn("id");
        flat.predict(shuffled).target == flat.predict(plane.selectColumns(["x", "z"])).target
    """)
    assert result.shows[-1] == "true"


def test_a_time_series_is_predicted_from_a_dataset(notebook):
    result = notebook.run("""
        val series = TimeSeriesDataset(line, "y", 2);
        val recurrent = NeuralNetworkRegressor(InputConversionTimeSeries(), [LSTMLayer(2), ForwardLayer(1)]);
        recurrent.fit(series, epochCount = 1).predict(series).target.rowCount
    """)
    assert result.shows[-1] == "3"


def test_a_network_classifies_images(notebook):
    result = notebook.run("""
        val images = ImageList.fromFiles("pictures");
        val labelled = ImageDataset(images, Column("label", ["dark", "dark", "light", "light"]));
        val classifier = NeuralNetworkClassifier(
            InputConversionImageToColumn(labelled.inputSize),
            [Convolutional2DLayer(2, 3), MaxPooling2DLayer(2), FlattenLayer(), ForwardLayer(2)],
        );
        classifier.fit(labelled, epochCount = 2).predict(images).getOutput().rowCount
    """)
    assert result.shows[-1] == "4"


def test_pretrained_models_predict(notebook):
    save_models(notebook.folder / "pretrained")
    result = notebook.run("""
        val small = ImageList.fromFiles("pictures");
        out NeuralNetworkClassifier.fromPretrainedModel("pretrained/classifier").predict(small);
        out NeuralNetworkRegressor.fromPretrainedModel("pretrained/regressor").predict(small);
    """)
    assert result.shows == ["ImageDataset of 4 images"] * 2
