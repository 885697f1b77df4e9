//! The intersection of two modules.

use super::textbook::Question;
use crate::algebra::{Algebra, Vector};

pub struct Intersection<'a> {
    /// Its order must be `grevlex`.
    pub algebra: &'a Algebra,
    pub rows: usize,
    pub modules: [&'a [Vector]; 2],
}

impl Question for Intersection<'_> {
    const NAME: &'static str = "intersection";
    /// The reduced basis.
    type Answer = Vec<Vector>;
}
