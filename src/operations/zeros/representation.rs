//! Finds a separating form, and the rational univariate representation for it.

use super::Representation;
use super::finite::Finite;
use crate::algebra::{Algebra, Matrix, Ring, Span, Vector};
use crate::coefficient::{Domain, Scalar, Univariate};
use crate::engine::{Job, division};
use crate::image::{Verdict, primes};
use crate::monomial::{self, Order, Rule};
use crate::roots::wiedemann::ShapeTask;
use crate::route::{self, Method};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::random::Random;
use std::ops::Range;

/// The polynomials are dense scalars of K[t].
pub struct Parametrisation {
    form: Vec<Scalar>,
    pub polynomial: Scalar,
    pub numerators: Vec<Scalar>,
    /// Factors of the polynomial with the multiplicity of their zeros, if some zero was found to be multiple.
    pub factors: Vec<(Scalar, u64)>,
}

/// The product of dense polynomials modulo a third, in steps that can be interrupted.
fn product_modulo(run: &Run, algebra: &Algebra, a: &Scalar, b: &Scalar, modulus: &Scalar) -> Result<Scalar> {
    let (line, [a, b, modulus]) =
        (algebra.with_order(Order::grevlex(1)), [a, b, modulus].map(|dense| Parametrisation::sparse(dense, 0)));
    let remainders = division::remainders(run, &line, Span::new(1, &[modulus]), &[line.mul(run, &a, &b)?])?;
    Ok(Parametrisation::dense(&remainders[0], 0))
}

pub fn derivative(field: &dyn Domain, polynomial: &Scalar) -> Scalar {
    let parts = (0..).zip(polynomial.parts()).skip(1);
    Scalar::dense(interrupt::collect(
        parts.map(|(degree, part)| field.mul(part, &field.integer(Scalar::Small(degree)))),
    ))
}

impl Parametrisation {
    pub fn degree(&self) -> usize {
        self.polynomial.parts().len() - 1
    }

    pub fn form(&self, algebra: &Algebra) -> Vector {
        linear(algebra.variables(), &self.form)
    }

    /// A dense polynomial as a vector in one variable.
    pub fn sparse(polynomial: &Scalar, position: usize) -> Vector {
        let mut vector = Vector::zero(1);
        polynomial
            .dense_expansion()
            .into_iter()
            .for_each(|(exponent, number)| vector.push(&[position as u32, exponent[0]], number));
        vector
    }

    /// A polynomial in its last variable as a dense one, less its first terms.
    pub fn dense(polynomial: &Vector, skipped: usize) -> Scalar {
        let degree = |monomial: &[u32]| monomial[monomial.len() - 1] as usize;
        let mut parts = interrupt::filled(
            Scalar::ZERO,
            polynomial.monomials.iter().map(|own| degree(&own)).max().map_or(0, |highest| highest + 1),
        );
        polynomial.terms().skip(skipped).for_each(|(monomial, number)| parts[degree(&monomial)] = number.clone());
        Scalar::dense(parts)
    }

    pub fn export(&self, run: &Run, ring: &Ring) -> Result<Representation> {
        let line = Ring::polynomial(ring.algebra().with_order(Order::grevlex(1)), vec!["t".into()], "grevlex".into());
        let mut numerators = Vector::zero(1);
        self.numerators
            .iter()
            .enumerate()
            .for_each(|(position, numerator)| numerators.append(Self::sparse(numerator, position)));
        Ok(Representation {
            form: ring.element(run, 1, ring.algebra().sort(run, self.form(ring.algebra()))?)?,
            polynomial: line.wrap(1, Self::sparse(&self.polynomial, 0)),
            numerators: line.wrap(self.numerators.len(), line.algebra().sort(run, numerators)?),
        })
    }

    /// Whether the points are zeros of the polynomials, and the form gives each its own root.
    fn satisfies(&self, run: &Run, algebra: &Algebra, polynomials: &[Vector]) -> Result<bool> {
        let (line, slope) =
            (Univariate::new(algebra.domain.clone(), "t".into()), derivative(&*algebra.domain, &self.polynomial));
        let times = |a: &Scalar, b: &Scalar| product_modulo(run, algebra, a, b, &self.polynomial);
        // Each polynomial is made homogeneous with f′, which has no root in common with f.
        let value = |polynomial: &Vector| {
            let degree = polynomial.monomials.iter().map(|own| monomial::total_degree(&own)).max().unwrap_or(0);
            polynomial.terms().try_fold(Scalar::ZERO, |sum, (monomial, number)| {
                let powers = self.numerators.iter().zip(monomial[1..].iter().map(|&exponent| exponent as usize));
                let mut factors = powers
                    .chain([(&slope, (degree - monomial::total_degree(&monomial)) as usize)])
                    .flat_map(|(base, count)| std::iter::repeat_n(base, count));
                Ok(line.add(&sum, &factors.try_fold(number.clone(), |product, factor| times(&product, factor))?))
            })
        };
        let root = Scalar::dense(vec![Scalar::ZERO, Scalar::ONE]);
        let mut holds = self.degree() == 1 || value(&self.form(algebra))? == times(&root, &slope)?;
        for polynomial in polynomials {
            holds = holds && value(polynomial)?.is_zero();
        }
        Ok(holds)
    }
}

