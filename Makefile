PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint lint-js bench figures expected

demo: $(VENV)/.installed
	$(BIN)/microsim compare --stress --out results/demo

# Compiling first spares each test process from doing it.
test: $(VENV)/.installed-dev
	$(BIN)/python -c "import microsim; microsim.compare('insured', households=20, paths=1, years=2)"
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Only this target needs Node.
lint-js: .ci/node_modules/.installed
	node .ci/node_modules/eslint/bin/eslint.js --config .ci/eslint.config.mjs --max-warnings 0 .

bench: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks

expected: $(VENV)/.installed-dev
	$(BIN)/python -m tests.expected.stored

figures: $(VENV)/.installed-dev
	$(BIN)/python -m docs.figures

.ci/node_modules/.installed: .ci/package.json
	cd .ci && npm install --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@

$(VENV)/pyvenv.cfg:
	$(PYTHON) -c "import sys; sys.exit('Python 3.11 or later is needed: make PYTHON=python3.12' if sys.version_info < (3, 11) else 0)"
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -c "open('$@', 'w').close()"

$(VENV)/.installed-dev: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	$(BIN)/python -c "open('$@', 'w').close()"
