//! The routes to resolutions, to primes and through the points of extensions agree with those that take only the plain engine.

use super::planner::resolution_routes;
use super::tests::{AUTOMATIC, PLAIN, logged, parsed};
use super::{Method, basis, kernel, resolution};
use crate::Ring;
use crate::algebra::{Span, Vector};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::rig::Draw;
use crate::testing::{Shape, columns, ring, with_run};

const FRAME: Method = AUTOMATIC.preferring(&["Schreyer's frame"]);

/// The sorted degrees of each step, once the maps are known to be a complex that is `exact` by the plain engine.
fn table(run: &Run, ring: &Ring, matrix: Span, method: Method, exact: bool) -> Result<Vec<Vec<i64>>> {
    let (algebra, degrees) = (ring.algebra(), ring.guess(matrix).unwrap());
    let [maps, numbers] =
        [true, false].map(|maps| resolution(run, algebra, (matrix, &degrees), (9, maps), method).unwrap());
    let (mut rows, mut module) = (matrix.rows, matrix.columns.to_vec());
    for step in maps.iter().take_while(|_| exact) {
        let map = Span::new(rows, &step.columns);
        assert_eq!(basis(run, algebra, map, PLAIN)?, basis(run, algebra, Span::new(rows, &module), PLAIN)?);
        (rows, module) = (step.columns.len(), kernel(run, algebra, map, PLAIN)?);
    }
    assert!(!exact || module.iter().all(Vector::is_zero));
    for pair in maps.windows(2) {
        assert!(algebra.products(run, &pair[0].columns, &pair[1].columns)?.iter().all(Vector::is_zero));
    }
    let [maps, numbers] = [maps, numbers].map(|steps| {
        let sorted = |mut rows: Vec<i64>| (rows.sort_unstable(), rows).1;
        steps.into_iter().map(|step| sorted(step.degrees.rows)).collect::<Vec<_>>()
    });
    assert_eq!(maps, numbers);
    Ok(maps)
}

#[test]
fn each_route_to_a_resolution_gives_the_same_table() {
    let (mut random, mut lines) = (Random::default(), Vec::new());
    let names: Vec<_> = resolution_routes().as_ref().iter().map(|route| route.name()).collect();
    let with_flint = ["QQ(a)", "GF(3^2,a)"].into_iter().filter(|_| cfg!(feature = "flint"));
    for field in ["GF(2)", "GF(32003)", "GF(2147483659)", "QQ"].into_iter().chain(with_flint) {
        let ring = ring(field, "x,y,z,w", "grevlex");
        let drawn = |(rows, count, degree)| {
            (rows, columns(&ring, Shape { rows, columns: count, terms: 2, degrees: (degree, degree) }, &mut random))
        };
        let regular = (1, parsed(&ring, "x^2 + y*z; y^3 - x*w^2; z^2 + z*w"));
        for (rows, matrix) in [(1, 3, 2), (1, 5, 2), (2, 5, 1), (1, 4, 3)].map(drawn).into_iter().chain([regular]) {
            let find = |run: &Run, method| table(run, &ring, Span::new(rows, &matrix), method, true);
            let expected = with_run(1, |run| find(run, AUTOMATIC.preferring(&["repeated kernels", "plain"])));
            for (name, method) in names.iter().flat_map(|&name| [(name, AUTOMATIC), (name, Method::PROVED)]) {
                let method = method.preferring(Vec::leak(vec![name]));
                lines.extend(logged(1, |run| find(run, method).map(|found| assert_eq!(found, expected, "{name}"))));
            }
        }
    }
    assert!(names.iter().all(|name| lines.iter().any(|line| line.starts_with(&format!("resolution: {name} won")))));
}

