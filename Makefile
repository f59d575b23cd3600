PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
COMPILE := uv pip compile --quiet --universal --generate-hashes --python-version 3.11 --no-header

.PHONY: demo test lint benchmarks bank messages requirements

demo: .venv/.installed
	TORSOR_HOME="$${TORSOR_HOME:-.demo}" $(BIN)/torsor serve --demo $(if $(PORT),--port $(PORT))

# Hundreds of processes start, so they keep their bytecode even where the environment says not to.
test: .venv/.installed-dev
	PYTHONDONTWRITEBYTECODE= OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 6 --dist loadgroup

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	TORSOR_HOME=.venv/home $(BIN)/mypy
	$(BIN)/lint-imports
	TORSOR_HOME=.venv/home $(BIN)/torsor makemigrations --check --dry-run

benchmarks: .venv/.installed-dev
	$(BIN)/python -m benchmarks $(ONLY)

# Does the algebra of the built-in problems again, after a change to them or to the hand methods.
bank: .venv/.installed
	$(BIN)/python -m bank.builtin

# Collects new strings into each app's Spanish catalogue and compiles it. Needs GNU gettext.
messages: .venv/.installed
	for app in $(or $(APPS),bank courses grading lms torsor); do \
		mkdir -p $$app/locale && (cd $$app && \
		../$(BIN)/django-admin makemessages --locale es --no-location --no-obsolete --no-wrap && \
		../$(BIN)/django-admin compilemessages --locale es) || exit 1; \
	done

# Pins the dependencies of pyproject.toml. Needs uv.
requirements:
	$(COMPILE) pyproject.toml --output-file requirements.txt
	$(COMPILE) pyproject.toml --extra dev --constraint requirements.txt --output-file requirements-dev.txt
	$(COMPILE) tests/lms/edx/requirements.in --no-annotate --output-file tests/lms/edx/requirements.txt

.venv/.installed: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(INSTALL) --require-hashes --requirement requirements.txt
	$(INSTALL) --no-deps --editable .
	touch $@

.venv/.installed-dev: requirements-dev.txt .venv/.installed
	$(INSTALL) --require-hashes --requirement requirements-dev.txt
	touch $@
