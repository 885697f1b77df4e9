//! The exact look at a candidate, which whoever set the task provides.

use crate::algebra::Vector;
use crate::runtime::Steps;
use crate::runtime::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    Wrong,
    /// It must be confirmed at fresh primes or points.
    Plausible,
}

impl From<bool> for Verdict {
    fn from(proved: bool) -> Self {
        if proved { Self::Proved } else { Self::Wrong }
    }
}

pub trait Judge {
    fn judge<'a>(&'a self, candidate: &'a [Vector]) -> Steps<'a, Verdict>;
}

impl<F: AsyncFn(&[Vector]) -> Result<Verdict>> Judge for F {
    fn judge<'a>(&'a self, candidate: &'a [Vector]) -> Steps<'a, Verdict> {
        Box::pin(self(candidate))
    }
}
