# shellcheck shell=bash
# Sourced by each test: moves to the root of the source, and makes a scratch folder outside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
read -ra warnings <<<"${WARNINGS:-} -pedantic"
# A nested make gets only the variables that a test gives it.
unset MAKEFLAGS MFLAGS DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR SUDO_USER

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

pass() { echo "ok: $*"; }

c99() { "${CC:-cc}" -std=c99 "${warnings[@]}" "$@"; }
cxx17() { "${CXX:-c++}" -std=c++17 "${warnings[@]}" "$@"; }

# prints EXPECTED COMMAND...: the command succeeds, with exactly this output.
prints() {
  local expected=$1 actual
  shift
  actual=$("$@") || fail "$* ended with status $?"
  diff <(echo "$expected") <(echo "$actual") >&2 || fail "$* printed something else"
}

# block PAGE LANGUAGE [N]: the Nth code block in that language, or the first.
block() {
  awk -v fence="\`\`\`$2" -v wanted="${3:-1}" '
    inside && /^```/ { exit }
    inside { print }
    $0 == fence && ++seen == wanted { inside = 1 }
    END { exit !inside }' "$1" || fail "$1 has no $2 block ${3:-1}"
}

# run_examples PAGE LANGUAGE COMPILER ARGUMENT...: each block in that language is a program, and
# prints the text block that follows it.
run_examples() {
  local page=$1 language=$2 compiler=$3 count=0 text
  shift 3
  while read -r text; do
    block "$page" "$language" $((++count)) >"$work/example.$language"
    "$compiler" "$work/example.$language" "$@" -o "$work/example"
    prints "$(block "$page" text "$text")" "$work/example"
  done < <(awk -v fence="\`\`\`$language" '/^```text$/ { texts++ } $0 == fence { print texts + 1 }' "$page")
  ((count > 0)) || fail "$page has no $language example"
  pass "the $count $language examples of $page"
}
