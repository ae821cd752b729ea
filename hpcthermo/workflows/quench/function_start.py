"""A start that is a Python function, made comparable with the start of an earlier attempt."""

from dataclasses import replace

from hpcthermo.inputs.starts.amplitudes import with_fingerprint
from hpcthermo.model.config import Config
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.quantum.starts.function import fingerprint
from hpcthermo.runtime.parallel import Comm, together


def with_function_evaluated(config: Config, comm: Comm) -> Config:
    """Collective. The same job, with such a start checked and named after its values."""
    if config.initial.function is None:
        return config
    machine = inspect_machine(comm, config.max_memory, config.shared_memory)
    with together(comm):
        # A job that is too large is refused before its states are gone through.
        diagram = make_plan(config, machine).problem.diagram
    found = fingerprint(config.initial.function, diagram, comm)
    return replace(config, initial=with_fingerprint(config.initial, found))
