"""What a quench would need, answered from counts alone."""

from __future__ import annotations

import bisect
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from hpcthermo.basis.starts import choose_starts
from hpcthermo.errors import InputError
from hpcthermo.inputs.docstrings import with_keywords
from hpcthermo.inputs.keywords import Options
from hpcthermo.inputs.options import explained
from hpcthermo.model.config import Config
from hpcthermo.planning.bases import problems_for
from hpcthermo.planning.choice import (
    allowed_costs,
    fewer_states_that_fit,
    flag_needing_petsc,
    make_plan,
    matrix_forms,
    solvers_for,
)
from hpcthermo.planning.cluster import MAX_RANKS, Cluster
from hpcthermo.planning.costs import Costs
from hpcthermo.planning.disk import final_states_bytes
from hpcthermo.planning.fitting import Plan, costs_of, fit
from hpcthermo.planning.machine import DEFAULT_NETWORK
from hpcthermo.planning.measuring import entropy_bytes
from hpcthermo.quantum.description import TooManyStates
from hpcthermo.quantum.evolution import Method
from hpcthermo.runtime.memory import available_memory
from hpcthermo.runtime.petsc import petsc_available
from hpcthermo.text.notes import warn
from hpcthermo.text.units import parse_bytes, parse_rate
from hpcthermo.text.values import whole
from hpcthermo.workflows.predictions.protocol import Needs, check_predictions
from hpcthermo.workflows.python_call import plain_options
from hpcthermo.workflows.reading import read_job

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: What a report says of a job whose states cannot even be numbered is None, for these keys.
_UNKNOWN = "nonzeros nodes bytes_allowed solver matrix bytes_per_rank index_bits seconds_estimate"
_UNKNOWN += " bytes_entropy advice bytes_on_network bytes_from_busiest_node"
_UNKNOWN += " bytes_predictions seconds_predictions shared_memory"


