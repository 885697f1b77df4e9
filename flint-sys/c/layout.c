/* Fails to compile unless FLINT's structures are as src/types.rs has them. */
#include <stddef.h>

#include <flint/acb.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz_mod_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>

#define HOLDS(condition) _Static_assert(condition, "this version of FLINT does not suit Syzygy")
#define FITS(type, words) HOLDS(sizeof(type) <= 8 * (words) && _Alignof(type) <= 8)
#define AT(type, field, word) HOLDS(offsetof(type, field) == 8 * (word))

HOLDS(__FLINT_VERSION == 3 && FLINT_BITS == 64 && SMALL_FMPZ_BITCOUNT_MAX == 62);
HOLDS(ORD_LEX == 0 && ARF_RND_FLOOR == 2 && ARF_RND_CEIL == 3 && ARF_RND_NEAR == 4);

AT(fmpq, den, 1);
FITS(fmpz_poly_struct, 3);
AT(fmpz_poly_struct, length, 2);
FITS(nmod_poly_struct, 6);
AT(nmod_poly_struct, length, 2);
AT(nmod_poly_struct, mod.n, 3);

FITS(acb_struct, 12);
AT(acb_struct, imag, 6);
AT(arb_struct, rad, 4);

FITS(fmpq_mpoly_ctx_struct, 96);
FITS(fmpz_mod_mpoly_ctx_struct, 96);
AT(fmpq_mpoly_ctx_struct, zctx, 0);
FITS(fmpq_mpoly_struct, 7);
AT(fmpq_mpoly_struct, zpoly, 2);
FITS(fmpz_mod_mpoly_struct, 7);
FITS(fmpq_mpoly_factor_struct, 6);
AT(fmpq_mpoly_factor_struct, num, 4);
FITS(fmpz_mod_mpoly_factor_struct, 5);
AT(fmpz_mod_mpoly_factor_struct, num, 3);
