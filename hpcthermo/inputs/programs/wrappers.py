"""The program inside what vendors' tools save: tasks, batches of them, results and requests."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs import quera
from hpcthermo.inputs.programs.document import from_text, list_of, parts_of
from hpcthermo.text.spelling import printable, shown
from hpcthermo.text.values import whole

# Bloqade saves each object under the name of its class.
_BLOQADE = re.compile(r"bloqade\.[\w.]*(Batch|Task)")
_MOST_LISTED = 20


class Task(NamedTuple):
    """A Braket program or a Pulser sequence, and what its wrapping says about it."""

    document: dict[str, Any]
    shots: Any = None
    variables: Any = None
    notes: tuple[str, ...] = ()


def is_wrapped(document: Mapping[Any, Any]) -> bool:
    return "sequence_builder" in document or _is_result(document) or bool(_bloqade_kind(document))


def unwrap(document: dict[str, Any], task: object) -> Task:
    """`task` is the value of its flag, or None."""
    if "sequence_builder" in document:
        return _from_request(document, task)
    if _bloqade_kind(document) == "Batch":
        return _from_batch(_content(document), task)
    refuse_task(task)
    if _bloqade_kind(document):
        return _from_bloqade(_content(document))
    return _from_result(document) if _is_result(document) else _from_task(document)


def refuse_task(task: object) -> None:
    if task is not None:
        raise InputError("--task chooses from a batch, and this is a single program. Drop --task.")


def _from_task(document: dict[str, Any]) -> Task:
    if quera.recognises(document):
        return Task(quera.as_braket(document), document.get("nshots"))
    if document.keys() == {"nshots", "program"}:
        return Task(_object(document["program"], "program"), document["nshots"])
    return Task(document)


def _object(value: Any, where: str) -> dict[str, Any]:
    """A JSON object, which may be given as its text."""
    if isinstance(value, str) and value.lstrip().startswith("{"):
        return from_text(value)
    if not isinstance(value, dict):
        raise InputError(f"{where} must be a JSON object, not {shown(value)}.")
    return value


def _is_result(document: Mapping[Any, Any]) -> bool:
    return "taskMetadata" in document


def _from_result(result: dict[str, Any]) -> Task:
    extra = _object(result.get("additionalMetadata") or {}, "additionalMetadata")
    if not extra.get("action"):
        raise InputError(
            "it is a Braket result that does not hold its program, as those of the local simulator "
            "do not.\nWrite the program itself with program.to_ir().json()."
        )
    note = "the program inside the Braket result is run, and its measurements are not read"
    shots = _object(result["taskMetadata"], "taskMetadata").get("shots")
    return Task(_object(extra["action"], "action"), shots, notes=(note,))


def _from_request(request: dict[str, Any], task: object) -> Task:
    """What goes to Azure, or to Pasqal's cloud, where each job has its own variables."""
    sequence = _object(request["sequence_builder"], "sequence_builder")
    others = [shown(key) for key in request if key not in ("sequence_builder", "jobs")]
    notes = (f"only the sequence is read, and not {', '.join(others[:5])}",) * bool(others)
    jobs = [_object(job, "a job") for job in list_of(request.get("jobs") or [], "jobs")]
    if not jobs:
        refuse_task(task)
        return Task(sequence, notes=notes)
    number, chosen = _choose({k: job.get("variables") for k, job in enumerate(jobs)}, task)
    return Task(sequence, jobs[number].get("runs"), jobs[number].get("variables"), notes + chosen)


def _bloqade_kind(document: Mapping[Any, Any]) -> str:
    key = next(iter(document)) if len(document) == 1 else None
    match = _BLOQADE.fullmatch(key) if isinstance(key, str) else None
    return match[1] if match else ""


def _content(saved: Any) -> dict[str, Any]:
    if not isinstance(saved, dict) or not _bloqade_kind(saved):
        raise InputError(f"{shown(saved)} is no task of Bloqade's.")
    ((kind, content),) = saved.items()
    return _object(content, kind)


def _from_batch(batch: dict[str, Any], task: object) -> Task:
    tasks = {}
    for entry in list_of(batch.get("tasks"), "tasks"):
        if not (isinstance(entry, list) and len(entry) == 2 and type(entry[0]) is int):
            raise InputError(f"{shown(entry)} is not a task's number and the task.")
        if entry[0] in tasks:
            raise InputError(f"it has two tasks with the number {entry[0]}.")
        tasks[entry[0]] = _content(entry[1])
    number, notes = _choose({k: each.get("metadata") for k, each in tasks.items()}, task)
    found = _from_bloqade(tasks[number])
    return found._replace(notes=notes + found.notes)


def _choose(parameters: dict[int, Any], task: object) -> tuple[int, tuple[str, ...]]:
    """The number of the task to run, and a note on it."""
    if not parameters:
        raise InputError("it is a batch with no task.")
    only = next(iter(parameters)) if len(parameters) == 1 else None
    number = only if task is None else whole(task, "--task", 0, 10**9)
    if number is not None and number in parameters:
        note = f"this is task {number} of the batch{_described(parameters[number])}"
        return number, (note,) * (only is None)
    lines = [f"  --task {k}{_described(each)}" for k, each in parameters.items()]
    if len(lines) > _MOST_LISTED:
        lines[_MOST_LISTED - 2 : -1] = ["  ..."]
    cause = f"it holds {len(parameters):,} tasks" if task is None else f"it has no task {number}"
    raise InputError("\n".join([f"{cause}. Choose one:", *lines]))


def _described(parameters: Any) -> str:
    if not (parameters and isinstance(parameters, dict)):
        return ""
    text = printable(", ".join(f"{name} = {value}" for name, value in parameters.items()))
    return f" ({text[:200]}{'...' * (len(text) > 200)})"


def _from_bloqade(task: dict[str, Any]) -> Task:
    if "emulator_ir" in task:
        raise InputError(
            "it is a task for Bloqade's own emulator, which keeps its pulses as expressions.\n"
            "Save the batch of program.braket.local_emulator().run(1), or one sent to a device."
        )
    found = _from_task(_object(task.get("task_ir"), "task_ir"))
    decoder = task.get("parallel_decoder")
    return _first_copy(found, _object(decoder, "parallel_decoder")) if decoder else found


def _first_copy(task: Task, decoder: dict[str, Any]) -> Task:
    """Bloqade's `parallelize` fills the device with distant copies, and pools their shots."""
    keys = ("cluster_index", "global_location_index")
    sites = [
        parts_of(entry, "an entry of parallel_decoder", keys, ("cluster_location_index",))
        for entry in list_of(decoder.get("mapping"), "the mapping of parallel_decoder")
    ]
    copies = len({str(copy) for copy, _ in sites})
    if copies < 2:
        return task
    kept = {str(site) for copy, site in sites if copy == sites[0][0]}
    setup = _object(task.document.get("setup"), "setup")
    register = _object(setup.get("ahs_register"), "ahs_register")
    filling = list_of(register.get("filling"), "filling")
    register["filling"] = [filled if str(k) in kept else 0 for k, filled in enumerate(filling)]
    note = f"the task repeats its atoms {copies} times side by side, and the first copy runs alone"
    return task._replace(notes=(note,))
