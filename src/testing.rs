//! Seeded random input for the tests of the engines.

use crate::algebra::Vector;
use crate::runtime::Run;
use crate::runtime::random::Random;
use crate::{Context, Element, Result, Ring};

pub fn with_run<T>(threads: usize, work: impl FnOnce(&Run) -> Result<T>) -> T {
    let mut context = Context::new();
    context.set_threads(threads).unwrap();
    context.call(work).unwrap()
}

pub fn ring(coefficients: &str, variables: &str, order: &str) -> Ring {
    Ring::new(&Context::new(), coefficients, variables, order).unwrap()
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
    pub terms: usize,
    /// The least and the greatest degree of a term.
    pub degrees: (u64, u64),
}

pub fn columns(ring: &Ring, shape: Shape, random: &mut Random) -> Vec<Vector> {
    let mut pick = |bound: usize| random.below(bound as u64) as usize;
    let mut term = |_| {
        let mut text = format!("{}", pick(19) as i64 - 9);
        if !ring.parameters().is_empty() && pick(3) == 0 {
            text += &format!("*{}", ring.parameters()[pick(ring.parameters().len())]);
        }
        for _ in 0..shape.degrees.0 as usize + pick(1 + (shape.degrees.1 - shape.degrees.0) as usize) {
            text += &format!("*{}", ring.variables()[pick(ring.variables().len())]);
        }
        text
    };
    let mut entry = |_| (0..shape.terms).map(&mut term).collect::<Vec<_>>().join("+");
    let column = |_| format!("[{}]", (0..shape.rows).map(&mut entry).collect::<Vec<_>>().join(","));
    (0..shape.columns)
        .map(column)
        .map(|text| Element::parse(&Context::new(), ring, &text).unwrap().vector().clone())
        .collect()
}