fn linear(variables: usize, coefficients: &[Scalar]) -> Vector {
    let mut form = Vector::zero(variables);
    for (variable, coefficient) in coefficients.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()) {
        form.push_with(coefficient.clone(), |monomial| monomial[1 + variable] = 1);
    }
    form
}

/// The last of the first few variables, and then forms in those with ever larger random coefficients.
fn candidate(algebra: &Algebra, used: usize, attempt: u32) -> Vec<Scalar> {
    let (variables, mut random) = (algebra.variables(), Random::default().branch(attempt.into()));
    let bound = ((variables * variables) as u64 + 8).saturating_mul(1 << attempt.min(40)) >> 1;
    let mut coefficient = |variable| match attempt {
        _ if variable >= used => 0,
        0 => i64::from(variable + 1 == used),
        _ => random.below(bound.min(1 << 60)) as i64 - (bound.min(1 << 60) / 2) as i64,
    };
    (0..variables).map(|variable| algebra.domain.integer(Scalar::Small(coefficient(variable)))).collect()
}

/// The generators and t − form, with t as one more variable. The terms may need sorting.
fn with_form(algebra: &Algebra, generators: &[Vector], form: &[Scalar]) -> Vec<Vector> {
    let (variables, minus) = (algebra.variables() + 1, algebra.domain.neg(&Scalar::ONE));
    generators
        .iter()
        .map(|generator| generator.clone().resized(variables))
        .chain([linear(variables, &[form, &[minus]].concat())])
        .collect()
}

/// Tries some forms; `None` if the zeros are not finitely many, or none separates them.
/// With `method` certifying, their number must be given, and the result is proved.
pub fn over_rationals(
    run: &Run,
    ideal: &Matrix,
    attempts: Range<u32>,
    method: Method,
    count: Option<u64>,
) -> Result<Option<Parametrisation>> {
    let (algebra, generators) = (ideal.ring().algebra(), ideal.span().columns);
    let job = Job::new(Order::grevlex(algebra.variables() + 1), 1);
    let (mut attempt, mut used) = (attempts.start, algebra.variables());
    while attempt < attempts.end {
        let form = candidate(algebra, if attempt < 3 { used } else { algebra.variables() }, attempt);
        let read = |vectors: &[Vector]| {
            let (numerators, [polynomial, factors @ ..]) = vectors.split_at_checked(algebra.variables())? else {
                return None;
            };
            let factors =
                factors.iter().map(|own| (Parametrisation::dense(own, 0), own.monomials.position(0).into())).collect();
            let numerators = numerators.iter().map(|numerator| Parametrisation::dense(numerator, 0)).collect();
            Some(Parametrisation {
                form: form.clone(),
                polynomial: Parametrisation::dense(polynomial, 0),
                numerators,
                factors,
            })
        };
        let judge = async |vectors: &[Vector]| match (method.certifies(), vectors.is_empty()) {
            // Without a representation, the caller takes the slow way, which needs no trust in this one.
            (_, true) => Ok(Verdict::Proved),
            (false, _) => Ok(Verdict::Plausible),
            (true, _) => read(vectors)
                .filter(|found| Some(found.degree() as u64) == count)
                .map_or(Ok(false), |found| found.satisfies(run, algebra, generators))
                .map(Verdict::from),
        };
        let task = ShapeTask::new(&job, attempt > 0 && count.is_none());
        if let Some(found) = read(&run.finish(primes::compute(
            run,
            &task,
            &with_form(algebra, generators, &form),
            method.chance().for_hint(0),
            &judge,
        ))?) {
            return Ok(Some(found));
        } else if task.is_hopeless() {
            break;
        } else if attempt == 0 && used > 1 && task.is_constant() {
            // It separates nothing, and would only lengthen the coefficients.
            // The later forms have it all the same, in case the prime misled.
            used -= 1;
        } else {
            attempt += 1;
        }
    }
    Ok(None)
}

/// Reads the representation off a lexicographic basis of the radical, if one of some forms separates.
pub fn over_prime_field(run: &Run, radical: &Finite) -> Result<Option<Parametrisation>> {
    let algebra = radical.basis.ring().algebra();
    let variables = algebra.variables();
    let inner = algebra.with_order(Order::new(variables + 1, vec![Rule::Lex { variables: 0..variables + 1, sign: 1 }]));
    for form in (0..64).map(|attempt| candidate(algebra, variables, attempt)) {
        let generators = inner.sort_each(run, with_form(algebra, radical.basis.reducers().columns, &form))?;
        let mut basis = route::basis(run, &inner, Span::new(1, &generators), radical.basis.0.method)?;
        let Some(last) = basis.pop().filter(|last| u64::from(last.monomials.at(0)[1 + variables]) == radical.dimension)
        else {
            continue;
        };
        let polynomial = Parametrisation::dense(&last, 0);
        let slope = derivative(&*algebra.domain, &polynomial);
        let numerator = |element: &Vector| {
            product_modulo(run, algebra, &Parametrisation::dense(&algebra.neg(element), 1), &slope, &polynomial)
        };
        return Ok(Some(Parametrisation {
            form,
            numerators: basis.iter().map(numerator).collect::<Result<_>>()?,
            polynomial,
            factors: Vec::new(),
        }));
    }
    Ok(None)
}
