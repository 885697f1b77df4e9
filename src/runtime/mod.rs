//! What surrounds every computation: errors, limits, cancellation, progress, threads and randomness.
//!
//! A [`Run`] owns all the state of a call on one thread. The thread itself only knows which run it serves.

pub mod context;
pub mod error;
pub mod float;
#[cfg(feature = "flint")]
#[cfg_attr(not(feature = "system-libs"), path = "foreign/private.rs")]
#[cfg_attr(feature = "system-libs", path = "foreign/system.rs")]
pub mod foreign;
mod hooks;
pub mod interrupt;
pub mod limits;
pub mod memory;
mod parallel;
pub mod random;
pub mod rig;
mod run;
mod thread;
mod turns;

pub use run::Run;
pub use turns::Steps;

/// Calls the function when it is dropped.
struct Finally<T, F: FnMut() -> T>(F);

impl<T, F: FnMut() -> T> Drop for Finally<T, F> {
    fn drop(&mut self) {
        self.0();
    }
}
