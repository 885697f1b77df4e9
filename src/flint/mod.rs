//! Safe wrappers of the parts of FLINT in use: gcds, factors, and certified roots.
//!
//! FLINT's objects live only within a call, on the thread that made them. It aborts on a bad
//! argument, so each wrapper rules those out first.
#![allow(unsafe_code)]

pub mod modular;
pub mod polynomial;
pub mod roots;

use flint3_sys as sys;
use rug::Integer;
use rug::integer::Order;
use std::cell::Cell;

thread_local! {
    static USED: Cell<bool> = const { Cell::new(false) };
}

/// Frees FLINT's caches for this thread, so that a call leaves nothing behind.
pub fn clean_up() {
    if USED.replace(false) {
        // SAFETY: no precondition.
        unsafe { sys::flint_cleanup() }
    }
}

/// A FLINT structure that `initialise` sets up.
fn initialised<T>(initialise: impl FnOnce(*mut T)) -> T {
    USED.set(true);
    let mut value = std::mem::MaybeUninit::zeroed();
    initialise(value.as_mut_ptr());
    // SAFETY: FLINT's structures are numbers and pointers, and may be moved.
    unsafe { value.assume_init() }
}

struct Fmpz(sys::fmpz);

impl Fmpz {
    fn zero() -> Self {
        Self(initialised(|_| {}))
    }

    fn new(value: &Integer) -> Self {
        let (mut new, limbs) = (Self::zero(), value.as_limbs());
        let own = &raw mut new.0;
        if !limbs.is_empty() {
            // SAFETY: there is at least one limb.
            unsafe { sys::fmpz_set_ui_array(own, limbs.as_ptr(), limbs.len() as sys::slong) };
        }
        if value.is_negative() {
            // SAFETY: the arguments may be the same.
            unsafe { sys::fmpz_neg(own, own) };
        }
        new
    }

    fn value(&self) -> Integer {
        let mut size = Self::zero();
        // SAFETY: the array has room for the absolute value, and at least one limb.
        unsafe {
            sys::fmpz_abs(&mut size.0, &self.0);
            let mut limbs: Vec<sys::ulong> = vec![0; sys::fmpz_size(&size.0).max(1) as usize];
            sys::fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as sys::slong, &size.0);
            Integer::from_digits(&limbs, Order::Lsf) * sys::fmpz_sgn(&self.0)
        }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: the number is ours.
        unsafe { sys::fmpz_clear(&mut self.0) }
    }
}
