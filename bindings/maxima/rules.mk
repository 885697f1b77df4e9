.PHONY: check-maxima check-maxima-sbcl maxima-help

MAXIMA_TESTS = bindings/maxima/tests/run $(RELEASE)/libsyzygy.so $(BUILD)/maxima

# Debian's maxima runs on GCL, which compiles the package with gcc. Its maxima-sage runs on ECL.
check-maxima: library
	maxima=$$(bindings/maxima/find-maxima) && $(MAXIMA_TESTS) "$$maxima"
ifndef MAXIMA
	scripts/require maxima maxima-sage gcc /usr/include/dlfcn.h:libc6-dev
	$(MAXIMA_TESTS) maxima
	$(MAXIMA_TESTS) maxima-sage
endif

# No part of `check`, because it downloads and compiles Maxima, which takes a minute or two.
check-maxima-sbcl: library $(BUILD)/maxima-sbcl/maxima
	$(MAXIMA_TESTS) $(abspath $(BUILD))/maxima-sbcl/maxima

$(BUILD)/maxima-sbcl/maxima:
	scripts/require sbcl
	bindings/maxima/tests/build-sbcl-maxima $(@D)

# What `describe` shows is made from the manual.
maxima-help:
	awk -f bindings/maxima/tests/help.awk docs/maxima.md >bindings/maxima/lisp/help.txt
