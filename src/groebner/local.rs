//! Standard bases and division under local and mixed orders.

use super::{Budget, Job, Method, basis, truncated_basis, truncated_lift};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::error::Result;
use crate::interrupt;
use crate::monomial::{self, Grading, Monomials, staircase};
use crate::run::Run;

/// A minimal, monic standard basis.
pub struct Standard {
    pub elements: Vec<Vector>,
    /// If present, the module contains every term beyond this degree, and the elements are cut there.
    pub corner: Option<(Grading, i64)>,
    /// Further elements of the module. Their écarts are small, so they shorten a division greatly.
    pub redundant: Vec<Vector>,
}

/// The work that Lazard's method gets before a corner is looked for.
const FIRST_TRY: usize = 5_000;
/// No corner is looked for behind more monomials than this.
const MONOMIALS: f64 = 4e5;

pub fn standard_basis(run: &Run, algebra: &Algebra, generators: Span, method: Method) -> Result<Standard> {
    // Lazard's method: with one more variable, a global order compares terms as the local one does.
    let (inner, grading) = (algebra.with_order(algebra.order.homogenized()), Grading::default());
    let homogenize = |vector: &Vector| {
        let monomials = vector.monomials.homogenized(&grading, grading.top_degree(&vector.monomials).unwrap_or(0))?;
        Ok(Vector { monomials, coefficients: interrupt::joined([&vector.coefficients]) })
    };
    let homogeneous: Vec<_> = generators.columns.iter().map(homogenize).collect::<Result<_>>()?;
    let homogeneous = Span::new(generators.rows, &homogeneous);
    let budget = Budget::work(method.budget(algebra, generators).work.min(FIRST_TRY + 3 * generators.size()));
    let elements =
        match basis::plain(run, &inner, &Job::new(inner.order.clone(), generators.rows), homogeneous, budget)? {
            Some(elements) => elements,
            None => match below_corner(run, algebra, generators, method)? {
                Some(standard) => return Ok(standard),
                None => basis(run, &inner, homogeneous, method)?,
            },
        };
    // Of elements with one head, the one of the lowest degree comes first and stays.
    let mut redundant: Vec<_> =
        elements.into_iter().rev().map(|element| element.resized(algebra.variables())).collect();
    let minimal = staircase::minimal(run, &Span::new(generators.rows, &redundant).leads(algebra.variables()))?;
    let mut elements: Vec<_> =
        minimal.into_iter().map(|index| std::mem::replace(&mut redundant[index], algebra.zero())).collect();
    algebra.arrange(&mut elements);
    redundant.retain(|element| !element.is_zero());
    Ok(Standard { elements, corner: None, redundant })
}

/// The highest degree of a monomial outside `leads`, or −1; `None` if there are infinitely many.
pub fn corner(run: &Run, leads: &Monomials, rank: usize, grading: &Grading) -> Result<Option<i64>> {
    if !staircase::is_finite(leads, rank) {
        return Ok(None);
    }
    // The series is a polynomial, and its numerator is that times ∏ (1 − t^weight).
    let numerator = monomial::hilbert::numerator(run, leads, rank, grading)?;
    let weights = grading.weigh(&vec![1; 1 + leads.variables()]);
    Ok(Some(numerator.0.last_key_value().map_or(-1, |(degree, _)| degree - weights)))
}

