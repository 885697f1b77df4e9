# Binary packages and other platforms. Of these targets only `check-macos` is part of `check`; the others are slow.
.PHONY: stripped portable wheel dist-binary check-binaries conda check-aarch64 check-macos

PROCESSOR := $(shell uname -m)
CROSS_DIR := $(TARGET_DIR)/portable
PORTABLE := $(abspath $(BUILD))/portable
STRIPPED ?= $(BUILD)/stripped
BINARY := syzygy-$(VERSION)-$(PROCESSOR)-linux
# cross_build TARGET: builds into $(CROSS_DIR)/TARGET/release.
cross_build = CARGO_PROFILE_RELEASE_DEBUG=0 scripts/cross $(1) scripts/cargo build --release --target-dir $(CROSS_DIR)

# The shared library and the command, without symbols.
stripped: library
	mkdir -p "$(STRIPPED)"
	. scripts/platform && for file in $(SHARED) syzygy; do strip_all $(RELEASE)/$$file "$(STRIPPED)/$$file" || exit; done

# The same for glibc 2.28, with the archive. conda-forge's compiler adds its own folder to the search path.
portable: BUILT = $(abspath $(or $(PREBUILT),$(CROSS_DIR)/$(PROCESSOR)-unknown-linux-gnu/release))
portable:
ifndef PREBUILT
	$(call cross_build,$(PROCESSOR)-unknown-linux-gnu)
endif
	$(MAKE) stripped PREBUILT=$(BUILT) STRIPPED=$(PORTABLE)
	ln -sf $(BUILT)/libsyzygy.a $(PORTABLE)
	"$$(scripts/conda-environment patchelf patchelf)/bin/patchelf" --remove-rpath $(PORTABLE)/$(SHARED) $(PORTABLE)/syzygy
	packaging/tests/portable.sh $(PORTABLE)/$(SHARED) $(PORTABLE)/syzygy

wheel: portable
	scripts/python-environment $(BUILD)/wheel-tools auditwheel==6.8.2 hatchling==1.33.0
	rm -rf $(BUILD)/wheel $(PORTABLE)/*.whl
	SYZYGY_PREBUILT=$(PORTABLE) $(BUILD)/wheel-tools/bin/hatchling build --target wheel --directory $(PORTABLE)
	PATH="$$(scripts/conda-environment patchelf patchelf)/bin:$$PATH" $(BUILD)/wheel-tools/bin/auditwheel repair \
	  --plat manylinux_2_28_$(PROCESSOR) --only-plat --wheel-dir $(BUILD)/wheel $(PORTABLE)/*.whl

# pkg-config's prefix is the one path in the tree that is not relative already.
dist-binary: portable
	rm -rf $(BUILD)/$(BINARY)
	$(MAKE) install PREBUILT=$(PORTABLE) DESTDIR=$(abspath $(BUILD)) PREFIX=/$(BINARY) >/dev/null
	sed -i 's|^prefix=.*|prefix=$${pcfiledir}/../..|' $(BUILD)/$(BINARY)/lib/pkgconfig/syzygy.pc
	tar -C $(BUILD) --owner=0 --group=0 --sort=name -czf $(BUILD)/$(BINARY).tar.gz $(BINARY)
	rm -r $(BUILD)/$(BINARY)

check-binaries: wheel dist-binary
	scripts/require c++:g++ cmake pkg-config maxima
	WARNINGS="$(WARNINGS)" packaging/tests/binaries.sh $(BUILD)/$(BINARY).tar.gz $(BUILD)/wheel/*.whl

conda:
	CARGO_HOME="$${CARGO_HOME:-$$HOME/.cargo}" "$$(scripts/conda-environment rattler rattler-build=0.63)/bin/rattler-build" \
	  build --experimental --recipe packaging/conda --channel conda-forge --output-dir $(BUILD)/conda

AARCH64 := aarch64-unknown-linux-gnu
AARCH64_RELEASE := $(CROSS_DIR)/$(AARCH64)/release
check-aarch64: library
	scripts/require qemu-aarch64:qemu-user
	$(call cross_build,$(AARCH64)) --features gmp-mpfr-sys/force-cross
	scripts/cross $(AARCH64) packaging/tests/aarch64.sh $(AARCH64_RELEASE) $(RELEASE) $(BUILD)/aarch64

# Nothing is linked, so this machine's GMP, FLINT and C compiler can stand in for those of macOS.
check-macos:
	system=$$(scripts/system-libraries) && CPATH=$$system/include LIBRARY_PATH=$$system/lib LD_RUN_PATH=$$system/lib \
	  CC=cc CRATE_CC_NO_DEFAULTS=1 scripts/cross aarch64-apple-darwin scripts/cargo check --target-dir $(CROSS_DIR) \
	  --features system-libs,gmp-mpfr-sys/force-cross
