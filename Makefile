# make               draw every preset into build/ (or one: make build/duck.png)
# make test          run the quick tests; SLOW=1 adds the slow ones, as CI does
# make soak          run every case of every test, with a sweep of MIXES=1000
# make test-windows  run those of the command line, files, processes and the server on Windows' Python (needs Wine, micromamba)
# make mutants       put sampled faults into the code, and list those that the tests miss; MUTANTS="--count 20 --seed 1"
# make lint          check style, types, the direction of imports, and the JavaScript (needs npm)
# make docs          redraw the pictures, the catalogue and the screenshot in docs/ (needs Chromium)
# make bench         measure the speed, beside other tools

PYTHON ?= python3
BASELINE ?= f591a6c
VENV := .venv
BIN := $(VENV)/bin
PYTEST := $(BIN)/pytest --quiet --numprocesses auto --maxprocesses 8 --dist worksteal
SOURCE := $(wildcard fractalcurves/*.py fractalcurves/*/*.py fractalcurves/*/*/*.py)
WINDOWS_TESTS ?= tests/cli tests/test_api.py tests/test_cores.py tests/tools/viewer/test_server.py
NAMES := $(basename $(notdir $(wildcard presets/*.yaml)))

# Every core, unless the call says otherwise.
MAKEFLAGS += -j$(or $(shell getconf _NPROCESSORS_ONLN),1)

.PHONY: all test soak test-windows mutants lint docs bench clean
all: $(NAMES:%=build/%.svg) $(NAMES:%=build/%.png)

# One call draws both of a preset's usual formats.
build/%.svg build/%.png: presets/%.yaml $(SOURCE) $(VENV)/installed | build
	$(BIN)/curves draw $< -o build/$*.svg -o build/$*.png

define FORMAT_RULE
build/%.$(1): presets/%.yaml $$(SOURCE) $$(VENV)/installed | build
	$$(BIN)/curves draw $$< -o $$@
endef
$(foreach extension,svgz pdf dxf jpg webp gif apng mp4 webm logo py csv json txt,$(eval $(call FORMAT_RULE,$(extension))))

build:
	mkdir -p $@

# Each stamp waits for the one before, so that two pips never run at once under -j.
$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/installed-test: $(VENV)/installed
	$(BIN)/pip install --quiet --editable '.[test]'
	touch $@

$(VENV)/installed-lint: $(VENV)/installed-test
	$(BIN)/pip install --quiet --editable '.[lint]'
	touch $@

$(VENV)/installed-mutants: $(VENV)/installed-lint
	$(BIN)/pip install --quiet --editable '.[mutants]'
	touch $@

$(VENV)/js/installed: | $(VENV)/installed
	npm install --silent --no-audit --no-fund --prefix $(@D) eslint@9 @eslint/js@9 globals@15
	touch $@

# Many tests start the command. Where Python writes no bytecode by itself, each would compile the package again.
test: $(VENV)/installed-test
	$(BIN)/python -m compileall -q fractalcurves
	$(PYTEST) -m '$(if $(SLOW),not soak,not slow)'

soak: export SLOW := 1
soak: export MIXES ?= 1000
soak: $(VENV)/installed-test
	$(BIN)/python -m compileall -q fractalcurves
	$(PYTEST)

# Under Wine, Python starts only if its standard streams are pipes or a terminal.
# NumPy needs conda's own C runtime. Python 3.12 would call a function that Wine 8 lacks, on importing SciPy.
WINDOWS := $(CURDIR)/.venv-windows
test-windows: SHELL := bash
test-windows: export WINEPREFIX := $(WINDOWS)/wine
test-windows: export WINEDLLOVERRIDES := ucrtbase=n,b;mscoree,mshtml=
test-windows: export WINEDEBUG := -all
test-windows: export WINEPATH := Z:$(WINDOWS)/python/Library/bin
test-windows: $(WINDOWS)/installed
	set -o pipefail; : | wine $(WINDOWS)/python/python.exe -m pytest --quiet -m 'not soak' $(WINDOWS_TESTS) 2>&1 | cat

# cffi and colorama are named, since pip judges what is needed by the system that it runs on.
$(WINDOWS)/installed: $(VENV)/installed
	rm -rf $(WINDOWS)
	micromamba create --quiet --yes --prefix $(WINDOWS)/python --platform win-64 --channel conda-forge python=3.11
	$(BIN)/pip install --quiet --platform win_amd64 --python-version 3.11 --only-binary :all: \
		--target $(WINDOWS)/python/Lib/site-packages --upgrade '.[test]' cffi colorama
	rm -r $(WINDOWS)/python/Lib/site-packages/fractalcurves
	printf 'Z:%s\n' '$(CURDIR)' '$(CURDIR)/tests/wine' >$(WINDOWS)/python/Lib/site-packages/checkout.pth
	touch $@

mutants: $(VENV)/installed-mutants
	$(BIN)/python tests/mutation/run.py $(MUTANTS)

lint: $(VENV)/installed-lint $(VENV)/js/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports
	$(VENV)/js/node_modules/.bin/eslint --config .ci/eslint.config.mjs fractalcurves/tools/viewer/page

docs: $(VENV)/installed-test
	$(BIN)/python docs/redraw.py
	$(BIN)/python docs/screenshot.py

# Measured as users install it, and apart from the peers' dependencies. A peer that fails to install is reported absent.
bench: .venv-bench/$(BASELINE)
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet . selenium
	for peer in lsys hilbertcurve hilbertsfc geopandas; do .venv-bench/bin/pip install --quiet $$peer 2>/dev/null || true; done
	BASELINE_PYTHON=$(CURDIR)/$</bin/python .venv-bench/bin/python benchmarks/run.py $(TABLES)

.venv-bench/$(BASELINE):
	$(PYTHON) -m venv $@
	$@/bin/pip install --quiet git+file://$(CURDIR)@$(BASELINE) || { rm -r $@; false; }

clean:
	rm -rf build $(VENV) .venv-bench $(WINDOWS)
