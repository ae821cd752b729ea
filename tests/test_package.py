from support import launch

import hpcthermo


def test_importing_loads_neither_numpy_nor_mpi():
    program = "import sys, hpcthermo; print({'numpy', 'mpi4py', 'petsc4py'} & set(sys.modules))"
    assert launch.python("-c", program).stdout == "set()\n"


def test_the_public_names_resolve_and_others_do_not():
    assert all(callable(getattr(hpcthermo, name)) for name in dir(hpcthermo) if name[0] != "_")
    assert not hasattr(hpcthermo, "quenhc")
