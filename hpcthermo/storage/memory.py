"""A result that is kept in memory, and is just what its file would give."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from hpcthermo.storage.contents import as_read
from hpcthermo.storage.output import Arrays, Attributes, StreamedStates, described, stamp
from hpcthermo.storage.result import Result

if TYPE_CHECKING:
    from hpcthermo.model.config import Config


def kept(
    kind: str,
    config: Config,
    arrays: Arrays,
    attrs: Attributes,
    states: StreamedStates | None = None,
) -> Result:
    """What `load` would give after `Output.write`."""
    arrays, attrs = described(kind, config, arrays, attrs, complete=True)
    own = {path: np.array(values) for path, values in arrays.items()}
    if states is not None:
        own["state/site_order"] = np.array(states.site_order)
        for path, place, values in states.pieces:
            if path not in own:
                own[path] = np.empty(states.shapes[path], values.dtype)
            own[path][place] = values
    in_order = {path: own[path] for path in sorted(own, key=lambda path: path.split("/"))}
    return Result._in_memory(in_order, as_read({**attrs, **stamp()}))
