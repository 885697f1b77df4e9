#!/usr/bin/env bash
# Usage: binaries.sh ARCHIVE WHEEL
# Unpacks the archive and installs the wheel outside the checkout, and uses them from every language.
source "$(dirname "$0")/common.sh"
source packaging/tests/installed.sh
unset SYZYGY_LIBRARY LD_LIBRARY_PATH

mkdir "$work/some folder"
tar -xf "$1" -C "$work/some folder" --strip-components=1
packaging/tests/portable.sh "$work/some folder"/{lib/libsyzygy.so,bin/syzygy}
use_from_c "$work/some folder"
use_from_hosts "$work/some folder"
use_from_python --no-index "$2"
