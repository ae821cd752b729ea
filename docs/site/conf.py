"""Sphinx's settings for `make docs`. The source is the checkout, so links work as they do there."""

import re
import shutil
import sys
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert

import hpcthermo

sys.path.insert(0, str(Path(__file__).parent))

project, release = "hpcthermo", hpcthermo.__version__
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/**/*.md", "docs/site/*.rst"]
exclude_patterns = [".*", "build", "out"]
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "reference"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True

html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = html_show_sphinx = html_copy_source = False
# Browsers draw MathML themselves, so the site loads nothing from elsewhere.
html_math_renderer = "mathml"

_GENERATED = {"Reference": ["docs/site/flags", "docs/site/api"]}
_INDEX = re.compile(r"(?:(?<=\b\w)|(?<=σˣ))_(\{[^}]*\}|[a-z]\b)")


def _formula(display):
    def visit(translator, node):
        formula = convert(node.astext(), display=display)
        if display == "block":
            formula = f'<div style="overflow-x: auto; padding: 0.7em 0">{formula}</div>'
        translator.body.append(formula)
        raise nodes.SkipNode

    return visit, None


def _add_navigation(app, name, source):
    """Each row of the README's last table is a part of the manual."""
    if name != root_doc:
        return
    table = source[0].partition("\n## Manual\n")[2]
    for part, links in re.findall(r"(?m)^\| (\w+) \| (.*\]\(docs/.*)$", table):
        pages = re.findall(r"\((docs/[^)#]*)\.md\)", links) + _GENERATED.get(part, [])
        source[0] += "\n".join(["\n```{toctree}", ":hidden:", f":caption: {part}", *pages, "```\n"])


def _lower_indices(app, tree, name):
    """Prose writes p_n, which reads well as plain text. Here it gets a true subscript."""
    for text in list(tree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph) and _INDEX.search(text):
            pieces = [
                nodes.subscript(text=piece.strip("{}")) if k % 2 else nodes.Text(piece)
                for k, piece in enumerate(_INDEX.split(text))
            ]
            text.parent.replace(text, pieces)


def _add_index(app, error):
    if error is None:
        shutil.copy(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app):
    app.add_html_math_renderer("mathml", _formula("inline"), _formula("block"))
    app.connect("source-read", _add_navigation)
    app.connect("doctree-resolved", _lower_indices)
    app.connect("build-finished", _add_index)
