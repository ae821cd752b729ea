"""What to tell the user when the ranks of a node cannot share their vectors."""

from dataclasses import replace

from hpcthermo.planning.costs import Costs
from hpcthermo.planning.fitting import USABLE, Plan
from hpcthermo.planning.machine import SWITCHED_OFF
from hpcthermo.text.units import format_bytes


def _why_not_shared(costs: Costs, slots: int) -> str:
    machine = costs.machine
    needed = replace(costs, shared_memory=True).bytes_shared(slots)
    return machine.obstacle_to_sharing or (
        f"sharing takes {format_bytes(needed / machine.nodes)} of /dev/shm on each node, which "
        f"has room for {format_bytes(machine.shareable / machine.nodes)}"
    )


def notes_on_sharing(plan: Plan) -> list[str]:
    machine = plan.costs.machine
    if plan.shared_memory or plan.matrix != "free" or machine.ranks <= machine.nodes:
        return []
    if machine.obstacle_to_sharing == SWITCHED_OFF:
        return []
    why = _why_not_shared(plan.costs, plan.slots)
    return [f"the ranks of a node exchange messages, which is slower than shared memory: {why}"]


def refusal_for_want_of_sharing(costs: Costs) -> str | None:
    """For a method that does not fit: the cause and the way out, if it would fit by sharing."""
    machine, slots = costs.machine, costs.method.solver.min_slots
    if (
        costs.least_bytes > USABLE * machine.memory
        or costs.bytes_shared(slots) <= machine.shareable
    ):
        return None
    by_messages = replace(costs, shared_memory=False).least_bytes / USABLE
    if by_messages <= machine.memory:
        return None
    remedy = "Change that" if machine.obstacle_to_sharing else "Have /dev/shm enlarged"
    return (
        f"With --solver {costs.method.solver.name} it fits only if the ranks of a node share their "
        f"vectors, but {_why_not_shared(costs, slots)}. By messages it needs at least "
        f"{format_bytes(by_messages)} of memory, and {format_bytes(machine.memory)} are allowed.\n"
        f"{remedy}, or use more nodes or fewer ranks on each (`hpcthermo plan` says what fits)."
    )
