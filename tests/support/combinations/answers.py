"""What a case must give, from its options as they were drawn.

Of the package it takes only the lattice's geometry and order of sites, and what was left to
chance: the disorder, and the configuration or the signs of a random start.
"""

import itertools
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

from hpcthermo import load
from hpcthermo.basis.ordering import site_order
from hpcthermo.basis.starts import shell_signs
from support import brute, operators, problems

_USUAL = {"omega": 1, "detuning": 0, "phase": 0, "local_course": 1, "c6": 0, "interaction": 0}


class Sample:
    """One sample of a result, which may be a merged one."""

    def __init__(self, case, result, index):
        self.case, self.options, self.result, self.index = case, case.options, result, index
        self.configs, self.counts = case.configs, case.configs.sum(axis=1)

    def value(self, name, t):
        if name in self.case.drives:
            return self.case.drives[name].function(t)
        return self.options.get(name, _USUAL[name])

    @cached_property
    def raising(self):
        return brute.hamiltonian(self.configs) * (self.counts[:, None] > self.counts)

    @cached_property
    def excited_bonds(self):
        return self.configs[:, self.case.lattice.bonds.reshape(-1, 2)].all(axis=2).sum(axis=1)

    @cached_property
    def terms(self):
        """H = Σ factor(value) · matrix, where `value(name)` is an option's value at that time."""
        lattice, configs = self.case.lattice, self.configs
        distant = ~np.eye(lattice.sites, dtype=bool) & (lattice.adjacency() == 0)
        tail = distant / np.where(distant, lattice.distances(), 1) ** 6
        zeros = np.zeros(lattice.sites)
        disorder = self.result["disorder"][self.index] if "disorder" in self.options else zeros
        local = self.options.get("local_detuning", zeros)
        excited = configs @ self.options.get("local_omega", zeros + 1)
        raising = self.raising * (excited[:, None] - excited)
        return [
            (lambda value: value("omega") * np.exp(1j * value("phase")), raising),
            (lambda value: value("omega") * np.exp(-1j * value("phase")), raising.T),
            (lambda value: 1, operators.dense(self.case.recipe, configs)),
            (lambda value: -value("detuning"), np.diag(self.counts)),
            (lambda value: -value("local_course"), np.diag(configs @ local)),
            (lambda value: -1, np.diag(configs @ disorder)),
            (lambda value: value("interaction"), np.diag(self.excited_bonds)),
            (lambda value: value("c6"), np.diag((configs @ tail * configs).sum(axis=1) / 2)),
        ]

    def _factors(self, t, **changes):
        return [f(lambda name: changes.get(name, self.value(name, t))) for f, _ in self.terms]

    def hamiltonian(self, t, **changes):
        return np.tensordot(self._factors(t, **changes), [matrix for _, matrix in self.terms], 1)

    @cached_property
    def ground(self):
        """The energy and the state, with a positive amplitude on the vacuum."""
        changes = [each.split("=") for each in self.options["initial"].split(":")[1:]]
        matrix = self.hamiltonian(0.0, **{name: float(value) for name, value in changes})
        energies, vectors = np.linalg.eigh(matrix)
        return energies[0], vectors[:, 0] / vectors[0, 0]

    def _in_our_order(self, result, sample):
        configs, amplitudes = result.state(sample=sample)
        return amplitudes[np.lexsort(configs.T[::-1])]

    @property
    def saved_state(self):
        return self._in_our_order(self.result, self.index)

    def _unnormalised_start(self):
        spec, configs = self.options["initial"], self.configs
        own = self.index % self.options["samples"]
        if callable(spec):
            return spec(configs)
        if isinstance(spec, dict) and "amplitudes" in spec:
            by_layer = configs[:, list(site_order(self.case.lattice))]
            return spec["amplitudes"][np.lexsort(by_layer.T[::-1]).argsort()]
        if isinstance(spec, dict):
            return [spec.get("".join(map(str, row)), 0) for row in configs]
        kind, _, argument = spec.partition(":")
        if kind == "ground":
            return self.ground[1]
        if kind == "state":
            return self._in_our_order(load(argument), own % self.case.earlier["samples"])
        if kind == "shell":
            seed = self.options["seed"] + self.index // self.options["samples"]
            inside = (self.counts == int(argument)) & (self.excited_bonds == 0)
            return inside * shell_signs(configs.astype(np.uint8), seed, own)
        if kind == "random":
            return (configs == self.result["initial/occupation"][self.index]).all(axis=1)
        return (configs == [int(bit) for bit in argument or "0"]).all(axis=1)

    @cached_property
    def states(self):
        """[time, configuration]"""
        psi, times = np.array(self._unnormalised_start(), dtype=complex), self.case.times
        psi /= np.linalg.norm(psi)
        if not self.case.drives:
            return brute.evolve(self.hamiltonian(0.0), psi, times)
        corners = {t for drive in self.case.drives.values() for t in drive.corners if t < times[-1]}
        matrices = sparse.vstack([sparse.csr_array(matrix) for _, matrix in self.terms]).tocsr()
        states = [psi]
        for early, late in itertools.pairwise(sorted({*times, *corners})):

            def slope(t, psi, inside=(early + 1e-14, late - 1e-14)):
                factors = self._factors(min(max(t, inside[0]), inside[1]))
                return -1j * (factors @ (matrices @ psi).reshape(len(factors), -1))

            psi = solve_ivp(slope, (early, late), psi, "DOP853", rtol=3e-14, atol=1e-15).y[:, -1]
            states += [psi] * (late in times)
        return np.array(states)

    @cached_property
    def weights(self):
        return np.abs(self.states) ** 2

    def expect(self, matrix):
        return np.einsum("tc,tc->t", self.states.conj(), self.states @ matrix.T).real

    @cached_property
    def energies(self):
        """With the H just before each time."""
        matrices = (self.hamiltonian(max(t - 1e-14, 0)) for t in self.case.times)
        return np.array(
            [np.vdot(x, h @ x).real for x, h in zip(self.states, matrices, strict=True)]
        )

    @cached_property
    def energy_scale(self):
        return max(np.abs(self.hamiltonian(t)).sum(axis=1).max() for t in self.case.times[::2])


