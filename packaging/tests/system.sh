#!/usr/bin/env bash
# Usage: system.sh TARGET_DIR C_TESTS
# Builds and installs with conda-forge's GMP and FLINT as the system's, and uses that install.
source "$(dirname "$0")/common.sh"
system=$(scripts/system-libraries)
prefix=$work/prefix
export CPATH=$system/include LIBRARY_PATH=$system/lib

# Only these libraries are taken from the environment, which has others that would hide the machine's.
mkdir "$work/lib"
ln -s "$system"/lib/lib{flint,gmp,mpfr}.so* "$work/lib"
export LD_LIBRARY_PATH=$prefix/lib:$work/lib

# Linking is what is tested, so a quick build will do.
CARGO_PROFILE_RELEASE_OPT_LEVEL=0 make -s install SYSTEM_LIBS=1 CARGO_TARGET_DIR="$1" PREBUILT= PREFIX="$prefix" >/dev/null
needed=$(readelf --dynamic "$prefix/lib/libsyzygy.so")
[[ $needed == *libflint.so* && $needed == *libgmp.so* ]] || fail "the library does not link the system's"
pass "SYSTEM_LIBS=1 links the system's GMP and FLINT"

read -ra static < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --libs --static syzygy)
for ours in -lsyzygy -l:libsyzygy.a; do
  "${CC:-cc}" "${warnings[@]}" -isystem "$system/include" packaging/tests/system.c -I"$prefix/include" \
    "${static[@]/#-lsyzygy/$ours}" -o "$work/host"
  prints "(100000000000000000001*a+200000000000000000001)/(a^2+3*a+2)" "$work/host"
done
pass "the host's allocation functions stay, with the shared library and with the archive"

for topic in arithmetic.c fields.c zeros.c; do "$2" "$topic" >"$work/verdicts" || fail "$(cat "$work/verdicts")"; done
pass "fractions, bases and zeros"
