"""The README and the docs: their examples run, and what they point to exists."""

import os
import re
import shlex
import sys

import pytest
from support import launch
from support.examples import examples

import hpcthermo

ROOT = launch.TESTS.parent
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])


def name(page):
    return page.name


def run_page(page, scratch):
    """Run a page's examples in an empty folder, with the programs that `make env` provides."""
    folder, programs = scratch / "empty", scratch / "bin"
    folder.mkdir()
    programs.mkdir()
    launcher = launch.mpi_command(1)[:1]
    for program, command in {
        "python": [sys.executable],
        "python3": [sys.executable],
        "hpcthermo": [sys.executable, "-m", "hpcthermo"],
        "mpiexec": launcher,
        "mpirun": launcher,
    }.items():
        (programs / program).write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
        (programs / program).chmod(0o755)
    env = {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}", "MPLBACKEND": "agg"}
    return launch.python("-m", "support.examples", page, cwd=folder, env=env, timeout=280)


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=name)
def test_examples_run(page, tmp_path):
    done = run_page(page, tmp_path)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-4000:]


@pytest.mark.parametrize("block", ["sh\nfalse | true\ntrue", "python\nassert x == 2"])
def test_a_wrong_example_fails_with_its_line(block, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f"```python\nx = 1\n```\n```text\nnot run\n```\n```{block}\n```\n")
    done = run_page(page, tmp_path)
    assert done.returncode == 1
    assert re.search(r'page\.md(:|", line )8', done.stderr), done.stderr
    assert "NameError" not in done.stderr


def test_examples_start_in_an_empty_folder(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```sh\ntouch first\nls -A\n```\n")
    assert run_page(page, tmp_path).stdout == "first\n"


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)$", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_and_make_targets_exist(page):
    text = page.read_text(encoding="utf-8")
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", text)
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
    targets = re.findall(r"(?m)^([a-z-]+):", (ROOT / "Makefile").read_text())
    code = "\n".join(re.findall(r"(?s)```.*?```|`[^`]*`", text))
    assert set(re.findall(r"(?m)(?:^|`|\$ )make ([a-z-]+)", code)) <= set(targets)


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    pages = (str(page.relative_to(ROOT)) for page in ROOT.glob("docs/**/*.md"))
    assert [page for page in pages if page not in readme] == []


def test_the_manual_stays_short():
    words = {name(page): len(page.read_text(encoding="utf-8").split()) for page in PAGES}
    assert sum(words.values()) < 28_000, words


def test_the_citation_names_this_version():
    assert f"\nversion: {hpcthermo.__version__}\n" in (ROOT / "CITATION.cff").read_text()
