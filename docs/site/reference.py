"""The site's generated pages: flags from the commands' parsers, and the API from docstrings."""

import argparse
import importlib
import inspect
import re

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from hpcthermo.cli.table import COMMANDS

_KEYWORDS = "Each keyword below"
_MADE_BY_USERS = ("System",)


def _flags_of(command):
    """(title, [(spelling, help)]) of each group of flags."""
    parser = argparse.ArgumentParser(add_help=False)
    importlib.import_module(f"hpcthermo.cli.commands.{command}").add_arguments(parser)
    for group in parser._action_groups:
        flags = [
            (f"{', '.join(flag.option_strings)} {flag.metavar or ''}".strip(), flag.help or "")
            for flag in group._group_actions
            if flag.help != argparse.SUPPRESS
        ]
        yield group.title, flags


class Flags(SphinxDirective):
    """A section for each command. Flags that it shares with `run` are only named."""

    def run(self):
        of_run = {flag for _, flags in _flags_of("run") for flag in flags}
        return [self._section(name, set() if name == "run" else of_run) for name in COMMANDS]

    def _section(self, name, known):
        command = COMMANDS[name]
        section = nodes.section("", nodes.title(text=name), ids=[name])
        section += nodes.paragraph(text=f"{command.job[0].upper()}{command.job[1:]}.")
        examples = "\n".join(command.examples)
        section += nodes.literal_block(examples, examples, language="sh")
        shared = []
        for title, flags in _flags_of(name):
            shared += [
                spelling.split()[0].rstrip(",")
                for spelling, text in flags
                if (spelling, text) in known
            ]
            own = [flag for flag in flags if flag not in known]
            if own and title not in ("options", "positional arguments"):
                section += nodes.paragraph("", "", nodes.strong(text=title))
            if own:
                section += nodes.definition_list("", *(_definition(*flag) for flag in own))
        if shared:
            section += nodes.paragraph(text=f"As in run: {', '.join(shared)}.")
        return section


def _definition(spelling, text):
    term = nodes.term("", "", nodes.literal(text=spelling))
    return nodes.definition_list_item("", term, nodes.definition("", nodes.paragraph(text=text)))


class Public(SphinxDirective):
    """All of a module's `__all__`: functions, then classes, then errors."""

    required_arguments = 1

    def run(self):
        module = importlib.import_module(self.arguments[0])
        functions, classes, errors = [], [], []
        for name in module.__all__:
            found = getattr(module, name)
            if inspect.isclass(found) and issubclass(found, Exception):
                errors.append(f".. autoexception:: {name}()")
            elif inspect.isclass(found):
                arguments = "" if name in _MADE_BY_USERS else "()"
                classes.append(
                    f".. autoclass:: {name}{arguments}\n   :members:\n   :inherited-members:"
                )
            elif callable(found):
                functions.append(f".. autofunction:: {name}")
        entries = [f".. automodule:: {module.__name__}", *functions, *classes, *errors]
        return self.parse_text_to_nodes("\n\n".join(entries))


def _as_rst(app, kind, name, documented, options, lines):
    """Docstrings are plain text for `help()`, with indented examples and with kets."""
    text, marker, keywords = "\n".join(lines).partition(_KEYWORDS)
    if kind == "property":  # Napoleon would take what precedes a colon for its type.
        text = text.replace(": ", ", ", 1)
    paragraphs = [
        f".. code-block:: python\n\n{paragraph}"
        if paragraph.startswith(" ")
        else _escaped(paragraph)
        for paragraph in text.strip("\n").split("\n\n")
    ]
    if marker and name.endswith(".quench"):
        introduction, *groups = _escaped(marker + keywords).strip().split("\n\n")
        paragraphs += [introduction, *map(_listed, groups)]
    elif marker:
        paragraphs.append("The other keywords are explained under `quench`, or among the flags.")
    lines[:] = [*"\n\n".join(paragraphs).splitlines(), ""]


def _escaped(text):
    return re.sub(r"(`[^`]*`)|([|*])", lambda found: found[1] or f"\\{found[2]}", text)


def _listed(group):
    title, *options = (" ".join(part.split()) for part in re.split(r"\n    (?=\w+[=:])", group))
    entries = (re.sub(r"^([\w=]+):", r"- `\1`:", option) for option in options)
    return "\n".join([f"{title[0].upper()}{title[1:]}", "", *entries])


def setup(app):
    app.add_directive("flags", Flags)
    app.add_directive("public", Public)
    app.connect("autodoc-process-docstring", _as_rst, priority=100)
    return {"parallel_read_safe": True}
