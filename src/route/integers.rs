//! The routes over ZZ and modulo a number agree with the plain engine.

use super::tests::{AUTOMATIC, PLAIN, check_kernel, check_lift, for_matrices, logged, parsed};
use super::{basis, kernel, kernel_modulo, lift, lift_modulo};
use crate::algebra::{Span, Vector};
use crate::coefficient::Scalar;
use crate::engine::division::remainders;
use crate::runtime::Run;
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};

/// Bases, kernels and lifts modulo a number, part by part and as a whole.
#[test]
fn the_coprime_parts_of_a_modulus_agree_with_it() {
    let split = AUTOMATIC.preferring(&["coprime parts"]);
    for modulus in [7, 12, 16, 360, 2 * 1_000_003] {
        for_matrices(&["ZZ"], &["grevlex", "pot:lex"], |run, ring, matrix, _| {
            let (algebra, count) = (ring.algebra(), matrix.columns.len());
            let constants =
                |count| (0..count).map(|row| Vector::constant(3, row, i128::from(modulus).into())).collect::<Vec<_>>();
            let reduced = |rows, vectors: &[Vector], method| {
                basis(run, algebra, Span::new(rows, &[vectors, &constants(rows)].concat()), method)
            };
            let (expected, relations) = (reduced(matrix.rows, matrix.columns, PLAIN)?, constants(matrix.rows + count));
            assert_eq!(reduced(matrix.rows, matrix.columns, split)?, expected);
            let kernel = |method| reduced(count, &kernel_modulo(run, algebra, matrix, &relations, method)?, PLAIN);
            assert_eq!(kernel(split)?, kernel(PLAIN)?);
            for method in [split, AUTOMATIC.preferring(&["recorded"]), AUTOMATIC.preferring(&["of low degree"])] {
                let images = algebra.products(
                    run,
                    matrix.columns,
                    &lift_modulo(run, algebra, matrix, &expected, &relations, method)?.unwrap(),
                )?;
                let residues =
                    |vectors| remainders(run, algebra, Span::new(matrix.rows, &constants(matrix.rows)), vectors);
                assert_eq!(residues(&images)?, residues(&expected)?);
            }
            Ok(())
        });
    }
}

#[test]
fn a_prime_decides_whether_a_matrix_is_injective_modulo_its_powers() {
    let ring = ring("ZZ", "x,y,z", "grevlex");
    for (rows, text, modulus, is_injective) in [
        (1, "8*x*y^2 + 6*y*z^2 - 2*x*z + 5*z^2", "10^20", true),
        (2, "[2*x + 1, y]; [4*y, 2*x^2 + z]", "2^64", true),
        (1, "6*x + 2*y", "8", false),
        (2, "[x, y]; [x + 3, y]", "36", false),
    ] {
        let (matrix, modulus) = (parsed(&ring, text), parsed(&ring, modulus).remove(0));
        let at = |count| (0..count).map(|row| modulus.clone().moved(|_| row)).collect::<Vec<_>>();
        with_run(1, |run| {
            let kernel = |method| {
                let found = kernel_modulo(run, ring.algebra(), Span::new(rows, &matrix), &at(2 * rows), method)?;
                basis(run, ring.algebra(), Span::new(rows, &[found, at(rows)].concat()), PLAIN)
            };
            let found = kernel(AUTOMATIC.preferring(&["coprime parts", "from a low power"]))?;
            assert_eq!(found == at(rows), is_injective, "{text}");
            assert!(is_injective || found == kernel(PLAIN)?);
            Ok(())
        });
    }
}

/// With few columns, only a multiple of a unit vector can be reached, or none.
#[test]
fn matrices_of_integers_agree() {
    let (ring, mut random) = (ring("ZZ", "x,y,z", "grevlex"), Random::default());
    for (rows, count) in [(1, 1), (1, 4), (3, 6), (5, 9), (4, 4), (5, 3)].into_iter().flat_map(|shape| [shape; 6]) {
        let mut matrix = columns(&ring, Shape { rows, columns: count, terms: 3, degrees: (0, 0) }, &mut random);
        let weights = columns(&ring, Shape { rows: count, columns: 2, terms: 1, degrees: (0, 1) }, &mut random);
        with_run(1, |run| {
            let (algebra, method) = (ring.algebra(), AUTOMATIC.preferring(&["integer linear algebra"]));
            matrix.insert(1, algebra.scale(run, &matrix[0], &Scalar::Small(6))?);
            let (matrix, targets) = (Span::new(rows, &matrix), algebra.products(run, &matrix, &weights)?);
            let solutions = lift(run, algebra, matrix, &targets, method)?.unwrap();
            assert_eq!(algebra.products(run, matrix.columns, &solutions)?, targets);
            check_kernel(run, &ring, matrix, false).and_then(|()| check_lift(run, &ring, matrix, false))
        });
    }
}

