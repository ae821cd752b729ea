import pytest

from hpcthermo.errors import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.planning import fitting
from hpcthermo.planning.bases import problems_for
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.machine import Machine
from hpcthermo.runtime.petsc import PetscBuild

GIB = 2**30


@pytest.fixture(autouse=True)
def default_build(monkeypatch):
    monkeypatch.setattr(fitting, "petsc_build", PetscBuild)


def plan(memory=20 * GIB, ranks=2, has_petsc=True, shareable=2**60, **options):
    return make_plan(make_config(**options), Machine(ranks, memory, has_petsc, shareable=shareable))


def test_the_matrix_is_assembled_while_it_fits():
    roomy, tight = (plan(size * GIB, lattice="chain:34") for size in (20, 2))
    assert (roomy.solver, roomy.matrix, tight.matrix) == ("mfn", "sparse", "free")
    assert "--solver fastest should be" in roomy.advice


def test_the_rows_shrink_with_the_memory_down_to_three_vectors():
    limits = [int(size * GIB) for size in (2.8, 4, 8, 16)]
    plans = [
        plan(limit, lattice="chain:38", solver="chebyshev", max_memory=limit) for limit in limits
    ]
    assert plans[0].slots + 1 == 3 < plans[1].slots + 1 < plans[2].slots < plans[3].slots
    assert all(each.bytes_total <= limit for each, limit in zip(plans, limits, strict=True))
    assert plans[0].advice is None


def test_every_rank_counts_against_the_memory():
    plan(4 * GIB, ranks=2)
    with pytest.raises(InputError, match="needs at least"):
        plan(4 * GIB, ranks=64)


def test_without_slepc_the_default_is_chebyshev():
    chosen = plan(has_petsc=False)
    assert (chosen.solver, chosen.needs_petsc) == ("chebyshev", False)
    assert "SLEPc is not installed" in chosen.notes[0]
    with pytest.raises(InputError, match="--matrix sparse needs petsc4py"):
        plan(has_petsc=False, matrix="sparse")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lattice": "square:10x10"}, "498,819,827,260,367,617 states.*EiB"),
        ({"lattice": "chain:200"}, "6.27e41 states.* B of memory"),
        ({"lattice": "square:7x7", "solver": "mfn"}, "fits with --solver"),
        ({"lattice": "chain:46", "memory": 2**44, "ranks": 64, "solver": "mfn"}, "32-bit indices"),
        ({"lattice": "chain:36", "entropy_sites": range(0, 36, 2)}, "--entropy-sites"),
        ({"custom": {"odd": lambda n: n}}, "one real number per row"),
    ],
)
def test_what_cannot_run_is_refused_with_its_size(options, message):
    with pytest.raises(InputError, match=message):
        plan(**options)


@pytest.mark.parametrize("asked", [{"shots": 5}, {"observe": "entropy"}, {"save_state": True}])
def test_a_sector_is_kept_with_room_to_unfold(asked):
    job = {"lattice": "chain:34", "initial": "vacuum", "solver": "splitting"}
    bare, unfolded = plan(**job), plan(**job, **asked)
    assert unfolded.reduced_dimension == bare.reduced_dimension < bare.dimension
    assert unfolded.bytes_total >= bare.bytes_total + 8 * bare.dimension


def test_a_sector_is_not_trusted_with_an_observable_that_does_not_claim_it(monkeypatch):
    config = make_config(lattice="chain:16", initial="vacuum", observe="energy")
    assert len(problems_for(config)[0]) == 2
    monkeypatch.delattr("hpcthermo.quantum.observables.energy.Energy.works_in_sector")
    assert len(problems_for(config)[0]) == 1


def test_only_small_samples_run_in_teams():
    assert plan(ranks=8, lattice="chain:20", samples=5).teams == 5
    assert plan(ranks=8, lattice="chain:32", samples=5).teams == 1


def test_auto_leaves_mfn_only_where_it_does_not_fit_or_is_far_slower():
    for lattice in ("chain:12", "chain:25", "square:6x6", "chain:34"):
        chosen = plan(lattice=lattice)
        assert (chosen.solver, chosen.matrix) == ("mfn", "sparse")
        assert chosen.notes == ()
    assert plan(lattice="square:7x7").solver != "mfn"
    lean = plan(6 * GIB, lattice="square:7x7")
    assert lean.solver == "splitting" and "mfn does not fit" in lean.notes[0]
    late = {"lattice": "chain:7", "boundary": "open", "times": "log:0.1:1e5:100"}
    assert plan(**late).solver == "exact"
    named = plan(**late, solver="mfn")
    assert (named.solver, named.notes) == ("mfn", ())


def test_short_shared_memory_means_messages_and_a_note():
    roomy, short = (
        plan(lattice="chain:34", solver="chebyshev", shareable=s) for s in (2**40, 2**26)
    )
    assert (roomy.shared_memory, roomy.notes) == (True, ())
    assert not short.shared_memory and "slower than shared memory" in short.notes[0]


def test_memory_is_not_spent_unasked():
    unasked, asked = (
        plan(lattice="chain:36", solver="chebyshev"),
        plan(lattice="chain:36", solver="chebyshev", max_memory="20G"),
    )
    assert unasked.bytes_total < 7 * GIB < asked.bytes_total and asked.seconds < unasked.seconds


def test_the_default_stores_h_to_past_2_gib_a_rank_and_says_when_it_does_not():
    stored = plan(ranks=2, lattice="chain:36")
    assert (stored.solver, stored.matrix, stored.notes) == ("mfn", "sparse", ())
    assert stored.costs.matrix_bytes > 2 * 2 * GIB
    assert plan(200 * GIB, ranks=64, lattice="chain:38").matrix == "sparse"
    for memory, why in ((200 * GIB, "--matrix sparse stores it"), (14 * GIB, "does not fit")):
        shell = plan(memory, ranks=2, lattice="chain:38")
        assert (shell.solver, shell.matrix) == ("mfn", "free")
        assert "this package's products" in shell.notes[0] and why in shell.notes[0]


def test_a_sector_too_large_for_petscs_matrix_runs_in_the_compact_one():
    job = {"ranks": 2, "lattice": "chain:44", "initial": "neel"}
    for solver in ("mfn", "chebyshev"):
        lean = plan(8 * GIB, **job, solver=solver)
        assert lean.layout.symmetric and lean.matrix == "compact"
    with pytest.raises(InputError, match="--matrix compact"):
        plan(8 * GIB, **job, solver="mfn", matrix="sparse")
    with pytest.raises(InputError, match="this run has none"):
        plan(lattice="chain:12", matrix="compact")


def test_what_rank_0_holds_alone_must_fit_its_node_and_its_process():
    config = make_config(lattice="chain:20", detuning=1, solver="exact")  # 5.1 GiB
    make_plan(config, Machine(16, 16 * GIB, False))
    for machine in (
        Machine(16, 16 * GIB, False, nodes=8),
        Machine(16, 16 * GIB, False, root_memory=GIB),
    ):
        with pytest.raises(InputError, match="needs at least"):
            make_plan(config, machine)


def test_a_run_without_petsc_does_not_load_it(monkeypatch):
    monkeypatch.setattr(fitting, "petsc_build", lambda: pytest.fail("PETSc was loaded"))
    assert plan(solver="chebyshev").solver == "chebyshev"
