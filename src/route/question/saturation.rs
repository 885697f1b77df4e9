//! M : f^∞, the vectors that a power of a polynomial takes into a module.

use super::basis::Basis;
use super::textbook::Question;
use crate::algebra::{Algebra, Span, Vector};
use crate::route::ask::Ask;
use crate::runtime::error::Result;

pub struct Saturation<'a> {
    /// Its order must be `grevlex`.
    pub algebra: &'a Algebra,
    pub module: Span<'a>,
    pub polynomial: &'a Vector,
}

impl Question for Saturation<'_> {
    const NAME: &'static str = "saturation";
    /// The reduced basis.
    type Answer = Vec<Vector>;
}

impl Saturation<'_> {
    /// The reduced basis of some vectors, whose terms may be in any order.
    pub async fn reduced(&self, ask: Ask<'_>, vectors: Vec<Vector>) -> Result<Vec<Vector>> {
        let columns = self.algebra.sort_each(ask.run, vectors)?;
        ask.basis(Basis::new(self.algebra, Span::new(self.module.rows, &columns))).await
    }
}
