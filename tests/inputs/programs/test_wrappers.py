"""Tasks, batches, results and requests give the options of the program that they hold."""

import json

import pytest
from support.programs import pulser_sequence, small_braket

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.inputs.programs.expand import expand_program


def expand(program, **options):
    return expand_program({"program": program, **options})


def quera_task(key="global"):
    program = small_braket()
    (drive,), (shift,) = program["hamiltonian"].values()
    names = ("rabi_frequency_amplitude", "rabi_frequency_phase", "detuning")
    fields = {n: {key: f["time_series"]} for n, f in zip(names, drive.values(), strict=True)}
    local = shift["magnitude"]
    fields["detuning"]["local"] = local["time_series"] | {
        "lattice_site_coefficients": local["pattern"]
    }
    register = program["setup"]["ahs_register"]
    return {"nshots": 40, "lattice": register, "effective_hamiltonian": {"rydberg": fields}}


def bloqade_task(task_ir, **more):
    return {"bloqade.analog.task.braket.BraketTask": {"task_ir": task_ir, **more}}


def batch(tasks):
    return {"bloqade.task.batch.RemoteBatch": {"source": None, "tasks": list(tasks.items())}}


def result(action):
    return {"taskMetadata": {"shots": 40}, "additionalMetadata": action and {"action": action}}


@pytest.mark.parametrize(
    "wrapped",
    [
        quera_task(),
        quera_task("global_"),
        bloqade_task(quera_task()),
        batch({3: bloqade_task({"nshots": 40, "program": small_braket()})}),
        result(small_braket()),
    ],
)
def test_a_wrapped_braket_program(wrapped):
    options, notes = expand(wrapped)
    assert options == expand(small_braket())[0]
    assert "--shots 40" in notes[-1]
    assert len(expand(wrapped, shots=5)[1]) == len(notes) - 1


def test_a_batch_lists_its_tasks_and_one_is_chosen_by_its_number():
    other = quera_task()
    other["lattice"]["filling"] = [1] * 4
    tasks = {k: bloqade_task(quera_task(), metadata={"top": k / 2}) for k in range(2, 50)}
    tasks = batch(tasks | {7: bloqade_task(other, metadata={"top": 9})})
    with pytest.raises(InputError, match=r"(?s)48 tasks.*task 7 \(top = 9\).*\.\.\..*task 49"):
        expand(tasks)
    with pytest.raises(InputError, match="has no task 0"):
        expand(tasks, task=0)
    options, notes = expand(tasks, task="7")
    assert options == expand(other)[0] != expand(quera_task())[0]
    assert notes[0] == "this is task 7 of the batch (top = 9)"


def test_of_copies_side_by_side_the_first_is_run():
    task = quera_task()
    task["lattice"]["filling"] = [1] * 4
    mapping = [{"cluster_index": [k % 2, 0], "global_location_index": k} for k in range(4)]
    options, notes = expand(bloqade_task(task, parallel_decoder={"mapping": mapping}))
    assert options["lattice"]["positions"] == [[0, 0], [14, 0]]
    assert options["local_detuning"] == [1, 0.25] and "2 times" in notes[0]


def test_azures_wrapper_holds_a_sequence_or_its_text():
    from pulser import Pulse

    sequence = pulser_sequence()
    sequence.add(Pulse.ConstantPulse(100, 4, 1, 0), "g")
    text = sequence.to_abstract_repr()
    for inner in (text, json.loads(text)):
        assert expand({"sequence_builder": inner}) == expand(sequence)
    (note,) = expand({"sequence_builder": text, "emulation_config": "{}"})[1]
    assert "not 'emulation_config'" in note


def local_drive():
    task = quera_task()
    fields = task["effective_hamiltonian"]["rydberg"]
    fields["rabi_frequency_phase"]["local"] = fields["detuning"]["local"]
    return task


@pytest.mark.parametrize(
    ("program", "options", "words"),
    [
        (local_drive(), {}, "drive on single atoms"),
        (quera_task() | {"noise": 1}, {}, "unknown key 'noise'"),
        (result(None), {}, "does not hold its program"),
        (batch({}), {}, "no task"),
        (batch({0: 5}), {}, "no task of Bloqade's"),
        (bloqade_task(None, emulator_ir={}), {}, "local_emulator"),
        ({"sequence_builder": 3}, {}, "must be a JSON object"),
        (small_braket(), {"task": 0}, "a single program"),
        (small_braket(), {"modulation": True}, "--modulation is for Pulser"),
        (small_braket(), {"variables": "a=1"}, "--variables is for Pulser"),
    ],
)
def test_refusals(program, options, words):
    with pytest.raises(InputError, match=words):
        expand(program, **options)


@pytest.mark.parametrize("program", [quera_task(), result(small_braket()), batch({})])
def test_given_as_a_lattice_they_point_to_their_flag(program):
    with pytest.raises(InputError, match="after --program"):
        make_lattice(program)


def test_positions_may_be_named_in_the_singular():
    lattice = make_lattice({"position": [[0, 0], [5, 0], [10, 0]]}, radius=6)
    assert lattice.bonds.tolist() == [[0, 1], [1, 2]]
