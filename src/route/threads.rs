//! Neither an answer nor its counted work depends on the threads.

use super::tests::{AUTOMATIC, CERTIFIED, FAST, logged};
use super::{basis, kernel, lift};
use crate::algebra::{Span, Vector};
use crate::runtime::random::Random;
use crate::testing::{Shape, columns, ring, with_run};

#[test]
fn the_counted_work_does_not_depend_on_the_threads() {
    for (domain, variables) in [("GF(32003)", "a,b,c,d,e,f,g,h"), ("QQ", "a,b,c,d")] {
        let ring = ring(domain, variables, "grevlex");
        let shape = Shape { rows: 1, columns: ring.variables().len(), terms: 60, degrees: (1, 2) };
        let (algebra, matrix) = (ring.algebra(), columns(&ring, shape, &mut Random::default()));
        let lines = |threads| {
            logged(threads, |run| {
                let found = basis(run, algebra, Span::new(1, &matrix), AUTOMATIC)?;
                lift(run, algebra, Span::new(1, &matrix), &found[..3], AUTOMATIC)?;
                kernel(run, algebra, Span::new(1, &matrix[..4]), AUTOMATIC).map(drop)
            })
        };
        let expected = lines(1);
        assert!(expected.iter().all(|line| line.contains("plain stopped")), "{expected:?}");
        assert_eq!(lines(3), expected);
    }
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
