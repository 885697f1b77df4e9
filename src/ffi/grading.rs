//! Gradings, and the Hilbert function.

use super::basis::syz_basis;
use super::context::{syz_context, syz_status};
use super::element::syz_element;
use super::guard::{self, answer, array, fill, get};
use super::matrix::syz_matrix;
use super::ring::syz_ring;

/// The same ring with `count` gradings. `weights` has a weight for each variable in the first, then in
/// the second, and so on. Some combination of the gradings must be positive on every variable. The
/// two rings are equal, so their elements mix; a matrix takes its gradings from the ring that it is made in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_with_weights(
    context: *mut syz_context,
    ring: Option<&syz_ring>,
    weights: *const i64,
    count: usize,
    out: *mut *mut syz_ring,
) -> syz_status {
    answer(context, out, |context| {
        let ring = get(ring, "ring")?;
        let (variables, count) = (ring.variables().len(), count.min(1 + crate::runtime::limits::GRADINGS));
        let weights = array(weights, count * variables, "weights")?;
        ring.with_weights(
            context,
            &(0..count).map(|index| weights[index * variables..][..variables].to_vec()).collect::<Vec<_>>(),
        )
    })
}

/// The number of gradings that were declared. With none, a degree is one number.
#[unsafe(no_mangle)]
pub extern "C" fn syz_ring_grading_count(ring: Option<&syz_ring>) -> usize {
    ring.map_or(0, |ring| AsRef::<crate::Ring>::as_ref(ring).weights().len())
}

/// The declared weights, as `syz_ring_with_weights` takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ring_weights(
    context: *mut syz_context,
    ring: Option<&syz_ring>,
    weights: *mut i64,
) -> syz_status {
    guard::guard(context, |_| fill(weights, &get(ring, "ring")?.weights().concat(), "weights"))
}

/// The same matrix with declared degrees for its rows: those of the first row in each grading of the
/// ring, then of the second, and so on. The columns must be homogeneous. Its kernel, its resolution and
/// the modules made of it then carry degrees too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_with_degrees(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    degrees: *const i64,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| {
        let matrix = get(matrix, "matrix")?;
        matrix.with_degrees(
            context,
            array(degrees, matrix.row_count() * matrix.ring().weights().len().max(1), "degrees")?,
        )
    })
}

/// Whether the matrix is graded. If so, `rows` and `columns` receive the degrees, as
/// `syz_matrix_with_degrees` takes them. Unless they were declared, they are guessed. A zero column has
/// the degree 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_matrix_degrees(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    rows: *mut i64,
    columns: *mut i64,
    out: *mut bool,
) -> syz_status {
    answer(context, out, |context| {
        let Some(found) = get(matrix, "matrix")?.degrees(context)? else { return Ok(false) };
        fill(rows, &found.0, "rows")?;
        fill(columns, &found.1, "columns").map(|()| true)
    })
}

/// The dimension of R^r/M in one degree: a coefficient of the series of `syz_basis_hilbert_numerator`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_hilbert_function(
    context: *mut syz_context,
    basis: Option<&syz_basis>,
    degree: i64,
    out: *mut i64,
) -> syz_status {
    answer(context, out, |context| Ok(get(basis, "basis")?.hilbert_function(context, degree)? as i64))
}

/// The polynomial that equals the Hilbert function in high degrees, in a new ring QQ[t]. Every weight
/// must be 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_basis_hilbert_polynomial(
    context: *mut syz_context,
    basis: Option<&syz_basis>,
    out: *mut *mut syz_element,
) -> syz_status {
    answer(context, out, |context| get(basis, "basis")?.hilbert_polynomial(context))
}
