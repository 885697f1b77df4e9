//! M : f^∞, the vectors that a power of a polynomial takes into a module.

use super::textbook::Question;
use crate::algebra::{Algebra, Span, Vector};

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
