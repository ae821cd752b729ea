# `make help` lists the targets. ARGS goes to the program behind a target.
VENV ?= .venv
QUSPIN_VENV ?= .venv-quspin
QSIM_VENV ?= .venv-qsim
TENPY_VENV ?= .venv-tenpy
EMULATORS_VENV ?= .venv-emulators
TORCH ?= torch==2.13.0
RANKS ?= 2
CASES ?= 1000
RECIPES ?= $(basename $(notdir $(wildcard examples/recipes/*.py)))
BUILDS ?= real complex 64-real pypi conda

python := $(VENV)/bin/python
pytest := $(python) -m pytest --numprocesses 2 --dist worksteal
ready := $(VENV)/.ready
slurm := $(VENV)/slurm
on_hosts := scripts/check/hosts.sh $(python)
shell_scripts := .ci/run $(wildcard jobs/*.sbatch scripts/*/*.sh)

export SLURM_ROOT := $(abspath $(slurm))
export PATH := $(abspath $(VENV))/bin:$(PATH)
# Open MPI 4 and 5 refuse more ranks than cores, and root, unless told otherwise.
export OMPI_MCA_rmaps_base_oversubscribe ?= 1
export PRTE_MCA_rmaps_default_mapping_policy ?= :oversubscribe
export OMPI_ALLOW_RUN_AS_ROOT ?= 1
export OMPI_ALLOW_RUN_AS_ROOT_CONFIRM ?= 1

.PHONY: help env run test test-slow lint bench faults test-install test-slurm test-hosts test-builds \
	emulators test-combinations recipes docs coverage hooks

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-17s %s\n", $$1, $$2}' Makefile

env: $(ready) ## set up .venv with MPI, PETSc and SLEPc

run: env ## run the ring of 25 on 2 ranks and draw it, into out/
	mkdir -p out
	mpiexec -n $(RANKS) $(python) -m hpcthermo run --initial random:7 -o out/quench.h5 --overwrite $(ARGS)
	$(python) -m hpcthermo plot out/quench.h5 --overwrite

recipes: env ## redraw the figures of docs/recipes.md
	cd docs/figures/recipes && for name in $(RECIPES); do \
		$(abspath $(python)) $(CURDIR)/examples/recipes/$$name.py || exit; done

test: env ## run the tests, but for the slowest
	$(pytest) -m 'not slow' $(ARGS)

test-slow: env ## run the slowest tests: long chains of processes, and the manual's examples
	$(pytest) -m slow $(ARGS)

test-combinations: env ## set random combinations of options against the brute force
	CASES=$(CASES) $(pytest) tests/test_combinations.py $(ARGS)

lint: $(VENV)/.linters ## check style, types, imports and shell scripts
	ruff check .
	ruff format --check .
	mypy
	lint-imports --no-cache
	shellcheck --external-sources $(shell_scripts)

hooks: $(VENV)/.linters ## run the quick linters before each commit
	$(python) -m pip install --quiet pre-commit
	pre-commit install

docs: $(VENV)/.docs ## build the manual as a site, into build/manual; a warning fails it
	$(python) -m sphinx --quiet --fail-on-warning --fresh-env --conf-dir docs/site \
		--doctree-dir build/doctrees . build/manual

coverage: env ## run `make test` and list the lines that it misses, also in build/coverage
	$(pytest) -m 'not slow' --cov --cov-report term --cov-report html:build/coverage $(ARGS)

bench: env $(QUSPIN_VENV)/.ready $(QSIM_VENV)/.ready $(TENPY_VENV)/.ready $(if $(filter pulses emulator,$(ARGS)),$(EMULATORS_VENV)/.ready) ## measure time and memory, beside QuSpin, qsim, TeNPy and emu-sv
	QUSPIN_VENV=$(abspath $(QUSPIN_VENV)) QSIM_VENV=$(abspath $(QSIM_VENV)) \
		TENPY_VENV=$(abspath $(TENPY_VENV)) EMULATORS_VENV=$(abspath $(EMULATORS_VENV)) \
		$(python) scripts/bench/run.py $(ARGS)

emulators: $(EMULATORS_VENV)/.ready ## compare with Braket's and Pulser's emulators
	$(EMULATORS_VENV)/bin/python scripts/compare_emulators.py $(ARGS)

faults: env ## kill runs at random moments and resume them
	$(on_hosts) scripts/faults/run.py $(ARGS)

test-install: env ## install from a wheel, the sdist and a git URL, and run without MPI
	scripts/check/install.sh $(python)

test-slurm: env $(slurm)/.ready ## submit every script in jobs/ to a private one-node Slurm
	$(on_hosts) -m pytest -p no:cacheprovider tests/jobs/under_slurm.py $(ARGS)

# The files' names keep them out of `make test`. ARGS="-m 'not slow'" is the short form.
test-hosts: env $(slurm)/.ready ## run, kill and resume jobs on several hosts made of namespaces
	$(on_hosts) -m pytest -p no:cacheprovider --numprocesses 2 --dist worksteal \
		tests/hosts/check_*.py $(ARGS)

test-builds: ## run the tests on each PETSc build in BUILDS
	scripts/check/builds.sh $(BUILDS) -- $(ARGS)

$(ready): setup.cfg
	scripts/setup/env.sh $(VENV)
	touch $@

$(VENV)/.linters: $(ready)
	$(python) -m pip install --quiet --editable '.[lint]'
	touch $@

$(VENV)/.docs: $(ready)
	$(python) -m pip install --quiet --editable '.[docs]'
	touch $@

$(slurm)/.ready: scripts/setup/slurm.sh | $(ready)
	scripts/setup/slurm.sh $(slurm)
	touch $@

# QuSpin wants its own NumPy, and one of its dependencies builds only under a recent pip.
$(QUSPIN_VENV)/.ready: | $(ready)
	$(python) -m venv --without-pip $(QUSPIN_VENV)
	$(python) -m pip --python $(QUSPIN_VENV)/bin/python install --quiet quspin==1.0.1
	touch $@

$(TENPY_VENV)/.ready: | $(ready)
	$(python) -m venv --without-pip $(TENPY_VENV)
	$(python) -m pip --python $(TENPY_VENV)/bin/python install --quiet physics-tenpy==1.1.1
	touch $@

$(QSIM_VENV)/.ready: | $(ready)
	$(python) -m venv --without-pip $(QSIM_VENV)
	$(python) -m pip --python $(QSIM_VENV)/bin/python install --quiet qsimcirq==0.22.1
	touch $@

# The emulators bring PyTorch and their own NumPy. hpcthermo runs beside them, without MPI or PETSc.
$(EMULATORS_VENV)/.ready: setup.cfg | $(ready)
	$(python) -m venv --without-pip $(EMULATORS_VENV)
	$(python) -m pip --python $(EMULATORS_VENV)/bin/python install --quiet --editable . '$(TORCH)' \
		amazon-braket-sdk~=1.127 emu-sv~=2.10 pulser-simulation~=1.9
	touch $@
