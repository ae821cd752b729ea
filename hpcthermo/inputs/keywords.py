"""Every option, once: its name, its type in Python, its placeholder as a flag, and its help.

An editor reads this file, and so does `option_help.py`, for `--help` and `help()`. Each class is a
group under a title. An option with a placeholder takes a value; without one it is a switch, or
exists only in Python. A second paragraph of help concerns only Python. `Backticks` mark an option.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypedDict

if TYPE_CHECKING:
    from hpcthermo import Result
    from hpcthermo.model.initial import Wavefunction
    from hpcthermo.model.measurements import OfOccupations
    from hpcthermo.model.operator import Operator

    Operators = Mapping[str, str | Operator] | str | list[str]
    File = str | os.PathLike[str]
    Waveform = float | File | Iterable[Any] | Callable[[float], float]
    Start = File | Iterable[int] | Mapping[str, Any] | Wavefunction | Result


class Model(TypedDict, total=False):
    """model: H = Omega sum(X_k) - Delta sum(n_k) + V sum_bonds(n_i n_j)"""

    lattice: Annotated[Any, "NAME"]
    """chain:25 (default), square:6x6, triangular:5x5, honeycomb:3x3, kagome:2x3, a file of bonds,
    or a file of coordinates with `radius`

    Or pairs of sites, an array of positions, or a NetworkX graph."""
    boundary: Annotated[str | None, "KIND"]
    """periodic (default), open, or cylinder, which wraps x only"""
    radius: Annotated[float | str | None, "R"]
    """blockade radius; built-in lattices have nearest neighbours 1 apart. With `c6` it may be 0,
    or left out for your own atoms: no blockade"""
    omega: Annotated[Waveform | None, "OMEGA"]
    """drive, half the Rabi frequency (default 1)

    Like every waveform, it may be a function of t."""
    detuning: Annotated[Waveform | None, "DELTA"]
    """detuning (default 0)"""
    interaction: Annotated[float | str | None, "V"]
    """energy of two excited neighbours (default inf: the PXP model)"""
    c6: Annotated[float | str | None, "C6"]
    """add C6/r^6 between excited sites that share no bond (default 0)"""
    local_detuning: Annotated[File | Iterable[float] | None, "LIST"]
    """one value per site, or a file of them, added to Delta"""
    local_omega: Annotated[File | Iterable[float] | None, "LIST"]
    """one factor of Omega per site, or a file of them"""
    terms: Annotated[Operator | str | None, "TEXT"]
    """an operator added to H, as in '0.5 X0 Z2 + sum(N0 N2)': real, symmetric and constant

    Or an operator of hpcthermo.operators."""
    disorder: Annotated[float | str | None, "W"]
    """add detunings uniform in [-W, W], drawn anew for each sample"""
    seed: Annotated[int | str | None, "N"]
    """seed of all that is random (default 0)"""


class Starts(TypedDict, total=False):
    """start"""

    initial: Annotated[Start | None, "STATE"]
    """random (default), random:7 (one configuration with 7 excitations), shell:7 (all of them,
    with random signs), vacuum, neel, z3, sites:0,3,7, bits:0101, a sum of these such as
    neel-antineel or vacuum+0.5i*neel, cat (neel+antineel), ground or ground:detuning=2,omega=1
    (the ground state of H(0), with these couplings changed), or state:FILE from `save_state`

    Or a Result with a saved state. Or amplitudes: a mapping from bit strings, a function from
    occupations [m, sites] to m complex values, or {"amplitudes": array} in the order of
    Result.amplitudes."""
    samples: Annotated[int | str | None, "S"]
    """number of random starts, or of draws of the disorder (default 1)"""


class Pulse(TypedDict, total=False):
    """pulses: `omega`, `detuning`, `phase` and `local_course` take a number or a waveform.
    That is t:value pairs joined linearly (0:0,0.3:2,4:2; a time given twice is a jump;
    end with ,repeat for a periodic drive), a file of two columns, or a formula such as
    '1+0.5*cos(2*t)'"""

    phase: Annotated[Waveform | None, "PHI"]
    """the drive is Omega (exp(i PHI) |r><g| + h.c.) (default 0)"""
    local_course: Annotated[Waveform | None, "F"]
    """the factor of `local_detuning` (default 1)"""
    program: Annotated[Any, "FILE"]
    """a Braket, QuEra, Bloqade or Pulser program in JSON: it sets the atoms, the couplings, the
    pulse, the start and the last time

    Or an object of Braket or Pulser."""
    task: Annotated[int | str | None, "N"]
    """which task of a Bloqade batch to run"""
    variables: Annotated[str | Mapping[str, Any] | None, "LIST"]
    """values for a Pulser sequence's variables, as in a=9,b=0.5"""
    modulation: bool | None
    """smooth a Pulser sequence's pulses as its device does"""


