"""Runs compiled statements for the tests of the generator: programs as JSON on stdin, outcomes as JSON on stdout."""

import contextlib
import io
import json
import sys
import traceback
import warnings

from safeds_jupyter import library, values


def run(steps):
    kept, outcomes = [], []
    for step in steps:
        printed = io.StringIO()
        outcome = {}
        try:
            namespace = {}
            with contextlib.redirect_stdout(printed):
                exec(compile(step["source"], "<unit>", "exec"), namespace)
                results = namespace[step["entry"]](*(kept[position][index] for position, index in step["inputs"]))
            outcome["results"] = [values.to_code(result) for result in results]
        except Exception as error:
            results = ()
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<unit>"]
            spans = [
                {"line": f.lineno, "column": f.colno, "endLine": f.end_lineno, "endColumn": f.end_colno} for f in frames
            ]
            outcome["error"] = {"name": type(error).__name__, "message": str(error), "spans": spans}
        kept.append(results)
        outcomes.append({**outcome, "printed": printed.getvalue()})
    return outcomes


library.activate()
warnings.simplefilter("error", SyntaxWarning)
sys.path.append(".")
json.dump([run(program) for program in json.load(sys.stdin.buffer)], sys.stdout)
