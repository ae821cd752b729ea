"""Taking cases through stops, resumes, repeats and merges, many of them in one launch of ranks."""

import os
import time
import traceback
import warnings
from contextlib import suppress
from pathlib import Path

from hpcthermo import InputError, RunError, Stopped, quench
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.fitting import USABLE
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.workflows.merge import merge
from support.combinations.answers import check
from support.combinations.drawing import draw_case, draw_method, pick


def _is_due(error, options):
    """Whether it is a refusal that these options may meet, with a way out."""
    # A checkpoint keeps its basis, which the memory was not measured for.
    resumes = os.path.isdir(f"{options['output']}.checkpoint")
    refusals = {
        "needs all 2^L states": options["solver"] == "trotter",
        'matrix="free" needs the whole basis': resumes and options["matrix"] == "free",
        "takes no local Ω": options["solver"] == "trotter",
        "cannot hold": options["matrix"] == "whole",
        "cannot tell how much of the start": options["max_bonds"] == "auto",
        "and more do not fit": options.get("max_memory"),
        'predict="mps" needs about': options.get("max_memory"),
        "of memory": resumes and options.get("max_memory"),
    }
    cause, _, way_out = str(error).partition("\n")
    is_listed = any(possible and words in cause for words, possible in refusals.items())
    return isinstance(error, InputError | RunError) and is_listed and way_out


def _wait(comm):
    """A barrier that leaves the cores to the ranks that work."""
    request = comm.Ibarrier()
    while not request.Test():
        time.sleep(0.005)


def _tight_memory(comm, options, share):
    """Between the least that the method needs and what it would like."""
    config = make_config(**options)
    plan = make_plan(config, inspect_machine(comm, None, config.shared_memory))
    least = plan.teams * plan.costs.least_bytes
    in_team = plan.costs.machine.ranks
    beyond_teams = plan.costs.least_bytes / in_team * (comm.size - plan.teams * in_team)
    wanted = beyond_teams + least + share * (plan.bytes_total - least)
    return comm.bcast(int(wanted / USABLE) + 1)


def _attempt(comm, options, rng, say):
    """With a random method on a random number of ranks. Gives a result, "stopped" or "refused"."""
    method, ranks = draw_method(rng), rng.integers(1, comm.size + 1)
    share = pick(rng, None, None, None, 0.0, rng.random())
    part, outcome = comm.Split(comm.rank < ranks), "stopped"
    if comm.rank < ranks:
        try:
            if share is not None:
                method["max_memory"] = _tight_memory(part, options | method, share)
            say(f"{ranks} ranks, {method}, wall_time {options.get('wall_time')}")
            with suppress(Stopped):
                outcome = quench(part, **options | method)
        except Exception as error:
            is_due = _is_due(error, options | method)
            outcome = "refused" if is_due else RuntimeError(traceback.format_exc())
    _wait(comm)
    part.Free()
    if isinstance(outcome := comm.bcast(outcome), Exception):
        raise outcome
    return outcome


def _finish(comm, options, rng, say, stops=0):
    """Each attempt that is to be stopped gets through one span."""
    for _ in range(50):
        limit = {"wall_time": 1e-6 if stops else None, "resume": True}
        outcome = _attempt(comm, options | limit, rng, say)
        if not isinstance(outcome, str):
            return outcome
        say(outcome)
        stops -= outcome == "stopped"
    raise AssertionError("every method was refused")


def _run_case(comm, case, say):
    """Collective. The results to be checked, on rank 0."""
    rng, options = case.stream("attempts"), case.options
    if case.earlier:
        _finish(comm, case.earlier, rng, say)
    results = [_finish(comm, options | {"output": "a.h5"}, rng, say, pick(rng, 0, 1, 2, 3))]
    sequel = pick(rng, None, None, "repeat", "merge")
    if sequel == "repeat":
        again = results[0].config | {"max_memory": None, "custom": options.get("custom")}
        if again["initial"].startswith("amplitudes:"):
            again["initial"] = options["initial"]
        results.append(_finish(comm, again | {"output": "b.h5"}, rng, say))
    if sequel == "merge":
        _finish(comm, options | {"seed": options["seed"] + 1, "output": "b.h5"}, rng, say)
        if comm.rank == 0:
            results.append(merge([Path("a.h5"), Path("b.h5")]))
    return results if comm.rank == 0 else []


def _judge(comm, number, folder):
    """The case's folder gets a file `passed`, or else its `log` says what was done."""
    case = draw_case(number)
    (place := Path(folder, str(number))).mkdir(exist_ok=True)
    os.chdir(place)

    def say(line):
        if comm.rank == 0:
            with open("log", "a") as log:
                print(line, file=log)

    say(case.options)
    try:
        for result in _run_case(comm, case, say):
            say(f"checking {result.path}")
            check(case, result)
    except Exception:
        say(traceback.format_exc())
    else:
        if comm.rank == 0:
            Path("passed").touch()
    _wait(comm)


def run_cases(comm, numbers, folder):
    """Collective. Odd cases take all ranks. The even ones run side by side, each on one."""
    warnings.simplefilter("ignore", UserWarning)
    alone = comm.Split(comm.rank)
    for number in [number for number in numbers if number % 2 == 0][comm.rank :: comm.size]:
        _judge(alone, number, folder)
    _wait(comm)
    for number in [number for number in numbers if number % 2]:
        _judge(comm, number, folder)
