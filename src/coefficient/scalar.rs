//! The one value type that all domains share.

use crate::runtime::interrupt;
use rug::integer::MiniInteger;
use rug::{Integer, Rational};

/// A polynomial in a domain's symbols: exponents and numbers, in decreasing lexicographic order.
pub type Expansion = Vec<(Vec<u32>, Scalar)>;

/// A coefficient, always in its simplest variant. So equal values are equal as data, and 0 and 1
/// look the same in every domain.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Small(i64),
    Big(Box<Integer>),
    Ratio(Box<Rational>),
    /// The coefficients of 1, s, s², … for one symbol s, or the coordinates in an extension. The last is not zero, nor is it the first.
    #[allow(clippy::box_collection)] // Keeps a scalar at two words.
    Dense(Box<Vec<Scalar>>),
    /// Coprime polynomials over the ground field; the denominator is monic.
    #[cfg_attr(not(feature = "flint"), allow(dead_code))]
    Fraction(Box<[Expansion; 2]>),
}

/// `Integer::as_limbs`, inlined.
#[allow(unsafe_code)]
#[inline(always)]
pub(super) fn limbs(integer: &Integer) -> &[u64] {
    // SAFETY: so many limbs are in use.
    unsafe {
        let raw = &*integer.as_raw();
        std::slice::from_raw_parts(raw.d.as_ptr(), raw.size.unsigned_abs() as usize)
    }
}

impl Clone for Scalar {
    #[inline]
    fn clone(&self) -> Self {
        if let Self::Small(value) = self { Self::Small(*value) } else { self.clone_large() }
    }
}

impl Default for Scalar {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Integer> for Scalar {
    fn from(value: Integer) -> Self {
        value.to_i64().map_or_else(|| Self::Big(Box::new(value)), Self::Small)
    }
}

impl From<i128> for Scalar {
    #[inline]
    fn from(value: i128) -> Self {
        i64::try_from(value).map_or_else(|_| Self::Big(Box::new(value.into())), Self::Small)
    }
}

impl From<Rational> for Scalar {
    fn from(value: Rational) -> Self {
        if value.is_integer() { value.into_numer_denom().0.into() } else { Self::Ratio(Box::new(value)) }
    }
}

impl Scalar {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    /// Like `drop`, which costs a call even for a small value, because the type is recursive.
    #[inline]
    pub fn discard(self) {
        if matches!(self, Self::Small(_)) {
            std::mem::forget(self);
        }
    }

    /// Whether this is an integer or a rational number, free of symbols.
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Small(_) | Self::Big(_) | Self::Ratio(_))
    }

    /// Lends an integer, or the numerator of a rational number, without allocating.
    #[inline]
    pub fn with_numerator<T>(&self, user: impl FnOnce(&Integer) -> T) -> T {
        match self {
            Self::Small(value) => user(MiniInteger::from(*value).borrow_excl()),
            Self::Big(value) => user(value),
            Self::Ratio(value) => user(value.numer()),
            _ => unreachable!("a scalar with symbols is no number"),
        }
    }

    pub fn numerator(&self) -> Integer {
        self.announce(&Self::ZERO);
        self.with_numerator(Integer::clone)
    }

    /// [`Scalar::numerator`] without a copy.
    pub fn into_numerator(self) -> Integer {
        if let Self::Big(value) = self { *value } else { self.numerator() }
    }

    /// The denominator of a rational number, unless it is 1.
    pub fn denominator(&self) -> Option<&Integer> {
        if let Self::Ratio(value) = self { Some(value.denom()) } else { None }
    }

    pub fn is_negative(&self) -> bool {
        self.is_number() && self.with_numerator(Integer::is_negative)
    }

    pub fn dense(mut parts: Vec<Self>) -> Self {
        parts.truncate(parts.iter().rposition(|part| !part.is_zero()).map_or(0, |last| last + 1));
        if parts.len() > 1 { Self::Dense(Box::new(parts)) } else { parts.pop().unwrap_or_default() }
    }

    /// The inverse of [`Scalar::dense`].
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Small(0) => &[],
            Self::Dense(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The nonzero [`Scalar::parts`] as terms.
    pub fn dense_expansion(&self) -> Expansion {
        let terms = self.parts().iter().enumerate().rev().filter(|(_, part)| !part.is_zero());
        interrupt::collect(terms.map(|(exponent, part)| (vec![exponent as u32], part.clone())))
    }

    fn clone_large(&self) -> Self {
        self.announce(&Self::ZERO);
        match self {
            Self::Small(value) => Self::Small(*value),
            Self::Big(value) => Self::Big(value.clone()),
            Self::Ratio(value) => Self::Ratio(value.clone()),
            Self::Dense(parts) => Self::Dense(Box::new(interrupt::joined([parts]))),
            Self::Fraction(pair) => Self::Fraction(Box::new(pair.each_ref().map(|terms| interrupt::joined([terms])))),
        }
    }

    /// Tells the limits what GMP may need for an operation on this number and another.
    #[inline]
    pub fn announce(&self, other: &Self) {
        let words = |number: &Self| match number {
            Self::Big(value) => limbs(value).len(),
            Self::Ratio(value) => limbs(value.numer()).len() + limbs(value.denom()).len(),
            _ => 0,
        };
        let (a, b) = (words(self), words(other));
        if a + b > 32 {
            interrupt::expect(8 * (a.max(b) + 10 * a.min(b)));
        }
    }

    /// About the number of words that this occupies.
    #[inline]
    pub fn size(&self) -> usize {
        match self {
            Self::Small(_) => 1,
            Self::Big(value) => 2 + limbs(value).len(),
            _ => self.large_size(),
        }
    }

    fn large_size(&self) -> usize {
        match self {
            Self::Small(_) | Self::Big(_) => self.size(),
            Self::Ratio(value) => 4 + limbs(value.numer()).len() + limbs(value.denom()).len(),
            Self::Dense(parts) => 2 + parts.iter().map(Self::size).sum::<usize>(),
            Self::Fraction(pair) => 32 + pair.iter().flatten().map(|(_, number)| 8 + number.size()).sum::<usize>(),
        }
    }
}
