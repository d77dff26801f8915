"""The real library's side of the differential test: a request as JSON on stdin, the answer as JSON on stdout."""

import json
import sys
import warnings

from safeds_jupyter import files, library


def run(steps):
    """For each statement: an error, the facts of its tables, or None if it reads from one that failed."""
    kept, outcomes = [], []
    for step in steps:
        results, outcome = None, None
        if all(kept[position] is not None for position, _ in step["inputs"]):
            try:
                namespace = {}
                exec(step["source"], namespace)
                made = namespace[step["entry"]](*(kept[position][index] for position, index in step["inputs"]))
                results = [library.materialize(result) for result in made]
                frames = [library.frame_of(result) for result in results]
                outcome = {"tables": [None if frame is None else files.describe_frame(frame) for frame in frames]}
            except KeyboardInterrupt:
                raise
            except BaseException as error:  # A panic in polars is no Exception.
                results, outcome = None, {"error": f"{type(error).__name__}: {error}"[:200]}
        kept.append(results)
        outcomes.append(outcome)
    return outcomes


library.activate()
warnings.simplefilter("ignore")
request = json.load(sys.stdin.buffer)
answer = {
    "facts": {path: files.peek(path, "csv", {}) for path in request.get("peek", [])},
    "outcomes": [run(program) for program in request.get("programs", [])],
}
json.dump(answer, sys.stdout)
