//! Every retry, forced by rigged primes and points, ends with the plain engine's answer.

use super::tests::{CERTIFIED, FAST, PLAIN, leading_terms};
use super::{Method, basis, kernel, lift, lift_modulo, standard_basis};
use crate::algebra::{Algebra, Span, Vector};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::rig::Draw;
use crate::testing::{ring, with_run};
use crate::{Context, Element};

/// Primes of the range that is drawn from.
const P: [u64; 8] =
    [536_870_923, 536_870_951, 536_871_001, 536_871_017, 536_871_019, 536_871_029, 536_871_061, 536_871_089];

type Question = fn(&Run, &Algebra, Span, Method) -> Result<Vec<Vector>>;

/// The reduced basis of the kernel.
fn syzygies(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    basis(run, algebra, Span::new(matrix.columns.len(), &kernel(run, algebra, matrix, method)?), PLAIN)
}

/// The image of a solution for the last column in terms of the others, if there is one.
fn membership(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    let (columns, target) = matrix.columns.split_at(matrix.columns.len() - 1);
    algebra.products(run, columns, &lift(run, algebra, Span::new(1, columns), target, method)?.unwrap_or_default())
}

/// The same, with the last but one column as a relation that bounds the coefficients.
fn bounded_membership(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
    let [columns @ .., relation, target] = matrix.columns else { unreachable!() };
    let relations: Vec<_> = (0..=columns.len()).map(|position| relation.clone().moved(|_| position)).collect();
    let target = std::slice::from_ref(target);
    Ok(lift_modulo(run, algebra, Span::new(1, columns), target, &relations, method)?
        .map_or(vec![], |_| target.to_vec()))
}

struct Problem {
    coefficients: &'static str,
    /// In x, y and z. N stands for the product of the unlucky primes.
    generators: &'static str,
    question: Question,
    unlucky: usize,
}

impl Problem {
    /// Whether the answer is right when the next draws have these outcomes, and the causes of the retries.
    fn attempt(&self, method: Method, kind: Draw, outcomes: &[Option<u64>]) -> (bool, Vec<&'static str>) {
        let ring = ring(self.coefficients, "x,y,z", "grevlex");
        let product: rug::Integer = P[..self.unlucky].iter().product();
        let parse = |text: &str| Element::parse(&Context::new(), &ring, &text.replace('N', &product.to_string()));
        let columns: Vec<_> = self.generators.split(',').map(|text| parse(text).unwrap().vector().clone()).collect();
        with_run(1, |run| {
            let expected = (self.question)(run, ring.algebra(), Span::new(1, &columns), PLAIN)?;
            run.rig().outcomes[kind as usize].extend(outcomes);
            let found = (self.question)(run, ring.algebra(), Span::new(1, &columns), method)?;
            Ok((found == expected, run.rig().retries.clone()))
        })
    }

    #[track_caller]
    fn recovers(&self, method: Method, kind: Draw, outcomes: &[Option<u64>], cause: &str) {
        let (right, retries) = self.attempt(method, kind, outcomes);
        assert!(right && retries.contains(&cause), "{}: {right} after {retries:?}", self.generators);
    }
}

fn rational(generators: &'static str, question: Question, unlucky: usize) -> Problem {
    Problem { coefficients: "QQ", generators, question, unlucky }
}

#[test]
fn a_prime_that_divides_a_coefficient_is_passed_over() {
    for generators in ["N*x - 1, x*y - 2", "x - 1/N, x*y - 2"] {
        rational(generators, basis, 8).recovers(FAST, Draw::Prime, &P.map(Some), "a place does not suit the input");
    }
}

#[test]
fn a_prime_at_which_a_pivot_vanishes_is_left_out() {
    let problem = rational("x + y + z, x + (N + 1)*y + 2*z", basis, 1);
    problem.recovers(FAST, Draw::Prime, &[None, Some(P[0])], "a prime differs from the tape");
    problem.recovers(FAST, Draw::Prime, &[Some(P[0])], "a tape does not replay");
}

#[test]
fn a_row_that_vanishes_only_at_the_first_prime_is_found() {
    let first = [Some(P[0])];
    for problem in [rational("x + y, x + (N + 1)*y", basis, 1), rational("x - 1, x - N - 1, 1", membership, 1)] {
        problem.recovers(FAST, Draw::Prime, &first, "fresh primes disagree");
        problem.recovers(CERTIFIED, Draw::Prime, &first, "a check fails");
    }
}

#[test]
fn a_kernel_or_a_solution_that_exists_only_at_the_first_prime_is_refused() {
    for problem in [rational("x + y, x + (N + 1)*y", syzygies, 1), rational("x + y, x + (N + 1)*y", membership, 1)] {
        problem.recovers(FAST, Draw::Prime, &[Some(P[0])], "a tape does not replay");
    }
}

