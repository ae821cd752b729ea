"""`hpcthermo plan`: the needs of a run as a table, as JSON or as a Slurm script."""

from __future__ import annotations

import argparse
import json
from typing import Any

from hpcthermo.cli.flags import add_problem_flags, options_from, run_arguments
from hpcthermo.errors import InputError
from hpcthermo.text.units import counted, format_bytes, format_count, format_duration


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("machine and report")
    group.add_argument("--ranks", metavar="N", default=1, help="MPI ranks in all (default 1)")
    group.add_argument(
        "--node-memory", metavar="SIZE", help="as in 200G (default: that of this machine)"
    )
    group.add_argument(
        "--ranks-per-node", metavar="N", help="default: as few nodes as hold the job"
    )
    group.add_argument(
        "--network", metavar="RATE", help="what one node can send, as in 25Gbit (default 100Gbit)"
    )
    form = group.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON")
    form.add_argument("--slurm", action="store_true", help="print a script for sbatch")
    add_problem_flags(parser)


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.workflows.plan import plan

    options = options_from(args)
    cluster = {name: getattr(args, name) for name in ("node_memory", "ranks_per_node", "network")}
    report = plan(args.ranks, **cluster, **options)
    if args.slurm:
        if report["max_bonds"] is not None and _may_widen(options) and "scan" not in report:
            # A run cannot widen beyond the memory that the script asks for.
            wider = plan(args.ranks, **cluster, **options | {"max_bonds": report["max_bonds"] + 1})
            if not wider["refusal"] and wider["nodes"] == report["nodes"]:
                report["bytes_per_rank"] = max(report["bytes_per_rank"], wider["bytes_per_rank"])
        print(_script(args, report, str(options.get("output") or "quench.h5")), end="")
    else:
        print(json.dumps(report, indent=2) if args.json else _text(report))
    return 0


def _may_widen(options: dict[str, Any]) -> bool:
    return not str(options.get("max_bonds")).strip()[:1].isdigit()


def _script(args: argparse.Namespace, report: dict[str, Any], output: str) -> str:
    from hpcthermo.workflows.slurm import slurm_script

    if report["refusal"]:
        raise InputError(report["refusal"])
    on_fullest_node = report["bytes_per_rank"] * -(-report["ranks"] // report["nodes"])
    return slurm_script(
        run_arguments(argparse.Namespace(**vars(args) | {"output": None, "resume": None})),
        nodes=report["nodes"],
        ranks=report["ranks"],
        bytes_per_node=min(on_fullest_node, int(report["bytes_per_node"] / 1.2)),
        seconds=report["seconds_estimate"],
        unbroken_seconds=report["seconds_predictions"],
        output=output,
    )


def _name(method: dict[str, Any]) -> str:
    return f"{method['solver']}, {method['matrix']}" + ", sector" * method["symmetric"]


def _scan_rows(report: dict[str, Any]) -> list[tuple[str, str]]:
    if not (scan := report.get("scan")):
        return []
    grid = " × ".join(f"{count:,} of {name}" for name, count in scan["parameters"].items())
    rows = [("scan", f"{counted(scan['points'], 'point')}: {grid}")]
    if scan["teams"]:
        teams = (
            f"{team['points']:,} on {counted(team['ranks'], 'rank')} each" for team in scan["teams"]
        )
        rows += [("teams", ", ".join(teams)), ("file", f"up to {format_bytes(scan['bytes_file'])}")]
        rows.append(
            ("longest point", f"{scan['point']}; only memory and time are the whole scan's")
        )
    return rows


def _text(report: dict[str, Any]) -> str:
    rows = [
        *_scan_rows(report),
        ("lattice", f"{report['lattice']}, {report['sites']} sites"),
        ("states", f"{report['dimension']:,}"),
    ]
    size, seconds = report["bytes_predictions"], report["seconds_predictions"]
    share = size and f"{format_bytes(size)} and about {format_duration(seconds)}"
    alone = ("theory", f"{share} for the predictions alone, on {counted(report['ranks'], 'rank')}")
    if not report["methods"]:
        if not size:
            raise InputError(report["refusal"])
        rows[1:] = [("run", report["refusal"].splitlines()[0]), alone]
        return "\n".join(f"{label:<16} {text}" for label, text in rows)
    if (most := report["max_bonds"]) is not None:
        rows[-1] = ("states", f"{rows[-1][1]} with up to {counted(most, 'excited bond')}")
    rows.append(("nonzeros", f"{report['nonzeros']:,}"))
    if report["symmetric"]:
        sector = f"{report['reduced_dimension']:,} states, by {report['group_order']} symmetries"
        rows.append(("sector", sector))
    where = f"{counted(report['ranks'], 'rank')} on {counted(report['nodes'], 'node')}"
    rows.append(("machine", f"{where}, {format_bytes(report['bytes_allowed'])} in all"))
    if report["refusal"]:
        refusal = report["refusal"].replace("`hpcthermo plan` says", "the table says")
        rows.append(("does not fit", " ".join(refusal.splitlines())))
        rows += [alone] * bool(size)
    else:
        memory = f"{format_bytes(report['bytes_total'])} in all"
        memory += f", {format_bytes(report['bytes_per_rank'])} per rank"
        if report["bytes_entropy"]:
            memory += f"; the entropy takes {format_bytes(report['bytes_entropy'])} of it"
        time = f"about {format_duration(report['seconds_estimate'])} (an estimate)"
        rows += [("method", _name(report)), ("memory", memory), ("time", time)]
        if size:
            rows.append(("predictions", f"{share}, after the evolution; counted above"))
        if report["bytes_on_network"]:
            sent = f"{format_bytes(report['bytes_on_network'])} per product of H with the state"
            rows.append(("network", f"{sent}, at {report['network'] * 8e-9:g} Gbit/s per node"))
    if saved := report["bytes_saved_states"]:
        rows.append(("disk", f"{format_bytes(saved)} for --save-state, twice that until the end"))
    rows += [("note", note) for note in report["notes"]]
    rows += [("advice", report["advice"])] * bool(report["advice"])
    lines = [f"{label:<16} {text}" for label, text in rows]
    return "\n".join([*lines, "", *_table(report)])


def _table(report: dict[str, Any]) -> list[str]:
    nodes = f"fewest nodes of {format_bytes(report['bytes_per_node'])}"
    table = [["method", "fits", "memory", "per rank", "least", "PETSc index", "estimate", nodes]]
    for method in report["methods"]:
        sizes = (format_bytes(method[f"bytes_{kind}"]) for kind in ("total", "per_rank", "least"))
        table.append(
            [
                _name(method),
                "yes" if method["fits"] else "no",
                *sizes,
                f"{method['index_bits']}-bit" if method["index_bits"] else "-",
                format_duration(method["seconds_estimate"]),
                format_count(method["fewest_nodes"]) if method["fewest_nodes"] else "-",
            ]
        )
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
