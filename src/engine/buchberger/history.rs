//! Cofactors from a record of the reductions, so that none rides along.
//!
//! Each row was a combination of earlier ones. Substituting these from the last row to the first
//! moves one set of coefficients through the record, and only the rows that a target needs cost anything.

use super::{Buchberger, Wrapping};
use crate::algebra::Vector;
use crate::coefficient::Scalar;
use crate::engine::dividend::Multiple;
use crate::engine::sums::Row;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct History {
    /// The serial of each input that is not zero.
    inputs: Vec<u32>,
    modulus: Option<Scalar>,
    /// By serial, a unit and the multiples whose sum it multiplies.
    rows: BTreeMap<u32, (Scalar, Vec<Multiple>)>,
}

impl<'a> Buchberger<'a> {
    /// Keeps the record from the start. The job must cut no terms, and the domain must not be QQ. With a `modulus`,
    /// the record holds modulo that.
    pub fn recording(mut self, inputs: &[Vector], modulus: Option<&Scalar>) -> Self {
        self.wrapping = modulus.map(|_| Wrapping::new(self.domain, self.job, inputs, modulus)).unwrap_or_default();
        self.history.modulus = modulus.cloned();
        self.history.inputs = self.inputs.iter().map(|row| row.serial).collect();
        self.dividend.log = Some(Vec::new());
        self
    }

    /// Notes how the latest remainder came about, before it is normalised.
    pub(super) fn record(&mut self, row: &Row) {
        if let Some(log) = self.dividend.log.as_mut().map(std::mem::take).filter(|_| !row.monomials.is_empty()) {
            self.history.rows.insert(row.serial, (self.domain.normalizer(&row.lead()), log));
        }
    }

    /// The cofactors of a vector at the inputs that are not zero, if it reduces to zero.
    pub async fn cofactors(&mut self, vector: &'a Vector) -> Result<Option<Vector>> {
        let is_zero = self.remainder(vector).await?.is_zero();
        let log = self.dividend.log.replace(Vec::new()).unwrap_or_default();
        if !is_zero {
            return Ok(None);
        }
        let (run, algebra, domain) = (self.dividend.run, self.algebra, self.domain);
        // For each row, the terms by which the coefficients of its users are to be multiplied.
        let mut pending = BTreeMap::<u32, Vector>::new();
        let (mut coefficients, mut result) = (vec![algebra.unit(0)], algebra.zero());
        let spread = |pending: &mut BTreeMap<u32, Vector>, user: usize, unit: &Scalar, log: &[Multiple]| {
            for Multiple { factor, multiplier, serial } in log {
                let terms = pending.entry(*serial).or_insert_with(|| algebra.zero());
                self.dividend.table.export_at(*multiplier, user as u32, &mut terms.monomials);
                interrupt::push(&mut terms.coefficients, domain.mul(factor, unit));
            }
            run.work(100 * log.len())
        };
        spread(&mut pending, 0, &domain.neg(&Scalar::ONE), &log)?;
        while let Some((serial, terms)) = pending.pop_last() {
            let price = terms.monomials.positions().map(|user| coefficients[user as usize].size()).sum::<usize>();
            // The product is paid for first, since it may be far too large.
            run.spend(8 * price);
            run.pause().await;
            let mut sum = algebra.combine(run, &coefficients, &terms)?;
            if let Some(modulus) = &self.history.modulus {
                sum = sum.map(|own| domain.divide(own, modulus).1);
            }
            match self.history.rows.get(&serial) {
                Some((unit, log)) if !sum.is_zero() => {
                    spread(&mut pending, coefficients.len(), unit, log)?;
                    interrupt::push(&mut coefficients, sum);
                }
                _ => result.append(sum.moved(|_| self.history.inputs.partition_point(|&input| input < serial))),
            }
        }
        Ok(Some(result))
    }
}
