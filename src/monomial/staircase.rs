//! The monomials outside a monomial module: its minimal generators, dimension and standard monomials.

use super::{ByPosition, Grading, Monomial, Monomials, divides, is_constant};
use crate::runtime::Run;
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;
use crate::runtime::limits;

/// The indices of the monomials that no other divides, in increasing order; of equal ones, the first.
pub fn minimal(run: &Run, monomials: &Monomials) -> Result<Vec<usize>> {
    let summary = |index: usize| {
        let (mut degree, mut bits) = (0, 0u64);
        monomials.for_each_power(index, |variable, exponent| {
            (degree, bits) = (degree + u64::from(exponent), bits | 1 << (variable % 64));
        });
        (monomials.position(index), degree, index, bits)
    };
    run.work(monomials.len() * monomials.variables().min(256))?;
    let mut sorted = interrupt::collect((0..monomials.len()).map(summary));
    interrupt::sort(&mut sorted, Ord::cmp);
    let mut kept: Vec<(usize, u64)> = Vec::new();
    for group in sorted.chunk_by(|a, b| a.0 == b.0) {
        let first = kept.len();
        for &(_, _, index, bits) in group {
            run.work(1 + kept.len() - first)?;
            let covers = |&(other, own): &(usize, u64)| own & !bits == 0 && monomials.divides(other, index);
            if !kept[first..].iter().any(covers) {
                kept.push((index, bits));
            }
        }
    }
    let mut kept: Vec<_> = kept.into_iter().map(|(index, _)| index).collect();
    kept.sort_unstable();
    Ok(kept)
}

/// The monomials at each position.
pub fn by_position(leads: &Monomials) -> ByPosition<Vec<Monomial<'_>>> {
    let mut groups = ByPosition::default();
    leads.iter().for_each(|lead| interrupt::push(groups.get_mut(lead[0]), lead));
    groups
}

/// Whether only finitely many monomials lie outside: each position has a power of each variable.
pub fn is_finite(leads: &Monomials, rank: usize) -> bool {
    let groups = by_position(leads);
    leads.variables() == 0
        || (0..rank as u32).map(|position| groups.get(position)).all(|group| {
            interrupt::tick(group.len() * leads.variables());
            let mut bounded = vec![false; leads.variables()];
            for lead in group {
                let mut used = lead[1..].iter().enumerate().filter(|(_, exponent)| **exponent > 0);
                if let (Some((variable, _)), None) = (used.next(), used.next()) {
                    bounded[variable] = true;
                }
            }
            bounded.iter().all(|&b| b) || group.iter().any(|lead| is_constant(lead))
        })
}

/// The highest degree of a monomial outside `leads`, or −1; `None` if there are infinitely many.
pub fn corner(run: &Run, leads: &Monomials, rank: usize, grading: &Grading) -> Result<Option<i64>> {
    if !is_finite(leads, rank) {
        return Ok(None);
    }
    // The series is a polynomial, and its numerator is that times ∏ (1 − t^weight).
    let numerator = super::hilbert::numerator(run, leads, rank, grading)?;
    let weights = grading.weigh(&vec![1; 1 + leads.variables()]);
    Ok(Some(numerator.0.last_key_value().map_or(-1, |(degree, _)| degree - weights)))
}

/// The least degree at which a basis with these minimal heads can be cut: no head lies beyond it, and
/// no monomial outside them.
pub fn cut(run: &Run, leads: &Monomials, rank: usize, grading: &Grading) -> Result<Option<i64>> {
    run.work(leads.len() * (30 + leads.variables()))?;
    Ok(corner(run, leads, rank, grading)?.map(|corner| leads.degrees(grading).fold(corner, i64::max)))
}

/// The monomials outside a module for which [`is_finite`] holds, or `None` if there are over `most`.
pub fn standard_monomials(run: &Run, leads: &Monomials, rank: usize, most: usize) -> Result<Option<Monomials>> {
    let variables = leads.variables();
    let mut found = Monomials::new(variables);
    let groups = by_position(leads);
    for (position, group) in (0..rank as u32).map(|position| (position, groups.get(position))) {
        // Counts like an odometer: when a digit runs into the module, it carries.
        let mut monomial = vec![0; variables + 1];
        monomial[0] = position;
        let mut digit = 0;
        loop {
            run.work(variables + group.len())?;
            if !group.iter().any(|lead| divides(lead, &monomial)) {
                found.push(&monomial);
                digit = variables;
            } else if digit > 0 {
                monomial[digit] = 0;
                digit -= 1;
            }
            if found.len() > most {
                return Ok(None);
            }
            if digit == 0 {
                break;
            }
            monomial[digit] += 1;
        }
    }
    Ok(Some(found))
}

/// [`standard_monomials`] within the stated limit.
pub fn list(run: &Run, leads: &Monomials, rank: usize) -> Result<Monomials> {
    let count = super::hilbert::dimension_and_degree(run, leads, rank)?.1;
    ensure!(
        count <= limits::STAIRCASE,
        Limit,
        "the quotient has {count} standard monomials, over the limit of {}",
        limits::STAIRCASE
    );
    Ok(standard_monomials(run, leads, rank, usize::MAX)?.unwrap_or_else(|| Monomials::new(leads.variables())))
}
