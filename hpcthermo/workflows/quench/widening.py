"""A new plan in mid-run, when the basis has proved to keep too few excited bonds."""

from collections.abc import Sequence

from hpcthermo.errors import InputError, RunError
from hpcthermo.model.config import Config
from hpcthermo.planning.bonds import wider_limits
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.fitting import Plan
from hpcthermo.planning.machine import Machine
from hpcthermo.runtime.parallel import Comm, agreed, together
from hpcthermo.runtime.petsc import start_petsc


def wider_plan(
    config: Config,
    comm: Comm,
    machine: Machine,
    petsc_options: Sequence[str],
    plan: Plan,
    fault: str,
) -> Plan:
    """Collective. `fault` says what was wrong with the limit of `plan`."""
    most = plan.problem.limit.most
    if isinstance(config.max_bonds, int):
        raise agreed(InputError(f"--max-bonds {most} is too few: {fault}.\nGive more, or auto."))
    with together(comm):
        try:
            wider = make_plan(config, machine, plan.layout, wider_limits(config, most + 1))
        except InputError as error:
            raise RunError(
                f"up to {most} excited bonds do not meet --tol ({fault}), and more do not fit: "
                f"{error}\nOr raise --tol, or accept that error with --max-bonds {most}."
            ) from None
        if wider.needs_petsc:
            start_petsc(petsc_options, comm)
    return wider
