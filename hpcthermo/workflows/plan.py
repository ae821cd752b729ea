"""What a quench would need, answered from counts alone."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from hpcthermo.basis.starts import choose_starts
from hpcthermo.errors import InputError
from hpcthermo.inputs.options import Options
from hpcthermo.model.config import Config
from hpcthermo.planning.choice import (
    allowed_costs,
    flag_needing_petsc,
    make_plan,
    matrix_forms,
    problems_for,
    solvers_for,
)
from hpcthermo.planning.costs import Costs
from hpcthermo.planning.describe import TooManyStates
from hpcthermo.planning.disk import final_states_bytes
from hpcthermo.planning.fitting import USABLE, Plan, costs_of, fit
from hpcthermo.planning.machine import DEFAULT_NETWORK, Machine
from hpcthermo.planning.measuring import entropy_bytes
from hpcthermo.quantum.evolution import Method
from hpcthermo.runtime.memory import available_memory
from hpcthermo.runtime.petsc import petsc_available
from hpcthermo.text.notes import warn
from hpcthermo.text.units import parse_bytes, parse_rate
from hpcthermo.text.values import whole
from hpcthermo.workflows.predictions.protocol import check_predictions
from hpcthermo.workflows.reading import read_job

if TYPE_CHECKING:
    from typing_extensions import Unpack

MAX_RANKS = 10_000_000
#: What a report says of a job whose states cannot even be numbered is None, for these keys.
_UNKNOWN = "nonzeros nodes bytes_allowed solver matrix bytes_per_rank index_bits seconds_estimate"
_UNKNOWN += " bytes_entropy advice bytes_on_network bytes_from_busiest_node"


def plan(
    ranks: int | str = 1,
    *,
    node_memory: int | str | None = None,
    ranks_per_node: int | str | None = None,
    network: float | str | None = None,
    **options: Unpack[Options],
) -> dict[str, Any]:
    """Size a quench without running it. Starts no MPI, and allocates no state.

        plan(64, lattice="square:7x7", node_memory="200G")["bytes_total"]

    Args:
        ranks: MPI ranks in all.
        node_memory: memory of one node, as in "200G"; by default this machine's.
        ranks_per_node: by default the ranks share as few nodes as hold the job.
        network: what a node can send, as in "25Gbit" or in bytes per second; by default 100Gbit.
        options: as for `quench`.

    Returns:
        What `hpcthermo plan --json` prints; docs/commands.md lists the keys.
    """
    config, input_notes = read_job("run", options)
    count = whole(ranks, "--ranks", 1, MAX_RANKS)
    per_node = None
    if ranks_per_node is not None:
        per_node = whole(ranks_per_node, "--ranks-per-node", 1, MAX_RANKS)
    node = available_memory(per_node or count)
    if node_memory is not None:
        node = parse_bytes(node_memory, "--node-memory")
    rate = DEFAULT_NETWORK if network is None else parse_rate(network, "--network")
    # A job may be planned on a machine without the PETSc that it asks for.
    has_petsc = petsc_available() or flag_needing_petsc(config) is not None
    report: dict[str, Any] = {
        "lattice": config.lattice.name,
        "sites": config.lattice.sites,
        "ranks": count,
    }
    report |= {"bytes_per_node": node, "network": rate}
    try:
        report |= _report(
            config, Machine(count, node, has_petsc, network=rate), per_node, node_memory is not None
        )
    except TooManyStates as error:
        sizes = dict.fromkeys(("dimension", "reduced_dimension"), error.dimension)
        sizes |= {"bytes_total": error.vector_bytes, "group_order": 1, "symmetric": False}
        refused = {"refusal": str(error), "notes": [], "methods": []}
        report |= dict.fromkeys(_UNKNOWN.split()) | sizes | refused
    if network is not None and report["nodes"] == 1:
        input_notes.append("--network has no effect on one node: see --ranks-per-node")
    warn(input_notes)
    if config.predict.names:
        report["notes"].append("the figures leave out --predict, but for the check that it fits")
    saved = final_states_bytes(report["dimension"], config.samples) * config.save_state
    return report | {"bytes_saved_states": saved, "notes": input_notes + report["notes"]}


def _report(
    config: Config, one_node: Machine, per_node: int | None, given_node: bool
) -> dict[str, Any]:
    count, node = one_node.ranks, one_node.memory
    problems, notes = problems_for(config)
    if config.initial.excitations is not None:
        choose_starts(config.lattice, config.initial, 1, 0)  # refuses a column that does not exist

    leanest = min(allowed_costs(config, problems, one_node), key=lambda costs: costs.least_bytes)
    nodes = -(-count // per_node) if per_node else min(_fewest_nodes(leanest, node) or 1, count)
    memory = config.max_memory or nodes * node
    if not per_node:
        nodes = min(-(-memory // node), count)
    elif given_node:
        memory = min(memory, nodes * node)
    machine = replace(one_node, memory=memory, nodes=nodes)
    try:
        check_predictions(config, machine)
        chosen, refusal = make_plan(config, machine), None
    except InputError as error:
        leanest = costs_of(config, leanest.problem, leanest.method, machine)
        chosen = Plan(leanest, leanest.method.solver.min_rows, notes=tuple(notes))
        refusal = str(error)

    compared = [
        costs_of(config, problem, Method(solver, matrix), machine)
        for problem in problems[::-1]
        for solver in solvers_for(has_petsc=True)
        for matrix in matrix_forms(problem)
        if not solver.obstacle(problem)
    ]
    return {
        "dimension": chosen.dimension,
        "nonzeros": problems[-1].nonzeros,
        "reduced_dimension": chosen.reduced_dimension,
        "group_order": chosen.group_order,
        "nodes": nodes,
        "bytes_allowed": memory,
        "refusal": refusal,
        **_figures(chosen),
        "bytes_entropy": entropy_bytes(chosen.problem, chosen.costs.machine.ranks),
        "notes": list(chosen.notes),
        "advice": chosen.advice,
        "methods": [_compare(costs, node, per_node) for costs in compared],
    }


def _figures(chosen: Plan) -> dict[str, Any]:
    return {
        "solver": chosen.solver,
        "matrix": chosen.matrix,
        "symmetric": chosen.layout.symmetric,
        "bytes_total": chosen.bytes_total,
        "bytes_per_rank": chosen.bytes_total // (chosen.costs.machine.ranks * chosen.teams),
        "bytes_on_network": chosen.costs.traffic[0],
        "bytes_from_busiest_node": chosen.costs.traffic[1],
        "index_bits": chosen.costs.index_bits if chosen.needs_petsc else None,
        "seconds_estimate": chosen.seconds,
    }


def _compare(costs: Costs, node: int, per_node: int | None) -> dict[str, Any]:
    fitted = fit(costs)
    return _figures(fitted or Plan(costs, costs.method.solver.min_rows)) | {
        "fits": fitted is not None,
        "bytes_least": costs.least_bytes,
        "fewest_nodes": _fewest_nodes(costs, node, per_node),
    }


def _fewest_nodes(costs: Costs, node: int, per_node: int | None = None) -> int | None:
    """More nodes bring more ranks, which need memory too. None if that never catches up."""
    nodes = 1
    for _ in range(50):
        ranks = nodes * per_node if per_node else max(costs.machine.ranks, nodes)
        if ranks > MAX_RANKS:
            break
        machine = replace(costs.machine, ranks=ranks, nodes=nodes)
        least = costs_of(costs.config, costs.problem, costs.method, machine).least_bytes
        needed = math.ceil(least / (USABLE * node))
        if needed <= nodes:
            return nodes
        nodes = needed
    return None
