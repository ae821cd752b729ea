"""A scan on the disk: what an earlier attempt left, and the points so far. On rank 0."""

from __future__ import annotations

import itertools
import json
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.runtime.memory import available_memory
from hpcthermo.storage import checkpoint, files
from hpcthermo.storage.journal import SUFFIX, read_journal
from hpcthermo.storage.output import checkpoint_folder, claim_output, is_taken, numbered_names
from hpcthermo.storage.result import Result, load
from hpcthermo.storage.scan_file import points_of, stacked
from hpcthermo.storage.space import check_space
from hpcthermo.text.toml import toml_text
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.quench.resume import differences, physics_of
from hpcthermo.workflows.scan.points import digest
from hpcthermo.workflows.scan.survey import Survey

# The file has those of these attributes in which its points agree.
_SHARED = ("lattice", "boundary", "sites", "dimension", "omega", "detuning", "interaction", "c6")
_SHARED_TOO = ("initial", "samples", "seed", "tol", "time_unit", "solver", "matrix")
# The points and their stack in memory; on the disk the journals, the file and its next version.
COPIES = 3
_WAY_OUT = (
    "\nGive the flags of the first attempt, choose another -o, "
    "or replace it by giving --overwrite in place of --resume."
)


def physics(survey: Survey) -> dict[str, Any]:
    """All that a resumed scan must share with the stopped one."""
    axes = {
        f"values of {name}": [v.decode() if isinstance(v, bytes) else v for v in values.tolist()]
        for name, values in survey.scan.coordinates.items()
    }
    problems = digest(" ".join(need.problem for need in survey.needs))
    return {"job": survey.job, "parameters": list(survey.scan.values), **axes, "points": problems}


def contents(
    survey: Survey, points: Mapping[int, Result], usage: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The datasets and attributes of the result."""
    complete = len(points) == survey.scan.points
    shared = {}
    for name in (*_SHARED, *_SHARED_TOO) if complete else ():
        first, *others = (point.attrs.get(name) for point in points.values())
        shared[name] = first if all(other == first for other in others) else None
    return stacked(survey.scan.coordinates, points), shared | dict(usage) | {
        "kind": "scan",
        "job": survey.job,
        "complete": complete,
        "parameters": " ".join(survey.scan.values),
        "points": survey.scan.points,
        "points_done": len(points),
        "config": json.dumps(survey.options),
        "config_toml": toml_text(survey.options),
        "physics": json.dumps(physics(survey)),
    }


class ScanWriter:
    """Claims the output for as long as `stack` lasts. `earlier` is what is to be resumed."""

    def __init__(
        self, survey: Survey, path: Path | None, overwrite: bool, resume: bool, stack: ExitStack
    ) -> None:
        self._survey, stem = survey, "scan-" + "-".join(survey.scan.values)
        path = path or (self._unnamed(stem) if resume else None)
        self._output = stack.enter_context(claim_output(path, overwrite or resume, stem))
        self.path = self._output.path
        self._checkpoint = checkpoint_folder(self.path)
        self.folder = self._checkpoint / checkpoint.POINTS
        self.points: dict[int, Result] = {}
        self.earlier = self._find_earlier() if resume else None
        if self.earlier and self.earlier.complete:
            self.discard()
            return
        if COPIES * survey.file_bytes > (available := available_memory()):
            raise InputError(
                f"the results alone need {format_bytes(COPIES * survey.file_bytes)} on rank 0, "
                f"which has {format_bytes(available)}.\nSplit the scan, or store less."
            )
        check_space(self.path, COPIES * survey.file_bytes, "split the scan")
        if not resume:
            self.discard()
        self.points = points_of(self.earlier) if self.earlier else {}
        self.collect()

    def _unnamed(self, stem: str) -> Path | None:
        """The latest file that this same scan wrote when it had no -o either."""
        for path in reversed(list(itertools.takewhile(is_taken, numbered_names(stem)))):
            with suppress(InputError):
                if not differences(physics_of(Result(path)), self._physics()):
                    return path
        return None

    def _physics(self) -> dict[str, Any]:
        return dict(json.loads(json.dumps(physics(self._survey))))

    def _find_earlier(self) -> Result | None:
        if (self._checkpoint / checkpoint.MANIFEST).exists():
            raise InputError(f"{self.path} has the checkpoint of a single run.{_WAY_OUT}")
        if not self.path.exists():
            return None
        try:
            found = Result(self.path, _WAY_OUT)
        except InputError:
            if self.folder.is_dir():  # The journals hold all that the damaged file did.
                return None
            raise
        if found.kind != "scan":
            raise InputError(f"{self.path} holds a {found.kind}, and no scan.{_WAY_OUT}")
        if changed := differences(physics_of(found), self._physics()):
            if changed[0].startswith("points:"):
                changed = differences(found.config, self._survey.options) or ["its input files"]
            changed = [clause for clause in changed if not clause.startswith("points:")]
            raise InputError(f"{self.path} is from another scan ({'; '.join(changed)}).{_WAY_OUT}")
        return found

    def begin(self, usage: Mapping[str, Any]) -> None:
        """The file comes first: it says whose the journals are."""
        if self.earlier is None:
            self.publish(usage)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise files.write_failure(self.folder, error) from error

    def collect(self, journals: Iterable[Path] = ()) -> None:
        """Read all journals. A network's file system may not yet list the `journals` named."""
        needs = self._survey.needs
        for path in sorted({*self.folder.glob(f"*{SUFFIX}"), *journals}):
            for number, problem, point in read_journal(path):
                if number >= len(needs) or needs[number].problem != problem:
                    raise InputError(f"{path} holds points of another scan.{_WAY_OUT}")
                self.points[number] = point

    def publish(self, usage: Mapping[str, Any]) -> None:
        self._output.write_as_given(*contents(self._survey, self.points, usage))

    def finish(self) -> Result:
        self.points.clear()
        self.discard()
        return load(self.path)

    def discard(self) -> None:
        checkpoint.discard(self._checkpoint, self._output.lock)
