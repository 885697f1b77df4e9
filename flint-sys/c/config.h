/* What FLINT's configure script would find on a 64-bit Unix with GCC or Clang. There is no assembly,
   which it would choose for the processor that builds it, and there are no threads of its own. */
#ifndef SYZYGY_FLINT_CONFIG_H
#define SYZYGY_FLINT_CONFIG_H

#define FLINT_BITS 64
#define FLINT_USES_TLS 1
#define FLINT_WANT_GMP_INTERNALS 1
#define HAVE_FENV_H 1
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define FLINT_BIG_ENDIAN 1
#endif

/* Warnings are off, and one level of optimisation serves a whole file. */
#define DIAGNOSTIC_PUSH
#define DIAGNOSTIC_POP
#define DIAGNOSTIC_IGNORE_CAST_FUNCTION_TYPE
#define DIAGNOSTIC_IGNORE_DANGLING_POINTER
#define DIAGNOSTIC_IGNORE_DISCARDED_QUALIFIERS
#define DIAGNOSTIC_IGNORE_FORMAT
#define DIAGNOSTIC_IGNORE_INCOMPATIBLE_FUNCTION_POINTER_TYPES
#define DIAGNOSTIC_IGNORE_MAYBE_UNINITIALIZED
#define DIAGNOSTIC_IGNORE_OVERLENGTH_STRINGS
#define DIAGNOSTIC_IGNORE_UNUSED_VARIABLE
#define PUSH_OPTIONS
#define POP_OPTIONS
#define OPTIMIZE_O2
#define OPTIMIZE_OSIZE
#define OPTIMIZE_UNROLL_LOOPS

#endif
