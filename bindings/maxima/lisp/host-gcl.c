/* The C half of host-gcl.lisp. GCL compiles it after its own header, which declares `object`. */

#include <dlfcn.h>
#include <signal.h>

typedef long word;

/* Not zero, because GCL's loader reserves no lasting room for variables that start as zero. */
static object syzygy_dispatcher = (object)1;

/* GCL links compiled code only to the C functions that it uses itself. */
#define SYSTEM(result, name, parameters) ((result(*) parameters)dlsym(0, name))

/* GCL replaces malloc and free with its collector, but not posix_memalign. So the library gets a
 * new namespace (-1), with a C library of its own. Returns the handle, or minus the address of a
 * message. */
word syzygy_open(char *path) {
  char *(*last_error)(void) = SYSTEM(char *, "dlerror", (void));
  void *library = SYSTEM(void *, "dlmopen", (long, const char *, int))(-1, path, RTLD_NOW);
  return library ? (word)library : -(word)last_error();
}

word syzygy_find(word library, char *name) { return (word)dlsym((void *)library, name); }

word syzygy_call_words(word function, word a, word b, word c, word d, word e, word f, word g, word h) {
  return ((word(*)(word, word, word, word, word, word, word, word))function)(a, b, c, d, e, f, g, h);
}

word syzygy_call_double(word function, word a, double x) { return ((word(*)(word, double))function)(a, x); }

word syzygy_peek(word address) { return *(word *)address; }
word syzygy_poke(word address, word value) { return *(word *)address = value; }
word syzygy_peek_byte(word address) { return *(unsigned char *)address; }
word syzygy_poke_byte(word address, word value) { return *(unsigned char *)address = value; }

static word syzygy_callback(word a, word b, word c, word d) {
  object *base = vs_base, *top = vs_top;
  word result;
  vs_base = vs_top;
  vs_push(make_fixnum(a));
  vs_push(make_fixnum(b));
  vs_push(make_fixnum(c));
  vs_push(make_fixnum(d));
  super_funcall_no_event(syzygy_dispatcher);
  result = fix(vs_base[0]);
  vs_base = base;
  vs_top = top;
  return result;
}

word syzygy_callback_for(object symbol) {
  syzygy_dispatcher = symbol;
  return (word)syzygy_callback;
}

/* Blocks or unblocks SIGINT, and returns whether it was blocked. */
word syzygy_block(word block) {
  sigset_t signals, before;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigprocmask(block ? SIG_BLOCK : SIG_UNBLOCK, &signals, &before);
  return sigismember(&before, SIGINT);
}

word syzygy_pending(void) {
  sigset_t signals;
  SYSTEM(int, "sigpending", (sigset_t *))(&signals);
  return sigismember(&signals, SIGINT);
}