class Times(TypedDict, total=False):
    """output times"""

    t_max: Annotated[float | str | None, "T"]
    """last time (default: where the t:value pairs end, or else 3)"""
    dt: Annotated[float | str | None, "DT"]
    """time between outputs (default 0.05); no effect on accuracy"""
    times: Annotated[str | Iterable[float] | None, "LIST"]
    """in place of `t_max` and `dt`: ascending times, as in 0,0.5,2, or a grid as in
    log:0.1:1e5:200 or lin:0:10:101 (first, last, count)"""
    time_unit: Annotated[str | None, "UNIT"]
    """us: times are microseconds; tables that state units are converted"""


class Observables(TypedDict, total=False):
    """observables (p_n is always stored)"""

    observe: Annotated[str | Iterable[str] | None, "LIST"]
    """any of these, or all for the first five"""
    measure: Annotated[Operators | None, "NAME=TEXT"]
    """store an operator's expectation value, as in 'xz=0.5 X0 Z2 + N3' or 'nn=sum(N0 N2)', where
    sum adds all translations; repeat it for more

    Or a mapping from names to text or to operators of hpcthermo.operators."""
    entropy_sites: Annotated[str | Iterable[int] | Iterable[str | Iterable[int]] | None, "LIST"]
    """sites whose entanglement with the rest is taken, as in 0-3,8, or several such regions,
    as in 0-1/5-6 (default: below L/2)

    A list of lists or of ranges, as in ["0-1", "5-6"], is several regions too."""
    snapshot_times: Annotated[str | Iterable[float] | None, "LIST"]
    """take correlation, entropy, energy and `measure` only at these output times (default all)"""
    shots: Annotated[int | str | None, "N"]
    """draw N bit strings from the state"""
    shot_times: Annotated[str | Iterable[float] | None, "LIST"]
    """the output times at which to draw them (default last)"""
    custom: Mapping[str, OfOccupations] | None
    """your own observables: by name, functions from occupations [m, sites] to m real values"""


class Theories(TypedDict, total=False):
    """theories beyond the paper's"""

    predict: Annotated[str | Iterable[str] | None, "LIST"]
    """the theories to add (default none)"""
    vectors: Annotated[int | str | None, "N"]
    """random vectors for autocorrelation and thermal (default: by size)"""
    predict_sites: Annotated[int | str | None, "N"]
    """sites of the small lattices on which autocorrelation and light_cone work"""
    bond_dimension: Annotated[int | str | None, "N"]
    """the most Schmidt values that mps keeps at a cut (default 128)"""


class Methods(TypedDict, total=False):
    """method"""

    solver: Annotated[str | None, "NAME"]
    """auto (default: mfn, unless it does not fit or another is far faster; fastest under a pulse);
    fastest: whichever solver should take the least time"""
    matrix: Annotated[str | None, "FORM"]
    """sparse: PETSc stores H and distributes it; free: nothing is stored; compact: a symmetry
    sector in less memory; whole: a small H on every rank; auto (default): sparse for mfn, unless
    H is large"""
    symmetry: Annotated[str | None, "MODE"]
    """auto (default: use the start's symmetries) or off"""
    max_bonds: Annotated[int | str | None, "K"]
    """at a finite V, keep only the states with up to K excited bonds; auto: as few as meet `tol`;
    all (default, but the fastest `solver` may choose auto)"""
    tol: Annotated[float | str | None, "TOL"]
    """bound on the error of each stored probability (default 1e-8)"""
    max_memory: Annotated[int | str | None, "SIZE"]
    """for the whole job, as in 20G (default: what is available)"""
    shared_memory: Annotated[str | bool | None, "MODE"]
    """auto (default: a node's ranks share their vectors) or off"""


class Outputs(TypedDict, total=False):
    """output"""

    output: Annotated[File | Literal[False] | None, "FILE"]
    """the HDF5 result (default: a fresh name)

    With False the Result lives in memory, and no file is written."""
    overwrite: bool | None
    """replace the file if it exists"""


