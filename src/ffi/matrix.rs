//! Matrices and their arithmetic.

use super::context::{syz_context, syz_flags, syz_status};
use super::element::syz_element;
use super::guard::{Optional, answer, free, get, get_all, handle};
use super::ring::syz_ring;
use crate::{Flags, Matrix};

/// A list of columns with a row count. The columns generate a module; an ideal has one row.
pub struct syz_matrix(Matrix);
handle!(syz_matrix, Matrix);

/// Frees a matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_free(matrix: *mut syz_matrix) {
    free(matrix);
}

/// The matrix with the given columns, each of rank `rows`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_new(
    context: *mut syz_context,
    ring: Option<&syz_ring>,
    rows: usize,
    columns: *const *const syz_element,
    count: usize,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |_| Matrix::new(get(ring, "ring")?, rows, get_all(columns, count, "columns")?))
}

/// A new handle for the matrix's ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_ring(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    out: *mut *mut syz_ring,
) -> syz_status {
    answer(context, out, |_| Ok(get(matrix, "matrix")?.ring().clone()))
}

/// The rank of each column.
#[unsafe(no_mangle)]
pub extern "C" fn syz_matrix_row_count(matrix: Option<&syz_matrix>) -> usize {
    matrix.map_or(0, |matrix| matrix.0.row_count())
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn syz_matrix_column_count(matrix: Option<&syz_matrix>) -> usize {
    matrix.map_or(0, |matrix| matrix.0.column_count())
}

/// Whether the matrices have equal rings, shapes and entries. For their modules, see
/// `syz_same_module`.
#[unsafe(no_mangle)]
pub extern "C" fn syz_matrix_equal(a: Option<&syz_matrix>, b: Option<&syz_matrix>) -> bool {
    a.zip(b).is_some_and(|(a, b)| a.0 == b.0)
}

/// One column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_column(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    index: usize,
    out: *mut *mut syz_element,
) -> syz_status {
    answer(context, out, |_| get(matrix, "matrix")?.column(index))
}

/// a + b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_add(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(a, "a")?.add(context, get(b, "b")?))
}

/// a - b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_subtract(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(a, "a")?.subtract(context, get(b, "b")?))
}

/// A matrix times a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_scale(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    polynomial: Option<&syz_element>,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.scale(context, get(polynomial, "polynomial")?))
}

/// a * b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_multiply(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(a, "a")?.multiply(context, get(b, "b")?))
}

/// A matrix times a vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_apply(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    vector: Option<&syz_element>,
    out: *mut *mut syz_element,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.apply(context, get(vector, "vector")?))
}

/// The transpose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_transpose(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.transpose(context))
}

/// The Groebner normal form: its rows are the reduced strong basis of the matrix's rows, positions
/// first. For constants it is the reduced row echelon form over a field, and the Hermite normal
/// form over ZZ, without zero rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_normal_form(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.normal_form(context, Flags::from_bits(flags)?))
}

/// The reduced basis of a fork ideal: of the entries at `column` of those combinations of the rows
/// that are zero before it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_fork_ideal(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    column: usize,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.fork_ideal(context, column, Flags::from_bits(flags)?))
}

/// The matrix over QQ that reduces to the images, which are canonical results over distinct fields
/// GF(p) with the ring's variables and order. Images at unlucky primes are outvoted. If more primes
/// are needed, the call succeeds and `*out` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_reconstruct(
    context: *mut syz_context,
    ring: Option<&syz_ring>,
    images: *const *const syz_matrix,
    count: usize,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, Optional(out), |context| {
        Matrix::reconstruct(context, get(ring, "ring")?, get_all(images, count, "images")?)
    })
}
