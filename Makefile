PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Where experiments go, and options for `fjsp bench`, such as ARGS="--instances 'syn*' --runs 3".
OUT ?= runs
ARGS ?=
# Options for `fjsp fetch`, such as FETCH="--from DIR".
FETCH ?=
EXPERIMENTS := romi-k table5 table6 table8 table9 table12 equal-budget readings baseline-readings
SOLVER_TESTS := tests/algorithms tests/shop tests/kernels/test_sorting.py tests/kernels/test_plain_python.py

.PHONY: run setup test test-bounds coverage lint wheel-test data tables $(EXPERIMENTS) publish speed quality scale
.NOTPARALLEL:

run: setup
	mkdir -p $(OUT)
	$(BIN)/fjsp solve lab-week -o $(OUT)/lab-week.html -o $(OUT)/lab-week.xlsx
	$(BIN)/fjsp solve lab -o $(OUT)/lab.html
	$(BIN)/fjsp bench quick -o $(OUT)/quick

setup: $(VENV)/installed

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q fjsp_pbpo
	touch $@

$(VENV)/installed-dev: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

test: $(VENV)/installed-dev
	$(BIN)/pytest -q

# An IndexError inside a kernel that is called by address reaches Python only as an unraisable exception.
test-bounds: $(VENV)/installed-dev
	NUMBA_BOUNDSCHECK=1 $(BIN)/pytest -q -W error::pytest.PytestUnraisableExceptionWarning $(SOLVER_TESTS)

coverage: $(VENV)/installed-dev
	NUMBA_DISABLE_JIT=1 $(BIN)/coverage run -m pytest -q tests/kernels/test_plain_python.py
	$(BIN)/coverage report

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-test:
	PYTHON=$(PYTHON) bash scripts/try_wheel.sh

data: setup
	@if $(BIN)/fjsp bench table5 $(ARGS) --dry-run 2>&1 | grep -q 'fjsp fetch'; then \
		echo "The public instances are missing, so they are fetched first."; $(BIN)/fjsp fetch $(FETCH); fi

tables: $(EXPERIMENTS)
	$(BIN)/python scripts/curves.py $(OUT)/readings
	$(BIN)/python scripts/reproduction.py $(OUT) $(OUT)/reproduction.md

$(EXPERIMENTS): data
	$(BIN)/fjsp bench $@ -o $(OUT)/$@ $(ARGS)

publish: setup
	$(BIN)/python scripts/publish.py $(OUT) $(EXPERIMENTS)
	$(BIN)/python scripts/reproduction.py results docs/reproduction.md

speed: setup .venv-mealpy/installed
	$(BIN)/python scripts/speed.py --mealpy .venv-mealpy/bin/python
	$(BIN)/python scripts/against_release.py

quality: setup .venv-pyjobshop/installed
	$(BIN)/python scripts/quality.py --pyjobshop .venv-pyjobshop/bin/python
	$(BIN)/python scripts/labs.py

scale: setup
	$(BIN)/python scripts/scale.py

# Peers get environments of their own: mealpy pins an old NumPy.
PEER_mealpy := mealpy==3.0.3
PEER_pyjobshop := pyjobshop==0.0.9
.venv-%/installed:
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/python -m pip install --quiet $(PEER_$*)
	touch $@
