"""Reads, measures and saves images with Pillow. The library needs PyTorch even for that, and so for every plot."""

import io
import random
import warnings
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import PIL.Image
import PIL.ImageOps
from safeds._validation import _check_bounds, _ClosedBound
from safeds.data.image.containers import Image, ImageList

from .. import files
from ..values import to_code

_IMAGE_EXTENSIONS = frozenset({".bmp", ".gif", ".jpeg", ".jpg", ".png", ".tif", ".tiff", ".webp"})


class EncodedImage(Image):  # type: ignore[misc]
    """Keeps the bytes of the file, and makes the library's tensor only when an operation asks for it."""

    def __init__(self, data: bytes) -> None:
        self.data = data

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Image):
            return NotImplemented
        mine, theirs = decode(self), decode(other)
        return (mine.size, mine.mode, mine.tobytes()) == (theirs.size, theirs.mode, theirs.tobytes())

    def __hash__(self) -> int:
        return hash(self._shape)

    def __sizeof__(self) -> int:
        return len(self.data)

    @property
    def width(self) -> int:
        return self._shape[0]

    @property
    def height(self) -> int:
        return self._shape[1]

    @property
    def channel(self) -> int:
        return self._shape[2]

    @cached_property
    def _shape(self) -> tuple[int, int, int]:
        picture = decode(self)
        return picture.width, picture.height, len(picture.getbands())

    @cached_property
    def _image_tensor(self) -> Any:
        from safeds._config import _get_device, _init_default_device
        from torchvision.transforms.v2.functional import pil_to_tensor

        _init_default_device()
        return pil_to_tensor(decode(self)).contiguous().to(_get_device())


def decode(image: Image) -> PIL.Image.Image:
    """Upright, and with the 1, 3 or 4 channels of 8 bits that the library's operations expect."""
    if not isinstance(image, EncodedImage):
        return PIL.Image.fromarray(image._image_tensor.permute(1, 2, 0).squeeze(2).cpu().numpy())
    picture = PIL.ImageOps.exif_transpose(PIL.Image.open(io.BytesIO(image.data)))
    if picture.mode.startswith("I"):
        return picture.convert("I").point(lambda level: level / 256).convert("L")
    if picture.has_transparency_data:
        return picture.convert("RGBA")
    return picture.convert("L" if picture.mode in ("1", "L", "F") else "RGB")


def from_file(path: str | Path) -> Image:
    file = Path(path).expanduser()
    if not file.is_file():
        raise files.DataFileError(f"{path}: there is no such file. Relative paths start at {Path.cwd()}.")
    image = EncodedImage(file.read_bytes())
    try:
        _ = image.width
    except (OSError, SyntaxError, PIL.Image.DecompressionBombError) as error:
        cause = "it is in no known image format" if isinstance(error, PIL.UnidentifiedImageError) else error
        raise files.DataFileError(f"{path}: this cannot be read as an image: {cause}.") from None
    return image


def from_files(path: str | list[str], load_percentage: float) -> ImageList:
    """The library takes every file in a folder for an image, and leaves noise where it fails to decode one."""
    _check_bounds("load_percentage", load_percentage, lower_bound=_ClosedBound(0), upper_bound=_ClosedBound(1))
    paths = [
        file for each in ([path] if isinstance(path, str) else path) for file in _images_at(Path(each).expanduser())
    ]
    if load_percentage < 1:
        random.shuffle(paths)
        del paths[max(round(len(paths) * load_percentage), 1 if load_percentage else 0) :]
    return ImageList.from_images([from_file(each) for each in paths])


def to_png_file(image: Image, path: str) -> None:
    with files.replacing(path) as temporary:
        decode(image).save(temporary, "PNG")


def to_jpeg_file(image: Image, path: str) -> None:
    """The library refuses an image with an alpha channel, which every plot has."""
    picture = decode(image)
    if picture.mode == "RGBA":
        picture = PIL.Image.alpha_composite(PIL.Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    with files.replacing(path) as temporary:
        picture.save(temporary, "JPEG")


def _images_at(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    entries = sorted(entry for entry in path.iterdir() if not entry.name.startswith("."))
    skipped = [entry for entry in entries if entry.is_file() and entry.suffix.lower() not in _IMAGE_EXTENSIONS]
    if skipped:
        notice = f"{path}: skipped what is no image, such as {to_code(skipped[0].name)}."
        warnings.warn(files.FileNotice(notice), stacklevel=2)
    for entry in entries:
        if entry.is_dir() or entry.suffix.lower() in _IMAGE_EXTENSIONS:
            yield from _images_at(entry)
