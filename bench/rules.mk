# The comparisons with Singular, Macaulay2 and msolve. BENCH and DIFFERENTIAL hold the arguments of
# their scripts, as in `make bench BENCH="modules tiny"` or `make differential DIFFERENTIAL=--help`.
# With CORPUS=FILE, `make bench` runs the problems in that file in place of its own workloads.
# `make bench-latency` and `make bench-scale` are in c-tests/rules.mk.
PEERS ?= $(BUILD)/peers
BENCH_PYTHON = SYZYGY_LIBRARY=$(RELEASE)/libsyzygy.so $(PEERS)/bin/python -B

.PHONY: bench differential
bench: library $(PEERS)/requirements.txt
	$(BENCH_PYTHON) $(if $(CORPUS),bench/corpus.py $(CORPUS),bench/race.py) --output $(BUILD)/bench $(BENCH)

differential: library $(PEERS)/requirements.txt
	$(BENCH_PYTHON) bench/differential.py $(DIFFERENTIAL)

# Only the programs in the peers' packages are used, so their Python dependencies are left out.
$(PEERS)/requirements.txt: bench/requirements.txt
	python3 -c 'import ensurepip' 2>/dev/null || scripts/require /usr/share/doc/python3-venv:python3-venv
	python3 -m venv $(PEERS)
	$(PEERS)/bin/pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: -r $<
	cp $< $@