/// These reach the dense kernels, a second thread, and over QQ the primes.
#[test]
fn a_dense_resolution_is_the_same_with_more_threads() {
    for (field, variables, count, degree) in [("GF(2147483647)", "a,b,c,d,e,f", 9, 3), ("QQ", "a,b,c,d,e", 7, 2)] {
        let ring = ring(field, variables, "grevlex");
        let matrix = columns(
            &ring,
            Shape { rows: 1, columns: count, terms: 90, degrees: (degree, degree) },
            &mut Random::default(),
        );
        let matrix = Span::new(1, &matrix);
        let maps = |threads| {
            let degrees = ring.guess(matrix).unwrap();
            let steps = with_run(threads, |run| resolution(run, ring.algebra(), (matrix, &degrees), (9, true), FRAME));
            steps.into_iter().map(|step| step.columns).collect::<Vec<_>>()
        };
        assert!(maps(1) == maps(3));
        let [frame, kernels] = [FRAME, AUTOMATIC.preferring(&["repeated kernels"])]
            .map(|own| with_run(2, |run| table(run, &ring, matrix, own, false)));
        assert_eq!(frame, kernels);
    }
}

/// Modulo the prime, the generators have another resolution.
#[test]
fn an_unlucky_prime_does_not_change_a_resolution() {
    const PRIME: u64 = 536_870_923;
    let ring = ring("QQ", "x,y,z", "grevlex");
    let matrix = parsed(&ring, &format!("x^2; x*y + {PRIME}^5*z^2; y^3 + 3^50*x*z^2"));
    let find = |run: &Run, method| table(run, &ring, Span::new(1, &matrix), method, true);
    let expected = with_run(1, |run| find(run, AUTOMATIC.preferring(&["repeated kernels", "plain"])));
    let found = with_run(1, |run| {
        run.rig().outcomes[Draw::Prime as usize].extend([Some(PRIME), None, Some(PRIME)].repeat(20));
        find(run, AUTOMATIC.preferring(&["Schreyer's frame", "plain"]))
    });
    assert_eq!(found, expected);
}

#[test]
fn each_route_to_an_intersection_gives_the_same_basis() {
    super::tests::for_matrices(&["GF(2)", "GF(32003)", "QQ"], &["grevlex"], |run, ring, matrix, _| {
        let (a, b) = matrix.columns.split_at(matrix.columns.len() / 2);
        let find = |names| super::intersection(run, ring.algebra(), matrix.rows, [a, b], AUTOMATIC.preferring(names));
        let expected = find(&["by a kernel", "plain"])?;
        let mut routes = super::planner::intersection_routes()
            .as_ref()
            .iter()
            .map(|route| route.name())
            .collect::<Vec<_>>()
            .into_iter();
        routes.try_for_each(|name| find(Vec::leak(vec![name])).map(|found| assert_eq!(found, expected, "{name}")))
    });
}

/// The primes have each kind of extension, for the points and for the check. Some axes outlast a run of conjugates.
#[cfg(feature = "flint")]
#[test]
fn the_points_of_an_extension_serve_a_small_prime() {
    let fields = ["GF(2)(a,b)", "GF(3)(a,b)", "GF(101)(a,b)", "GF(43)(a,b)", "GF(263)(a,b)", "GF(16381)(a,b)"];
    for (field, (order, route)) in fields.into_iter().zip([("grevlex", "F4"), ("lex", "change of order")].repeat(3)) {
        let ring = ring(field, "x,y", order);
        let algebra = ring.algebra();
        let matrix = parsed(&ring, "(a^12 + b)*x^2 + x*y/(a + 1) + y + b; x*y + (a + b + 1)*y^2 + a*x + 1");
        let graded = parsed(&ring, "a*x^2 + y^2; x*y + b*y^2; (a^33 + b)*x^2 + x*y + y^2/(b + 1); x^2 + a*b*x*y");
        let (matrix, graded) = (Span::new(1, &matrix), Span::new(1, &graded));
        let reduced = |run: &Run, kernel: &[Vector]| basis(run, algebra, Span::new(4, kernel), PLAIN);
        let (elements, syzygies) = with_run(1, |run| {
            Ok((basis(run, algebra, matrix, PLAIN)?, reduced(run, &kernel(run, algebra, graded, PLAIN)?)?))
        });
        for (threads, method) in [(1, super::tests::FAST), (2, super::tests::CERTIFIED)] {
            let lines = logged(threads, |run| {
                assert_eq!(basis(run, algebra, matrix, method)?, elements, "{field}");
                assert_eq!(reduced(run, &kernel(run, algebra, graded, method)?)?, syzygies, "{field}");
                let solutions = super::lift(run, algebra, matrix, &elements, method)?.unwrap();
                assert_eq!(algebra.products(run, matrix.columns, &solutions)?, elements, "{field}");
                assert_eq!(super::lift(run, algebra, matrix, &[algebra.unit(0)], method)?, None, "{field}");
                Ok(())
            });
            for start in [&format!("basis: {route} won")[..], "kernel: F4 won", "lift: F4 won"] {
                assert!(lines.iter().any(|line| line.starts_with(start)), "{field}: no {start} in {lines:?}");
            }
        }
    }
}

