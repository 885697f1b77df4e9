# Installing, the source archive, and the checks of what is installed.
.PHONY: install uninstall dist abi-baseline check-abi check-cpp check-install check-system check-dist

LAYOUT = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" BINDIR="$(BINDIR)" LIBDIR="$(LIBDIR)" \
  INCLUDEDIR="$(INCLUDEDIR)" DATADIR="$(DATADIR)" VERSION=$(VERSION) \
  LINKED="$(if $(FEATURES),-lflint -lmpfr -lgmp)"
ARCHIVE := $(BUILD)/syzygy-$(VERSION).tar.gz
ABI := include/syzygy.h $(RELEASE)/libsyzygy.so packaging/abi.txt

# Under sudo, take what `make` has built: root has no Rust toolchain, and should not own the build.
install: $(if $(and $(SUDO_USER),$(wildcard $(RELEASE)/$(SHARED))),,library)
	$(LAYOUT) scripts/install add $(RELEASE)

uninstall:
	$(LAYOUT) scripts/install remove

dist:
	mkdir -p $(BUILD)
	git archive --prefix=syzygy-$(VERSION)/ --output=$(ARCHIVE) HEAD
	@git diff --quiet HEAD || echo "$(ARCHIVE) holds the last commit, without the changes since." >&2

abi-baseline: library
	scripts/require python3
	scripts/abi.py extend $(ABI)

check-abi: library
	scripts/require python3
	packaging/tests/abi.sh
	scripts/abi.py check $(ABI)

check-cpp: library
	scripts/require c++:g++ valgrind
	WARNINGS="$(WARNINGS)" packaging/tests/cpp.sh $(RELEASE)

check-install: library
	scripts/require c++:g++ cmake pkg-config /usr/include/gmpxx.h:libgmp-dev
	WARNINGS="$(WARNINGS)" packaging/tests/install.sh $(RELEASE)

check-system: $(BUILD)/c/tests
	scripts/require pkg-config
	WARNINGS="$(WARNINGS)" packaging/tests/system.sh $(TARGET_DIR)/system $(abspath $<)

# No part of `check`, because it compiles the crate four times.
check-dist: dist
	scripts/require c++:g++ cmake pkg-config maxima
	WARNINGS="$(WARNINGS)" PREBUILT="$(abspath $(PREBUILT))" CARGO_TARGET_DIR=$(TARGET_DIR) \
	  packaging/tests/dist.sh $(abspath $(ARCHIVE))
