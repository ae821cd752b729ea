"""The steps of `taylor.py` with no Python between them.

A step is so cheap here that it ends at every corner of the pulse. So it sees the waveforms' own
polynomials, and nothing is fitted. A state is [side, state], in the frame in which H is real.
"""

import math

import numpy as np

from hpcthermo.runtime.jit import inline, kernel

#: What a step may miss in any case, since rounding does.
_EPSILON = 1e-16


@inline
def _expand(curves: np.ndarray, elapsed: float, step: float, powers: np.ndarray) -> None:
    """Ω, Δ, the course and dφ/dt by the power of τ, for the step that begins after `elapsed`."""
    count = powers.shape[1]
    for row in range(4):
        speed = curves[row, count + 1]
        origin, scale = curves[row, count] + speed * elapsed, 1.0
        for j in range(count):
            powers[row, j] = curves[row, j]
        for j in range(count):
            for higher in range(count - 2, j - 1, -1):
                powers[row, higher] += origin * powers[row, higher + 1]
            powers[row, j] *= scale
            scale *= speed * step


@inline
def _fill_diagonals(
    powers: np.ndarray,
    parts: np.ndarray,
    sizes: np.ndarray,
    diagonals: np.ndarray,
    norms: np.ndarray,
) -> tuple[float, float]:
    """The diagonal and the norm of each H_j. Returns the centre, and the mean radius about it."""
    centre = radius = 0.0
    for j in range(len(norms)):
        steady, detuning, course = 1.0 * (j == 0), powers[1, j] - powers[3, j], powers[2, j]
        low, high = np.inf, -np.inf
        for i in range(parts.shape[1]):
            energy = steady * parts[0, i] - detuning * parts[1, i] - course * parts[2, i]
            diagonals[j, i], low, high = energy, min(low, energy), max(high, energy)
        if j == 0:
            centre = (low + high) / 2
            for i in range(parts.shape[1]):
                diagonals[0, i] -= centre
        reach = max(-low, high) if j else high - centre + sizes[1]
        norms[j] = reach + sizes[0] * abs(powers[0, j])
        radius += norms[j] / (j + 1)
    return centre, radius


@inline
def _turn(
    state: np.ndarray, counts: np.ndarray, each: float, angle: float, table: np.ndarray
) -> None:
    """Multiply ψ by exp(i (each · n + angle))."""
    for n in range(len(table)):
        if each or n == 0:
            cosine, sine = math.cos(angle + each * n), math.sin(angle + each * n)
        table[n, 0], table[n, 1] = cosine, sine
    for i in range(len(counts)):
        cosine, sine = table[int(counts[i]), 0], table[int(counts[i]), 1]
        u, v = state[0, i], state[1, i]
        state[0, i], state[1, i] = cosine * u + sine * v, cosine * v - sine * u


@inline
def _add(total: np.ndarray, keep: float, weight: float, term: np.ndarray) -> None:
    for side in range(2):
        for i in range(total.shape[1]):
            total[side, i] = (total[side, i] if keep else 0.0) + weight * term[side, i]


@inline
def _add_product(
    starts: np.ndarray, columns: np.ndarray, values: np.ndarray, x: np.ndarray, y: np.ndarray
) -> None:
    """y += matrix · x. x is [state, side], so that an entry takes one look-up."""
    for i in range(len(x)):
        u, v = y[0, i], y[1, i]
        for entry in range(starts[i], starts[i + 1]):
            u += values[entry] * x[columns[entry], 0]
            v += values[entry] * x[columns[entry], 1]
        y[0, i], y[1, i] = u, v


