//! The zeros of polynomial systems.

use super::context::{syz_context, syz_flags, syz_status};
use super::element::syz_element;
use super::guard::{self, Optional, answer, array_out, free, get, handle};
use super::matrix::syz_matrix;
use crate::runtime::float::in_default_mode;
use crate::{Flags, Zeros};

/// The zeros of an ideal, in the algebraic closure of its field.
pub struct syz_zeros(Zeros);
handle!(syz_zeros, Zeros);

/// Frees the zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_free(zeros: *mut syz_zeros) {
    free(zeros);
}

/// Solves a polynomial system over a field, under a global order. Over QQ or a number field, each
/// side of a zero's box is at most 2^-bits long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_new(
    context: *mut syz_context,
    ideal: Option<&syz_matrix>,
    bits: u32,
    flags: syz_flags,
    out: *mut *mut syz_zeros,
) -> syz_status {
    answer(context, out, |context| get(ideal, "ideal")?.zeros(context, bits, Flags::from_bits(flags)?))
}

/// The zeros under one embedding of a number field in the complex numbers, which have indices and
/// boxes as over QQ. `generators` is a box as in `syz_zeros_box`, with a row for each generator of the
/// field, that holds their values under this embedding and no other. There are as many embeddings as
/// the field's degree, the real ones first, in an order that only the field decides; QQ has one. Past
/// the last, the call succeeds and both results are NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_embedded(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    index: usize,
    generators: *mut *mut syz_matrix,
    out: *mut *mut syz_zeros,
) -> syz_status {
    answer(context, Optional((generators, out)), |context| {
        let embedded = get(zeros, "zeros")?.embedded(context, index)?;
        embedded.map(|own| Ok((own.box_matrix(own.generators())?, own))).transpose()
    })
}

/// The dimension of the set of zeros: -1 if there are none, and 0 if there are finitely many.
#[unsafe(no_mangle)]
pub extern "C" fn syz_zeros_dimension(zeros: Option<&syz_zeros>) -> i64 {
    zeros.map_or(-1, |zeros| zeros.0.dimension())
}

/// The number of distinct zeros, or -1 if it is infinite.
#[unsafe(no_mangle)]
pub extern "C" fn syz_zeros_count(zeros: Option<&syz_zeros>) -> i64 {
    zeros.map_or(0, |zeros| zeros.0.count().map_or(-1, |count| count as i64))
}

/// The number of distinct real zeros; -1 if there are infinitely many complex ones, and unless the
/// field is QQ or has been given a real embedding.
#[unsafe(no_mangle)]
pub extern "C" fn syz_zeros_real_count(zeros: Option<&syz_zeros>) -> i64 {
    zeros.map_or(0, |zeros| zeros.0.real_count().map_or(-1, |count| count as i64))
}

/// The number of zeros that have an index: over QQ or under an embedding all, the real ones first;
/// over a finite field those in it; otherwise, or if there are infinitely many, none. The zeros that
/// are not real are computed when the first is asked for.
#[unsafe(no_mangle)]
pub extern "C" fn syz_zeros_point_count(zeros: Option<&syz_zeros>) -> usize {
    zeros.map_or(0, |zeros| zeros.0.point_count())
}

/// The multiplicity of one zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_multiplicity(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    index: usize,
    out: *mut i64,
) -> syz_status {
    answer(context, out, |context| Ok(get(zeros, "zeros")?.zero(context, index)?.multiplicity as i64))
}

/// The coordinates of one zero, as a constant vector. If they do not all lie in the field, the call
/// succeeds and `*out` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_exact(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    index: usize,
    out: *mut *mut syz_element,
) -> syz_status {
    answer(context, Optional(out), |context| get(zeros, "zeros")?.exact(context, index))
}

/// Over QQ or under an embedding, a certified box that holds this zero and no other. It is a constant
/// matrix in the polynomial ring, with a row for each variable and four columns: the lower and upper
/// ends of the real parts, and then of the imaginary parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_box(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    index: usize,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| {
        let zeros = get(zeros, "zeros")?;
        zeros.box_matrix(&zeros.bounds(context, index)?)
    })
}

/// The middle of a zero's box. `real` and `imaginary` have a place for each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_approximate(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    index: usize,
    real: *mut f64,
    imaginary: *mut f64,
) -> syz_status {
    guard::guard(context, |context| {
        let bounds = get(zeros, "zeros")?.bounds(context, index)?;
        for (places, first) in
            [(array_out(real, bounds.len(), "real")?, 0), (array_out(imaginary, bounds.len(), "imaginary")?, 2)]
        {
            for (place, ends) in places.iter_mut().zip(&bounds) {
                place.write(in_default_mode(|| nearest((ends[first].clone() + &ends[first + 1]) >> 1u32)));
            }
        }
        Ok(())
    })
}

/// The rational univariate representation. The polynomial f, monic and squarefree, and the vector
/// of numerators N lie in a new ring with the one variable t. The zeros are N(t)/f'(t) at the roots
/// t of f, and the linear form takes the value t there. If there is none, the call succeeds and all
/// three are NULL: for no zeros or infinitely many, with parameters, over an extension, and over a
/// small field when no form separates the zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_representation(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    form: *mut *mut syz_element,
    polynomial: *mut *mut syz_element,
    numerators: *mut *mut syz_element,
) -> syz_status {
    answer(context, Optional((form, (polynomial, numerators))), |_| {
        Ok(get(zeros, "zeros")?
            .representation()
            .cloned()
            .map(|found| (found.form, (found.polynomial, found.numerators))))
    })
}

/// The reduced basis of the ideal in a new polynomial ring with the order lex. For finitely many
/// zeros it is triangular.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_zeros_triangular(
    context: *mut syz_context,
    zeros: Option<&syz_zeros>,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(zeros, "zeros")?.triangular(context))
}

/// GMP rounds towards zero; doubling what it cut off carries exactly when that was over half a unit.
fn nearest(value: rug::Rational) -> f64 {
    let cut = value.to_f64();
    rug::Rational::from_f64(cut).map_or(cut, |low| ((value << 1u32) - low).to_f64())
}
