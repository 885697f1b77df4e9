//! Every route agrees with the plain engine.

use super::{Method, basis, kernel, lift, saturation, standard_basis, truncated_basis, truncated_lift};
use crate::algebra::{Span, Vector};
use crate::engine::buchberger::is_basis;
use crate::engine::division::remainders;
use crate::monomial::Order;
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};
use crate::{Context, Element, Ring};
use std::sync::{Arc, Mutex};

pub const AUTOMATIC: Method = Method::new(false);
pub const PLAIN: Method = AUTOMATIC.preferring(&["plain"]);
const THROUGH_IMAGES: &[&str] =
    &["F4", "change of order", "parameters as variables", "through the ground field", "seeded through QQ"];
pub const FAST: Method = AUTOMATIC.preferring(THROUGH_IMAGES);
pub const CERTIFIED: Method = Method::PROVED.preferring(THROUGH_IMAGES);
const HOMOGENISED: Method = AUTOMATIC.preferring(&["homogenised"]);
/// Routes that apply to some problems only, or may give up.
const SPECIAL: [Method; 3] = [
    AUTOMATIC.preferring(&["in words", "integer linear algebra"]),
    AUTOMATIC.preferring(&["F4 by ecart", "Cramer's rule", "recorded", "parameters as a last block"]),
    AUTOMATIC.preferring(&[
        "factored denominators",
        "through the ground field",
        "restriction of scalars",
        "of low degree",
        "in blocks",
    ]),
];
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
pub fn for_matrices(domains: &[&str], orders: &[&str], check: impl Fn(&Run, &Ring, Span, bool) -> Result<()>) {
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
    assert!(run.finish(is_basis(run, ring.algebra(), Span::new(matrix.rows, &expected)))?);
    for method in [AUTOMATIC, FAST, CERTIFIED, HOMOGENISED, Method::PROVED.preferring(&["proved when homogenised"])]
        .into_iter()
        .chain(SPECIAL)
    {
        assert_eq!(basis(run, ring.algebra(), matrix, method)?, expected);
    }
    Ok(())
}

pub fn check_kernel(run: &Run, ring: &Ring, matrix: Span, graded: bool) -> Result<()> {
    let (algebra, rank) = (ring.algebra(), matrix.columns.len());
    // The textbook's way: eliminate the image from the columns with their unit vectors.
    let inner = algebra.with_order(Order { boundary: matrix.rows as u32, ..algebra.order.clone() });
    let mut columns = matrix.columns.to_vec();
    (matrix.rows..).zip(&mut columns).for_each(|(position, column)| column.append(algebra.unit(position)));
    let whole = basis(run, &inner, Span::new(matrix.rows + rank, &columns), PLAIN)?;
    let expected: Vec<_> = whole
        .iter()
        .filter(|g| g.monomials.position(0) as usize >= matrix.rows)
        .map(|g| g.slice(matrix.rows..matrix.rows + rank))
        .collect();
    let found = [PLAIN, AUTOMATIC, FAST, CERTIFIED, HOMOGENISED, SPECIAL[0], SPECIAL[1], SPECIAL[2]]
        .map(|method| kernel(run, algebra, matrix, method).unwrap());
    for generators in &found {
        assert_eq!(basis(run, algebra, Span::new(rank, generators), PLAIN)?, expected);
        assert!(!(graded && algebra.domain.kind().is_field()) || generators.len() == found[0].len());
    }
    Ok(())
}

