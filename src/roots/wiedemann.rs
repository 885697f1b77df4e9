//! The rational univariate representation modulo a prime for zeros that the last variable separates.
//!
//! For a random linear map ℓ on the quotient, the sequence ℓ(t^k) has the polynomial f of t as its
//! recurrence. The generating series of ℓ(x·t^k) and ℓ(t^k) are fractions over f, and the ratio of
//! their numerators is x modulo f (Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional
//! polynomial systems using duality").

use super::duality::Transposed;
use super::recurrence::Recurrence;
use super::traces::Traces;
use crate::coefficient::finite::{Field, Narrow};
use crate::engine::Job;
use crate::engine::f4::multiplication::{Coordinates, Quotient};
use crate::engine::f4::{Engine, Image, Mode, Stage, Tape, Task};
use crate::flint::modular::Univariate;
use crate::monomial::{Monomials, staircase};
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Run, Steps};
use std::sync::atomic::{AtomicBool, Ordering};

/// Multiple zeros are left to the caller beyond this dimension, where all the matrices take too much memory.
const TRACES: usize = 4096;

/// The result is the numerator of each other variable and then f, or nothing if there is no such
/// representation. For multiple zeros the factors of f follow, each with its multiplicity as its position.
pub struct ShapeTask<'a> {
    job: &'a Job,
    /// Whether the last variable is likely to separate the zeros.
    is_generic: bool,
    hopeless: AtomicBool,
    constant: AtomicBool,
}

impl<'a> ShapeTask<'a> {
    pub fn new(job: &'a Job, is_generic: bool) -> Self {
        Self { job, is_generic, hopeless: AtomicBool::new(false), constant: AtomicBool::new(false) }
    }

    /// Whether the last variable turned out to have one value at all zeros.
    pub fn is_constant(&self) -> bool {
        self.constant.load(Ordering::Relaxed)
    }

    /// Whether the zeros turned out to be none or infinitely many.
    pub fn is_hopeless(&self) -> bool {
        self.hopeless.load(Ordering::Relaxed)
    }
}

impl Task<Narrow> for ShapeTask<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: Narrow,
        input: &'a Image,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image>
    where
        Narrow: 'a,
    {
        Box::pin(async move {
            let variables = self.job.order.variables;
            let mut engine = Engine::new(run, field, self.job, mode).checked();
            engine.load(input)?;
            engine.complete().await?;
            let leads = engine.leads();
            let standard = if staircase::is_finite(&leads, 1) {
                staircase::list(run, &leads, 1)?
            } else {
                Monomials::new(variables)
            };
            if standard.len() == 0 {
                self.hopeless.store(true, Ordering::Relaxed);
                return Ok(Image::default());
            }
            let mut quotient = Quotient::new(engine, &standard);
            let mut columns = quotient.multiplication(variables - 1).await?;
            let observed = (0..variables).map(|variable| {
                (0..=variables).map(|word| u32::from(word == variable && word > 0)).collect::<Vec<_>>()
            });
            columns.extend(quotient.coordinates(&Monomials::collect(variables, observed)).await?);
            let (dimension, support) = (standard.len(), |position: u64, length: usize| {
                Monomials::collect(1, (0..length as u32).rev().map(|degree| [position as u32, degree]))
            });
            let supports =
                |degree: usize| (1..=variables).map(move |index| support(0, degree + usize::from(index == variables)));
            let simple = Sequences { dimension, columns };
            let sequences = simple.observe(run, field, &quotient.values)?;
            let recurrence = Recurrence::of(run, field, &sequences[0])?
                .filter(|own| Univariate::new(field.prime(), own.coefficients()).is_squarefree());
            self.constant.store(recurrence.as_ref().is_some_and(|own| own.degree() == 1), Ordering::Relaxed);
            if let Some(recurrence) = recurrence.as_ref().filter(|own| own.degree() == dimension) {
                tape.record(quotient.engine.trace);
                tape.record(Some(simple));
                return Ok(Image {
                    supports: supports(dimension).collect(),
                    values: recurrence.representation(run, &sequences[1..])?,
                });
            }
            // A short recurrence with simple roots is mostly the fault of the variable.
            if dimension > TRACES || (recurrence.is_some() && !self.is_generic) {
                return Ok(Image::default());
            }
            let Some((traces, values)) = Traces::learn(&mut quotient, &standard, simple.columns).await? else {
                return Ok(Image::default());
            };
            let factors = traces.counts.iter().map(|&(multiplicity, count)| support(multiplicity, count + 1));
            let supports = supports(traces.counts.iter().map(|count| count.1).sum()).chain(factors).collect();
            tape.record(quotient.engine.trace);
            tape.record(Some(traces));
            Ok(Image { supports, values })
        })
    }
}

struct Sequences {
    dimension: usize,
    /// The coordinates of t times each standard monomial, then of 1 and of each other variable.
    columns: Vec<Coordinates>,
}

impl Sequences {
    /// The sequences of a random map, for k below twice the dimension.
    fn observe(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Vec<Vec<i32>>> {
        run.enter(Phase::Conversion);
        let mut random = Random::default().branch(field.prime());
        let map = (0..self.dimension).map(|_| field.draw(&mut random)).collect();
        Transposed::new(run, field, self.dimension, &self.columns, values)?.sequences(run, map, 2 * self.dimension)
    }
}

impl Stage for Sequences {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let sequences = self.observe(run, field, values)?;
        let recurrence = Recurrence::of(run, field, &sequences[0])?.filter(|own| own.degree() == self.dimension);
        recurrence.map(|own| own.representation(run, &sequences[1..])).transpose()
    }
}
