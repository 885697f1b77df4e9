//! Every fast way agrees with the plain engine.

use super::modular::crt;
use super::{Choice, Method, basis, is_basis, kernel, lift, truncated_basis, truncated_lift};
use crate::algebra::{Span, Vector};
use crate::monomial::{Grading, Monomials, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};
use crate::{Flags, Ring};
use rug::Integer;

pub const PLAIN: Method = Method::requested(Flags::NONE).with_engine(Choice::Plain);
pub const FAST: Method = PLAIN.with_engine(Choice::Fast);
pub const CERTIFIED: Method = Method::PROVED.with_engine(Choice::Fast);
const FIELDS: [&str; 7] =
    ["GF(2)", "GF(3)", "GF(32003)", "GF(2147483647)", "GF(2147483659)", "GF(9223372036854775783)", "QQ"];
const ORDERS: [&str; 8] = [
    "grevlex",
    "lex",
    "grlex",
    "pot:grevlex",
    "pot:lex|grevlex",
    "lex(1),grevlex(2)",
    "weights(2,0,1),lex",
    "weights(3,1,2),grevlex",
];

/// Runs a check on small random matrices over each domain and order, graded and not.
fn for_matrices(domains: &[&str], orders: &[&str], check: impl Fn(&Run, &Ring, Span, bool) -> Result<()>) {
    let mut random = Random::default();
    for (domain, order) in domains.iter().flat_map(|domain| orders.iter().map(move |order| (domain, order))) {
        let (ring, shapes) = (
            ring(domain, "x,y,z", order),
            [(1, 3, (0, 2)), (1, 4, (2, 2)), (2, 4, (1, 1)), (1, 2, (1, 3)), (2, 3, (0, 2)), (3, 5, (0, 1))],
        );
        // The plain engine is slow where coefficients grow.
        let (terms, count) = if FIELDS[..6].contains(domain) {
            (3, 6)
        } else if *domain == "QQ" {
            (2, 6)
        } else {
            (2, 4)
        };
        for (rows, count, degrees) in shapes.into_iter().take(count) {
            let matrix = columns(&ring, Shape { rows, columns: count, terms, degrees }, &mut random);
            println!("{ring}: {:?}", ring.wrap_all(rows, matrix.clone()));
            with_run(1, |run| check(run, &ring, Span::new(rows, &matrix), degrees.0 == degrees.1));
        }
    }
}

fn check_basis(run: &Run, ring: &Ring, matrix: Span, _: bool) -> Result<()> {
    let expected = basis(run, ring.algebra(), matrix, PLAIN)?;
    assert!(is_basis(run, ring.algebra(), Span::new(matrix.rows, &expected))?);
    for method in [FAST, CERTIFIED] {
        assert_eq!(basis(run, ring.algebra(), matrix, method)?, expected);
    }
    Ok(())
}

fn check_kernel(run: &Run, ring: &Ring, matrix: Span, graded: bool) -> Result<()> {
    let (algebra, rank) = (ring.algebra(), matrix.columns.len());
    // The textbook's way: eliminate the image from the columns with their unit vectors.
    let inner = algebra.with_order(algebra.order.with_boundary(matrix.rows));
    let whole = basis(run, &inner, Span::new(matrix.rows + rank, &super::augmented(algebra, matrix)), PLAIN)?;
    let expected: Vec<_> = whole
        .iter()
        .filter(|g| g.monomials[0][0] as usize >= matrix.rows)
        .map(|g| g.slice(matrix.rows..matrix.rows + rank))
        .collect();
    let found = [PLAIN, FAST, CERTIFIED].map(|method| kernel(run, algebra, matrix, method).unwrap());
    for generators in &found {
        assert_eq!(basis(run, algebra, Span::new(rank, generators), PLAIN)?, expected);
        assert!(!(graded && algebra.domain.kind().is_field()) || generators.len() == found[0].len());
    }
    Ok(())
}

