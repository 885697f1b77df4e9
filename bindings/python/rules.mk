.PHONY: check-python bench-python python-environment
PYTHON_RUN = SYZYGY_LIBRARY=$(RELEASE)/$(SHARED) $(BUILD)/python/bin/python -B

python-environment:
	scripts/python-environment $(BUILD)/python pytest==9.2.0 sympy==1.14.0 python-flint==0.9.0 distributed==2026.11.0

check-python: library python-environment
	$(PYTHON_RUN) -m pytest --quiet -p no:cacheprovider
	packaging/tests/pip.sh $(RELEASE)

bench-python: library python-environment
	PYTHONPATH=bindings/python:bindings/python/tests $(PYTHON_RUN) bindings/python/tests/beside_sympy.py $(BENCH)
