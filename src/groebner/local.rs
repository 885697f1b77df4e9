//! Standard bases under local and mixed orders.
//!
//! Lazard's method and Mora's algorithm each get a short trial. Then a finite staircase is sought by
//! truncation. Failing that, Mora's gets a longer trial, and Lazard's runs to the end in F4.

use super::{Budget, Job, Method, basis, modular, mora, truncated_basis, truncated_lift};
use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{self, Grading, Monomials, staircase};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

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
    let homogeneous = interrupt::try_collect(generators.columns.iter().map(|column| column.homogenized(&grading)))?;
    let homogeneous = Span::new(generators.rows, &homogeneous);
    let budget = Budget::work(method.budget(algebra, generators).work.min(FIRST_TRY + 3 * generators.size()));
    let affine = |elements: Vec<Vector>| {
        elements.into_iter().rev().map(|element| element.resized(algebra.variables())).collect()
    };
    let trial =
        |length: usize| mora::standard_basis(run, algebra, generators, length * modular::overhead(&*algebra.domain));
    let job = Job::new(inner.order.clone(), generators.rows);
    let mut redundant = if let Some(elements) = basis::plain(run, &inner, &job, homogeneous, budget)? {
        affine(elements)
    } else if let Some(elements) = trial(2)? {
        elements
    } else if let Some(standard) = below_corner(run, algebra, generators, method)? {
        return Ok(standard);
    } else if let Some(elements) = trial(40)? {
        elements
    } else {
        affine(basis(run, &inner, homogeneous, method)?)
    };
    // Of elements with one head, the one of the lowest degree comes first and stays.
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