fn check_lift(run: &Run, ring: &Ring, matrix: Span, _: bool) -> Result<()> {
    let (algebra, targets) = (ring.algebra(), basis(run, ring.algebra(), matrix, PLAIN)?);
    let unit = [algebra.unit(0)];
    let solvable = super::division::remainders(run, algebra, Span::new(matrix.rows, &targets), &unit)?[0].is_zero();
    for method in [PLAIN, FAST, CERTIFIED] {
        assert_eq!(
            algebra.products(run, matrix.columns, &lift(run, algebra, matrix, &targets, method)?.unwrap())?,
            targets
        );
        assert_eq!(lift(run, algebra, matrix, &unit, method)?.is_some(), solvable);
    }
    Ok(())
}

#[test]
fn bases_agree_over_fields() {
    for_matrices(&FIELDS, &ORDERS, check_basis);
}

#[test]
fn kernels_agree_over_fields() {
    for_matrices(&FIELDS, &["grevlex", "weights(3,1,2),grevlex"], check_kernel);
}

#[test]
fn lifts_agree_over_fields() {
    for_matrices(&FIELDS, &["grevlex", "grlex"], check_lift);
}

#[test]
fn the_ways_through_a_field_agree_over_euclidean_domains() {
    let domains = ["ZZ", "ZZ[i]", "GF(7)[t]", "QQ[t]"];
    for_matrices(&domains, &["grevlex", "grlex", "pot:grevlex"], check_basis);
    for_matrices(&domains, &["grevlex"], check_kernel);
    for_matrices(&domains, &["grevlex"], check_lift);
}

#[cfg(feature = "flint")]
#[test]
fn interpolation_agrees_with_fractions() {
    let domains = ["QQ(a)", "QQ(a,b)", "GF(32003)(a,b)", "GF(1073741827)(a,b,c)"];
    for_matrices(&domains, &["grevlex", "lex"], check_basis);
    for_matrices(&domains, &["grevlex"], check_kernel);
    for_matrices(&domains, &["grevlex"], check_lift);
}

#[test]
fn truncated_local_bases_agree() {
    for_matrices(
        &["GF(2)", "GF(32003)", "QQ"],
        &["neggrevlex", "neggrlex", "weights(-2,-1,-1),lex"],
        |run, ring, matrix, _| {
            let (algebra, grading) = (ring.algebra(), ring.algebra().order.leading_degree(matrix.rows, -1).unwrap());
            let expected = truncated_basis(run, algebra, matrix, (&grading, 5), PLAIN)?;
            assert_eq!(truncated_basis(run, algebra, matrix, (&grading, 5), FAST)?, expected);
            for method in [PLAIN, FAST] {
                let images = algebra.products(
                    run,
                    matrix.columns,
                    &truncated_lift(run, algebra, matrix, &expected, (&grading, 5), method)?.unwrap(),
                )?;
                assert_eq!(
                    images
                        .iter()
                        .map(|image| image.filter(|monomial| grading.degree(monomial) <= 5))
                        .collect::<Vec<_>>(),
                    expected
                );
            }
            Ok(())
        },
    );
}

#[test]
fn moras_heads_are_lazards() {
    let finished = std::cell::Cell::new(0);
    let orders = ["neggrevlex", "neglex", "pot:neggrlex", "lex(1),neggrevlex(2)"];
    for_matrices(&["GF(2)", "GF(3)", "GF(32003)"], &orders, |run, ring, matrix, _| {
        let (algebra, rows) = (ring.algebra(), matrix.rows);
        let Some(found) = super::mora::standard_basis(run, algebra, matrix, 20_000)? else { return Ok(()) };
        let homogeneous: Vec<_> =
            matrix.columns.iter().map(|column| column.homogenized(&Grading::default()).unwrap()).collect();
        let expected =
            basis(run, &algebra.with_order(algebra.order.homogenized()), Span::new(rows, &homogeneous), FAST)?;
        let [found_heads, expected] =
            [Span::new(rows, &found).leads(3), Span::new(rows, &expected).leads(4).resized(3)];
        let covers = |a: &Monomials, b: &Monomials| {
            b.iter().all(|head| a.iter().any(|other| crate::monomial::divides(other, head)))
        };
        assert!(covers(&found_heads, &expected) && covers(&expected, &found_heads));
        assert!(lift(run, algebra, matrix, &found, FAST)?.is_some());
        finished.set(finished.get() + 1);
        Ok(())
    });
    assert!(finished.get() > 50, "{finished:?}");
}

