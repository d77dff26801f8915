"""The Python modules in the notebook's folder. Only users' code can import them, so they shadow nothing."""

import builtins
import sys
from collections.abc import Mapping, Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, FrameType, ModuleType

# Generated code is compiled under this file name, followed by the key of its statement.
GENERATED_PREFIX = "<safe-ds>"
# A local `statistics.py` is imported under this prefix, so that libraries still get the installed module.
ALIAS_PREFIX = "_local_"
# What the standard library's stubs and the compiler import.
RESERVED = frozenset({"safeds", "safeds_jupyter", "builtins"})
# Earlier versions of edited modules are kept, but each may hold something large, such as a model.
MAX_RETIRED_MODULES = 32

_IMPORT_MACHINERY = (
    "importlib",
    "_frozen_importlib",
    "safeds_jupyter.stub_calls",
    f"{__package__}.background",
    __name__,
)


class _Loader(SourceFileLoader):
    """Never uses a .pyc file, which passes for current after an edit within the same second."""

    def __init__(self, name: str, path: Path, sources: dict[str, bytes]) -> None:
        super().__init__(name, str(path))
        self.source = b""
        self._sources = sources

    def get_code(self, fullname: str) -> CodeType:
        self.source = self._sources[self.path] = self.get_data(self.path)
        return compile(self.source, self.path, "exec", dont_inherit=True)


class LocalModules:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sources: dict[str, bytes] = {}
        self._names: set[str] = set()
        self._stamps: dict[str, str] = {}
        # By name and stamp, oldest first. Undoing an edit brings back the classes that kept values belong to.
        self._retired: dict[tuple[str, str], ModuleType] = {}
        self.builtins = {**vars(builtins), "__import__": self._import_for_generated_code}
        sys.meta_path.insert(0, self)

    def select(self, stamps: Mapping[str, str]) -> None:
        """Makes imports give these versions. A module whose stamp is the same stays, with its classes and state."""
        self._unload_edited_strangers()
        # Packages come before their modules.
        for name, stamp in sorted(stamps.items()):
            before, self._stamps[name] = self._stamps.get(name, stamp), stamp
            for alias in (name, ALIAS_PREFIX + name):
                if before != stamp and _top(alias) in self._names:
                    self._retire(alias, before)
                    self._restore(alias, stamp)

    def owns(self, name: str) -> bool:
        """Whether an import of the name, by whoever is importing now, leads to a local module."""
        top = _top(name)
        return top in self._names or self._top_level_spec(top) is not None

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if path is None:
            spec = self._top_level_spec(name)
        else:
            is_local = len(path) > 0 and _top(name) in self._names
            spec = self._spec(name, Path(path[0]), name.rpartition(".")[2]) if is_local else None
        if spec:
            self._names.add(name)
        return spec

    def _retire(self, name: str, stamp: str) -> None:
        if module := self._unload(name):
            self._retired[name, stamp] = module
        if len(self._retired) > MAX_RETIRED_MODULES:
            del self._retired[next(iter(self._retired))]

    def _restore(self, name: str, stamp: str) -> None:
        module = self._retired.pop((name, stamp), None)
        package, _, stem = name.rpartition(".")
        if module is None or (package and package not in sys.modules):
            return
        sys.modules[name] = module
        if package:
            vars(sys.modules[package]).setdefault(stem, module)
        if isinstance(loader := module.__loader__, _Loader):
            self.sources[loader.path] = loader.source

    def _unload(self, name: str) -> ModuleType | None:
        module = sys.modules.pop(name, None)
        package, _, stem = name.rpartition(".")
        if module and vars(sys.modules.get(package, builtins)).get(stem) is module:
            delattr(sys.modules[package], stem)
        return module

    def _unload_edited_strangers(self) -> None:
        """The kernel has no stamp for a module that is imported under a computed name."""
        for name in [name for name in self._names if name.removeprefix(ALIAS_PREFIX) not in self._stamps]:
            loader = getattr(sys.modules.get(name), "__loader__", None)
            if isinstance(loader, _Loader) and _content(loader.path) != loader.source:
                self._unload(name)

    def _top_level_spec(self, name: str) -> ModuleSpec | None:
        if not self._is_users_code(sys._getframe()):
            return None
        spec = self._spec(name, self.folder, name.removeprefix(ALIAS_PREFIX))
        return None if spec is None or self._is_installed(name) else spec

    def _import_for_generated_code(
        self,
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> ModuleType:
        top = _top(name)
        if top not in RESERVED and _source_file(self.folder, top) and self._is_installed(top):
            name = ALIAS_PREFIX + name
        return builtins.__import__(name, globals, locals, fromlist, level)

    def _spec(self, name: str, folder: Path, stem: str) -> ModuleSpec | None:
        if file := _source_file(folder, stem):
            return spec_from_file_location(name, file, loader=_Loader(name, file, self.sources))
        if (folder / stem).is_dir():
            namespace = ModuleSpec(name, None, is_package=True)
            namespace.submodule_search_locations = [str(folder / stem)]
            return namespace
        return None

    def _is_installed(self, name: str) -> bool:
        if name in self._names:
            return False
        return name in sys.modules or any(each.find_spec(name, None) for each in sys.meta_path if each is not self)

    def _is_users_code(self, importer: FrameType) -> bool:
        while importer.f_back and str(importer.f_globals.get("__name__")).startswith(_IMPORT_MACHINERY):
            importer = importer.f_back
        file = importer.f_code.co_filename
        return file.startswith(GENERATED_PREFIX) or file in self.sources


def _top(name: str) -> str:
    return name.partition(".")[0]


def _source_file(folder: Path, stem: str) -> Path | None:
    for file in (folder / stem / "__init__.py", folder / f"{stem}.py"):
        try:
            if file.is_file():
                return file
        except OSError:
            continue
    return None


def _content(path: str) -> bytes | None:
    try:
        return Path(path).read_bytes()
    except OSError:
        return None
