#!/usr/bin/env bash
# Usage: scripts/cross TARGET aarch64.sh CROSS_RELEASE NATIVE_RELEASE BUILD
# Runs the C tests, the examples and the known answers under qemu.
source "$(dirname "$0")/common.sh"
release=$1 native=$2 build=$3
emulated=(qemu-aarch64 -E "LD_LIBRARY_PATH=$release:$(dirname "$("$CC" -print-file-name=libgcc_s.so.1)")")

examples=(examples/*.c)
programs=("${examples[@]/#/$build/c/}")
make -s PREBUILT="$release" BUILD="$build" CC="$CC" LDFLAGS=-lrt "$build/c/tests" "${programs[@]%.c}"
for source in "${examples[@]}"; do prints "$(<"${source%.c}.expected")" "${emulated[@]}" "$build/c/${source%.c}"; done
pass "the examples"

packaging/tests/same_output.py "$native/syzygy" "${emulated[@]}" "$release/syzygy"

# qemu is as slow as Valgrind, and like it ignores limits on memory, so the same tests suit it.
"${emulated[@]}" "$build/c/tests" --valgrind >"$build/verdicts" || fail "the C test after $(tail -n 1 "$build/verdicts")"
pass "$(wc -l <"$build/verdicts") C tests"