/// Raises a truncation until every monomial beyond it is a head's multiple, which proves the basis
/// complete (Kobayashi, Furukawa and Sasaki, Proposition III-2). Gives up when that looks unlikely.
fn below_corner(run: &Run, algebra: &Algebra, generators: Span, method: Method) -> Result<Option<Standard>> {
    let (variables, leads) = (algebra.variables(), generators.leads(algebra.variables()));
    let Some(grading) = algebra.order.leading_degree(generators.rows, -1).filter(|_| leads.len() >= variables) else {
        return Ok(None);
    };
    let mut orders: Vec<_> = leads.iter().map(|lead| grading.degree(lead)).collect();
    orders.sort_unstable();
    // The corner of a complete intersection with generic lowest forms, plus one.
    let weights = (0..variables).map(|variable| grading.weights.get(variable).copied().unwrap_or(1));
    let first = (orders[..variables].iter().sum::<i64>() - weights.clone().sum::<i64>()
        + weights.clone().max().unwrap_or(1))
    .max(2);
    let highest =
        generators.columns.iter().filter_map(|column| grading.top_degree(&column.monomials)).max().unwrap_or(0);
    let count = |bound: i64| {
        (1..).zip(weights.clone()).map(|(k, weight)| 1.0 + (bound / weight) as f64 / f64::from(k)).product::<f64>()
    };
    let mut bound = first;
    while bound <= first + 2 * variables as i64 * highest && (bound == first || count(bound) <= MONOMIALS) {
        let elements = truncated_basis(run, algebra, generators, (&grading, bound), method)?;
        match corner(run, &Span::new(generators.rows, &elements).leads(variables), generators.rows, &grading)? {
            Some(corner) if corner <= bound => {
                return Ok(Some(Standard { elements, corner: Some((grading, bound)), redundant: Vec::new() }));
            }
            Some(corner) => bound = corner.min(bound + bound / 2),
            None => bound += bound / 2,
        }
    }
    Ok(None)
}

/// For each element of a basis that is cut at its corner, a combination of the generators with the same head.
pub fn cofactors_of_heads(
    run: &Run,
    algebra: &Algebra,
    generators: Span,
    elements: &[Vector],
    grading: &Grading,
    method: Method,
) -> Result<Option<Vec<Vector>>> {
    let (degree, mut cofactors) = (|element: &Vector| grading.degree(&element.monomials[0]), Vec::new());
    for alike in elements.chunk_by(|a, b| degree(a) == degree(b)) {
        let Some(found) = truncated_lift(run, algebra, generators, alike, (grading, degree(&alike[0])), method)? else {
            return Ok(None);
        };
        cofactors.extend(found);
    }
    Ok(Some(cofactors))
}

/// unit · dividend = list · quotients + remainder.
#[derive(Clone)]
pub struct Division {
    pub unit: Vector,
    pub quotients: Vector,
    pub remainder: Vector,
}

/// Mora's weak normal form: no head of the list divides the remainder's.
///
/// The divisor of the least écart is used. If even that is more than the remainder's own, the
/// remainder becomes a divisor too, which is what makes the division end and brings in the unit.
pub fn divide(run: &Run, algebra: &Algebra, list: Span, dividend: &Vector) -> Result<Division> {
    let ecart = |vector: &Vector| {
        vector.monomials.iter().map(monomial::total_degree).max().unwrap_or(0)
            - monomial::total_degree(&vector.monomials[0])
    };
    let mut divisors = Vec::new();
    for (index, vector) in list.columns.iter().enumerate().filter(|(_, vector)| !vector.is_zero()) {
        let quotients = algebra.neg(&algebra.unit(index));
        divisors.push((ecart(vector), Division { unit: algebra.zero(), quotients, remainder: vector.clone() }));
    }
    let mut state = Division { unit: algebra.unit(0), quotients: algebra.zero(), remainder: dividend.clone() };
    while let Some((lead, coefficient)) = state.remainder.lead() {
        run.tick(divisors.len() * lead.len())?;
        let candidates =
            divisors.iter().filter(|(_, divisor)| monomial::divides(&divisor.remainder.monomials[0], lead));
        let Some((least, divisor)) = candidates.min_by_key(|(ecart, divisor)| (*ecart, divisor.remainder.len())) else {
            break;
        };
        let multiplier: Vec<_> = lead.iter().zip(&divisor.remainder.monomials[0]).map(|(a, b)| a - b).collect();
        let factor: Scalar = algebra.domain.divide(coefficient, &divisor.remainder.coefficients[0]).0;
        let step =
            |own: &Vector, other: &Vector| algebra.sub(run, own, &algebra.mul_term(run, other, &multiplier, &factor)?);
        let next = Division {
            unit: step(&state.unit, &divisor.unit)?,
            quotients: step(&state.quotients, &divisor.quotients)?,
            remainder: step(&state.remainder, &divisor.remainder)?,
        };
        let (own, least, previous) = (ecart(&state.remainder), *least, std::mem::replace(&mut state, next));
        if least > own {
            divisors.push((own, previous));
        }
    }
    Ok(state)
}