pub fn check_lift(run: &Run, ring: &Ring, matrix: Span, _: bool) -> Result<()> {
    let (algebra, targets) = (ring.algebra(), basis(run, ring.algebra(), matrix, PLAIN)?);
    let unit = [algebra.unit(0)];
    let solvable = remainders(run, algebra, Span::new(matrix.rows, &targets), &unit)?[0].is_zero();
    for method in [PLAIN, AUTOMATIC, FAST, CERTIFIED, HOMOGENISED].into_iter().chain(SPECIAL) {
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
    let domains =
        ["QQ(a)", "QQ(a,b)", "GF(32003)(a,b)", "GF(1073741827)(a,b,c)", "GF(2)(a,b)", "GF(3)(a)", "GF(101)(a,b)"];
    for_matrices(&domains, &["grevlex", "lex"], check_basis);
    for_matrices(&domains, &["grevlex"], check_kernel);
    for_matrices(&domains, &["grevlex"], check_lift);
}

/// One for each kernel of F4, towers, a field without one, and a number field that seldom splits.
#[cfg(feature = "flint")]
#[test]
fn extensions_and_long_primes_agree_with_the_plain_engine() {
    let domains = [
        "GF(2^64-59)",
        "GF(2^255-19)",
        "GF(2^521-1)",
        "GF(2^8,a)",
        "GF(7^2,a)",
        "GF(3^5,a)",
        "GF(3^17,a)",
        "GF(2)[a,b]/(a^2+a+1,b^2+b+a)",
        "GF(5)[a,b]/(a^2-2,b^2-a)",
        "QQ[a]/(3*a^2-2)",
        "QQ[a,b]/(a^2-2,b^2+a)",
        "QQ[a]/(a^8-a-1)",
    ];
    let written =
        domains.map(|name| match name.strip_prefix("GF(2^").and_then(|rest| rest.strip_suffix(')')?.split_once('-')) {
            Some((bits, less)) => format!(
                "GF({})",
                (rug::Integer::from(1) << bits.parse::<u32>().unwrap()) - less.parse::<u32>().unwrap()
            ),
            None => name.to_owned(),
        });
    let domains = written.each_ref().map(|name| &name[..]);
    for_matrices(&domains, &["grevlex", "lex"], check_basis);
    for_matrices(&domains, &["grevlex"], check_kernel);
    for_matrices(&domains, &["grevlex"], check_lift);
}

#[cfg(feature = "flint")]
#[test]
fn parameters_over_extensions_agree_with_the_plain_engine() {
    let domains = ["QQ[a]/(a^2-2)(t)", "GF(2^3,a)(t)", "GF(32003)[a]/(a^2+1)(s,t)", "QQ[a,b]/(a^2-2,b^2+a)(t)"];
    for_matrices(&domains, &["grevlex", "pot:grlex"], check_basis);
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
fn standard_bases_have_the_same_heads() {
    let orders = ["neggrevlex", "neglex", "pot:neggrlex", "lex(1),neggrevlex(2)"];
    for_matrices(&["GF(2)", "GF(3)", "GF(32003)", "QQ", "ZZ"], &orders, |run, ring, matrix, _| {
        let heads = |method| -> Result<Vec<Vector>> {
            let found = standard_basis(run, ring.algebra(), matrix, true, method)?;
            assert!(
                found.corner.is_some() || {
                    let polynomial = ring.algebra().with_order(Order::grevlex(3));
                    let columns = polynomial.sort_each(run, matrix.columns.to_vec())?;
                    let whole = basis(run, &polynomial, Span::new(matrix.rows, &columns), AUTOMATIC)?;
                    remainders(run, &polynomial, Span::new(matrix.rows, &whole), &found.elements)?
                        .iter()
                        .all(Vector::is_zero)
                }
            );
            let loose = standard_basis(run, ring.algebra(), matrix, false, method)?;
            assert_eq!(leading_terms(&loose.elements), leading_terms(&found.elements));
            Ok(leading_terms(&found.elements))
        };
        let expected = heads(AUTOMATIC.preferring(&["Lazard", "plain"]))?;
        // Mora's algorithm alone may take very long, so it keeps a rival.
        for preferred in
            [&[][..], &["Mora", "Lazard"], &["F4 by ecart", "Lazard"], &["below the corner"], &["corner from an image"]]
        {
            assert_eq!(heads(AUTOMATIC.preferring(preferred))?, expected);
        }
        Ok(())
    });
}

pub fn leading_terms(elements: &[Vector]) -> Vec<Vector> {
    elements.iter().map(|element| Vector::term(&element.monomials.at(0), element.coefficients[0].clone())).collect()
}

#[test]
fn saturations_agree() {
    for_matrices(&["GF(2)", "GF(32003)", "QQ", "ZZ"], &["grevlex"], |run, ring, matrix, _| {
        for polynomial in parsed(ring, "x; y^2*z; x + y").iter() {
            let multiples = ring.algebra().products(run, &matrix.columns[..1], std::slice::from_ref(polynomial))?;
            let columns = [&multiples, &matrix.columns[1..]].concat();
            let saturate = |names| {
                saturation(
                    run,
                    ring.algebra(),
                    Span::new(matrix.rows, &columns),
                    polynomial,
                    AUTOMATIC.preferring(names),
                )
            };
            let expected = saturate(&["by an inverse", "plain"])?;
            assert!(
                remainders(run, ring.algebra(), Span::new(matrix.rows, &expected), matrix.columns)?
                    .iter()
                    .all(Vector::is_zero)
            );
            for names in [&[][..], &["by quotients"], &["by the last variable"]] {
                assert_eq!(saturate(names)?, expected);
            }
        }
        Ok(())
    });
}

/// In each, a degree or a coefficient passes what a word holds, either at once or on the way.
#[test]
fn what_outgrows_a_word_goes_on_to_the_other_routes() {
    for (order, text) in [
        ("grevlex", "x^3000 - y; x*y - 1"),
        ("grevlex", "x^1500*y - z; x*y^1500 - z"),
        ("lex", "x - y^900; x^3 - z"),
        ("grevlex", "9223372036854775807*x + 2*y; 3*x - 9223372036854775808*z"),
        ("grevlex", "x - 4294967296*y; x^2 + 4294967296*z^2 - y*z"),
    ] {
        let ring = ring("QQ", "x,y,z", order);
        let lines = logged(1, |run| check_basis(run, &ring, Span::new(1, &parsed(&ring, text)), false));
        assert!(lines.iter().any(|line| line.contains("in words gave up")), "{text}");
    }
}

/// Columns that semicolons separate.
pub fn parsed(ring: &Ring, text: &str) -> Vec<Vector> {
    text.split(';').map(|column| Element::parse(&Context::new(), ring, column).unwrap().vector().clone()).collect()
}

/// Some are graded, with a column that the others generate. Their kernels must still be minimal.
#[test]
fn a_kernel_that_is_shrunk_first_is_the_same() {
    for (rows, text, graded) in [
        (1, "x - y; x*z; y*z; z^2 + x*y; y - 2*z", true),
        (1, "x + y; x^2 - y^2; 0; x*z + y^2; 2*x + 2*y", true),
        (1, "x - y*z + 1; x + y^2; y*z^2; z^3 - 2", false),
        (3, "[1, x, 0]; [y, 0, z]; [0, z, -1]; [x, y^2, z]; [z, x*z, 0]", false),
        (2, "[1, x]; [y, z^2]; [x, x*y]; [0, y*z]", true),
    ] {
        for ring in ["GF(5)", "QQ", "ZZ"].map(|domain| ring(domain, "x,y,z", "grevlex")) {
            let columns = parsed(&ring, text);
            let lines = logged(1, |run| check_kernel(run, &ring, Span::new(rows, &columns), graded));
            let is_shrunk =
                lines.iter().any(|line| line.contains("substituted won") || line.contains("eliminated won"));
            assert!(is_shrunk || (rows == 1 && ring.coefficients() == "ZZ"), "{text}");
        }
    }
}

/// They have zero columns, several blocks, and columns that every syzygy lacks or only seems to.
#[test]
fn a_kernel_in_blocks_is_the_same() {
    for (rows, text, graded) in [
        (4, "[x, 0, 0, 0]; [0, 0, y, z]; [0, 0, 0, 0]; [y, 0, 0, 0]; [0, 0, z, x]; [0, 0, x, y]", true),
        (3, "[x, y, z]; [y, z^2, x - y^2]; [0, 0, x]; [0, 0, y*z]; [0, 0, z^3]", false),
        (3, "[x, y, z]; [x*z, y*z, x*y]; [0, 0, x]", true),
        (3, "[x, y, z]; [y, z, x]", true),
        (2, "[x^300, y]; [y, x^2*z]", false),
    ] {
        for ring in ["GF(2)", "GF(32003)", "QQ", "ZZ", "QQ[t]"].map(|domain| ring(domain, "x,y,z", "grevlex")) {
            let lines = logged(1, |run| check_kernel(run, &ring, Span::new(rows, &parsed(&ring, text)), graded));
            assert!(lines.iter().any(|line| line.contains("in blocks won")), "{text}");
        }
    }
}

/// The lines that a call logs.
pub fn logged(threads: usize, work: impl FnOnce(&Run) -> Result<()>) -> Vec<String> {
    let (mut context, lines) = (Context::new(), Arc::new(Mutex::new(Vec::new())));
    let sink = lines.clone();
    context.set_log(move |line| sink.lock().unwrap().push(line.to_owned()));
    context.set_threads(threads).unwrap();
    context.call(work).unwrap();
    lines.lock().unwrap().clone()
}

/// The shapes pass a block of lanes on either side. Some matrices have a rank below their rows, or zero columns.
#[test]
fn a_kernel_in_one_variable_is_a_basis_of_the_plain_one() {
    let mut random = Random::default();
    let with_flint = ["GF(2^8,a)", "GF(7^2,a)"].into_iter().filter(|_| cfg!(feature = "flint"));
    for field in ["GF(2)", "GF(32003)", "GF(2147483659)", "GF(18446744073709551557)"].into_iter().chain(with_flint) {
        let ring = ring(field, "x", "grevlex");
        for (rows, count, degrees) in
            [(1, 3, (0, 9)), (3, 7, (0, 4)), (4, 3, (0, 2)), (3, 5, (2, 2)), (2, 35, (0, 2)), (33, 35, (0, 1))]
        {
            let mut matrix = columns(&ring, Shape { rows, columns: count, terms: 3, degrees }, &mut random);
            matrix.extend([ring.algebra().zero(), matrix[0].clone()]);
            // A unit would be eliminated first.
            let factor = parsed(&ring, "x + 1").remove(0);
            let matrix: Vec<_> =
                matrix.iter().map(|own| with_run(1, |run| ring.algebra().mul(run, &factor, own))).collect();
            let (algebra, matrix, count) = (ring.algebra(), Span::new(rows + count % 2, &matrix), count + 2);
            let lines = logged(1, |run| {
                let found = kernel(run, algebra, matrix, AUTOMATIC.preferring(&["approximant bases"]))?;
                let expected = basis(run, algebra, Span::new(count, &kernel(run, algebra, matrix, PLAIN)?), PLAIN)?;
                assert_eq!(found.len(), expected.len());
                assert_eq!(basis(run, algebra, Span::new(count, &found), PLAIN)?, expected);
                Ok(())
            });
            assert!(lines.iter().any(|line| line.contains("approximant bases won")), "{lines:?}");
        }
    }
}

/// A linear section decides for the generic matrices, and against the one whose last row repeats a factor.
#[test]
fn cramers_rule_is_taken_when_a_section_is_finite() {
    let names = (0..24).map(|index| format!("v{index}")).collect::<Vec<_>>();
    for (field, is_generic) in [("GF(2)", true), ("GF(32003)", true), ("QQ", true), ("GF(32003)", false)] {
        let (ring, last) = (ring(field, &names.join(","), "grevlex"), if is_generic { "" } else { "*v0" });
        let columns: Vec<_> = names.chunks(4).map(|own| format!("[{}{last}]", own.join(","))).collect();
        let matrix = parsed(&ring, &columns.join(";"));
        let lines = logged(1, |run| {
            let [expected, found] = [PLAIN, AUTOMATIC.preferring(&["Cramer's rule"])]
                .map(|method| kernel(run, ring.algebra(), Span::new(4, &matrix), method).unwrap());
            let reduced = |vectors| basis(run, ring.algebra(), Span::new(6, vectors), AUTOMATIC);
            assert_eq!(reduced(&found)?, reduced(&expected)?);
            Ok(())
        });
        assert_eq!(lines.iter().any(|line| line.starts_with("kernel: Cramer's rule won")), is_generic, "{field}");
    }
}
