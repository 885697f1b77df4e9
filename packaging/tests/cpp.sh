#!/usr/bin/env bash
# Usage: cpp.sh RELEASE
# The headers, the C++ layer, and the examples of docs/cpp.md.
source "$(dirname "$0")/common.sh"
link=(-Iinclude -L"$1" -lsyzygy -Xlinker -rpath="$1" -pthread)
strict=(-Wshadow -Wconversion -Wundef -fsyntax-only -Iinclude)

echo '#include <syzygy.h>' | c99 "${strict[@]}" -Wstrict-prototypes -x c -
echo '#include <syzygy.h>' | cxx17 "${strict[@]}" -std=c++11 -x c++ -
for standard in 17 20; do
  echo '#include <syzygy.hpp>' | cxx17 "${strict[@]}" -Wold-style-cast -std=c++$standard -x c++ -
done
pass "the headers are clean as C99 and as C++"

missing=$(grep -oP 'syz_\w+(?=\()' include/syzygy.h | grep -vxFf <(grep -oh 'syz_\w*' include/syzygy/*.hpp) || true)
[[ -z $missing ]] || fail "syzygy.hpp does not reach: $missing"
pass "syzygy.hpp reaches every C function"

cxx17 -g packaging/tests/layer.cpp "${link[@]}" -o "$work/layer"
# For the ownership of handles. The C tests look inside the library.
valgrind --quiet --error-exitcode=1 --undef-value-errors=no --leak-check=full --show-leak-kinds=definite,indirect \
  --errors-for-leak-kinds=definite,indirect "$work/layer"
pass "the C++ layer, under Valgrind"

run_examples docs/cpp.md cpp cxx17 "${link[@]}"
