PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: verify test lint bench

# Check the paper, print its tables, and write build/report/index.html.
verify: .venv/base
	$(BIN)/lagdiff verify --report build/report

# Options for pytest go in ARGS: make test ARGS="-k lemma_BE"
test: .venv/dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto $(ARGS)

lint: .venv/dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

# Other benchmarks are chosen by name: make bench BENCH=samples
BENCH ?= speed
bench: .venv/bench
	$(BIN)/python -m benchmarks.$(BENCH) $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/base: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	touch $@

.venv/dev .venv/bench: .venv/%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e ".[fast,$*]"
	touch $@
