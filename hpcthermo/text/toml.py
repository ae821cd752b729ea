"""Options written as TOML."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any


def toml_text(options: Mapping[str, Any]) -> str:
    """TOML for JSON-able options. Finite numbers, printable text and lists are spelt as in JSON."""
    lines = []
    for name, value in options.items():
        entries = {name: value}
        if isinstance(value, dict):
            entries = {f"{name}.{_key(key)}": entry for key, entry in value.items()}
        lines += [f"{key} = {json.dumps(v, ensure_ascii=False)}\n" for key, v in entries.items()]
    return "".join(lines)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[\w-]+", key, re.ASCII) else json.dumps(key, ensure_ascii=False)
