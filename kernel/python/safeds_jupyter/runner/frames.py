"""Where in users' code an error or a warning arose."""

import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from types import CodeType, FrameType

from .local_modules import GENERATED_PREFIX, LocalModules
from .protocol import Frame, GeneratedFrame, PythonFrame

# Endless recursion leaves a thousand frames, of which only both ends say anything.
MAX_FRAMES = 40


class FrameReader:
    """Reads the frames of one statement, outermost first, without those of libraries."""

    def __init__(self, source: str, modules: LocalModules) -> None:
        self._source = source
        self._modules = modules

    def of_error(self, error: BaseException) -> list[Frame]:
        frames: list[Frame] = []
        traceback = error.__traceback__
        while traceback:
            frames.extend(self._frame(traceback.tb_frame.f_code, traceback.tb_lasti))
            traceback = traceback.tb_next
        if isinstance(error, SyntaxError) and error.filename in self._modules.sources:
            frames.append(self._python_frame(error.filename, error.lineno or 1, "<module>"))
        return _both_ends(frames)

    def of_caller(self) -> list[Frame]:
        frames: list[Frame] = []
        caller: FrameType | None = sys._getframe(1)
        while caller:
            frames.extend(self._frame(caller.f_code, caller.f_lasti))
            caller = caller.f_back
        return _both_ends(frames[::-1])

    def _frame(self, code: CodeType, instruction: int) -> Iterator[Frame]:
        file = code.co_filename
        if not file.startswith(GENERATED_PREFIX) and file not in self._modules.sources:
            return
        line, end_line, column, end_column = next(islice(code.co_positions(), max(instruction, 0) // 2, None))
        line = line or code.co_firstlineno
        end_line = end_line or line
        if file in self._modules.sources:
            yield self._python_frame(file, line, code.co_name)
        else:
            key = file.removeprefix(GENERATED_PREFIX)
            yield GeneratedFrame(key, line, self._column(line, column), end_line, self._column(end_line, end_column))

    def _python_frame(self, file: str, line: int, function: str) -> PythonFrame:
        text = _line_of(self._modules.sources[file], line).decode(errors="replace").strip()
        return PythonFrame(Path(file).relative_to(self._modules.folder).as_posix(), line, function, text)

    def _column(self, line: int, byte_offset: int | None) -> int | None:
        """Python counts UTF-8 bytes, and the source map counts UTF-16 units."""
        if byte_offset is None:
            return None
        before = _line_of(self._source.encode(), line)[:byte_offset]
        return len(before.decode(errors="ignore").encode("utf-16-le")) // 2


def _line_of(source: bytes, line: int) -> bytes:
    return b"".join(source.splitlines()[line - 1 : line])


def _both_ends(frames: list[Frame]) -> list[Frame]:
    half = MAX_FRAMES // 2
    return frames if len(frames) <= MAX_FRAMES else frames[:half] + frames[-half:]
