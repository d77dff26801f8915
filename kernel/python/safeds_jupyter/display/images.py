"""Images, and lists of them as one sheet."""

import base64
import io
import math
from typing import Any

import PIL.Image

from ..library.descriptions import extent_of
from ..library.kinds import kinds_of
from ..library.pictures import EncodedImage, decode
from .markup import Bundle, element, note

# A larger image is scaled down, or a single photograph would add tens of MB to the notebook.
MAX_SIDE = 1600
MAX_SHEET_IMAGES = 24
SHEET_COLUMNS = 6
THUMBNAIL_SIDE = 128
SHEET_SPACING = 6

_PNG_SIGNATURE = b"\x89PNG"


def render_images(value: Any) -> Bundle:
    kind = kinds_of(value)[0]
    caption = f"{kind} of {extent_of(value)}"
    if kind == "Image":
        return {"text/plain": caption, "image/png": base64.b64encode(_png_of(value)).decode()}

    images = value.get_input() if kind == "ImageDataset" else value
    if not len(images):
        return {"text/plain": caption}
    if len(images) > MAX_SHEET_IMAGES:
        caption += f" (the first {MAX_SHEET_IMAGES} are shown)"
    sheet = _sheet([decode(images.get_image(index)) for index in range(min(len(images), MAX_SHEET_IMAGES))])
    png = base64.b64encode(_encode(sheet)).decode()
    picture = f'<img src="data:image/png;base64,{png}" alt="{caption}">'
    return {"text/plain": caption, "image/png": png, "text/html": element("div", picture + note(caption))}


def _png_of(image: Any) -> bytes:
    is_png = isinstance(image, EncodedImage) and image.data.startswith(_PNG_SIGNATURE)
    if is_png and max(image.width, image.height) <= MAX_SIDE:
        return bytes(image.data)
    picture = decode(image)
    picture.thumbnail((MAX_SIDE, MAX_SIDE))
    return _encode(picture)


def _sheet(pictures: list[PIL.Image.Image]) -> PIL.Image.Image:
    for picture in pictures:
        picture.thumbnail((THUMBNAIL_SIDE, THUMBNAIL_SIDE))
    width = max(picture.width for picture in pictures) + SHEET_SPACING
    height = max(picture.height for picture in pictures) + SHEET_SPACING
    columns = min(len(pictures), SHEET_COLUMNS)
    sheet = PIL.Image.new("RGBA", (columns * width, math.ceil(len(pictures) / columns) * height))
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (index % columns * width, index // columns * height))
    return sheet


def _encode(picture: PIL.Image.Image) -> bytes:
    buffer = io.BytesIO()
    picture.save(buffer, "PNG")
    return buffer.getvalue()
