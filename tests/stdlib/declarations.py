"""The declarations of the stubs, as declarations.mjs lists them."""

import json
import subprocess
from importlib.util import find_spec
from pathlib import Path

HAS_TORCH = find_spec("torch") is not None

_LISTING = subprocess.run(["node", Path(__file__).with_suffix(".mjs")], stdout=subprocess.PIPE, check=True).stdout
DECLARATIONS = {each["name"]: each for each in json.loads(_LISTING)}

# These tell the compiler something, and never reach Python.
_COMPILE_TIME_ENUMS = ("AnnotationTarget", "DataScienceCategory", "ImpurityReason")

RUN_TIME_DECLARATIONS = {
    name: each
    for name, each in DECLARATIONS.items()
    if each["kind"] not in ("Annotation", "TypeAlias") and not name.startswith(_COMPILE_TIME_ENUMS)
}
