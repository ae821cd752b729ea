"""Runs the `sh` and `python` blocks of a Markdown page in order: `python -m support.examples PAGE`.

The Python blocks of a page share their variables. Each shell block is a script of its own.
"""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path

_FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def examples(page):
    """(language, first line, code) of each block to run. `make` would install and test again."""
    text = page.read_text(encoding="utf-8")
    for match in _FENCE.finditer(text):
        language, code = match[2], textwrap.dedent(match[3])
        if language == "sh":
            code = re.sub(r"(?m)^make\b.*$", "", code)
        if language in ("sh", "python") and code.strip():
            yield language, text.count("\n", 0, match.start(3)) + 1, code


def run(page):
    # Taken now: once a Python block has started MPI, the variables would mislead a launcher.
    environment = dict(os.environ)
    variables = {"__name__": "__main__"}
    for language, line, code in examples(page):
        if language == "python":
            exec(compile("\n" * (line - 1) + code, str(page), "exec"), variables)
        elif subprocess.call(["bash", "-eu", "-o", "pipefail", "-c", code], env=environment):
            sys.exit(f"{page}:{line}: this block failed:\n{code}")


if __name__ == "__main__":
    run(Path(sys.argv[1]))