/// In the first image the quotient is too large. The second has a pole, and a guess there makes it too small.
#[test]
fn a_wrong_corner_from_an_image_is_not_believed() {
    fn heads(run: &Run, algebra: &Algebra, matrix: Span, method: Method) -> Result<Vec<Vector>> {
        let local = ring("QQ", "x,y,z", "neggrevlex").algebra().order.clone();
        let local = algebra.with_order(local);
        let columns = local.sort_each(run, matrix.columns.iter().cloned())?;
        Ok(leading_terms(&standard_basis(run, &local, Span::new(1, &columns), false, method)?.elements))
    }
    let (method, first) = (FAST.preferring(&["corner from an image"]), [Some(P[0])]);
    let cause = "the heads below the corner differ from those of the image";
    rational("N*x + x^3, x*y, y^2, z", heads, 1).recovers(method, Draw::Prime, &first, cause);
    assert!(rational("x*y, x^3 + 1/N*y^3, N*x^3 + y^3, z", heads, 1).attempt(method, Draw::Prime, &first).0);
}

/// Modulo N these generate the whole ring.
const TOO_LARGE: &str = "x*y + x*z + 1, x*y + (N + 1)*x*z + 2";

#[test]
fn a_failed_proof_goes_on_with_fresh_primes() {
    let problem = rational(TOO_LARGE, basis, 8);
    assert!(!problem.attempt(FAST, Draw::Prime, &P.map(Some)).0, "the primes do not mislead");
    for count in [1, 4, 8] {
        let (right, retries) = problem.attempt(CERTIFIED, Draw::Prime, &P.map(Some)[..count]);
        assert!(right && !retries.is_empty());
    }
}

#[test]
fn a_proof_is_kept_on_the_way_through_a_euclidean_domain() {
    let generators = "x - 1, x - N - 1, t - 2, 1";
    for question in [membership, bounded_membership] {
        let problem = Problem { coefficients: "QQ[t]", generators, question, unlucky: 8 };
        assert!(!problem.attempt(FAST, Draw::Prime, &P.map(Some)).0, "the primes do not mislead");
        problem.recovers(CERTIFIED, Draw::Prime, &P.map(Some), "a check fails");
    }
}

#[test]
fn unlucky_primes_change_nothing_over_the_integers() {
    for question in [basis, syzygies, membership] {
        let problem = Problem { coefficients: "ZZ", generators: "x - 1, x - N - 1, N*y", question, unlucky: 8 };
        assert!(problem.attempt(FAST, Draw::Prime, &P.map(Some)).0);
    }
}

#[cfg(feature = "flint")]
mod with_parameters {
    use super::*;

    fn both(generators: &'static str, question: Question) -> [Problem; 2] {
        ["QQ(a)", "GF(32003)(a)"].map(|coefficients| Problem { coefficients, generators, question, unlucky: 1 })
    }

    /// The base point, then eight nodes of a line, and then the grid.
    fn at(draw: usize, value: u64) -> Vec<Option<u64>> {
        (0..=draw).map(|index| (index == draw).then_some(value)).collect()
    }

    #[test]
    fn a_pole_or_a_vanishing_pivot_gives_other_points() {
        for problem in both("x + y/(a - 5) + z, x + a*y + 2*z", basis) {
            problem.recovers(FAST, Draw::Point, &at(0, 5), "a place does not suit the input");
        }
        for problem in both("x + 5*y + z, x + a*y + 2*z", basis) {
            problem.recovers(FAST, Draw::Point, &at(0, 5), "a line differs from the base point");
            problem.recovers(FAST, Draw::Point, &at(3, 5), "a line differs from the base point");
            problem.recovers(FAST, Draw::Point, &at(9, 5), "the grid differs from the base point");
        }
    }

    #[test]
    fn a_row_that_vanishes_only_at_the_base_point_is_found() {
        let generators = "x + 5*y, x + a*y";
        for problem in both(generators, basis).into_iter().chain(both("x - 5, x - a, 1", membership)) {
            for method in [FAST, CERTIFIED] {
                problem.recovers(method, Draw::Point, &at(0, 5), "an interpolation is wrong");
            }
        }
        for problem in both(generators, syzygies) {
            problem.recovers(CERTIFIED, Draw::Point, &at(0, 5), "a line differs from the base point");
        }
    }

    const FACTORED: &[&str] = &["factored denominators"];

    #[test]
    fn an_element_with_a_pole_at_the_point_ends_the_use_of_that_point() {
        for question in [basis, syzygies, membership] {
            let generators = "(a - 5)*x*y + z, x^2 + y, y^3 + a*z, x*z^2";
            let problem = Problem { coefficients: "QQ(a)", generators, question, unlucky: 0 };
            problem.recovers(Method::new(false).preferring(FACTORED), Draw::Point, &at(0, 5), "a pole of an element");
        }
    }

    #[test]
    fn a_proof_skips_no_pair_for_its_value_at_a_point() {
        let generators = "x^2 - 5*y, x*y - a*z, y^2 - x*z";
        let problem = Problem { coefficients: "QQ(a)", generators, question: basis, unlucky: 0 };
        let is_right = |method: Method| problem.attempt(method.preferring(FACTORED), Draw::Point, &at(0, 5)).0;
        assert!(!is_right(Method::new(false)), "the point does not mislead");
        assert!(is_right(Method::PROVED));
    }

