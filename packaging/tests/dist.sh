#!/usr/bin/env bash
# Usage: CARGO_TARGET_DIR=FOLDER [PREBUILT=FOLDER] dist.sh ARCHIVE
# Builds and installs the last commit from its archive and from a clone, outside the checkout, and
# runs the main job from each install in every language. With PREBUILT, cargo is not run.
source "$(dirname "$0")/common.sh"
source packaging/tests/installed.sh
archive=$1 url=file://$PWD
unset SYZYGY_LIBRARY LD_LIBRARY_PATH

# The builds share a target directory. Cargo would take the build of one copy of our
# crate for that of another, the checkout included, so ours is removed before each and at the end.
forget_crate() { [[ -n $PREBUILT ]] || scripts/cargo clean --quiet --release --package syzygy; }
trap 'rm -rf "$work"; forget_crate' EXIT

# install_and_use SOURCE: the source is gone by the time the install is used.
install_and_use() {
  forget_crate
  make -s -C "$1" install PREFIX="$1-prefix" >/dev/null
  rm -rf "$1"
  use_from_c "$1-prefix"
  use_from_hosts "$1-prefix"
}

# A dependent has its own profile and target directory, and no settings. The C libraries must come
# from the cache, so it finds a make and an assembler that fail.
use_from_rust() (
  mkdir -p "$work/dependent/src" "$work/broken"
  ln -s "$(type -P false)" "$work/broken/make"
  ln -s "$(type -P false)" "$work/broken/as"
  {
    printf '%s\n' '[package]' 'name = "dependent"' 'edition = "2024"'
    block docs/install.md toml | sed "s|URL|$url|"
  } >"$work/dependent/Cargo.toml"
  block docs/install.md rust >"$work/dependent/src/main.rs"
  cp Cargo.lock "$work/dependent"
  expected=$(block docs/install.md text)
  cd "$work/dependent"
  prints "$expected" env -u CARGO_TARGET_DIR PATH="$work/broken:$PATH" "${CARGO:-cargo}" run --quiet
  pass "Rust, as a git dependency, with no C library built again"
)

echo "From $archive:"
mkdir "$work/archive"
tar -xf "$archive" -C "$work/archive" --strip-components=1
install_and_use "$work/archive"

echo "From $url:"
git clone --quiet "$url" "$work/clone"
install_and_use "$work/clone"
forget_crate
SYZYGY_PREBUILT=$PREBUILT use_from_python "git+$url"

if [[ -n $PREBUILT ]]; then echo "skipped: the Rust dependent, because of PREBUILT"; else use_from_rust; fi
