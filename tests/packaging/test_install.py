"""Installs the project as a user would: outside the checkout, in an awkward path, with no Node on PATH."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = "Scripts" if sys.platform == "win32" else "bin"

pytestmark = pytest.mark.timeout(1500)


def run(command, **options):
    result = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", **options)
    assert result.returncode == 0, result.stdout[-4000:] + result.stderr[-4000:]
    return result.stdout + result.stderr


def source_of(kind):
    return next(ROOT.glob("dist/*.whl")) if kind == "wheel" else f"git+{ROOT.as_uri()}"


def path_without_node(folder):
    """Installing from git takes git, and npm takes a shell. On POSIX, Node often lies beside them."""
    if sys.platform == "win32":
        return os.pathsep.join(each for each in os.get_exec_path() if not shutil.which("node", path=each))
    folder.mkdir()
    for name in ("git", "sh"):
        (folder / name).symlink_to(shutil.which(name))
    return str(folder)


def our_traces(folder):
    return [path for path in folder.rglob("*") if re.search("safe[-_]?ds", path.name)]


@pytest.mark.parametrize("kind", ["wheel", "git"])
def test_install_use_and_uninstall(kind, tmp_path):
    home = tmp_path / "Zoë's stüff"
    environment = home / "my env"
    programs = environment / PROGRAMS
    run([os.environ.get("PYTHON", sys.executable), "-m", "venv", environment])
    outside_npm = {name: value for name, value in os.environ.items() if not name.startswith(("npm_", "VIRTUAL_ENV"))}
    without_node = {**outside_npm, "PATH": path_without_node(tmp_path / "tools")}
    run([programs / "python", "-m", "pip", "install", source_of(kind)], cwd=home, env=without_node)

    minimal = {"PATH": str(programs), "HOME": str(home), "USERPROFILE": str(home)}
    minimal |= {name: os.environ[name] for name in ("SYSTEMROOT", "OPENBLAS_CORETYPE") if name in os.environ}

    def use(program, *arguments):
        return run([programs / program, *arguments], cwd=home, env=minimal)

    assert "safe-ds" in use("jupyter", "kernelspec", "list")
    extensions = use("jupyter", "labextension", "list").splitlines()
    extension = next(line for line in extensions if "jupyterlab-safe-ds" in line)
    assert "enabled" in extension and "OK" in extension
    assert "torch" not in use("python", "-m", "pip", "list")
    use("safeds", "doctor")

    use("safeds", "examples", "examples")
    use("safeds", "check", "--strict", "examples/titanic.ipynb")
    use("jupyter", "execute", "--inplace", "examples/titanic.ipynb")
    cells = json.loads((home / "examples/titanic.ipynb").read_text(encoding="utf-8"))["cells"]
    shown = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    assert {"text/html", "image/png"} <= {mime for data in shown for mime in data}
    assert 0.7 < float("".join(shown[-1]["text/plain"])) < 0.9

    assert our_traces(home)
    use("python", "-m", "pip", "uninstall", "--yes", "safe-ds-jupyter")
    assert our_traces(home) == []
