"""Néel revivals in the deformed PXP model of Choi et al. (arXiv:1812.05561), beside QuSpin."""

import os

import numpy as np
from processes import quench, quspin
from tables import header, row

from hpcthermo.text.units import format_bytes

GOLDEN = (1 + 5**0.5) / 2
#: h_d by distance.
STRENGTHS = {d: 0.051 / (GOLDEN ** (d - 1) - GOLDEN ** (1 - d)) ** 2 for d in range(2, 11)}
PERIOD, REVIVALS, OUTPUTS_PER_PERIOD = 4.86, 10, 20


def section(folder):
    """TERMS_RING sets another size, of at least 22."""
    sites, middle = os.environ.get("TERMS_RING", 32), max(STRENGTHS)
    signs = "+".join(f"{h!r}*(Z{middle - d}+Z{middle + d})" for d, h in STRENGTHS.items())
    times = f"lin:0:{REVIVALS * PERIOD}:{REVIVALS * OUTPUTS_PER_PERIOD + 1}"
    flags = f"--initial neel --terms=-sum(X{middle}*({signs})) --observe return_probability"
    runs = {}
    for method in ("--solver auto", "--solver fastest"):
        quench(folder, f"--lattice chain:22 {flags} {method}")  # compiles
        runs[method] = quench(
            folder, f"--lattice chain:{sites} {flags} --times {times} {method}", repeats=3
        )
    rival = quspin(folder, runs["--solver auto"].result, list(STRENGTHS.items()))
    revivals = "first revival", f"{REVIVALS}th"
    header(f"ring {sites}", "seconds", "speed-up", "memory", *revivals, "largest Δ of it or of p_n")

    def cells(outcome, returns):
        speed = f"{outcome.seconds:.1f}", f"{rival.seconds / outcome.seconds:.1f}"
        peaks = (f"{returns[k]:.5f}" for k in (OUTPUTS_PER_PERIOD, -1))
        return *speed, format_bytes(outcome.peak_memory), *peaks

    row("QuSpin", *cells(rival, rival.returns), "")
    row("its set-up alone", f"{rival.set_up:.1f}", *[""] * 5)
    for method, ours in runs.items():
        returns = ours.result["quantum/return_probability"][0]
        off = max(np.abs(returns - rival.returns).max(), np.abs(ours.p_n - rival.p_n).max())
        row(f"`{method}`", *cells(ours, returns), f"{off:.0e}")
