//! The minimal free resolution of a graded module over a field, or only its free modules.

use super::textbook::Question;
use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::Degrees;

pub struct Resolution<'a> {
    pub algebra: &'a Algebra,
    pub matrix: Span<'a>,
    /// Of the rows.
    pub degrees: &'a Degrees,
    /// The reduced basis, under the order that [`crate::monomial::Order::graded`] gives the total degree. It is not empty.
    pub basis: &'a [Vector],
    /// The most maps.
    pub length: usize,
    pub wants_maps: bool,
}

/// One map, with the degrees of its columns. It may lack them if they are not wanted.
pub struct Step {
    pub degrees: Degrees,
    pub columns: Vec<Vector>,
}

impl Resolution<'_> {
    /// The answer for these maps.
    pub fn steps(&self, maps: Vec<Vec<Vector>>) -> Vec<Step> {
        let mut degrees = self.degrees.clone();
        let step = |columns: Vec<Vector>| {
            degrees = degrees.source(&Span::new(0, &columns).supports());
            Step { degrees: degrees.clone(), columns }
        };
        maps.into_iter().map(step).collect()
    }
}

impl Question for Resolution<'_> {
    const NAME: &'static str = "resolution";
    type Answer = Vec<Step>;
}