/// The torsion of the cokernels has the exponents 1, p, p², p³ and p⁸.
#[test]
fn kernels_and_lifts_modulo_a_power_come_from_a_lower_one() {
    let ring = ring("ZZ", "x,y,z", "grevlex");
    for (rows, text, modulus, wins) in [
        (1, "x*y + 2*z; x^2 - y; 3*y*z", "2^6", true),
        (1, "x + y; x + 4*y; z^2", "3^5", true),
        (2, "[x, y]; [x + 4*z, y]; [z, z^2]", "2^7", true),
        (1, "x*y; x*y + 8*z; y^2", "2^64", true),
        (1, "x + 2*x^2*y; y^2 + 4*x*z + 2; y^2 + 4*z", "2^5", true),
        (1, "x; x + 256*y", "2^9", false),
    ] {
        let (matrix, modulus) = (parsed(&ring, text), parsed(&ring, modulus).remove(0));
        let (count, at) =
            (matrix.len(), |count| (0..count).map(|row| modulus.clone().moved(|_| row)).collect::<Vec<_>>());
        let kernel = |run: &Run, method| {
            let found = kernel_modulo(run, ring.algebra(), Span::new(rows, &matrix), &at(rows + count), method)?;
            basis(run, ring.algebra(), Span::new(count, &[found, at(count)].concat()), PLAIN)
        };
        let (expected, method) = (with_run(1, |run| kernel(run, PLAIN)), AUTOMATIC.preferring(&["from a low power"]));
        let lines = logged(1, |run| kernel(run, method).map(|found| assert_eq!(found, expected, "{text}")));
        assert_eq!(lines.iter().any(|line| line.starts_with("kernel: from a low power won")), wins, "{text}");
        let lines = logged(1, |run| {
            let (algebra, moduli) = (ring.algebra(), at(rows));
            let targets = basis(run, algebra, Span::new(rows, &[&matrix[..], &moduli].concat()), PLAIN)?;
            let found = lift_modulo(run, algebra, Span::new(rows, &matrix), &targets, &at(rows + count), method)?;
            let residues = |vectors: &[Vector]| remainders(run, algebra, Span::new(rows, &moduli), vectors);
            assert_eq!(residues(&algebra.products(run, &matrix, &found.unwrap())?)?, residues(&targets)?, "{text}");
            Ok(())
        });
        assert!(!wins || lines.iter().any(|line| line.contains("lift: from a low power won")), "{text}");
    }
}

/// A further row, which holds no power of two, keeps the sums from wrapping around.
#[test]
fn sums_that_wrap_around_give_the_same_basis() {
    let (ring, mut random) = (ring("ZZ", "x,y,z", "grevlex"), Random::default());
    for modulus in ["2", "2^5", "2^32", "2^63", "2^64", "2^65"].repeat(4) {
        let mut matrix = columns(&ring, Shape { rows: 1, columns: 3, terms: 4, degrees: (2, 2) }, &mut random);
        matrix.extend(parsed(&ring, &format!("{modulus}; 2^63*x*y - 3^41*y*z + (2^63 - 2)*z^2")));
        let [wrapped, whole] =
            [1, 2].map(|rows| with_run(1, |run| basis(run, ring.algebra(), Span::new(rows, &matrix), PLAIN)));
        assert_eq!(wrapped, whole, "{modulus}");
    }
}

#[test]
fn a_regular_sequence_has_only_its_koszul_relations() {
    let (ring, mut random) = (ring("ZZ", "x,y,z,w", "grevlex"), Random::default());
    let matrix = columns(&ring, Shape { rows: 1, columns: 4, terms: 14, degrees: (2, 2) }, &mut random);
    let found = with_run(1, |run| kernel(run, ring.algebra(), Span::new(1, &matrix), AUTOMATIC));
    let terms = |vectors: &[Vector]| vectors.iter().map(Vector::len).sum::<usize>();
    assert_eq!((found.len(), terms(&found)), (6, 3 * terms(&matrix)));
    assert!(found.iter().flat_map(|own| &own.coefficients).all(|own| matches!(own, Scalar::Small(-99..=99))));
}
