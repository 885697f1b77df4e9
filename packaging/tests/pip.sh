#!/usr/bin/env bash
# Usage: pip.sh RELEASE
# Installs the checkout with pip, taking the library that is built, and uses it.
source "$(dirname "$0")/common.sh"
source packaging/tests/installed.sh
SYZYGY_PREBUILT=$1 use_from_python "$PWD"
