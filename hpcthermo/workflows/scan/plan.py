"""What a scan of quenches would need."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.config import job_settings
from hpcthermo.inputs.options import NAMES
from hpcthermo.inputs.scan import Scan, read_scan
from hpcthermo.planning.cluster import Cluster
from hpcthermo.planning.costs import START_SECONDS
from hpcthermo.runtime.parallel import SerialComm
from hpcthermo.runtime.petsc import petsc_available
from hpcthermo.runtime.reuse import reusing
from hpcthermo.text.notes import InputWarning, warn
from hpcthermo.workflows.scan.points import at_point
from hpcthermo.workflows.scan.saving import COPIES
from hpcthermo.workflows.scan.survey import Survey, deal, take_survey

Report = dict[str, Any]
#: From a number of ranks and the options of one run to its plan.
Planner = Callable[[int | str, Mapping[str, Any]], Report]


@reusing()
def plan_scan(
    options: Mapping[str, Any], ranks: int | str, plan: Planner, has_own_nodes: bool
) -> Report:
    """The plan of the longest point, with the memory and the time of the whole scan."""
    scan, settings = read_scan(options, NAMES), job_settings(options)

    def plan_of(number: int, ranks: int | str) -> Report:
        with at_point(scan, number), warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)
            return plan(ranks, scan.options_of(number))

    # A point that does not fit may ask for more nodes, and all are then sized anew.
    whole = plan_of(0, ranks)
    number = 0
    while not whole["refusal"]:
        node, network = whole["bytes_per_node"], whole["network"]
        has_petsc = petsc_available() or "mfn" in str(options.get("solver"))
        cluster = Cluster(node, has_own_nodes, has_petsc, network, settings["shared_memory"])
        machine = cluster.machine(whole["ranks"], whole["nodes"], settings["max_memory"])
        try:
            survey = take_survey("quench", scan, SerialComm(), machine)
        except InputError as error:
            if "point" not in vars(error):
                raise
            number = vars(error)["point"]
            nodes, whole = whole["nodes"], plan_of(number, ranks)
            if not whole["refusal"] and whole["nodes"] <= nodes:
                raise
        else:
            number = int(np.argmax([need.seconds * need.ranks for need in survey.needs]))
            longest = plan_of(number, survey.needs[number].ranks)
            warn(survey.notes)
            return longest | _of_the_whole(survey, whole, number)
    refusal = f"at {scan.label(number)}: {whole['refusal']}"
    return whole | {"refusal": refusal, "scan": _outline(scan, number)}


def _outline(scan: Scan, number: int) -> Report:
    return {
        "parameters": dict(zip(scan.values, scan.shape, strict=True)),
        "points": scan.points,
        "point": scan.label(number),
        "teams": [],
        "bytes_file": None,
    }


def _of_the_whole(survey: Survey, whole: Report, number: int) -> Report:
    needs, machine = survey.needs, survey.machine
    _, load = deal(needs, range(len(needs)), machine.ranks)
    # Another number of ranks, or a resumed scan, may give any rank the largest share.
    share = max(need.bytes_total // need.ranks for need in needs)
    on_root = COPIES * survey.file_bytes
    sizes = sorted(Counter(need.ranks for need in needs).items(), reverse=True)
    outline = _outline(survey.scan, number) | {
        "teams": [{"ranks": size, "points": count} for size, count in sizes],
        "bytes_file": survey.file_bytes,
    }
    return {name: whole[name] for name in ("ranks", "nodes", "bytes_per_node")} | {
        "bytes_allowed": machine.memory,
        "bytes_total": share * machine.ranks + on_root,
        "bytes_per_rank": share + on_root // machine.ranks_per_node,
        "seconds_estimate": float(load.max()) + START_SECONDS,
        "seconds_predictions": max(need.unbroken_seconds for need in needs),
        "notes": survey.notes,
        "scan": outline,
    }
