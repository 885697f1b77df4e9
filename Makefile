CARGO ?= cargo
BUILD := build
# With PREBUILT=DIR, the library in DIR is used as it is.
RELEASE := $(abspath $(or $(PREBUILT),$(or $(CARGO_TARGET_DIR),target)/release))
WARNINGS := -Wall -Wextra -Werror

.PHONY: all library check
all: library

library:
ifndef PREBUILT
	scripts/require m4 autoconf automake libtoolize:libtool
	$(CARGO) build --release
endif
	ln -sf libsyzygy.so $(RELEASE)/libsyzygy.so.1

-include c-tests/rules.mk bindings/julia/rules.mk bindings/maxima/rules.mk bench/rules.mk
