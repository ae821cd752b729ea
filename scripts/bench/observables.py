"""What the observables add to a whole run, when all 61 output times get them."""

from processes import quench
from tables import header, row

RINGS = ("chain:30 --initial random:8", "chain:32 --initial random:9")
TORUS = "square:6x6 --initial random:8"
OBSERVED = ("density,correlation", "all")


def section(folder, lattices=(*RINGS, TORUS)):
    # Compiles the observables' kernels.
    quench(folder, "--lattice chain:12 --observe all --solver chebyshev")
    header("run", "no observable, seconds", *(f"`--observe {names}`" for names in OBSERVED))
    runs = [f"--lattice {lattice} --solver chebyshev" for lattice in lattices]
    for flags in (*runs, f"--lattice {lattices[1]}"):
        bare = quench(folder, flags, repeats=3).seconds
        seconds = [
            quench(folder, f"{flags} --observe {names}", repeats=3).seconds for names in OBSERVED
        ]
        row(f"`{flags}`", f"{bare:.2f}", *(f"{each:.2f} ({each / bare:.2f}×)" for each in seconds))