def _one_hot(labels, count=None):
    return np.eye(count or labels.max() + 1)[labels]


def _p_n_bonds(s):
    bonds = _one_hot(s.excited_bonds, len(s.case.lattice.bonds) + 1)
    return np.einsum("tc,cn,cb->tnb", s.weights, _one_hot(s.counts), bonds)


def _shell_leakage(s):
    by_bonds = s.weights @ _one_hot(s.excited_bonds)
    return np.abs(by_bonds - by_bonds[0]).sum(axis=1) / 2


def _sigma_x(s):
    flips = [(s.raising + s.raising.T) * (n[:, None] != n) for n in s.configs.T]
    return np.transpose([s.expect(flip) for flip in flips])


def _entropies(s):
    regions = s.options["entropy_sites"]
    return np.array([[problems.entropy(psi, s.configs, r) for r in regions] for psi in s.states])


def _entropy(s):
    sites = s.options.get("entropy_sites", range(s.case.lattice.sites // 2))
    return np.array([problems.entropy(psi, s.configs, sites) for psi in s.states])


def _measured(s, name):
    matrix = operators.dense(s.case.recipes[name], s.configs)
    values = np.einsum("tc,tc->t", s.states.conj(), s.states @ matrix.T)
    return values, max(np.linalg.norm(matrix, 2), 1)


def _fannes(s):
    """The most by which the entropy can differ, over --tol, at a trace distance of --tol."""
    return 1 + np.log(len(s.configs) / s.options["tol"])


#: By dataset: its values for one sample, and the error allowed, in units of --tol. That of an
#: expectation value is the operator's norm.
ANSWERS = {
    "quantum/p_n": lambda s: (s.weights @ _one_hot(s.counts), 1),
    "quantum/norm": lambda s: (np.ones(len(s.states)), 1),
    "quantum/density": lambda s: (s.weights @ s.configs, 1),
    "quantum/correlation": lambda s: (np.einsum("tc,cj,ck->tjk", s.weights, *[s.configs] * 2), 1),
    "quantum/return_probability": lambda s: (np.abs(s.states @ s.states[0].conj()) ** 2, 1),
    "quantum/p_n_bonds": lambda s: (_p_n_bonds(s), 1),
    "quantum/shell_leakage": lambda s: (_shell_leakage(s), 1),
    "quantum/sigma_x": lambda s: (_sigma_x(s), 1),
    "quantum/entropy": lambda s: (_entropy(s), _fannes(s)),
    "quantum/entropies": lambda s: (_entropies(s), _fannes(s)),
    "quantum/energy": lambda s: (s.energies, s.energy_scale),
    "quantum/custom/signed": lambda s: (s.weights @ s.options["custom"]["signed"](s.configs), 1),
    "quantum/measure/any": lambda s: _measured(s, "any"),
    "quantum/measure/hermitian": lambda s: _measured(s, "hermitian"),
    "initial/energy": lambda s: (s.energies[0], s.energy_scale),
    "initial/ground_energy": lambda s: (s.ground[0], s.energy_scale),
}
#: NaN at the other times.
AT_SNAPSHOTS = {"quantum/correlation", "quantum/entropy", "quantum/energy", "quantum/sigma_x"}
AT_SNAPSHOTS |= {"quantum/entropies", "quantum/measure/any", "quantum/measure/hermitian"}
#: The first two tell what was drawn.
_CHECKED_OTHERWISE = {"initial/occupation", "initial/seed", "quantum/shots"}


def _check_shots(s):
    shots = s.result["quantum/shots"][s.index]
    # Hoeffding's bound, which fails by chance once in 10⁹ times.
    allowed = np.sqrt(np.log(2e9) / (2 * shots.shape[1])) + s.options["tol"]
    for time, rows in zip(s.options["shot_times"], shots, strict=True):
        found = (rows[:, None] == s.configs).all(axis=2)
        assert found.any(axis=1).all(), "a shot lies outside the basis"
        excess = found.mean(axis=0) - s.weights[s.case.times.index(time)]
        assert np.abs([*excess, *excess @ s.configs]).max() <= allowed, "the shots are biased"


def _check_mps(s):
    """Its own estimates are the bounds."""
    p_n, density = (s.result[f"mps/{name}"][s.index] for name in ("p_n", "density"))
    distance = abs(p_n - s.weights @ _one_hot(s.counts, p_n.shape[1])).sum(axis=1) / 2
    assert (distance <= s.result["mps/p_n_error"][s.index] + 1e-11).all(), "mps/p_n"
    off = abs(density - s.weights @ s.configs).max(axis=1)
    assert (off <= s.result["mps/density_error"][s.index] + 1e-11).all(), "mps/density"


def check(case, result):
    """Every quantum dataset of every sample must lie within its bound."""
    options, tol = case.options, case.options["tol"]
    assert result.complete
    several = isinstance(options.get("entropy_sites", [0])[0], list)
    observed = {*options.get("observe", ()), *["entropy"] * ("entropy_sites" in options)}
    observed = observed - {"entropy"} | {"entropies"} if several else observed
    assert all(f"quantum/{name}" in result for name in observed)
    assert all(f"quantum/measure/{name}" in result for name in case.recipes)
    paths = {path for path in result if path.startswith(("quantum/", "initial/"))}
    left_out = ~np.isin(case.times, options.get("snapshot_times", case.times))
    for index in range(result.shape("quantum/p_n")[0]):
        sample = Sample(case, result, index)
        for path in sorted(paths - _CHECKED_OTHERWISE):
            expected, scale = ANSWERS[path](sample)
            if path in AT_SNAPSHOTS:
                expected = expected.copy()
                expected[left_out] = np.nan
            np.testing.assert_allclose(
                result[path][index], expected, rtol=0, atol=scale * tol, err_msg=path
            )
        if "predict" in options:
            _check_mps(sample)
        if "shots" in options:
            _check_shots(sample)
        if options.get("save_state"):
            error = np.linalg.norm(sample.saved_state - sample.states[-1])
            assert error <= tol, f"the saved state is off by {error:.1e}"
