//! Degrees on a free module: a weight for each variable and a shift for each position.

use super::{ByPosition, Exponents, Monomials};
use crate::runtime::interrupt;

/// The default is the total degree. Weights are positive and at most [`Grading::WEIGHT`].
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Grading {
    /// Empty when every weight is 1.
    pub weights: Vec<i64>,
    /// Positions past the end have the shift 0.
    pub shifts: Vec<i64>,
}

impl Clone for Grading {
    fn clone(&self) -> Self {
        Self { weights: self.weights.clone(), shifts: interrupt::joined([&self.shifts]) }
    }
}

impl Grading {
    /// With the limits on variables and exponents, this keeps every degree within 62 bits.
    pub const WEIGHT: i64 = 1 << 16;

    /// The degree without the shift.
    #[inline]
    pub fn weigh(&self, monomial: &[u32]) -> i64 {
        self.weigh_exponents(&monomial[1..], monomial.len() - 1)
    }

    #[inline]
    pub(super) fn weigh_exponents(&self, exponents: impl Exponents, variables: usize) -> i64 {
        if self.weights.is_empty() { exponents.sum(0..variables) } else { exponents.weigh(0, &self.weights) as i64 }
    }

    #[inline]
    pub fn shift(&self, position: u32) -> i64 {
        self.shifts.get(position as usize).copied().unwrap_or(0)
    }

    #[inline]
    pub fn degree(&self, monomial: &[u32]) -> i64 {
        self.weigh(monomial) + self.shift(monomial[0])
    }

    pub fn top_degree(&self, monomials: &Monomials) -> Option<i64> {
        monomials.degrees(self).max()
    }

    pub fn is_homogeneous(&self, monomials: &Monomials) -> bool {
        let mut degrees = monomials.degrees(self);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// Shifts under which, in each column, all entries have the same top degree. Where the
    /// columns disagree there are none.
    pub fn balanced(weights: &[i64], rows: usize, columns: &[&Monomials]) -> Option<Self> {
        let mut grading = Self { weights: weights.to_vec(), shifts: Vec::new() };
        if rows <= 1 {
            return Some(grading);
        }
        let (mut forest, mut tops) = (Forest::default(), Vec::new());
        for column in columns {
            tops.clear();
            interrupt::grow(&mut tops, column.len());
            tops.extend(column.positions().zip(column.weights(&grading).map(|weight| -weight)));
            interrupt::sort(&mut tops, Ord::cmp);
            tops.dedup_by_key(|top| top.0);
            tops.iter().skip(1).try_for_each(|&(row, lack)| forest.join(row, tops[0].0, lack - tops[0].1))?;
        }
        // The least shift of each tree becomes 0.
        let mut least = ByPosition::<i64>::default();
        let rows = interrupt::collect(forest.0.iter().filter(|(_, link)| link.is_some()).map(|(row, _)| row));
        for &row in &rows {
            let (root, shift) = forest.root(row)?;
            *least.get_mut(root) = shift.min(*least.get(root));
        }
        let roots = least.iter().filter(|(_, least)| **least != 0).map(|(root, _)| root);
        for row in rows.iter().copied().chain(roots) {
            let (root, shift) = forest.root(row)?;
            if shift != *least.get(root) {
                let length = grading.shifts.len().max(row as usize + 1);
                interrupt::resize(&mut grading.shifts, length, 0);
                grading.shifts[row as usize] = shift - least.get(root);
            }
        }
        Some(grading)
    }

    /// A grading that makes every column homogeneous: by total degree, or else by `weights`.
    pub fn of(weights: Option<&[i64]>, rows: usize, columns: &[&Monomials]) -> Option<Self> {
        let candidates = [Some(&[][..]), weights.filter(|weights| !weights.is_empty())];
        candidates.into_iter().flatten().find_map(|weights| {
            let grading = Self::balanced(weights, rows, columns)?;
            columns.iter().all(|column| grading.is_homogeneous(column)).then_some(grading)
        })
    }
}

/// Rows whose shifts have known differences. Each links to another, whose shift it exceeds by so much.
#[derive(Default)]
struct Forest(ByPosition<Option<(u32, i64)>>);

impl Forest {
    /// The end of a row's links and the difference from it, unless that is too large. Halves the path.
    fn root(&mut self, mut row: u32) -> Option<(u32, i64)> {
        let mut total = 0;
        interrupt::tick(16);
        while let Some((mut next, mut difference)) = *self.0.get(row) {
            if let Some((further, more)) = *self.0.get(next) {
                (next, difference) = (further, difference.checked_add(more)?);
                *self.0.get_mut(row) = Some((next, difference));
            }
            (row, total) = (next, difference.checked_add(total).filter(|total| total.unsigned_abs() < 1 << 48)?);
        }
        Some((row, total))
    }

    /// Makes the shift of `a` exceed that of `b` by `difference`, unless that contradicts what is known.
    fn join(&mut self, a: u32, b: u32, difference: i64) -> Option<()> {
        let ((a, above), (b, below)) = (self.root(a)?, self.root(b)?);
        if a == b {
            return (above - below == difference).then_some(());
        }
        *self.0.get_mut(a) = Some((b, difference + below - above));
        Some(())
    }
}
