"""Turns the bytes of a text file into text: gzip, byte-order marks, UTF-16 and legacy code pages."""

import codecs
import gzip
import re
import zlib
from pathlib import Path

from .location import check_fits
from .messages import Report, quote

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DEFAULT_CODE_PAGE = "cp1252"
# What spreadsheets write. Rare code pages would only win by accident.
_CODE_PAGES = [
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("cp932", "cp949", "gb18030", "big5", "koi8_r", "mac_roman", "cp850"),
]
_GUESS_BYTES = 32 * 1024
_GZIP_CHUNK = 64 * 1024**2
# Text in another code page looks like this when it is read as Windows-1252.
_GARBLED = re.compile(r"[^\x00-\x7f]{4}|[A-Za-z][^\x00-\x7fÀ-ÖØ-öø-ÿŠšŽžŒœ\xa0\xad’´–—·°µ€][A-Za-z]|[¡-¿]{2}|\ufffd")


def _decode_stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(_DEFAULT_CODE_PAGE, "replace"), error.end


codecs.register_error("safeds-stray-bytes", _decode_stray_bytes)


def is_compressed(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == b"\x1f\x8b"


def read_bytes(path: Path, report: Report, limit: int | None = None) -> bytes:
    if not is_compressed(path):
        if limit is None:
            check_fits(path.stat().st_size, report)
        with path.open("rb") as file:
            return file.read(limit)
    try:
        with gzip.open(path) as archive:
            if limit is not None:
                return archive.read(limit)
            data = bytearray()
            while chunk := archive.read(_GZIP_CHUNK):
                data += chunk
                check_fits(len(data), report)
            return bytes(data)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise report.error("the compressed file is damaged or incomplete. Download or save it again.") from error


def decode(data: bytes, encoding: str | None, report: Report, *, is_whole: bool = True) -> str:
    """The text, without a byte-order mark. Unless `is_whole`, the data may end inside a character."""

    def decode_as(name: str, errors: str = "strict") -> str:
        return codecs.getincrementaldecoder(name)(errors).decode(data, is_whole).removeprefix("\ufeff")

    known = encoding or _marked_encoding(data)
    try:
        if known:
            b"a".decode(known, "ignore")  # Refuses codecs that are not text encodings, such as "hex".
        return decode_as(known or "utf-8")
    except LookupError as error:
        raise report.error(
            f'there is no encoding {quote(str(known))}. Common ones are "utf-8", "utf-16" and "windows-1252".',
            option="encoding",
        ) from error
    except UnicodeError as error:
        position = getattr(error, "start", 0)
        line = data[:position].decode(known or "utf-8", "replace").count("\n") + 1
        if known:
            advice = "Leave out `encoding` to have it detected." if encoding else "The file is damaged."
            raise report.error(f"line {line} is not valid {known}. {advice}", option="encoding") from error

    if _is_mostly_utf8(data, position):
        report.notice(f"line {line} is not UTF-8 like the rest of the file; such bytes were read as windows-1252.")
        return decode_as("utf-8", "safeds-stray-bytes")
    guess = _guess_code_page(data[data.rfind(b"\n", 0, position) + 1 :][:_GUESS_BYTES])
    text = decode_as(guess, "replace")
    other = "windows-1250" if guess == _DEFAULT_CODE_PAGE else "windows-1252"
    example = re.search(r"\w*[^\x00-\x7f]+\w*", text)
    report.notice(
        f"read as {guess.replace('cp125', 'windows-125')}, which gives {quote(example[0] if example else '')}. "
        f'If that looks wrong, pass `encoding`, such as encoding = "{other}".'
    )
    return text


def has_split_accents(text: str) -> bool:
    """Whether accents are characters of their own, as macOS may store them. Typed text would not match those."""
    return not text.isascii() and re.search("[\u0300-\u036f\u3099\u309a]", text) is not None


def _marked_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return name
    # Without a mark, UTF-16 shows by the NUL that goes with each ASCII character.
    start = data[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) <= len(start) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_mostly_utf8(data: bytes, first_fault: int) -> bool:
    text = data[: first_fault + _GUESS_BYTES].decode("utf-8", "replace")
    faults = text.count("\ufffd")
    non_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return non_ascii - faults >= faults


def _guess_code_page(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    fields = b" ".join(field for field in re.split(rb"[\r\n,;\t]", sample) if not field.isascii())
    matches = from_bytes(fields, cp_isolation=_CODE_PAGES)
    best = matches.best()
    if best is None:
        return _DEFAULT_CODE_PAGE
    if _GARBLED.search(fields.decode(_DEFAULT_CODE_PAGE, "replace")):
        return best.encoding
    # A few names are too little to judge by, and Windows-1252 is by far the most common.
    default = next((match for match in matches if _DEFAULT_CODE_PAGE in match.could_be_from_charset), None)
    is_clear = len(fields) > 500 and default is not None and best.coherence > default.coherence + 0.15
    return best.encoding if is_clear else _DEFAULT_CODE_PAGE
