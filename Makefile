PYTHON ?= python3
OLDEST_PYTHON ?= python3.10
VENV ?= .venv
BIN := $(VENV)/bin
ifeq ($(origin FC),default)
FC := gfortran
endif
HAVE_FORTRAN := $(shell command -v $(firstword $(FC)))
NO_FORTRAN := The Fortran part is left out. Install gfortran (apt install gfortran) or set FC.

PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist loadgroup
KERNELS := setup.py $(wildcard capi/kernels/*.* capi/kernels/generated/* capi/src/*.h capi/src/system/unix/*)

.PHONY: demo test test-unit test-oldest test-compilers test-windows bench lint generate clean

demo: $(VENV)/installed
	@mkdir -p build
	$(CC) examples/c/correlations.c $$($(BIN)/corrshim config --cflags --libs) -o build/correlations
	build/correlations
ifdef HAVE_FORTRAN
	$(FC) examples/fortran/correlation.f $$($(BIN)/corrshim config --fflags --flibs) -o build/correlation
	build/correlation
else
	@echo "$(NO_FORTRAN)"
endif
	$(BIN)/python examples/python/nag_correlation.py

test: lint
	$(PYTEST)
	@$(if $(HAVE_FORTRAN),:,echo "$(NO_FORTRAN)")

# The tests that need no compiler or network, and take about a minute.
test-unit: $(VENV)/installed-test
	$(PYTEST) tests/unit

# The frame tests with the oldest NumPy, pandas and polars. Those need Python 3.10 or 3.11.
test-oldest: $(VENV)/oldest/installed
	$(VENV)/oldest/bin/pytest tests/unit/api/test_frames.py

# Other Fortran compilers, Pythons and NumPys. These and Wine are installed on first use, which needs micromamba.
test-compilers: $(VENV)/installed-test
	VENV=$(VENV) tests/systems/fortran_compilers.sh; fortran=$$?; tests/systems/pythons.sh && exit $$fortran

test-windows: $(VENV)/installed-test
	VENV=$(VENV) tests/systems/windows.sh

bench: $(VENV)/installed-bench
	$(BIN)/python benchmarks/speed.py $(GROUPS)

lint: $(VENV)/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/windows --follow-imports silent compat/corrshim/_platform/windows.py

generate: | $(BIN)/corrshim
	$(BIN)/python -m corrshim._codegen.generate

clean:
	rm -rf build

$(BIN)/corrshim:
	$(MAKE) $(VENV)/installed

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml $(KERNELS) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/installed-test: pyproject.toml $(KERNELS) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[test]'
	@touch $@ $(VENV)/installed

$(VENV)/installed-bench: pyproject.toml $(KERNELS) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[bench]'
	@touch $@ $(VENV)/installed

$(VENV)/oldest/installed: pyproject.toml $(KERNELS)
	$(OLDEST_PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --editable '.[test-oldest]'
	@touch $@
