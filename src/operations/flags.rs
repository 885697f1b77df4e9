//! The options that a caller gives a computation.

use crate::route::Method;
use crate::runtime::error::{Result, ensure};

/// Options of a computation; combine them with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(u32);

impl Flags {
    /// No option.
    pub const NONE: Self = Self(0);
    /// A module is returned as its reduced basis, and a solution in normal form modulo the kernel.
    pub const CANONICAL: Self = Self(1);
    /// Nothing rests on random primes, points or row combinations.
    pub const CERTIFY: Self = Self(2);
    /// The solver leaves the kernel until it is asked for.
    pub const PARTICULAR_ONLY: Self = Self(4);
    /// A basis will not be asked for a transformation, and refuses one. Under a local order its
    /// elements then need only lie in the module over the local ring, which can save most of the time.
    pub const BASIS_ONLY: Self = Self(8);
    /// A resolution or a Betti table is that of the quotient by the columns, and not of their module.
    pub const COKERNEL: Self = Self(16);

    pub(crate) fn from_bits(bits: u32) -> Result<Self> {
        ensure!(bits & !31 == 0, Argument, "the flags have the unknown bits {:#x}", bits & !31);
        Ok(Self(bits))
    }

    /// Whether all of the other options are set.
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn method(self) -> Method {
        Method::new(self.contains(Self::CERTIFY))
    }
}

impl std::ops::BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
