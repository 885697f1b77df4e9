# shellcheck shell=bash disable=SC2154
# Sourced after common.sh: the main job, from an installed tree, in each way that it offers.

# use_from_c PREFIX: pkg-config and CMake, shared and static, C and C++, and the command.
use_from_c() {
  local prefix=$1 project flags solved
  project=$(mktemp -d -p "$work")
  solved=$(<examples/solve.expected)
  cp examples/solve.c "$project/main.c"
  block docs/cpp.md cpp >"$project/main.cpp"

  eval "flags=($(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs syzygy))"
  c99 "$project/main.c" "${flags[@]}" -o "$project/shared"
  prints "$solved" env LD_LIBRARY_PATH="$prefix/lib" "$project/shared"
  eval "flags=($(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs --static syzygy))"
  c99 "$project/main.c" "${flags[@]/#-lsyzygy/-l:libsyzygy.a}" -o "$project/static"
  prints "$solved" "$project/static"
  pass "C through pkg-config, shared and static"

  block docs/install.md cmake >"$project/CMakeLists.txt"
  cmake -S "$project" -B "$project/build" -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build "$project/build" >/dev/null
  prints "$solved" "$project/build/from_c"
  prints "$(block docs/cpp.md text)" "$project/build/from_cpp"
  [[ $(ldd "$project/build/from_c") == *"libsyzygy.so.1 => $prefix/"* ]] || fail "syzygy::syzygy is not the install's"
  [[ $(ldd "$project/build/from_cpp") != *libsyzygy* ]] || fail "syzygy::static needs the shared library"
  pass "C and C++ through CMake, shared and static"

  use_command "$prefix/bin/syzygy"
  pass "the command"
}

use_command() {
  printf '%s\n' 'coefficients: QQ' 'variables: x, y' 'generators: x^2 - 1, x*y - 1' 'target: x - y' >"$work/problem"
  [[ $("$1" --canonical "$work/problem") == *'[y, -x]'* ]] || fail "the command's solution is wrong"
}

# use_from_julia PREFIX: a project of the user's adds the package, and runs some of its tests with Pkg.
use_from_julia() {
  local package=$1/share/syzygy/julia julia project before
  julia=$(bindings/julia/find-julia)
  project=$(mktemp -d -p "$work")
  before=$(find "$package")
  # Pkg downloads a registry unless it has one.
  mkdir -p "$project/depot/registries/Empty"
  printf '%s\n' 'name = "Empty"' 'uuid = "5c1f0d0e-7b53-4a6e-9d0a-3f6b2c8e4a17"' '[packages]' \
    >"$project/depot/registries/Empty/Registry.toml"
  env -u SYZYGY_LIBRARY JULIA_DEPOT_PATH="$project/depot:" JULIA_PKG_OFFLINE=true JULIA_PKG_SERVER= \
    "$julia" --startup-file=no --project="$project" -e '
      import Pkg
      Pkg.develop(path=ARGS[1])
      Pkg.test("Syzygy"; test_args=["bases", "package"], julia_args=["--check-bounds=auto"])' \
    "$package" &>"$project/log" || fail "Pkg.test printed: $(<"$project/log")"
  prints "$before" find "$package"
  pass "Julia, through Pkg.test"
}

# use_from_hosts PREFIX: Julia and Maxima.
use_from_hosts() {
  local share=$1/share/syzygy output
  use_from_julia "$1"

  cat >"$work/job.mac" <<END
load("$share/maxima/syzygy.mac")\$
generators: [x^2 - 1, x*y - 1]\$
print("difference:", expand(syz_lift(generators, x - y, [x, y]) . generators - (x - y)))\$
END
  output=$(cd "$work" && maxima --very-quiet --userdir="$work/maxima" --batch=job.mac </dev/null)
  grep -q '^difference: 0 *$' <<<"$output" || fail "Maxima printed: $output"
  pass "Maxima"
}

# use_from_python PIP_ARGUMENT...: installs into a new environment, and runs the manual's first example and the command.
use_from_python() {
  local project
  project=$(mktemp -d -p "$work")
  scripts/python-environment "$project/python" "$@"
  block docs/python.md pycon >"$project/example"
  (cd "$project" && env -u SYZYGY_LIBRARY -u LD_LIBRARY_PATH python/bin/python -I -m doctest example) ||
    fail "the example of docs/python.md failed"
  use_command "$project/python/bin/syzygy"
  pass "Python, through pip install $*"
}
