"""From a case's number to its options. Each feature has its own random stream."""

import zlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.datasets import OBSERVABLES
from hpcthermo.model.solvers import FASTEST, SOLVERS
from support import brute, operators, pulses

_BLOCKADED = ["chain:6", "chain:8", "chain:9", "chain:10", "chain:12", "square:3x3", "square:4x3"]
_BLOCKADED += ["triangular:4x3", "honeycomb:2x2", "kagome:2x2"]
_ALL_STATES = ["chain:3", "chain:4", "chain:6", "chain:7", "square:3x2", "kagome:1x2"]


@dataclass(frozen=True)
class Drive:
    """A waveform as a function of t that is smooth between its `corners`."""

    function: object
    corners: tuple = ()


@dataclass
class Case:
    """`options` are what every attempt shares. `drives` holds the waveforms among them."""

    number: int
    options: dict = field(default_factory=dict)
    drives: dict = field(default_factory=dict)
    #: Of the run whose final state is the start, if any.
    earlier: dict | None = None
    #: The terms, as `support.operators` takes them.
    recipe: list = field(default_factory=list)
    #: Of the measured operators, by name.
    recipes: dict = field(default_factory=dict)

    def stream(self, name):
        return np.random.default_rng([self.number, zlib.crc32(name.encode())])

    @cached_property
    def lattice(self):
        return make_lattice(*map(self.options.get, ("lattice", "boundary", "radius")))

    @property
    def blockaded(self):
        return "interaction" not in self.options

    @property
    def favours_sector(self):
        """So much rules a sector out that chance alone would seldom give one."""
        return self.number % 3 == 0

    @cached_property
    def configs(self):
        bonds = self.lattice.bonds if self.blockaded else []
        return brute.configurations(self.lattice.sites, bonds).astype(int)

    @property
    def times(self):
        return self.options["times"]


def pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def _some(rng, values, most=None):
    """At least one, in their order."""
    count = rng.integers(1, (most or len(values)) + 1)
    return [values[k] for k in np.sort(rng.choice(len(values), count, replace=False))]


def _lattice(rng, case):
    finite = rng.random() < 0.3
    options = {"interaction": pick(rng, 0.0, rng.normal(0, 3), 12.0)} if finite else {}
    if rng.random() < 0.65 or case.favours_sector:
        lattice = pick(rng, *(_ALL_STATES if finite else _BLOCKADED))
        return options | {"lattice": lattice, "boundary": pick(rng, "periodic", "periodic", "open")}
    sites = rng.integers(3, 7 if finite else 9)
    cells = np.stack(np.divmod(rng.permutation(16)[:sites], 4), axis=1)
    return options | {"lattice": cells + rng.uniform(-0.15, 0.15, (sites, 2)), "radius": 1.5}


def _times(rng, case):
    last = pick(rng, 0.5, 2.0, 5.0)
    even = np.linspace(0, last, pick(rng, 2, 5, 5, 41))
    uneven = np.append(0, np.sort(rng.uniform(0, last, 4)))
    return {"times": pick(rng, even, uneven).tolist(), "tol": pick(rng, 1e-3, 1e-6, 1e-8, 1e-10)}


def _diagonal(rng, case):
    """Half of the cases have none, which leaves one real number per state."""
    sites = case.lattice.sites
    terms = {
        "detuning": rng.normal(),
        "c6": rng.normal(0, 2),
        "disorder": rng.uniform(0.5, 2),
        "local_detuning": np.resize(rng.normal(size=pick(rng, 2, sites)), sites).tolist(),
    }
    if case.favours_sector:
        del terms["disorder"]
    chosen = _some(rng, list(terms), 2) if rng.random() < 0.5 else []
    return {"omega": pick(rng, 1.0, -0.7, 1.4)} | {name: terms[name] for name in chosen}


def _waveform(rng, last):
    size, speed, offset = rng.uniform(0.5, 1.5, 3).tolist()
    pairs = pulses.random_pairs(rng, last, 1.0)
    pairs[0][1] = offset  # A ground state needs a drive.
    wave = Drive(lambda t: offset + size * np.sin(2 * speed * t))
    period = last / (2 + size)
    saw = Drive(lambda t: offset + t % period / period, tuple(period * np.arange(1, 5)))
    return pick(
        rng,
        (pairs, Drive(pulses.polyline(pairs), tuple(time for time, _ in pairs))),
        ([[0, offset], [period, offset + 1], "repeat"], saw),
        (f"{offset}+{size}*sin(2*{speed}*t)", wave),
        (wave.function, wave),
        (size, Drive(lambda t: size)),
    )


def _pulse(rng, case):
    """Small and short ones only, since `exact` diagonalises at each of its steps."""
    options, affordable = {}, len(case.configs) <= 64 and case.times[-1] <= 2
    names = ["omega", "detuning", "phase"] + ["local_course"] * ("local_detuning" in case.options)
    for name in _some(rng, names) if affordable and rng.random() < 0.7 else ():
        options[name], case.drives[name] = _waveform(rng, case.times[-1])
    return options


