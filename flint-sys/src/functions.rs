//! FLINT's functions. `subset/main.py` bundles what these need, so run it after adding one.

use crate::types::*;
use std::ffi::c_int;

unsafe extern "C" {
    pub fn acb_init(x: *mut acb_struct);
    pub fn acb_clear(x: *mut acb_struct);
    pub fn acb_get_mid(res: *mut acb_struct, x: *const acb_struct);
    pub fn acb_is_exact(z: *const acb_struct) -> c_int;
    pub fn acb_set(z: *mut acb_struct, x: *const acb_struct);
    pub fn acb_overlaps(x: *const acb_struct, y: *const acb_struct) -> c_int;
    pub fn acb_set_d_d(z: *mut acb_struct, x: f64, y: f64);
    pub fn acb_set_fmpz(z: *mut acb_struct, c: *const fmpz);
    pub fn acb_add_error_mag(x: *mut acb_struct, err: *const mag_struct);
    pub fn acb_get_mag(z: *mut mag_struct, x: *const acb_struct);
    pub fn acb_sub(z: *mut acb_struct, x: *const acb_struct, y: *const acb_struct, prec: slong);
    pub fn acb_mul(z: *mut acb_struct, x: *const acb_struct, y: *const acb_struct, prec: slong);
    pub fn acb_mul_2exp_si(z: *mut acb_struct, x: *const acb_struct, e: slong);
    pub fn acb_div(z: *mut acb_struct, x: *const acb_struct, y: *const acb_struct, prec: slong);
    pub fn acb_is_finite(x: *const acb_struct) -> c_int;
    pub fn acb_rel_accuracy_bits(x: *const acb_struct) -> slong;
    pub fn acb_rel_one_accuracy_bits(x: *const acb_struct) -> slong;

    pub fn arb_is_finite(x: *const arb_struct) -> c_int;
    pub fn arb_contains_zero(x: *const arb_struct) -> c_int;
    pub fn arb_get_ubound_arf(u: *mut arf_struct, x: *const arb_struct, prec: slong);
    pub fn arb_get_lbound_arf(u: *mut arf_struct, x: *const arb_struct, prec: slong);
    pub fn arb_fmpz_poly_evaluate_acb(
        res: *mut acb_struct,
        f: *const fmpz_poly_struct,
        a: *const acb_struct,
        prec: slong,
    );

    pub fn arf_sgn(x: *const arf_struct) -> c_int;
    pub fn arf_mul_2exp_si(y: *mut arf_struct, x: *const arf_struct, e: slong);
    pub fn arf_abs_bound_lt_2exp_si(x: *const arf_struct) -> slong;
    pub fn arf_get_fmpz(z: *mut fmpz, x: *const arf_struct, rnd: arf_rnd_t) -> c_int;
    pub fn arf_get_d(x: *const arf_struct, rnd: arf_rnd_t) -> f64;

    pub fn fmpq_mpoly_ctx_init(ctx: *mut fmpq_mpoly_ctx_struct, nvars: slong, ord: ordering_t);
    pub fn fmpq_mpoly_ctx_clear(ctx: *mut fmpq_mpoly_ctx_struct);
    pub fn fmpq_mpoly_init(a: *mut fmpq_mpoly_struct, ctx: *const fmpq_mpoly_ctx_struct);
    pub fn fmpq_mpoly_clear(a: *mut fmpq_mpoly_struct, ctx: *const fmpq_mpoly_ctx_struct);
    pub fn fmpq_mpoly_length(a: *const fmpq_mpoly_struct, ctx: *const fmpq_mpoly_ctx_struct) -> slong;
    pub fn fmpq_mpoly_get_term_coeff_fmpq(
        c: *mut fmpq,
        a: *const fmpq_mpoly_struct,
        i: slong,
        ctx: *const fmpq_mpoly_ctx_struct,
    );
    pub fn fmpq_mpoly_get_term_exp_ui(
        exps: *mut ulong,
        a: *const fmpq_mpoly_struct,
        i: slong,
        ctx: *const fmpq_mpoly_ctx_struct,
    );
    pub fn fmpq_mpoly_push_term_fmpq_ui(
        a: *mut fmpq_mpoly_struct,
        c: *const fmpq,
        exp: *const ulong,
        ctx: *const fmpq_mpoly_ctx_struct,
    );
    pub fn fmpq_mpoly_combine_like_terms(a: *mut fmpq_mpoly_struct, ctx: *const fmpq_mpoly_ctx_struct);
    pub fn fmpq_mpoly_add(
        a: *mut fmpq_mpoly_struct,
        b: *const fmpq_mpoly_struct,
        c: *const fmpq_mpoly_struct,
        ctx: *const fmpq_mpoly_ctx_struct,
    );
    pub fn fmpq_mpoly_mul(
        a: *mut fmpq_mpoly_struct,
        b: *const fmpq_mpoly_struct,
        c: *const fmpq_mpoly_struct,
        ctx: *const fmpq_mpoly_ctx_struct,
    );
    pub fn fmpq_mpoly_gcd_cofactors(
        g: *mut fmpq_mpoly_struct,
        abar: *mut fmpq_mpoly_struct,
        bbar: *mut fmpq_mpoly_struct,
        a: *const fmpq_mpoly_struct,
        b: *const fmpq_mpoly_struct,
        ctx: *const fmpq_mpoly_ctx_struct,
    ) -> c_int;
    pub fn fmpq_mpoly_factor_init(f: *mut fmpq_mpoly_factor_struct, ctx: *const fmpq_mpoly_ctx_struct);
    pub fn fmpq_mpoly_factor_clear(f: *mut fmpq_mpoly_factor_struct, ctx: *const fmpq_mpoly_ctx_struct);
    pub fn fmpq_mpoly_factor_swap_base(
        p: *mut fmpq_mpoly_struct,
        f: *mut fmpq_mpoly_factor_struct,
        i: slong,
        ctx: *const fmpq_mpoly_ctx_struct,
    );
    pub fn fmpq_mpoly_factor_squarefree(
        f: *mut fmpq_mpoly_factor_struct,
        a: *const fmpq_mpoly_struct,
        ctx: *const fmpq_mpoly_ctx_struct,
    ) -> c_int;
    pub fn fmpq_mpoly_factor(
        f: *mut fmpq_mpoly_factor_struct,
        a: *const fmpq_mpoly_struct,
        ctx: *const fmpq_mpoly_ctx_struct,
    ) -> c_int;

    pub fn fmpz_clear(f: *mut fmpz);
    pub fn fmpz_get_ui_array(out: *mut ulong, n: slong, words: *const fmpz);
    pub fn fmpz_set_ui_array(out: *mut fmpz, words: *const ulong, n: slong);
    pub fn fmpz_sgn(f: *const fmpz) -> c_int;
    pub fn fmpz_size(f: *const fmpz) -> slong;
    pub fn fmpz_abs(f1: *mut fmpz, f2: *const fmpz);
    pub fn fmpz_neg(f1: *mut fmpz, f2: *const fmpz);

    pub fn fmpz_mod_mpoly_ctx_init(
        ctx: *mut fmpz_mod_mpoly_ctx_struct,
        nvars: slong,
        ord: ordering_t,
        modulus: *const fmpz,
    );
    pub fn fmpz_mod_mpoly_ctx_clear(ctx: *mut fmpz_mod_mpoly_ctx_struct);
    pub fn fmpz_mod_mpoly_init(a: *mut fmpz_mod_mpoly_struct, ctx: *const fmpz_mod_mpoly_ctx_struct);
    pub fn fmpz_mod_mpoly_clear(a: *mut fmpz_mod_mpoly_struct, ctx: *const fmpz_mod_mpoly_ctx_struct);
    pub fn fmpz_mod_mpoly_length(a: *const fmpz_mod_mpoly_struct, ctx: *const fmpz_mod_mpoly_ctx_struct) -> slong;
    pub fn fmpz_mod_mpoly_get_term_coeff_fmpz(
        c: *mut fmpz,
        a: *const fmpz_mod_mpoly_struct,
        i: slong,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    );
    pub fn fmpz_mod_mpoly_get_term_exp_ui(
        exp: *mut ulong,
        a: *const fmpz_mod_mpoly_struct,
        i: slong,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    );
    pub fn fmpz_mod_mpoly_push_term_fmpz_ui(
        a: *mut fmpz_mod_mpoly_struct,
        c: *const fmpz,
        exp: *const ulong,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    );
    pub fn fmpz_mod_mpoly_combine_like_terms(a: *mut fmpz_mod_mpoly_struct, ctx: *const fmpz_mod_mpoly_ctx_struct);
    pub fn fmpz_mod_mpoly_add(
        a: *mut fmpz_mod_mpoly_struct,
        b: *const fmpz_mod_mpoly_struct,
        c: *const fmpz_mod_mpoly_struct,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    );
    pub fn fmpz_mod_mpoly_mul(
        a: *mut fmpz_mod_mpoly_struct,
        b: *const fmpz_mod_mpoly_struct,
        c: *const fmpz_mod_mpoly_struct,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    );
    pub fn fmpz_mod_mpoly_gcd_cofactors(
        g: *mut fmpz_mod_mpoly_struct,
        abar: *mut fmpz_mod_mpoly_struct,
        bbar: *mut fmpz_mod_mpoly_struct,
        a: *const fmpz_mod_mpoly_struct,
        b: *const fmpz_mod_mpoly_struct,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    ) -> c_int;
    pub fn fmpz_mod_mpoly_factor_init(f: *mut fmpz_mod_mpoly_factor_struct, ctx: *const fmpz_mod_mpoly_ctx_struct);
    pub fn fmpz_mod_mpoly_factor_clear(f: *mut fmpz_mod_mpoly_factor_struct, ctx: *const fmpz_mod_mpoly_ctx_struct);
    pub fn fmpz_mod_mpoly_factor_swap_base(
        p: *mut fmpz_mod_mpoly_struct,
        f: *mut fmpz_mod_mpoly_factor_struct,
        i: slong,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    );
    pub fn fmpz_mod_mpoly_factor_squarefree(
        f: *mut fmpz_mod_mpoly_factor_struct,
        a: *const fmpz_mod_mpoly_struct,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    ) -> c_int;
    pub fn fmpz_mod_mpoly_factor(
        f: *mut fmpz_mod_mpoly_factor_struct,
        a: *const fmpz_mod_mpoly_struct,
        ctx: *const fmpz_mod_mpoly_ctx_struct,
    ) -> c_int;

    pub fn fmpz_poly_init(poly: *mut fmpz_poly_struct);
    pub fn fmpz_poly_clear(poly: *mut fmpz_poly_struct);
    pub fn fmpz_poly_set_coeff_fmpz(poly: *mut fmpz_poly_struct, n: slong, x: *const fmpz);

    pub fn mag_get_d_log2_approx(x: *const mag_struct) -> f64;
    pub fn mag_set_ui(z: *mut mag_struct, x: ulong);
    pub fn mag_mul_ui(z: *mut mag_struct, x: *const mag_struct, y: ulong);

    pub fn nmod_poly_init(poly: *mut nmod_poly_struct, n: ulong);
    pub fn nmod_poly_clear(poly: *mut nmod_poly_struct);
    pub fn nmod_poly_get_coeff_ui(poly: *const nmod_poly_struct, j: slong) -> ulong;
    pub fn nmod_poly_set_coeff_ui(poly: *mut nmod_poly_struct, j: slong, c: ulong);
    pub fn nmod_poly_shift_right(res: *mut nmod_poly_struct, poly: *const nmod_poly_struct, k: slong);
    pub fn nmod_poly_sub(res: *mut nmod_poly_struct, poly1: *const nmod_poly_struct, poly2: *const nmod_poly_struct);
    pub fn nmod_poly_mul(res: *mut nmod_poly_struct, poly1: *const nmod_poly_struct, poly2: *const nmod_poly_struct);
    pub fn nmod_poly_rem(r: *mut nmod_poly_struct, a: *const nmod_poly_struct, b: *const nmod_poly_struct);
    pub fn nmod_poly_powmod_ui_binexp(
        r: *mut nmod_poly_struct,
        a: *const nmod_poly_struct,
        e: ulong,
        f: *const nmod_poly_struct,
    );
    pub fn _nmod_poly_conway(coefficients: *mut ulong, prime: ulong, degree: slong) -> c_int;
    pub fn nmod_poly_derivative(x_prime: *mut nmod_poly_struct, x: *const nmod_poly_struct);
    pub fn nmod_poly_resultant(f: *const nmod_poly_struct, g: *const nmod_poly_struct) -> ulong;
    pub fn nmod_poly_gcd(g: *mut nmod_poly_struct, a: *const nmod_poly_struct, b: *const nmod_poly_struct);

}
