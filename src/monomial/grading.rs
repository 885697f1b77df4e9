//! Degrees on a free module: a weight for each variable and a shift for each position.

use super::{Monomials, total_degree};

/// The default is the total degree. Weights are positive and at most [`Grading::WEIGHT`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grading {
    /// Empty when every weight is 1.
    pub weights: Vec<i64>,
    /// Positions past the end have the shift 0.
    pub shifts: Vec<i64>,
}

impl Grading {
    /// With the limits on variables and exponents, this keeps every degree within 62 bits.
    pub const WEIGHT: i64 = 1 << 16;

    /// The degree without the shift.
    #[inline]
    pub fn weigh(&self, monomial: &[u32]) -> i64 {
        if self.weights.is_empty() {
            return total_degree(monomial);
        }
        self.weights.iter().zip(&monomial[1..]).map(|(weight, &exponent)| weight * i64::from(exponent)).sum()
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
        monomials.iter().map(|monomial| self.degree(monomial)).max()
    }

    pub fn is_homogeneous(&self, monomials: &Monomials) -> bool {
        let mut degrees = monomials.iter().map(|monomial| self.degree(monomial));
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// Shifts under which, in each column, all entries have the same top degree. Where the
    /// columns disagree there are none.
    pub fn balanced(weights: &[i64], rows: usize, columns: &[&Monomials]) -> Option<Self> {
        let mut grading = Self { weights: weights.to_vec(), shifts: Vec::new() };
        if rows <= 1 {
            return Some(grading);
        }
        let mut entries: Vec<Vec<(u32, i64)>> = Vec::with_capacity(columns.len());
        let mut meets = vec![Vec::new(); rows];
        for (index, column) in columns.iter().enumerate() {
            let mut tops: Vec<_> = column.iter().map(|monomial| (monomial[0], grading.weigh(monomial))).collect();
            tops.sort_unstable_by_key(|&(row, degree)| (row, -degree));
            tops.dedup_by_key(|top| top.0);
            tops.iter().for_each(|&(row, degree)| meets[row as usize].push((index, degree)));
            entries.push(tops);
        }
        let mut shifts: Vec<Option<i64>> = vec![None; rows];
        for root in 0..rows {
            if shifts[root].is_some() {
                continue;
            }
            shifts[root] = Some(0);
            let (mut component, mut next) = (vec![root], 0);
            while let Some(&row) = component.get(next) {
                next += 1;
                for &(column, degree) in &meets[row] {
                    for (other, other_degree) in std::mem::take(&mut entries[column]) {
                        let shift = shifts[row]? + degree - other_degree;
                        match shifts[other as usize].replace(shift) {
                            None if shift.abs() < 1 << 48 => component.push(other as usize),
                            Some(known) if known == shift => {}
                            _ => return None,
                        }
                    }
                }
            }
            let least = component.iter().filter_map(|&row| shifts[row]).min()?;
            component.iter().for_each(|&row| shifts[row] = shifts[row].map(|shift| shift - least));
        }
        grading.shifts = shifts.into_iter().flatten().collect();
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
