"""The solvers by name. Each is a module of `quantum/solvers/` with a `SOLVER`."""

#: With its line of help. `auto` prefers the first that is installed.
SOLVERS = {
    "mfn": "SLEPc's Krylov solver for matrix functions",
    "chebyshev": "a polynomial series",
    "splitting": "in place, with one state vector",
    "exact": "dense diagonalisation, for small problems and any time",
    "taylor": "a power series in time, for pulses under a blockade",
    "serial": "that series in one compiled loop, for pulses on few states",
    "trotter": "split steps, for pulses on all 2^L states",
}
#: Leaves the choice among them to the plan, by time alone.
FASTEST = "fastest"