class Checkpoints(TypedDict, total=False):
    """checkpoints (durations as in 90s, 30m or 1-12:00:00)"""

    checkpoint_every: Annotated[float | str | None, "TIME"]
    """write a checkpoint this often"""
    wall_time: Annotated[float | str | None, "TIME"]
    """checkpoint and stop before then (default: Slurm's limit)"""
    resume: bool | None
    """continue from the checkpoint of `output`, or start if there is none"""
    save_state: bool | None
    """keep the final state, to read it or to start from it with `initial`"""


class Scans(TypedDict, total=False):
    """scans: many points in one job and one file"""

    scan: Annotated[Mapping[str, Any] | str | list[str] | None, "NAME=VALUES"]
    """run at each of these values, as in detuning=0,0.5,1 or disorder=log:0.1:10:9 (or lin: first,
    last, count); repeat it for a grid. NAME is an option, stands as {NAME} in an option's text,
    or is a symbol in a formula or a variable of `program`

    Or a mapping from names to values. See hpcthermo.scan."""


class ResumedScans(TypedDict, total=False):
    """scans: many points in one job and one file"""

    scan: Annotated[Mapping[str, Any] | str | list[str] | None, "NAME=VALUES"]
    wall_time: Annotated[float | str | None, "TIME"]
    resume: bool | None


class Options(
    Model, Starts, Pulse, Times, Observables, Theories, Methods, Outputs, Checkpoints, Scans
):
    """Each takes the text of its flag, or the matching Python value. None means the default."""


class SystemOptions(Model, Pulse, Methods, total=False):
    """The keywords of `System`."""

    time_unit: Annotated[str | None, "UNIT"]


class Stopping(TypedDict, total=False):
    """stopping and resuming mps or a scan (durations as in 90s, 30m or 1-12:00:00)"""

    checkpoint_every: Annotated[float | str | None, "TIME"]
    """write the finished samples at least this often"""
    wall_time: Annotated[float | str | None, "TIME"]
    """write them and stop before then (default: Slurm's limit)"""
    resume: bool | None
    """keep the finished samples of `output`, and compute the others"""


class Sectors(TypedDict, total=False):
    """sector (default: all states)"""

    momentum: Annotated[int | str | tuple[int, ...] | None, "M"]
    """in units of 2 pi / extent, or pi; one for each periodic direction, as in 3 or 1,0"""
    reflection: Annotated[int | str | None, "PARITY"]
    """even or odd, under a mirror that keeps the momentum"""
    point_group: Annotated[str | None, "LABEL"]
    """A1, A2, B1 or B2: even (A) or odd (B) under rotation, even (1) or odd (2) under a mirror;
    A or B for the rotation alone"""


# An option that is declared again keeps its help, unless it is given another.
class Eigenstates(TypedDict, total=False):
    """eigenstates (default: all up to 16,384 states, and the ground state beyond)"""

    lowest: Annotated[int | str | None, "K"]
    """only the K lowest"""
    window: Annotated[str | tuple[float, float] | None, "E1,E2"]
    """only those between two energies"""
    microcanonical_width: Annotated[float | str | None, "W"]
    """full width of the microcanonical window of energies (default: Omega)"""
    eigensolver: Annotated[str | None, "NAME"]
    """auto (default), dense or slepc"""
    max_memory: Annotated[int | str | None, "SIZE"]


class InEigenstates(TypedDict, total=False):
    """in each eigenstate (p_n and densities are always stored)"""

    observe: Annotated[str | Iterable[str] | None, "LIST"]
    """entropy: take the entanglement entropy however long that takes (default: if it is quick)"""
    entropy_sites: Annotated[str | Iterable[int] | Iterable[str | Iterable[int]] | None, "LIST"]
    measure: Annotated[Operators | None, "NAME=TEXT"]
    custom: Mapping[str, OfOccupations] | None
    save_state: bool | None
    """keep the eigenvectors, for load(FILE).eigenstate(k)"""


class InGibbsEnsemble(TypedDict, total=False):
    """in the Gibbs ensemble of `predict` thermal"""

    measure: Annotated[Operators | None, "NAME=TEXT"]


class SpectrumOptions(Options, Sectors, Eigenstates, InEigenstates):
    """The keywords of `spectrum`: those of `quench`, and its own."""


GROUPS = (Model, Starts, Pulse, Times, Observables, Theories, Methods, Outputs, Checkpoints, Scans)
SPECTRUM_GROUPS = (Sectors, Eigenstates, InEigenstates)
