//! F4 over a finite field, and the tasks that it serves.

mod basis;
mod divisors;
mod echelon;
mod engine;
pub mod fglm;
mod kernel;
mod lift;
pub mod multiplication;
mod panel;
mod plan;
mod reduction;
mod symbolic;
mod task;
#[cfg(test)]
mod tests;
mod trace;

pub use basis::BasisTask;
pub use engine::{Engine, Wanted};
pub use kernel::KernelTask;
pub use lift::LiftTask;
pub use task::{AnyTask, Image, Mode, Stage, Tape, Task};
