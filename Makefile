# Every target sets up what it needs, in a private venv.
PYTHON ?= python3
# An existing SageMath, for test-sagemath.
SAGE ?= sage
SAGE_LAUNCHER := $(abspath $(shell command -v $(SAGE)))
# Those into which test-install installs the package, by the README's commands.
EXISTING_SAGES ?= $(SAGE_LAUNCHER)
SAGE_PYTHON ?= $(shell $(SAGE) -c 'import sys; print(sys.executable)')
SAGE_DOCTEST = $(shell $(SAGE_PYTHON) -c 'import importlib.util, shutil; print( \
	"-m sage.doctest" if importlib.util.find_spec("sage.doctest.__main__") \
	else shutil.which("sage-runtests"))')

VENV := .venv
# Each Sage has a venv of its own.
SAGE_VENV := .venv-sagemath-$(firstword $(shell echo $(realpath $(SAGE_LAUNCHER)) | cksum))
BUILD_INPUTS := pyproject.toml setup.py $(wildcard sage_balanced/_kernels/*.p[xy][dx] sage_balanced/_kernels/*.h)
DOCTESTED := sage_balanced doctests $(wildcard docs/*.rst) README.rst
DOCTEST := --environment=sage_balanced.all --optional=sage --force-lib --nthreads=2
# A file's tests stay in one process, so that they can share a cluster or a kernel.
SIDE_BY_SIDE := --numprocesses=logical --maxprocesses=4 --dist=loadfile --no-loadscope-reorder

# Sage's scripts and Jupyter's kernels look for `python3` on the PATH.
IN_VENV := PATH="$(CURDIR)/$(VENV)/bin:$$PATH"
IN_SAGE_VENV := PATH="$(CURDIR)/$(SAGE_VENV)/bin:$(dir $(SAGE_LAUNCHER)):$$PATH"

DEVELOPMENT := test,lint,docs,notebook
# $(call install,description,arguments of pip) installs into the venv that holds the target.
# Without exec, a signal that make passes on would stop only the shell.
install = exec $(@D)/bin/python tools/quietly.py $(@D)/install.log "Installing into $(@D): $(1)." \
	$(@D)/bin/python -m pip install --progress-bar off $(2)

# A venv is made anew if PYTHON is given, and is not the one that made it.
identity = $(shell $(1) -c 'import os, sys; print(os.path.realpath(sys.base_prefix), sys.hexversion)' \
	2>/dev/null || echo missing)
IS_ANOTHER_PYTHON = $(filter-out $(call identity,$(VENV)/bin/python),$(call identity,$(PYTHON)))
ifneq ($(origin PYTHON),file)
OUTDATED := $(if $(IS_ANOTHER_PYTHON),another-python)
endif

.PHONY: another-python run sage notebook test doctest pytest lint test-sagemath test-install \
	docs bench refresh-examples clean

run: $(VENV)/.base
	@$(VENV)/bin/python examples/first_look.py

sage: $(VENV)/.base
	@$(IN_VENV) SAGE_STARTUP_FILE="$(CURDIR)/examples/startup.sage" sage

# passagemath also brings two kernels for PARI, which would only distract.
notebook: $(VENV)/.full
	$(IN_VENV) jupyter notebook examples --KernelSpecManager.allowed_kernelspecs=sagemath \
		--MappingKernelManager.default_kernel_name=sagemath $(JUPYTER_OPTIONS)

test: doctest pytest lint

doctest: $(VENV)/.full
	$(IN_VENV) sage -t $(DOCTEST) $(DOCTESTED)

pytest: $(VENV)/.full
	$(IN_VENV) python -m pytest $(SIDE_BY_SIDE)

lint: $(VENV)/.full
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

# Debian's `sage -t` would run the system's Python, which does not see the venv. Builds made
# with meson have neither that nor sage-runtests, and run the module instead.
# SageMath 9.5 has no Bijectionist.
test-sagemath: $(SAGE_VENV)/.test
	$(IN_SAGE_VENV) python $(SAGE_DOCTEST) $(DOCTEST) $(filter-out %/bijectionist.rst,$(DOCTESTED))
	$(IN_SAGE_VENV) python -m pytest $(SIDE_BY_SIDE) -m "not one_sage"

# Installing passagemath can take longer than pyproject.toml lets a test run before calling it hung.
test-install: $(VENV)/.full
	EXISTING_SAGES="$(EXISTING_SAGES)" \
		$(VENV)/bin/python -m pytest -o faulthandler_timeout=1800 tests/project/installation.py

docs: $(VENV)/.full
	$(IN_VENV) sphinx-build -W --keep-going -E -q -b html docs docs/_build/html
	@echo "The manual is at docs/_build/html/index.html"

bench: $(VENV)/.base
	$(VENV)/bin/python benchmarks/run.py $(ONLY)

refresh-examples: $(VENV)/.full
	$(IN_VENV) python docs/refresh_examples.py

clean:
	rm -rf $(VENV) .venv-* build dist docs/_build *.egg-info sage_balanced/_kernels/*.so

# A finished venv keeps its Python when only the sources have changed.
$(VENV)/.base: $(BUILD_INPUTS) $(OUTDATED)
ifneq ($(if $(wildcard $(VENV)/.base),$(OUTDATED),unfinished),)
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15) and \
		"passagemath needs Python 3.11 to 3.14. Install one, and name it: make PYTHON=python3.13")'
	@$(PYTHON) -m venv $(if $(IS_ANOTHER_PYTHON),--clear) $(VENV)
endif
	@$(call install,a recent pip,"pip>=25.1")
	@$(call install,passagemath. The first time takes a few minutes and 4.3 GB,-e ".[passagemath]")
	@touch $@

$(VENV)/.full: $(VENV)/.base
	@$(call install,Jupyter and the tools for tests and docs,-e ".[$(DEVELOPMENT)]")
	@touch $@

$(SAGE_VENV)/.test: $(BUILD_INPUTS)
	$(SAGE_PYTHON) -m venv --system-site-packages $(SAGE_VENV)
	@# A Sage built from source is itself in a venv, whose packages this one would not see.
	$(SAGE_PYTHON) -c 'import site; print(f"import site; list(map(site.addsitedir, {site.getsitepackages()}))")' \
		> "$$($(SAGE_VENV)/bin/python -c 'import site; print(site.getsitepackages()[0])')/sagemath.pth"
	@$(call install,the tools for tests,-e ".[test]")
	@touch $@
