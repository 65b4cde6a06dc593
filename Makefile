PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
SUITABLE := -c 'import sys; sys.exit(sys.version_info < (3, 11))'

.PHONY: verify prove test lint bench

# Check the paper, print its tables, and write build/report/index.html.
verify: .venv/base
	$(BIN)/lagdiff verify --brief --report build/report

# The same, with the Coq proofs replayed. Only this target needs Coq.
prove: .venv/base
	$(BIN)/lagdiff verify --brief --prove --report build/report

# Options for pytest go in ARGS: make test ARGS="-k lemma_BE"
test: .venv/base .venv/numba
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto $(ARGS)

lint: .venv/dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

# Other benchmarks are chosen by name: make bench BENCH=samples
BENCH ?= speed
bench: .venv/bench
	$(BIN)/python -m benchmarks.$(BENCH) $(ARGS)

# An environment that an older Python or an interrupted run left behind is made again.
.venv/ready:
	@if ! { $(BIN)/python $(SUITABLE) && $(BIN)/python -m pip --version; } >/dev/null 2>&1; then \
		$(PYTHON) $(SUITABLE) || { \
			echo "$(PYTHON) is not Python 3.11 or later; name one: make PYTHON=python3.11" >&2; \
			exit 2; }; \
		$(PYTHON) -m venv --clear .venv; \
	fi
	@touch $@

.venv/base: pyproject.toml constraints.txt | .venv/ready
	$(INSTALL) -e ".[test]"
	touch $@

# numba is optional, and has no wheel for some systems.
.venv/numba: .venv/base
	$(INSTALL) --only-binary :all: numba || echo "Without numba, its tests are skipped."
	touch $@

.venv/dev .venv/bench: .venv/%: .venv/numba
	$(INSTALL) -e ".[$*]"
	touch $@
