.PHONY: check-julia

# The colon keeps the depots that come with Julia, which hold its compiled standard library.
check-julia: library
	julia=$$(bindings/julia/find-julia) && \
	  SYZYGY_LIBRARY=$(RELEASE)/libsyzygy.so JULIA_DEPOT_PATH=$(abspath $(BUILD))/julia: JULIA_NUM_THREADS=4 \
	  "$$julia" --startup-file=no --project=bindings/julia bindings/julia/test/runtests.jl
