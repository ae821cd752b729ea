"""The public surface, as a user's program sees it: `python -m support.surface` prints it as JSON.

tests/data/ keeps that of each release.
"""

import contextlib
import inspect
import io
import json
import re
import tempfile
from pathlib import Path

import h5py

import hpcthermo
from hpcthermo import operators
from hpcthermo.cli.main import main

COMMANDS = "run plan theory spectrum show plot export merge paper doctor"
PREDICTIONS = "autocorrelation,light_cone,thermal"


def flags(command):
    with contextlib.redirect_stdout(io.StringIO()) as page:
        main([command, "--help"])
    listed = re.findall(r"(?m)^  (-[\w-]+(?: [A-Z]+)?(?:, -\S+)?)", page.getvalue())
    return re.findall(r"--?[a-z][\w-]*", " ".join(listed))


def keywords(function):
    """The message for an unknown keyword lists the known ones."""
    try:
        function(qqqqqq=0)
    except hpcthermo.InputError as error:
        return re.findall(r"\w+", str(error).partition("The options are")[2])


def parameters(function):
    """Each with its default, and with its place unless it is given by name only."""
    return [
        f"{place if each.kind < each.KEYWORD_ONLY else '*'} {each}".split(":")[0]
        + ("" if each.default is each.empty else f" = {each.default!r}")
        for place, each in enumerate(inspect.signature(function).parameters.values())
    ]


def contents(result):
    found = [f"attribute {name}" for name in result.attrs if not name.startswith("version_")]
    found += [f"option {name}" for name in result.config]
    with h5py.File(result.path) as file:
        # The length of a text is no part of the format.
        kinds = {n: "text" if file[n].dtype.kind == "S" else file[n].dtype for n in result}
        return found + [f"dataset {n} {kind} {file[n].ndim}" for n, kind in kinds.items()]


def results(folder):
    everything = {"observe": "all", "shots": 2, "custom": {"edge": lambda n: n[:, 0]}}
    pulse = {"omega": "0:1,0.2:2", "phase": 1, "disorder": 1, "time_unit": "us"}
    pulse |= {"local_detuning": range(8), "local_course": "0:0,0.2:1"}
    added = {"terms": "X0 X1", "local_omega": [1, 2] * 4, "measure": {"y": "Y0"}, "t_max": 0.2}
    added |= {"entropy_sites": [[0], [1, 2]]}
    jobs = {
        "quench": (hpcthermo.quench, everything | {"save_state": True, "t_max": 0.2}),
        "quench at finite V": (hpcthermo.quench, {"interaction": 20, "t_max": 0.2}),
        "quench in a sector": (hpcthermo.quench, {"initial": "neel", "t_max": 0.2}),
        "pulse": (hpcthermo.quench, pulse | {"observe": "sigma_x", "initial": "ground"}),
        "predictions": (hpcthermo.quench, {"predict": PREDICTIONS, "vectors": 2, "t_max": 0.2}),
        "operators and few bonds": (hpcthermo.quench, added | {"interaction": 20, "max_bonds": 1}),
        "long chain": (hpcthermo.theory, {"predict": "mps", "t_max": 0.2}),
        "scan": (hpcthermo.scan, {"over": {"detuning": [0, 1]}, "t_max": 0.2}),
        "eigenvectors": (hpcthermo.spectrum, {"initial": "neel", "save_state": True}),
        "theory": (hpcthermo.theory, {"initial": "neel", "t_max": 0.2}),
        "spectrum": (hpcthermo.spectrum, {"initial": "neel"}),
    }
    for number, (name, (job, options)) in enumerate(jobs.items()):
        yield name, job(lattice="chain:8", output=Path(folder, f"{number}.h5"), **options)


def surface():
    public = {name: getattr(hpcthermo, name) for name in hpcthermo.__all__}
    found = {"names": list(public)}
    for name, value in public.items():
        if inspect.isfunction(value):
            found[f"parameters of {name}"] = parameters(value)
        elif inspect.isclass(value) and issubclass(value, Exception):
            found[name] = [f"exit status {value.exit_status}", *(k.__name__ for k in value.__mro__)]
    found["names of operators"] = operators.__all__
    for kind in (hpcthermo.System, hpcthermo.State, operators.Operator):
        members = {name: getattr(kind, name) for name in dir(kind) if name[0] != "_"}
        found[kind.__name__] = list(members)
        for name in (name for name, member in members.items() if inspect.isfunction(member)):
            found[f"parameters of {kind.__name__}.{name}"] = parameters(members[name])
    for name in ("quench", "theory", "spectrum", "plan", "System"):
        found[f"keywords of {name}"] = keywords(public[name])
    for command in COMMANDS.split():
        found[f"flags of {command}"] = flags(command)
    report = hpcthermo.plan(lattice="chain:8")
    found |= {"keys of plan": list(report), "keys of plan's methods": list(report["methods"][0])}
    with tempfile.TemporaryDirectory() as folder:
        for name, result in results(folder):
            found[f"file of {name}"] = contents(result)
    found["Result"] = [name for name in dir(result) if name[0] != "_"]
    for name in ("amplitudes", "state", "shape", "eigenstate", "plot", "point"):
        found[f"parameters of Result.{name}"] = parameters(getattr(result, name))
    return {name: sorted(entries) for name, entries in found.items()}


if __name__ == "__main__":
    rows = (f"{json.dumps(name)}: {json.dumps(entries)}" for name, entries in surface().items())
    print("{\n" + ",\n".join(rows) + "\n}")
