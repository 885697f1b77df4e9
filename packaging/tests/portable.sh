#!/usr/bin/env bash
# Usage: portable.sh FILE...
# Each file needs no glibc later than 2.28, names no folder to search, and has no symbol table.
source "$(dirname "$0")/common.sh"
for file in "$@"; do
  newest=$(readelf --wide --version-info "$file" | grep -o 'GLIBC_[0-9][0-9.]*' | sort -V | tail -n 1)
  printf '%s\n' "$newest" GLIBC_2.28 | sort -CV || fail "$file needs $newest"
  if readelf --wide --dynamic --sections "$file" | grep -E 'RPATH|RUNPATH|\.symtab'; then fail "$file has these"; fi
done
pass "stripped, and glibc 2.28 is enough"
