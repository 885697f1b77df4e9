//! F4 over a finite field, and the tasks that it serves.

mod basis;
mod bundled;
mod codimension;
mod divisors;
mod ecart;
mod engine;
mod errands;
mod export;
pub mod fglm;
mod frontier;
mod kernel;
mod lift;
mod matrix;
pub mod multiplication;
mod normal;
mod panel;
mod plan;
mod program;
mod pullback;
mod reduction;
mod registers;
mod replay;
mod scout;
mod section;
mod shapes;
mod symbolic;
mod task;
#[cfg(test)]
mod tests;
mod trace;
mod turn;

pub use basis::BasisTask;
pub use codimension::{CodimensionTask, Section};
pub use ecart::StandardTask;
pub use engine::Engine;
pub use kernel::KernelTask;
pub use lift::LiftTask;
pub use normal::NormalFormsTask;
pub use replay::Replaying;
pub use shapes::Wanted;
#[cfg(feature = "flint")]
pub use task::Results;
pub use task::{AnyTask, Image, Mode, Stage, Tape, Task};
