JULIA ?= julia

.PHONY: check-julia
check-julia: library
ifeq ($(JULIA),julia)
	bindings/julia/install-julia
endif
	SYZYGY_LIBRARY=$(RELEASE)/libsyzygy.so JULIA_DEPOT_PATH=$(abspath $(BUILD))/julia JULIA_NUM_THREADS=4 \
	  JULIA_PROJECT=$(abspath bindings/julia) $(JULIA) --startup-file=no bindings/julia/test/runtests.jl
