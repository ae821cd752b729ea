"""Quenches computed with QuSpin."""

import json
from pathlib import Path

_FILE = Path(__file__).resolve().parents[1] / "data" / "quenches.json"
CASES = {case["name"]: case for case in json.loads(_FILE.read_text())["cases"]}


def options(case):
    """The keywords of `quench` that describe a case."""
    same = ("lattice", "boundary", "omega", "detuning", "t_max", "dt")
    return {name: case[name] for name in same} | {
        "initial": "sites:" + ",".join(map(str, case["excited_sites"])),
        "interaction": case["interaction"] or float("inf"),
    }
