//! Modules by generators and relations.

use super::context::{syz_context, syz_flags, syz_status};
use super::guard::{answer, get};
use super::matrix::syz_matrix;
use crate::Flags;

/// Generators of the module of the columns: the fewest if it is graded or the order is local, and
/// otherwise pruned. Over a field they are some of the columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_minimal_generators(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.minimal_generators(context, Flags::from_bits(flags)?))
}

/// The cokernel of a matrix is R^r modulo its columns. This gives it as the cokernel of `relations`,
/// with the fewest rows and columns if it is graded or the order is local, and otherwise without units.
/// Column i of `generators` is the vector of R^r that row i stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_minimal_presentation(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    flags: syz_flags,
    generators: *mut *mut syz_matrix,
    relations: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, (generators, relations), |context| {
        get(matrix, "matrix")?
            .minimal_presentation(context, Flags::from_bits(flags)?)
            .map(|found| (found.generators, found.relations))
    })
}

/// Generators of all y with a * y in the module of b: the kernel of a, as a map to the cokernel of b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_modulo(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(a, "a")?.modulo(context, get(b, "b")?, Flags::from_bits(flags)?))
}

/// The kernel of a modulo the columns of b, where a * b = 0, as `syz_minimal_presentation` gives a module.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_homology(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    flags: syz_flags,
    generators: *mut *mut syz_matrix,
    relations: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, (generators, relations), |context| {
        get(a, "a")?
            .homology(context, get(b, "b")?, Flags::from_bits(flags)?)
            .map(|found| (found.generators, found.relations))
    })
}

/// Generators of the vectors that the ideal takes into the module of the columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_colon(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    ideal: Option<&syz_matrix>,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| {
        get(matrix, "matrix")?.colon(context, get(ideal, "ideal")?, Flags::from_bits(flags)?)
    })
}

/// Generators of the ideal that takes the cokernel to zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_annihilator(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.annihilator(context, Flags::from_bits(flags)?))
}

/// Generators of a Fitting ideal of the cokernel: of the minors whose size is the number of rows less
/// the index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_fitting_ideal(
    context: *mut syz_context,
    matrix: Option<&syz_matrix>,
    index: usize,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(matrix, "matrix")?.fitting_ideal(context, index, Flags::from_bits(flags)?))
}

/// The homomorphisms from the cokernel of a to that of b, as `syz_minimal_presentation` gives a
/// module. Each generator lists the images of the unit vectors, one after another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_hom(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    flags: syz_flags,
    generators: *mut *mut syz_matrix,
    relations: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, (generators, relations), |context| {
        get(a, "a")?
            .hom(context, get(b, "b")?, Flags::from_bits(flags)?)
            .map(|found| (found.generators, found.relations))
    })
}

/// A matrix whose cokernel is Ext of the cokernels of a and b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_ext(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    index: usize,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(a, "a")?.ext(context, get(b, "b")?, index, Flags::from_bits(flags)?))
}

/// A matrix whose cokernel is Tor of the cokernels of a and b: their tensor product for the index 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_tor(
    context: *mut syz_context,
    a: Option<&syz_matrix>,
    b: Option<&syz_matrix>,
    index: usize,
    flags: syz_flags,
    out: *mut *mut syz_matrix,
) -> syz_status {
    answer(context, out, |context| get(a, "a")?.tor(context, get(b, "b")?, index, Flags::from_bits(flags)?))
}
