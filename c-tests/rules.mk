# The C tests, the C examples, and the two benchmarks that share the tests' inputs.
C_BUILD := $(BUILD)/c
C_COMPILE = $(CC) -O1 -g $(WARNINGS) -Iinclude $(CFLAGS)
# Programs find the library through LD_LIBRARY_PATH, so one build serves any $(RELEASE).
C_LINK = $(CC) $(LDFLAGS) $(filter %.o,$^) -L$(RELEASE) -lsyzygy -pthread -lm -o $@
C_RUN = LD_LIBRARY_PATH=$(RELEASE)

c_objects = $(patsubst %,$(C_BUILD)/%.o,$(basename $(1)))
C_SUPPORT := $(call c_objects,$(addprefix c-tests/,support families runaways bulk))
C_TESTS := $(call c_objects,c-tests/harness c-tests/assertions $(sort $(wildcard c-tests/topics/*.c)))
C_EXAMPLES := $(patsubst %.c,$(C_BUILD)/%,$(wildcard examples/*.c))
C_BENCHES := $(C_BUILD)/bench/latency $(C_BUILD)/bench/scale

.PHONY: check-c bench-latency bench-scale c-compiler
check-c: $(C_BUILD)/tests $(C_BUILD)/loading $(C_EXAMPLES) $(C_BENCHES) | library
	scripts/require valgrind nm:binutils
	$(C_RUN) c-tests/run $(C_BUILD) $(RELEASE)/libsyzygy.so

bench-latency bench-scale: bench-%: $(C_BUILD)/bench/% | library
	@$(C_RUN) $<

c-compiler:
	@scripts/require cc:gcc /usr/include/stdio.h:libc6-dev

# The examples show that the header needs nothing beyond C99.
$(C_BUILD)/examples/%.o: examples/%.c examples/example.h include/syzygy.h | c-compiler
	@mkdir -p $(@D)
	$(C_COMPILE) -std=c99 -pedantic -c $< -o $@

$(C_BUILD)/%.o: %.c $(wildcard c-tests/*.h) include/syzygy.h | c-compiler
	@mkdir -p $(@D)
	$(C_COMPILE) -std=gnu11 -D_GNU_SOURCE -Ic-tests -c $< -o $@

$(C_BUILD)/tests: $(C_TESTS) $(C_SUPPORT) | library
	$(C_LINK)

$(C_EXAMPLES): %: %.o | library
	$(C_LINK)

$(C_BENCHES): %: %.o $(C_SUPPORT) | library
	$(C_LINK)

$(C_BUILD)/loading: $(C_BUILD)/c-tests/loading.o
	$(CC) $(LDFLAGS) $< -rdynamic -ldl -pthread -o $@
