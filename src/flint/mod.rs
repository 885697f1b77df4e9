//! Safe wrappers of the parts of FLINT in use: gcds, factors, and ball arithmetic.
//!
//! FLINT's objects live only within a call, on the thread that made them.
#![allow(unsafe_code)]

/// A call of FLINT that may allocate. The arguments must be valid, and must not be temporaries
/// that have destructors.
macro_rules! flint {
    ($call:expr) => {
        unsafe { $crate::runtime::foreign::call(|| $call) }
    };
}

/// [`flint!`] for a destructor.
macro_rules! release {
    ($call:expr) => {
        unsafe { $crate::runtime::foreign::release(|| $call) }
    };
}

pub mod ball;
pub mod modular;
pub mod polynomial;

use crate::runtime::interrupt;
use rug::Integer;
use rug::integer::Order;
use syzygy_flint_sys as sys;

/// A FLINT structure that `initialise` sets up.
fn initialised<T>(initialise: impl FnOnce(*mut T)) -> T {
    let mut value = std::mem::MaybeUninit::zeroed();
    initialise(value.as_mut_ptr());
    // SAFETY: FLINT's structures are numbers and pointers, and may be moved.
    unsafe { value.assume_init() }
}

struct Fmpz(sys::fmpz);

impl Fmpz {
    /// FLINT stores a number of up to this many bits in the word itself.
    const SMALL: u32 = 62;

    fn new(value: &Integer) -> Self {
        if value.significant_bits() <= Self::SMALL {
            return Self(value.to_i64_wrapping());
        }
        let (mut new, limbs) = (Self(0), value.as_limbs());
        let own = &raw mut new.0;
        flint!(sys::fmpz_set_ui_array(own, limbs.as_ptr(), limbs.len() as sys::slong));
        if value.is_negative() {
            flint!(sys::fmpz_neg(own, own));
        }
        new
    }

    fn is_small(&self) -> bool {
        self.0.unsigned_abs() >> Self::SMALL == 0
    }

    fn value(&self) -> Integer {
        if self.is_small() {
            return self.0.into();
        }
        let mut size = Self(0);
        flint!(sys::fmpz_abs(&mut size.0, &self.0));
        let mut limbs: Vec<sys::ulong> = interrupt::filled(0, flint!(sys::fmpz_size(&size.0)) as usize);
        flint!(sys::fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as sys::slong, &size.0));
        Integer::from_digits(&limbs, Order::Lsf) * flint!(sys::fmpz_sgn(&self.0))
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        if !self.is_small() {
            release!(sys::fmpz_clear(&mut self.0));
        }
    }
}