def _terms(rng, case):
    """Under a phase they must keep n. On a ring they often keep some translations."""
    sites, options = case.lattice.sites, {}
    if rng.random() < 0.25:
        options["local_omega"] = np.resize(
            rng.uniform(0.5, 1.5, pick(rng, 2, sites)), sites
        ).tolist()
    if rng.random() < 0.6:
        return options
    letters = pick(rng, "ZN", *["XYZN"] * 3 * ("phase" not in case.options))
    recipe = operators.random_recipe(rng, sites, 3, 3, letters, "symmetric")
    if rng.random() < 0.4:
        pair = rng.choice(sites, 2, replace=False).tolist()
        recipe += [(0.7, [(letter, site) for site in pair]) for letter in "XY"]
    if letters != "ZN" and rng.random() < 0.3:  # One real number per state may then do.
        recipe = [each for each in recipe if sum(x in "XY" for x, _ in each[1]) % 2] or recipe
    shifts = range(0, sites, pick(rng, 1, 2, sites)) if case.lattice.is_ring else [0]
    case.recipe = [
        (0.25 * coefficient, [(letter, (site + shift) % sites) for letter, site in factors])
        for coefficient, factors in recipe
        for shift in shifts
    ]
    return options | {"terms": operators.text(case.recipe)}


def _bits(row):
    return "".join(map(str, row))


def _start(rng, case):
    configs, slopes = case.configs, rng.normal(size=case.lattice.sites)
    row = pick(rng, *configs)
    column = configs[configs.sum(axis=1) == row.sum()]
    n = rng.integers(2) + (case.lattice.sites > 7 and case.lattice.kind != "custom")
    # On a ring these keep some translations, and so a sector.
    shifted = [np.roll(row, shift) for shift in range(len(row))]
    shifted = [each for each in shifted if (configs == each).all(axis=1).any()]
    symmetric = [
        "vacuum",
        f"bits:{_bits(configs[-1])}",
        {_bits(each): 1 for each in shifted},
        pick(rng, "ground", "ground:detuning=-1", "ground:omega=-2"),
    ]
    others = [
        f"bits:{_bits(row)}",
        f"random:{n}",
        f"shell:{n}",
        {_bits(each): rng.normal() for each in _some(rng, column, min(len(column), 3))},
        {_bits(each): complex(*rng.normal(size=2)) for each in _some(rng, configs, 3)},
        {"amplitudes": rng.normal(size=(len(configs), 2)) @ [1, 1j]},
        lambda n: np.exp(1j * (n @ slopes) - 0.3 * n.sum(axis=1)),
        "state",
    ]
    starts = symmetric if case.favours_sector else symmetric + 2 * others
    options = {"initial": pick(rng, *starts), "samples": pick(rng, 1, 1, 2, 3)}
    if options["initial"] == "state":
        shared = ("lattice", "boundary", "radius", "interaction")
        case.earlier = {name: case.options.get(name) for name in shared} | {
            "initial": "shell:1",
            "samples": pick(rng, 1, options["samples"]),
            "times": [0.7],
            "save_state": True,
            "output": "start.h5",
        }
        options["initial"] = "state:start.h5"
    return options | {"seed": int(rng.integers(1000))}


def _observables(rng, case):
    sites, weights = range(case.lattice.sites), rng.uniform(-1, 1, case.lattice.sites)
    regions = [_some(rng, sites, len(sites) - 1) for _ in range(pick(rng, 1, 1, 2, 3))]
    chances = [
        (0.8, {"observe": _some(rng, list(OBSERVABLES), 3)}),
        (0.3, {"entropy_sites": regions if len(regions) > 1 else regions[0]}),
        (0.25, {"snapshot_times": _some(rng, case.times)}),
        (0.2, {"shots": 2000, "shot_times": _some(rng, case.times, 2)}),
        (0.3, {"custom": {"signed": lambda n: np.cos((2 * n - 1) @ weights)}}),
        (0.35, {"save_state": True}),
    ]
    return {k: v for chance, some in chances if rng.random() < chance for k, v in some.items()}


def _measure(rng, case):
    kinds = ("any", "hermitian") if rng.random() < 0.4 else ()
    case.recipes = {
        kind: operators.random_recipe(rng, case.lattice.sites, kind=kind) for kind in kinds
    }
    return {"measure": {k: operators.text(r) for k, r in case.recipes.items()}} if kinds else {}


def _mps(rng, case):
    """Wherever a chain is one that it takes."""
    options, sites = case.options, case.lattice.sites
    is_chain = case.lattice.kind == "chain" and sites > 3 and "c6" not in options
    is_short = all(len(factors) == 1 for _, factors in case.recipe)
    start = options["initial"] if isinstance(options["initial"], str) else ""
    takes = is_chain and is_short and start.startswith(("vacuum", "bits", "random"))
    return {"predict": "mps"} if takes and case.times[-1] <= 2 else {}


#: Each gives options, and may look at those of the features before it.
FEATURES = [_lattice, _times, _diagonal, _pulse, _terms, _start, _observables, _measure, _mps]


def draw_case(number):
    case = Case(number)
    for feature in FEATURES:
        case.options |= feature(case.stream(feature.__name__), case)
    return case


def draw_method(rng):
    """Options that may change from one attempt to the next, and must change no result."""
    return {
        "solver": pick(rng, *SOLVERS, "auto", FASTEST),
        "matrix": pick(rng, "auto", "sparse", "free", "whole"),
        "symmetry": pick(rng, "auto", "auto", "auto", "off"),
        "shared_memory": pick(rng, "auto", "auto", "off"),
        "checkpoint_every": pick(rng, None, None, None, 0.05),
        "max_bonds": pick(rng, "auto", "all"),
    }
