//! What Mora's algorithm adds under a local order ("An algorithm to compute the equations of tangent cones").
//!
//! An element that is a term times a unit is replaced by the term, which ends divisions at once. And
//! once the staircase is finite, all terms past its corner are dropped.

use super::Buchberger;
use crate::algebra::Vector;
use crate::engine::pairs::Pair;
use crate::engine::sums::Row;
use crate::runtime::error::Result;

#[derive(Default)]
pub struct State {
    /// The units that were dropped, each with the first element that rests on that.
    units: Vec<(u32, Vector)>,
    /// The engine's work since it last looked for the corner, less eight times what that cost.
    credit: isize,
    /// The work of the call when the last element came.
    spent: usize,
}

impl<'a> Buchberger<'a> {
    pub(super) fn insert_by_ecart(&mut self, mut row: Row<'a>, origin: &Pair) -> Result<()> {
        let (run, head, table) = (self.dividend.run, row.monomials[0], &self.dividend.table);
        let is_multiple = |&id: &u32| table.position(id) == table.position(head) && table.divides(head, id);
        if self.domain.kind().is_field() && row.monomials.len() > 1 && row.monomials.iter().all(is_multiple) {
            self.dividend.sums.normalise(&mut row)?;
            let element = self.dividend.export(row)?;
            let lead = element.monomials.at(0);
            let unit = element.rewritten(element.variables(), |old, new| {
                new.iter_mut().zip(old.iter().zip(&*lead)).for_each(|(new, (old, lead))| *new = old - lead)
            });
            self.local.units.push((self.rows.len() as u32, self.algebra.sort(run, unit)?));
            row = self.dividend.take(Vector::term(&lead, element.coefficients[0].clone()))?;
        }
        let is_new = self.heads.divisors(&self.dividend.table, head).next().is_none();
        self.dividend.sizes.push(row.size);
        self.dividend.has_terms |= row.size == 1;
        self.insert(row, origin)?;
        let now = run.spent();
        self.local.credit += (now - self.local.spent) as isize;
        if is_new && self.local.credit > 0 {
            self.lower_cut()?;
            self.local.credit -= 8 * (run.spent() - now) as isize;
        }
        self.local.spent = run.spent();
        Ok(())
    }

    /// Tells whether the staircase has a corner.
    pub fn lower_cut(&mut self) -> Result<bool> {
        if self.domain.kind().is_field() {
            self.dividend.cut = self.heads.cut(self.dividend.run, &self.dividend.table, self.job)?;
        }
        Ok(self.dividend.cut.is_some())
    }

    /// A standard basis that need not be minimal, with the lower écarts first. If `exact`, the units
    /// are put back, so that all elements are combinations of the generators.
    pub async fn standard(&mut self, exact: bool) -> Result<Vec<Vector>> {
        let (run, mut active) = (self.dividend.run, self.heads.active(&self.dividend.table));
        active.sort_by_key(|&element| self.heads[element].excess);
        let mut elements = self.take_rows(active.clone())?;
        for (first, unit) in self.local.units.iter().filter(|_| exact) {
            for (element, _) in elements.iter_mut().zip(&active).filter(|(_, index)| *index >= first) {
                // The product is paid for first, since it may be far too large.
                run.spend(24 * unit.size() * element.size());
                run.pause().await;
                *element = self.algebra.mul(run, unit, element)?;
            }
        }
        Ok(elements)
    }
}