    /// Their degrees are too high for factoring, and they have common divisors.
    #[test]
    fn denominators_that_are_not_factored_still_cancel() {
        for generators in [
            "(a^200 - 1)*x + (a^150 - 1)*y + z, (a^300 - 1)*y + (a^100 + 1)*z, (a^140 - 1)*z^2 + a - 1",
            "(a^130 + a + 1)^2*x*y + (a^130 + a + 1)*(a - 2)*z, (a^130 + a + 1)*(a^131 - 2)*x^2 + (a^131 - 2)*y",
        ] {
            for problem in both(generators, basis) {
                assert!(problem.attempt(Method::new(false).preferring(FACTORED), Draw::Point, &[]).0);
            }
        }
    }

    /// These take their points from extensions. The draw 1 is the unit of each.
    fn small(generators: &'static str, question: Question) -> [Problem; 3] {
        ["GF(2)(a)", "GF(3)(a)", "GF(101)(a)"].map(|coefficients| Problem {
            coefficients,
            generators,
            question,
            unlucky: 0,
        })
    }

    #[test]
    fn an_unlucky_point_of_an_extension_gives_other_points() {
        for problem in small("x + y/(a - 1) + z, x + a*y", basis) {
            problem.recovers(FAST, Draw::Point, &at(0, 1), "a place does not suit the input");
        }
        // The degree is so high that the grid needs more than the conjugates of the base point.
        for problem in small("x + y + z, x + a*y + a^35*z", basis) {
            problem.recovers(FAST, Draw::Point, &at(1, 1), "a line differs from the base point");
            let mut attempts = (2..20).map(|draw| problem.attempt(FAST, Draw::Point, &at(draw, 1)));
            assert!(
                attempts
                    .any(|(right, retries)| (assert!(right), retries == ["the grid differs from the base point"]).1)
            );
        }
        for problem in small("x + y, x + a*y", basis).into_iter().chain(small("x - 1, x - a, 1", membership)) {
            for method in [FAST, CERTIFIED] {
                problem.recovers(method, Draw::Point, &at(0, 1), "an interpolation is wrong");
            }
        }
        for problem in small("x + y, x + a*y", syzygies) {
            problem.recovers(CERTIFIED, Draw::Point, &at(0, 1), "a line differs from the base point");
        }
    }

    /// The coefficient seems constant on the line, and its value at the base point is outside the prime field.
    #[test]
    fn a_degree_that_is_measured_too_low_shows_on_the_grid() {
        let generators = "x + (a - 1)*(a - 2)*(a - 3)*(a - 4)*(a - 5)*(a - 6)*(a - 7)*(a - 8)*y";
        let problem = Problem { coefficients: "GF(101)(a)", generators, question: basis, unlucky: 0 };
        let draws: Vec<_> = (0..=8).map(|node| Some(node).filter(|&node| node > 0)).collect();
        problem.recovers(FAST, Draw::Point, &draws, "the grid differs from the base point");
    }

    #[test]
    fn a_prime_that_divides_a_denominator_of_the_result_is_passed_over() {
        let problem = Problem {
            coefficients: "QQ(a)",
            generators: "x + y + z, x + (N + 1)*y + a*z",
            question: basis,
            unlucky: 1,
        };
        // It is the first prime of the check once those of the reconstruction are skipped.
        let causes = (1..12).flat_map(|draw| {
            let (right, retries) = problem.attempt(FAST, Draw::Prime, &at(draw, P[0]));
            assert!(right);
            retries
        });
        assert!(causes.collect::<Vec<_>>().contains(&"a pole of the candidate"));
    }

    #[test]
    fn syzygies_with_a_pole_at_the_prime_go_to_the_plain_engine() {
        let problem = Problem { coefficients: "QQ(a)", generators: "x + a*y, N*x + y", question: syzygies, unlucky: 1 };
        let causes = (0..12).flat_map(|draw| {
            // The syzygies of the engine in words are monic.
            let method = Method::new(false).preferring(&["parameters as variables", "in words"]);
            let (right, retries) = problem.attempt(method, Draw::Prime, &at(draw, P[0]));
            assert!(right);
            retries
        });
        assert!(causes.collect::<Vec<_>>().contains(&"a pole of a syzygy"));
    }

    /// Each of these holds at every point of the prime field, or of a small extension, and not in general.
    #[test]
    fn identities_of_a_finite_field_do_not_mislead() {
        for (coefficients, generators, question) in [
            ("GF(65537)(a)", "x - a^256, y^2 - x^256", basis as Question),
            ("GF(16411)(a)", "x - a, x^16411 - x, 1", membership),
            ("GF(16411)(a)", "x - a^16411, (x - a)*y - 1", basis),
            ("GF(16411)(a)", "x - a^269320921, x - a, 1", membership),
            // These are the sizes of the extensions that are sampled.
            ("GF(3)(a)", "x - a^43046721, x - a, 1", membership),
            ("GF(101)(a)", "x - a^104060401, x - a, 1", membership),
        ] {
            let problem = Problem { coefficients, generators, question, unlucky: 0 };
            problem.recovers(FAST, Draw::Point, &[], "an interpolation is wrong");
        }
    }
}
