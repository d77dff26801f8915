import os
import subprocess
import sysconfig
from pathlib import Path

import nbformat

SCRIPTS = sysconfig.get_path("scripts")


class Folder:
    """A user's folder, with the commands of this environment."""

    def __init__(self, path):
        self.path = path
        self.environment = {**os.environ, "PATH": SCRIPTS + os.pathsep + os.environ["PATH"], "PYTHONUTF8": "1"}
        self.environment.pop("FORCE_COLOR", None)

    def write(self, name, content):
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, name):
        return (self.path / name).read_bytes().decode()

    def notebook(self, name, *cells, language="safe-ds"):
        """A text that starts with `#` is Markdown. A pair is code with its tags."""

        def cell(content):
            text, tags = content if isinstance(content, tuple) else (content, [])
            new = nbformat.v4.new_markdown_cell if text.startswith("#") else nbformat.v4.new_code_cell
            return new(text, metadata={"tags": tags})

        kernelspec = {"name": language, "language": language, "display_name": language}
        notebook = nbformat.v4.new_notebook(cells=list(map(cell, cells)), metadata={"kernelspec": kernelspec})
        return self.write(name, nbformat.writes(notebook) + "\n")

    def start(self, program, *arguments, **environment):
        return subprocess.Popen(
            [Path(SCRIPTS, program), *arguments],
            cwd=self.path,
            env={**self.environment, **environment},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    def call(self, program, *arguments, exits=0, **environment):
        with self.start(program, *arguments, **environment) as process:
            stdout, stderr = process.communicate()
        assert process.returncode == exits, stdout + stderr
        return subprocess.CompletedProcess(arguments, exits, stdout, stderr)

    def safeds(self, *arguments, **options):
        return self.call("safeds", *arguments, **options)
