/* Read before each file of FLINT. */

/* FLINT's headers declare more when these come first, so files that share a unit all see the same. */
#include <stdarg.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

/* FLINT may be stopped just before it enters GMP, and never within. Every loop over big numbers
   reaches one of these functions. The argument is a rough count of operations on words. */
extern void (*syzygy_flint_poll)(size_t work);

#define __gmpz_add(...) (syzygy_flint_poll(8), __gmpz_add(__VA_ARGS__))
#define __gmpz_sub(...) (syzygy_flint_poll(8), __gmpz_sub(__VA_ARGS__))
#define __gmpz_set(...) (syzygy_flint_poll(8), __gmpz_set(__VA_ARGS__))
#define __gmpz_realloc(...) (syzygy_flint_poll(8), __gmpz_realloc(__VA_ARGS__))
#define __gmpz_mul(...) (syzygy_flint_poll(64), __gmpz_mul(__VA_ARGS__))
#define __gmpz_mul_2exp(...) (syzygy_flint_poll(8), __gmpz_mul_2exp(__VA_ARGS__))
#define __gmpz_addmul(...) (syzygy_flint_poll(64), __gmpz_addmul(__VA_ARGS__))
#define __gmpz_submul(...) (syzygy_flint_poll(64), __gmpz_submul(__VA_ARGS__))
#define __gmpz_divexact(...) (syzygy_flint_poll(64), __gmpz_divexact(__VA_ARGS__))
#define __gmpz_mod(...) (syzygy_flint_poll(64), __gmpz_mod(__VA_ARGS__))
#define __gmpz_gcd(...) (syzygy_flint_poll(256), __gmpz_gcd(__VA_ARGS__))
#define __gmpz_powm(...) (syzygy_flint_poll(4096), __gmpz_powm(__VA_ARGS__))
#define __gmpn_mul(...) (syzygy_flint_poll(256), __gmpn_mul(__VA_ARGS__))
#define __gmpn_mul_n(...) (syzygy_flint_poll(256), __gmpn_mul_n(__VA_ARGS__))
#define __gmpn_sqr(...) (syzygy_flint_poll(256), __gmpn_sqr(__VA_ARGS__))
#define __gmpn_tdiv_qr(...) (syzygy_flint_poll(64), __gmpn_tdiv_qr(__VA_ARGS__))