@kernel(
    "i8(f8[:, ::1], f8[:, :, ::1], f8[:, ::1], f8[:, ::1], f8[:, :, ::1], f8[:, ::1],"
    " u4[:, ::1], u2[::1], f8[::1], f8[::1], f8, f8)",
    fastmath={"contract"},
)
def follow(
    state: np.ndarray,
    curves: np.ndarray,
    pieces: np.ndarray,
    outputs: np.ndarray,
    probes: np.ndarray,
    parts: np.ndarray,
    starts: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    sizes: np.ndarray,
    action: float,
    error_rate: float,
) -> int:
    """Take the state through the pieces, and fill the probes with ψ. Returns the products.

    `curves[piece, waveform]` has a polynomial's powers of x, the x at which the piece begins, and
    dx/dt. `pieces` has each one's length and the turn per excitation with which it begins, and
    `outputs` each probe's piece, its time within that, and φ. `parts` are the fixed diagonal, n and
    the local detuning. `starts` has the rows of two sparse matrices, of norms `sizes`: the one that
    Ω multiplies, and a steady one.
    """
    states, count = state.shape[1], curves.shape[2] - 2
    kept, most = count + 1, 0.0
    for i in range(states):
        most = max(most, parts[1, i])
    terms, term_norms = np.empty((kept, 2, states)), np.empty(kept)
    driven, diagonals = np.empty((states, 2)), np.empty((count, states))
    powers, norms, table = np.empty((4, count)), np.empty(count), np.empty((int(most) + 1, 2))
    moments, weights = np.empty(len(outputs)), np.empty(len(outputs))
    products = first = 0

    for piece in range(len(pieces)):
        if pieces[piece, 1]:
            _turn(state, parts[1], pieces[piece, 1], 0.0, table)
        elapsed, longest, is_last = 0.0, np.inf, False
        while not is_last:
            left = pieces[piece, 0] - elapsed
            step = left / max(np.ceil(left / longest), 1.0)
            _expand(curves[piece], elapsed, step, powers)
            centre, radius = _fill_diagonals(powers, parts, sizes, diagonals, norms)
            longest = action / radius
            if step > 1.1 * longest:
                continue
            used, is_last, last = count, step == left, first
            while used > 1 and step * norms[used - 1] < 0.1 * _EPSILON:
                used -= 1
            while last < len(outputs) and outputs[last, 0] == piece:
                if outputs[last, 1] > elapsed + step and not is_last:
                    break
                moments[last], weights[last] = (outputs[last, 1] - elapsed) / max(step, 1e-300), 1.0
                _add(probes[last], 0.0, 1.0, state)
                last += 1
            _add(terms[0], 0.0, 1.0, state)
            term_norms[0], k, missed = 1.0, 0, np.inf

            while missed > max(error_rate * step, _EPSILON):
                following = terms[(k + 1) % kept]
                for j in range(min(used, k + 1)):
                    term, omega = terms[(k - j) % kept], powers[0, j]
                    for i in range(states):
                        u, v = term[0, i], term[1, i]
                        driven[i, 0] = omega * u + (driven[i, 0] if j else 0.0)
                        driven[i, 1] = omega * v + (driven[i, 1] if j else 0.0)
                    for side in range(2):
                        for i in range(states):
                            earlier = following[side, i] if j else 0.0
                            following[side, i] = earlier + diagonals[j, i] * term[side, i]
                _add_product(starts[0], columns, values, driven, following)
                if sizes[1]:
                    term = terms[k % kept]
                    for i in range(states):
                        driven[i, 0], driven[i, 1] = term[0, i], term[1, i]
                    _add_product(starts[1], columns, values, driven, following)
                k += 1
                factor, squared = step / k, 0.0
                for i in range(states):
                    u, v = -factor * following[1, i], factor * following[0, i]
                    following[0, i], following[1, i] = u, v
                    state[0, i] += u
                    state[1, i] += v
                    squared += u * u + v * v
                for probe in range(first, last):
                    weights[probe] *= moments[probe]
                    if weights[probe] > 1e-30:
                        _add(probes[probe], 1.0, weights[probe], following)
                # The sum misses the equation by a polynomial, whose integral bounds the error.
                term_norms[k % kept], missed, tail = math.sqrt(squared), 0.0, 0.0
                for j in range(used - 1, -1, -1):
                    tail += norms[j]
                    if j <= k:
                        missed += step * tail * term_norms[(k - j) % kept] / (k + 1)

            for probe in range(first, last):
                angle = -centre * step * moments[probe]
                _turn(probes[probe], parts[1], outputs[probe, 2], angle, table)
            _turn(state, parts[1], 0.0, -centre * step, table)
            elapsed, first, products = elapsed + step, last, products + k
    return products
