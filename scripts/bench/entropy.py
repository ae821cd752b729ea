"""What the entanglement entropy adds to a run and to a spectrum."""

from processes import launch, quench
from tables import header, row

import hpcthermo

JOBS = {
    "ring 28, Néel, 51 times to Ωt = 10": "--lattice chain:28 --initial neel --t-max 10 --dt 0.2",
    "ring 32, Chebyshev": "--lattice chain:32 --solver chebyshev",
    "6×6 torus, Chebyshev": "--lattice square:6x6 --initial random:8 --solver chebyshev",
}
SPECTRUM = "--lattice chain:26 --momentum 0 --reflection even"
LARGE = "--lattice chain:42 --times 3 --solver fastest --max-memory 22G"


def entropy(folder, jobs=JOBS, spectrum=SPECTRUM):
    quench(folder, "--lattice chain:12 --initial neel --observe entropy")
    header("job", "seconds without", "with the entropy", "GiB")
    for name, flags in jobs.items():
        without = quench(folder, flags, repeats=3)
        taken = quench(folder, f"{flags} --observe entropy", repeats=3)
        row(
            name, *(f"{x:.1f}" for x in (without.seconds, taken.seconds, taken.peak_memory / 2**30))
        )
    path = folder / "spectrum.h5"
    flags = [*spectrum.split(), "--observe", "entropy", "--overwrite", "-o", path]
    launch(2, "-m", "hpcthermo", "spectrum", *flags)
    attrs = hpcthermo.load(path).attrs
    header("spectrum", "eigenstates", "seconds to diagonalise", "for the entropies and the rest")
    seconds = (f"{attrs[f'seconds_{stage}']:.1f}" for stage in ("eigensolver", "observables"))
    row(attrs["lattice"], f"{attrs['reduced_dimension']:,}", *seconds)


def large_entropy(folder, flags=LARGE):
    run = quench(folder, f"{flags} --observe entropy")
    attrs = run.result.attrs
    header("lattice", "states", "entropy at Ωt = 3", "seconds", "of those, measuring", "GiB")
    seconds = (f"{x:.0f}" for x in (run.seconds, attrs["seconds_observables"]))
    found = f"{attrs['dimension']:,}", f"{run.result.entropy[0, -1]:.7f}"
    row(attrs["lattice"], *found, *seconds, f"{run.peak_memory / 2**30:.1f}")