/// Large enough for several blocks of rows, random combinations, tiles and a second thread.
#[test]
fn larger_results_do_not_depend_on_chance_or_threads() {
    for (domain, variables) in [
        ("GF(2)", "a,b,c,d,e,f,g,h"),
        ("GF(3)", "a,b,c,d,e,f,g,h"),
        ("GF(1073741827)", "a,b,c,d,e,f,g,h"),
        ("QQ", "a,b,c,d"),
    ] {
        let ring = ring(domain, variables, "grevlex");
        let shape = Shape { rows: 1, columns: ring.variables().len(), terms: 60, degrees: (1, 2) };
        let (algebra, matrix) = (ring.algebra(), columns(&ring, shape, &mut Random::default()));
        let results = |threads, method| {
            with_run(threads, |run| {
                let found = basis(run, algebra, Span::new(1, &matrix), method)?;
                let lifted = lift(run, algebra, Span::new(1, &matrix), &found[..1], method)?.unwrap();
                assert_eq!(algebra.products(run, &matrix, &lifted)?, found[..1]);
                Ok([found, kernel(run, algebra, Span::new(1, &matrix[..4]), method)?, lifted])
            })
        };
        let expected: [Vec<Vector>; 3] = results(1, FAST);
        assert!(results(3, FAST) == expected, "{domain}");
        assert!(results(1, CERTIFIED)[..2] == expected[..2], "{domain}");
    }
}

#[test]
fn fractions_come_back_from_their_residues() {
    with_run(1, |run| {
        let mut random = Random::default();
        let mut primes: Vec<_> = (0..151).map(|_| super::modular::rational::draw_prime(run, &mut random)).collect();
        primes.sort_unstable();
        primes.dedup();
        let remainderer = crt::Remainderer::new(run, &primes)?;
        for (up, down) in [(0, 0), (5, 1500), (1500, 5), (800, 900)] {
            let (numerator, denominator) =
                (-Integer::from(Integer::u_pow_u(3, up)), Integer::from(Integer::u_pow_u(7, down)));
            let value = denominator.clone().invert(remainderer.modulus()).unwrap() * &numerator;
            let combined =
                remainderer.combine(&remainderer.weights(&1.into()), |index| value.mod_u(primes[index] as u32).into());
            assert_eq!(crt::rational(run, &combined, remainderer.modulus(), 36)?, Some((numerator, denominator)));
        }
        let noise = Integer::from(Integer::u_pow_u(11, 5000)) % remainderer.modulus();
        assert_eq!(crt::rational(run, &noise, remainderer.modulus(), 36)?, None);
        Ok(())
    });
}

/// Exponents pass the bounds up to which keys add and hashes are exact.
#[test]
fn the_table_agrees_with_plain_arithmetic_on_words() {
    let (grading, mut random) = (Grading::default(), Random::default());
    for (order, largest) in ORDERS
        .iter()
        .chain(&["neggrevlex", "neglex"])
        .flat_map(|order| [4, 3000, 1 << 21, 1 << 30].map(|largest| (order, largest)))
    {
        let order = &ring("QQ", "x,y,z", order).algebra().order.clone();
        let mut draw = |positions| {
            Monomials::collect(
                3,
                (0..40).map(|_| [positions, largest, largest, 3].map(|bound| random.below(bound) as u32)),
            )
        };
        let (terms, multipliers, mut table, mut products) =
            (draw(3), draw(1), Table::new(order, &grading, 3), Vec::new());
        with_run(1, |run| {
            let ids = table.intern_all(run, &terms)?;
            for multiplier in multipliers.iter() {
                let id = table.intern(multiplier)?;
                table.products(run, id, &ids, &mut products)?;
                for ((term, &own), &product) in terms.iter().zip(&ids).zip(&products) {
                    assert!(table.get(product).iter().copied().eq(term.iter().zip(multiplier).map(|(a, b)| a + b)));
                    assert_eq!(table.quotient(product, own)?, id);
                    assert_eq!(table.compare(product, ids[0]), order.compare(table.get(product), &terms[0]));
                    assert_eq!(
                        table.compare(product, products[0]),
                        order.compare(table.get(product), table.get(products[0]))
                    );
                }
            }
            Ok(())
        });
    }
}
