import shlex

import pytest

from hpcthermo import InputError
from hpcthermo.cli.flags import add_problem_flags, options_and_notes, options_from, run_arguments
from hpcthermo.cli.parser import Parser
from hpcthermo.inputs.options import NAMES


def parse(line, takes_petsc=True):
    parser = Parser("hpcthermo run", "", "", takes_petsc)
    add_problem_flags(parser)
    return parser.parse(shlex.split(line))


def test_every_option_but_custom_has_a_flag():
    assert set(NAMES) - set(vars(parse(""))) == {"custom"}


@pytest.mark.parametrize(
    ("line", "options"),
    [
        *[(f"--detuning {v}", {"detuning": v}) for v in ("-0.6", "-1e-3", "-.5", "−1", "-inf")],
        ("--T_max=2 —dt 1 -seed 4", {"t_max": "2", "dt": "1", "seed": "4"}),
        ("-o a=b.h5 --resume", {"output": "a=b.h5", "resume": True}),
        ("--times 0 0.5 1 --seed 1", {"times": "0 0.5 1", "seed": "1"}),
        ("--omega 0:0, 1:2, repeat --seed 1", {"omega": "0:0, 1:2, repeat", "seed": "1"}),
        ("--terms -X0 --terms '-sum(N0 N2)'", {"terms": "-X0 + -sum(N0 N2)"}),
        ("--phase 0:0 .5:pi", {"phase": "0:0 .5:pi"}),
        ("--observe density --observe entropy", {"observe": "density,entropy"}),
    ],
)
def test_flags_as_people_type_them(line, options):
    assert options_from(parse(line)) == options


def test_petsc_options_pass_through_with_their_values():
    args = parse("-log_view job.toml -mfn_ncv 12 --seed 3 -options_left -st_shift -1e-3 -info")
    assert (args.config, args.seed, args.output) == ("job.toml", "3", None)
    expected = "-log_view -mfn_ncv 12 -options_left -st_shift -1e-3 -info"
    assert args.petsc_options == expected.split()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--latice chain:8", "Did you mean --lattice"),
        ("--tmax 3", "Did you mean --t-max"),
        ("-tmax 3", "Did you mean --t-max"),
        ("--over", "Did you mean --overwrite"),
        ("--V 10", "Did you mean --interaction"),
        ("--log_view", "one dash: -log_view"),
        ("-n 4", "mpirun -n"),
        ("--lattice", "needs a value"),
        ("--seed --resume", "needs a value"),
        ("--resume=no", "--resume"),
        ("a.toml b.toml", "'b.toml' belongs to no flag"),
    ],
)
def test_mistakes(line, message):
    with pytest.raises(InputError, match=message):
        parse(line)


def test_commands_without_petsc_refuse_its_options():
    with pytest.raises(InputError, match="does not use PETSc"):
        parse("-log_view", takes_petsc=False)


def test_flags_override_the_file_and_its_way_of_giving_times(tmp_path):
    (tmp_path / "job.toml").write_text("seed = 1\nomega = 2\ndt = 0.1\nresume = true")
    options = options_from(parse("--seed 5 --times 1 2 job.toml"))
    assert options == {"seed": "5", "omega": 2, "times": "1 2", "resume": True}


def test_run_arguments_give_the_same_job():
    args = parse("job.toml --detuning -1e-3 --output=-odd.h5 --times 1 2 --resume -mfn_ncv 9")
    assert parse(shlex.join(run_arguments(args))) == args


def test_a_radius_does_not_carry_over_from_coordinates_to_a_built_in_lattice(tmp_path):
    path = tmp_path / "job.toml"
    path.write_text('lattice = "atoms.csv"\nradius = 7.5')
    assert options_from(parse(f"{path} --lattice chain:8")) == {"lattice": "chain:8"}
    assert options_from(parse(f"{path} --lattice other.csv"))["radius"] == 7.5


def test_a_command_may_add_keys_of_its_own(tmp_path):
    path = tmp_path / "job.toml"
    path.write_text("momentum = 3")
    assert options_from(parse(str(path)), extra=["momentum"]) == {"momentum": 3}
    with pytest.raises(InputError, match="no option 'momentum'"):
        options_from(parse(str(path)))


def test_a_file_may_start_with_a_dash():
    assert parse("--seed 1 -- -job.toml").config == "./-job.toml"


@pytest.mark.parametrize(
    ("line", "notes"),
    [
        ("--detuning 1 --detuning=2", ["--detuning takes one value, so only '2' is used"]),
        ("-o a.h5 --output b.h5", ["--output takes one value, so only 'b.h5' is used"]),
        ("--seed 1 --seed 1 --observe density --observe energy --scan a=1 --scan b=2", []),
        ("-o a.csv", ["a.csv is HDF5 despite its name: see `hpcthermo export`"]),
        ("-o a.PNG", ["a.PNG is HDF5 despite its name: see `hpcthermo plot`"]),
    ],
)
def test_flags_that_do_other_than_they_seem_to_get_a_note(line, notes):
    assert options_and_notes(parse(line))[1] == notes
