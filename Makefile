# docs/install.md describes the targets and the variables.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

BUILD := build
TARGET_DIR := $(abspath $(or $(CARGO_TARGET_DIR),target))
# With PREBUILT=DIR, the library in DIR is used as it is.
RELEASE := $(abspath $(or $(PREBUILT),$(TARGET_DIR)/release))
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SHARED := $(shell . scripts/platform && echo $$linked)
SONAME := $(shell . scripts/platform && echo $$soname)
FEATURES := $(if $(filter-out 0,$(SYSTEM_LIBS)),--features system-libs)
WARNINGS := -Wall -Wextra -Werror

.PHONY: all library header example check check-rust lint lint-rust lint-python clean
.DELETE_ON_ERROR:
all: library

library:
ifndef PREBUILT
	scripts/cargo build --release $(FEATURES)
endif
	ln -sf $(SHARED) $(RELEASE)/$(SONAME)

header: library
	cp "$$(ls -t $(RELEASE)/build/syzygy-*/out/syzygy.h | head -n 1)" include/syzygy.h

example: library
	mkdir -p $(BUILD)
	$(CC) -std=c99 $(WARNINGS) -Iinclude examples/solve.c -L$(RELEASE) -lsyzygy -Wl,-rpath,$(RELEASE) -o $(BUILD)/solve
	$(BUILD)/solve

check: check-rust check-c check-cpp check-abi check-install check-system check-julia check-maxima check-python \
  check-macos

check-rust:
	scripts/cargo test --release $(FEATURES)

lint: lint-rust lint-python

lint-rust:
	scripts/cargo fmt --all --check
	scripts/cargo clippy --release --workspace --all-targets -- -D warnings
	scripts/cargo clippy --release --all-targets --no-default-features -- -D warnings

lint-python:
	scripts/lint-python $(BUILD)/lint

clean:
	rm -rf $(BUILD)
	if test -d $(TARGET_DIR); then $(or $(CARGO),cargo) clean; fi

include packaging/rules.mk packaging/binaries.mk
-include c-tests/rules.mk bindings/julia/rules.mk bindings/maxima/rules.mk bindings/python/rules.mk bench/rules.mk
