PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Where experiments go, and options for `fjsp bench`, such as ARGS="--instances 'syn*' --runs 3".
OUT ?= runs
ARGS ?=
EXPERIMENTS := romi-k table5 table6 table8 table9 table12 equal-budget

.PHONY: run setup test lint wheel-test tables $(EXPERIMENTS) publish speed quality scale
.NOTPARALLEL:

run: setup
	mkdir -p $(OUT)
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

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-test:
	PYTHON=$(PYTHON) bash scripts/try_wheel.sh

tables: $(EXPERIMENTS)
	$(BIN)/python scripts/reproduction.py $(OUT) $(OUT)/reproduction.md

$(EXPERIMENTS): setup
	$(BIN)/fjsp bench $@ -o $(OUT)/$@ $(ARGS)

publish: setup
	$(BIN)/python scripts/publish.py $(OUT) $(EXPERIMENTS)
	$(BIN)/python scripts/reproduction.py results docs/reproduction.md

speed: setup .venv-mealpy/installed
	$(BIN)/python scripts/speed.py --mealpy .venv-mealpy/bin/python

quality: setup .venv-pyjobshop/installed
	$(BIN)/python scripts/quality.py --pyjobshop .venv-pyjobshop/bin/python

scale: setup
	$(BIN)/python scripts/scale.py

# Peers get environments of their own: mealpy pins an old NumPy.
PEER_mealpy := mealpy==3.0.3
PEER_pyjobshop := pyjobshop==0.0.9
.venv-%/installed:
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/python -m pip install --quiet $(PEER_$*)
	touch $@