/// A grid would have 3^14 points and more. Over QQ the long coefficient takes further primes.
#[cfg(feature = "flint")]
#[test]
fn the_points_follow_the_terms_of_a_result_with_many_parameters() {
    for field in ["QQ", "GF(1073741827)", "GF(32003)", "GF(101)", "GF(2)"] {
        let ring = ring(&format!("{field}(a,b,c,d,e,f,g,h,i,j,k,l,m,n,unused)"), "x,y,z", "grevlex");
        let text = "a^2*x + b^2*c^2*y + d^2*z + e^2; f^2*x + 3^30*g^2*y + h^2*z + i^2; (j^2 + k^2)*y + l^2*z + m^2/n^2";
        for matrix in [parsed(&ring, text), parsed(&ring, &text.replace("a^2*x + b^2*c^2*y", "x + (b + c)^2*a^2"))] {
            let find = |run: &Run, method| basis(run, ring.algebra(), Span::new(1, &matrix), method);
            let expected = with_run(1, |run| find(run, AUTOMATIC.preferring(&["factored denominators"])));
            let lines =
                logged(1, |run| find(run, super::tests::FAST).map(|found| assert_eq!(found, expected, "{field}")));
            assert!(lines.iter().any(|line| line.starts_with("basis: F4 won")), "{field}: {lines:?}");
        }
    }
}

#[cfg(feature = "flint")]
#[test]
fn each_route_to_the_primes_gives_the_same_ones() {
    let (mut random, mut lines) = (Random::default(), Vec::new());
    let names: Vec<_> = super::planner::primes_routes().as_ref().iter().map(|route| route.name()).collect();
    for field in ["GF(2)", "GF(3)", "GF(32003)", "QQ"] {
        let ring = ring(field, "x,y,z,w", "grevlex");
        for (count, terms) in [(2, 3), (3, 2), (4, 2), (3, 3), (4, 3), (5, 1)].repeat(3) {
            let mut matrix = columns(&ring, Shape { rows: 1, columns: count, terms, degrees: (1, 3) }, &mut random);
            matrix.retain(|column| !column.is_zero());
            let find = |run: &Run, method| -> Result<std::collections::HashSet<_>> {
                Ok(super::primes(run, ring.algebra(), &matrix, method)?.into_iter().map(|prime| prime.basis).collect())
            };
            // The plain engine is slow where coefficients grow.
            let reference = if field == "QQ" { &["by bases"][..] } else { &["by bases", "plain", "by an inverse"] };
            let expected = with_run(1, |run| find(run, AUTOMATIC.preferring(reference)));
            for &name in &names {
                let method = AUTOMATIC.preferring(Vec::leak(vec![name]));
                lines.extend(logged(1, |run| find(run, method).map(|found| assert!(found == expected, "{name}"))));
            }
        }
    }
    assert!(names.iter().all(|name| lines.iter().any(|line| line.starts_with(&format!("primes: {name} won")))));
}
