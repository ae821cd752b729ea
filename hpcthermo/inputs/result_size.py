"""How large a job's result will be, which is known before any state is counted."""

from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.measurements import dataset_bytes
from hpcthermo.text.units import format_bytes

MAX_RESULT_BYTES = 4 * 2**30
_FOKKER_PLANCK_CELLS = 160


def check_result_size(config: Config, with_run: bool) -> None:
    """Refuse a result past the limit. Only a run has the datasets under quantum/."""
    sizes = result_bytes(config, with_run)
    if (size := sum(sizes.values())) > MAX_RESULT_BYTES:
        largest = max(sizes, key=sizes.__getitem__)
        raise InputError(
            f"the results would take about {format_bytes(size)}, and one file is limited to "
            f"{format_bytes(MAX_RESULT_BYTES)}. The largest part is {largest}.\n"
            "Ask for fewer times, samples, shots, observables or predictions, or split the samples "
            "over several runs."
        )


def result_bytes(config: Config, with_run: bool) -> dict[str, int]:
    """By part, all datasets that grow with the samples, saved states aside."""
    measured, sites, predicted = config.measured, config.lattice.sites, config.predict.names
    in_gas = _most_excitations(config.lattice) + 1
    columns = in_gas if config.couplings.blockaded else sites + 1
    per_time = {
        "the master equation": columns,
        "the Fokker-Planck equation": 2 * in_gas + _FOKKER_PLANCK_CELLS,
        "the autocorrelation": (2 * columns + 6) * ("autocorrelation" in predicted),
        "the light cone": (columns + sites + 11) * ("light_cone" in predicted),
        "the matrix product state": (columns + 2 * sites + 5) * ("mps" in predicted),
    }
    once = {
        "the starts": sites + 8 * sites * bool(config.couplings.disorder),
        "the Gibbs ensemble": 8 * (2 * columns + 2 * sites + 5) * ("thermal" in predicted),
    }
    if with_run:
        per_time["the comparison"] = 3
        once |= dataset_bytes(
            measured.shapes(config.lattice, config.couplings.blockaded, columns, len(config.times))
        )
    per_sample = once | {name: 8 * len(config.times) * count for name, count in per_time.items()}
    return {name: config.samples * size for name, size in per_sample.items()}


def _most_excitations(lattice: Lattice) -> int:
    """A bound under the blockade: each of some bonds that share no site has an empty end."""
    paired: set[int] = set()
    for bond in lattice.bonds.tolist():
        if paired.isdisjoint(bond):
            paired.update(bond)
    return lattice.sites - len(paired) // 2
