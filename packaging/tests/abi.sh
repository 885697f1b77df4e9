#!/usr/bin/env bash
# The ABI guard notices each kind of break, in a small interface made for the purpose.
source "$(dirname "$0")/common.sh"
guard=$PWD/scripts/abi.py
cd "$work"

cat >released.h <<'END'
#define SYZ_VERSION "1.0.0"
#define SYZ_OK 0
typedef struct syz_ring syz_ring;
typedef int syz_status;
typedef struct syz_progress {
  int phase;
  long degree;
} syz_progress;
typedef int (*syz_callback)(void *user);
syz_status syz_first(const struct syz_ring *ring, /* A comment; with a semicolon. */
                     int count);
void syz_second(void);
END

# library SONAME SYMBOL...
library() {
  printf 'void %s(void) {}\n' "${@:2}" | c99 -shared -fPIC -Wl,-soname,"$1" -x c - -o library.so
}
# guard ACTION EDIT: runs the guard on the header as sed edits it.
guard() {
  sed "$2" released.h >edited.h
  "$guard" "$1" edited.h library.so baseline >report 2>&1
}
# refused EDIT MESSAGE: the check fails, and the baseline cannot be made to agree.
refused() {
  for action in check extend; do
    if guard $action "$1"; then fail "$action accepted '$1', which is '$2'"; fi
    grep -qF "$2" report || fail "expected '$2' in: $(cat report)"
    cmp baseline released.txt
  done
}

library libsyzygy.so.1 syz_first syz_second
touch baseline
guard extend ''
cp baseline released.txt
guard check 's/1.0.0/1.1.0/; s/int count/int  n/; s/const struct/const/' || fail "harmless edits: $(cat report)"

refused '/SYZ_OK/d' 'removed: constant SYZ_OK'
refused 's/SYZ_OK 0/SYZ_OK 1/' 'changed: constant SYZ_OK'
refused '/syz_second/d' 'removed: function syz_second'
refused 's/int count/long count/' 'changed: function syz_first'
refused 's/int count/int count, int more/' 'changed: function syz_first'
refused 's/const struct/struct/' 'changed: function syz_first'
refused 's/^void syz_second/int syz_second/' 'changed: function syz_second'
refused 's/int syz_status/long syz_status/' 'changed: type syz_status'
refused 's/void \*user/char *user/' 'changed: type syz_callback'
refused 's/long degree/int degree/' 'changed: field syz_progress.degree'
refused 's/int phase;/& int inserted;/' 'changed: field syz_progress.degree'
refused '$a void syz_third(void);' 'declared but not exported: syz_third'
refused '$a enum syz_kind { A, B };' 'unknown kind of declaration'
library libsyzygy.so.1 syz_first
refused '' 'removed: symbol syz_second'
library libsyzygy.so.1 syz_first syz_second __gmpz_add
refused '' 'exported but not declared: __gmpz_add'
library libsyzygy.so.2 syz_first syz_second
refused '' 'changed: library soname'
pass "the ABI guard refuses removals and changes"

library libsyzygy.so.1 syz_first syz_second syz_third
additions='s/long degree;/& int last;/; $a void syz_third(void);'
if guard check "$additions"; then fail "additions passed without being recorded"; fi
grep -qF 'new: field syz_progress.last' report && grep -qF 'new: function syz_third' report || fail "$(cat report)"
guard extend "$additions" && guard check "$additions" || fail "$(cat report)"
if grep -vxFf baseline released.txt; then fail "extending the baseline lost these lines"; fi
pass "the ABI guard asks for additions to be recorded"
