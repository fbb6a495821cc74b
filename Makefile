PYTHON ?= python3
SCENARIOS ?= ../shared/scenarios
BIN := .venv/bin
NODE_BIN := .venv/node_modules/.bin
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --dist worksteal -q
SOURCES := $(shell find glossina deterministic abm -name '*.py')

.PHONY: demo test test-slow verify test-install lint benchmark docs catalogues manual

demo: .venv/compiled
	$(BIN)/glossina run five-sprays --replicates 40

test: .venv/compiled .venv/developer
	$(PYTEST)

test-slow: .venv/compiled .venv/developer
	$(PYTEST) -m slow

verify: .venv/compiled .venv/developer
	$(BIN)/pytest -m verify -q -s

test-install: .venv/developer
	$(BIN)/pytest -m install -q -s

lint: .venv/developer .venv/script-checkers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(NODE_BIN)/biome ci --error-on-warnings
	$(NODE_BIN)/tsc

benchmark: .venv/compiled .venv/peers
	$(BIN)/python -m benchmarks.stepper
	NUMBA_CPU_NAME=haswell NUMBA_CPU_FEATURES= $(BIN)/python -m benchmarks.stepper
	$(BIN)/python -m benchmarks.release $(SCENARIOS)
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.finite_elements
	$(BIN)/python -m benchmarks.rivers
	$(BIN)/python -m benchmarks.large_files
	$(BIN)/python -m benchmarks.long_tables
	$(BIN)/python -m benchmarks.tracking
	$(BIN)/python -m benchmarks.species

docs: .venv/developer
	$(BIN)/python docs/write_scenario_keys.py
	$(BIN)/python docs/write_python_reference.py
	$(BIN)/python docs/write_json_keys.py

catalogues: .venv/developer
	$(BIN)/python docs/write_catalogues.py $(NEW)

manual: .venv/developer
	$(BIN)/mkdocs build

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -c constraints.txt -e .
	touch $@

.venv/developer: .venv/installed
	$(BIN)/pip install -q -c constraints.txt -e '.[dev]'
	touch $@

# Only lint needs Node. The page's scripts are served as they are written.
.venv/script-checkers: .venv/installed Makefile
	npm install --silent --prefix .venv --no-save --no-package-lock \
		@biomejs/biome@2.6.12 typescript@7.1.2 @types/leaflet@1.9.23
	touch $@

.venv/peers: .venv/installed
	$(BIN)/pip install -q -c constraints.txt starsim==3.7.4 laser-core==1.0.5
	touch $@

# Compiling once here spares each test process from doing it.
.venv/compiled: .venv/installed $(SOURCES)
	$(BIN)/glossina run starter --replicates 1 --set days=100 --json > /dev/null
	touch $@
