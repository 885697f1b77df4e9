//! The tasks, and the keys of a problem file that each one reads.

use super::fields::Key;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Solve,
    Lift,
    Kernel,
    Basis,
    Transformation,
    Reduce,
    Radical,
    Intersect,
    Quotient,
    Saturate,
    Eliminate,
    Dimension,
    Echelon,
    Zeros,
}

pub struct Entry {
    task: Task,
    pub name: &'static str,
    pub summary: &'static str,
}

const fn entry(task: Task, name: &'static str, summary: &'static str) -> Entry {
    Entry { task, name, summary }
}

pub const TASKS: [Entry; 14] = [
    entry(Task::Solve, "solve", "one y with A*y = target, and the kernel of A"),
    entry(Task::Lift, "lift", "one y with A*y = target"),
    entry(Task::Kernel, "kernel", "generators of all y with A*y = 0"),
    entry(Task::Basis, "basis", "the Groebner or standard basis G"),
    entry(Task::Transformation, "transformation", "G, and T with A*T = G"),
    entry(Task::Reduce, "reduce", "the normal form of the target, or of a unit times it"),
    entry(Task::Radical, "radical", "whether a power of the target lies in the ideal"),
    entry(Task::Intersect, "intersect", "the intersection with the other module"),
    entry(Task::Quotient, "quotient", "the ideal quotient by the other module"),
    entry(Task::Saturate, "saturate", "the saturation by the other ideal"),
    entry(Task::Eliminate, "eliminate", "the elements that are free of some variables"),
    entry(Task::Dimension, "dimension", "dimension, degree and Hilbert series"),
    entry(Task::Echelon, "echelon", "the Groebner normal form of the rows"),
    entry(Task::Zeros, "zeros", "the zeros of a polynomial system"),
];

impl Task {
    pub(super) fn name(self) -> &'static str {
        TASKS.iter().find(|entry| entry.task == self).map_or("", |entry| entry.name)
    }

    /// The key that this task needs besides the ring and the matrix.
    pub(super) fn needs(self) -> Option<Key> {
        match self {
            Self::Solve | Self::Lift | Self::Reduce | Self::Radical => Some(Key::Target),
            Self::Intersect | Self::Quotient | Self::Saturate => Some(Key::Other),
            Self::Eliminate => Some(Key::Eliminate),
            _ => None,
        }
    }

    pub(super) fn reads(self, key: Key) -> bool {
        match key {
            Key::Target | Key::Other | Key::Eliminate => self.needs() == Some(key),
            Key::Degree => matches!(self, Self::Basis | Self::Transformation | Self::Reduce),
            Key::Digits => self == Self::Zeros,
            _ => true,
        }
    }
}

impl FromStr for Task {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = TASKS.iter().find(|entry| entry.name.eq_ignore_ascii_case(name)).map(|entry| entry.task);
        found.ok_or_else(|| format!("unknown task '{name:.40}': use {}", TASKS.map(|entry| entry.name).join(", ")))
    }
}