@with_keywords("run")
def plan(
    ranks: int | str = 1,
    *,
    node_memory: int | str | None = None,
    ranks_per_node: int | str | None = None,
    network: float | str | None = None,
    **options: Unpack[Options],
) -> dict[str, Any]:
    """Size a quench or a scan without running it. Starts no MPI, and allocates no state.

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
    if options.get("scan") is not None:
        from hpcthermo.workflows.scan.plan import plan_scan

        def of_point(ranks: int | str, own: Any) -> dict[str, Any]:
            return plan(
                ranks,
                node_memory=node_memory,
                ranks_per_node=ranks_per_node,
                network=network,
                **own,
            )

        return plan_scan(plain_options(options)[0], ranks, of_point, node_memory is not None)
    config, input_notes = read_job("run", plain_options(options)[0])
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
    cluster = Cluster(node, node_memory is not None, has_petsc, rate, config.shared_memory)
    report: dict[str, Any] = {
        "lattice": config.lattice.name,
        "sites": config.lattice.sites,
        "ranks": count,
    }
    report |= {"bytes_per_node": node, "network": rate}
    try:
        report |= _report(config, cluster, count, per_node)
    except TooManyStates as error:
        sizes: dict[str, Any] = dict.fromkeys(("dimension", "reduced_dimension"), error.dimension)
        sizes |= {
            "bytes_total": error.vector_bytes,
            "group_order": 1,
            "max_bonds": None,
            "symmetric": False,
        }
        machine = cluster.machine(count, -(-count // (per_node or count)), config.max_memory)
        refusal = f"{error}{fewer_states_that_fit(config, machine)}"
        refused = {"refusal": refusal, "notes": [], "methods": []}
        report |= dict.fromkeys(_UNKNOWN.split()) | sizes | refused
        if "mps" in config.predict.names:  # `theory` can still make it
            needs = check_predictions(config, machine)
            report |= {"bytes_predictions": needs.bytes_total, "seconds_predictions": needs.seconds}
    if network is not None and report["nodes"] == 1:
        input_notes.append("--network has no effect on one node: see --ranks-per-node")
    warn(input_notes)
    saved = report["dimension"] if report["max_bonds"] is None else 1 << config.lattice.sites
    saved = final_states_bytes(saved, config.samples) * config.save_state
    return report | {"bytes_saved_states": saved, "notes": input_notes + report["notes"]}


def _report(config: Config, cluster: Cluster, ranks: int, per_node: int | None) -> dict[str, Any]:
    problems, notes = problems_for(config)
    if config.initial.excitations is not None:
        choose_starts(config.lattice, config.initial, 1, 0)  # refuses a column that does not exist

    options = allowed_costs(config, problems, cluster.machine(ranks, 1))
    leanest = min(options, key=lambda costs: costs.least_bytes)
    nodes = -(-ranks // per_node) if per_node else _choose_nodes(config, leanest, cluster, ranks)
    if config.max_memory and not cluster.is_described:
        # The user knows better than this machine what the nodes hold.
        implied = -(-config.max_memory // ranks) * -(-ranks // nodes)
        if implied > cluster.node_memory:
            cluster = replace(cluster, node_memory=implied, is_described=True)
    machine, predicting = cluster.machine(ranks, nodes, config.max_memory), Needs()
    try:
        predicting = check_predictions(config, machine)
        chosen, refusal = make_plan(config, machine), None
    except InputError as error:
        leanest = costs_of(config, leanest.problem, leanest.method, machine)
        chosen = Plan(leanest, leanest.method.solver.min_slots, notes=tuple(notes))
        refusal = explained(error)

    problems = [each for each in problems if each.layout.max_bonds == chosen.layout.max_bonds]
    compared = [
        costs_of(config, problem, Method(solver, matrix), machine)
        for problem in problems[::-1]
        for solver in solvers_for(has_petsc=True)
        for matrix in matrix_forms(problem, solver)
        if not solver.obstacle(problem)
    ]
    return {
        "dimension": chosen.dimension,
        "nonzeros": problems[-1].nonzeros,
        "max_bonds": chosen.layout.max_bonds,
        "reduced_dimension": chosen.reduced_dimension,
        "group_order": chosen.group_order,
        "nodes": nodes,
        "bytes_per_node": cluster.node_memory,
        "bytes_allowed": machine.memory,
        "refusal": refusal,
        **_figures(chosen, predicting),
        "shared_memory": chosen.shared_memory,
        "bytes_predictions": predicting.bytes_total,
        "seconds_predictions": predicting.seconds,
        "bytes_entropy": entropy_bytes(chosen.problem, chosen.costs.machine.ranks),
        "notes": list(chosen.notes),
        "advice": chosen.advice,
        "methods": [_compare(costs, cluster, per_node) for costs in compared],
    }


def _choose_nodes(config: Config, leanest: Costs, cluster: Cluster, ranks: int) -> int:
    """As few as hold `--max-memory`, or else the leanest method and the predictions."""
    if config.max_memory:
        most_on_each = max(cluster.node_memory * ranks // config.max_memory, 1)
        return -(-ranks // most_on_each)

    def holds_predictions(nodes: int) -> bool:
        try:
            check_predictions(config, cluster.machine(ranks, nodes))
        except InputError:
            return False
        return True

    fewest = min(cluster.fewest_nodes(leanest, ranks, None) or 1, ranks)
    if holds_predictions(fewest) or not holds_predictions(ranks):
        return fewest
    return bisect.bisect_left(range(ranks), True, lo=fewest, key=holds_predictions)


def _figures(chosen: Plan, predicting: Needs) -> dict[str, Any]:
    """Predictions begin when the evolution has given its memory back."""
    size = max(chosen.bytes_total, predicting.bytes_total)
    return {
        "solver": chosen.solver,
        "matrix": chosen.matrix,
        "symmetric": chosen.layout.symmetric,
        "bytes_total": size,
        "bytes_per_rank": size // (chosen.costs.machine.ranks * chosen.teams),
        "bytes_on_network": chosen.costs.traffic[0],
        "bytes_from_busiest_node": chosen.costs.traffic[1],
        "index_bits": chosen.costs.index_bits if chosen.needs_petsc else None,
        "seconds_estimate": chosen.seconds + predicting.seconds,
    }


def _compare(costs: Costs, cluster: Cluster, per_node: int | None) -> dict[str, Any]:
    fitted = fit(costs)
    return _figures(fitted or Plan(costs, costs.method.solver.min_slots), Needs()) | {
        "fits": fitted is not None,
        "bytes_least": costs.least_bytes,
        "fewest_nodes": cluster.fewest_nodes(costs, costs.machine.ranks, per_node),
    }
