//! Whether the quotient by some vectors reaches a codimension. The heads of any part of a basis can show that.
//!
//! Graded vectors reach the codimension c if their quotient is finite on some subspace of the dimension c. On a
//! random one the converse is likely too. That computation is dense, so its price is known beforehand.

use super::section::section;
use super::{Engine, Image, Mode, Tape, Task};
use crate::algebra::Span;
use crate::coefficient::finite::Field;
use crate::coefficient::word;
use crate::engine::Job;
use crate::monomial::Monomials;
use crate::monomial::hilbert::{self, Numerator};
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps, interrupt};

/// The result is one zero vector if it does, or is zero itself, and otherwise no vector.
pub struct CodimensionTask<'a> {
    pub job: &'a Job,
    pub codimension: usize,
    /// The Hilbert numerator that graded input then has, if it is known.
    pub expected: Option<Numerator>,
    pub section: Option<Section>,
}

/// The computation on a subspace. It takes over once the other has cost its price.
pub struct Section {
    /// Its bound is a degree in which the quotient is zero, if it is finite.
    job: Job,
    price: usize,
}

impl Section {
    /// For columns that the job's grading makes homogeneous. There is none with weights, or without variables to spare.
    pub fn new(job: &Job, matrix: Span, codimension: usize) -> Option<Self> {
        let rows = interrupt::collect((0..matrix.rows as u32).map(|row| job.grading.shift(row)));
        let columns =
            interrupt::collect(matrix.columns.iter().filter_map(|own| job.grading.top_degree(&own.monomials)));
        (job.grading.weights.is_empty() && (1..job.order.variables).contains(&codimension)).then_some(())?;
        // The last degree of Buchsbaum and Rim's complex tells where a finite quotient ends.
        let least = *rows.iter().min()?;
        let above = |shifts: &[i64]| shifts.iter().fold(0i64, |sum, shift| sum.saturating_add(shift - least));
        let entry = u16::try_from(columns.iter().max()? - least).ok()?;
        let bound = above(&columns).saturating_sub(above(&rows)).saturating_sub(codimension as i64 - 1);
        let highest = u16::try_from(bound.max(entry.into())).ok()?;
        let monomials = |degree: u16| word::binomial(usize::from(degree) + codimension - 1, codimension - 1);
        let terms =
            matrix.columns.iter().map(|column| column.len() * (usize::from(entry) + codimension)).sum::<usize>();
        let size = monomials(highest) * matrix.rows as f64;
        let price = size * (1500.0 + size / 4.0) + 4.0 * terms as f64 * monomials(entry);
        let job = Job::graded(codimension, job.grading.clone(), matrix.rows);
        Some(Self { job: Job { bound: Some(least + i64::from(highest)), ..job }, price: price as usize })
    }
}

/// In a field of this size, a subspace is so seldom special that its verdict stands.
const LARGE: f64 = 16384.0;

impl CodimensionTask<'_> {
    /// Whether the series is not the expected one, in a degree below that of the next turn.
    fn departs(&self, run: &Run, leads: &Monomials, next: i64) -> Result<bool> {
        let Some(expected) = &self.expected else { return Ok(false) };
        let mut gap = hilbert::numerator(run, leads, self.job.rank, &self.job.grading)?;
        gap.subtract(expected);
        Ok(gap.0.first_key_value().is_some_and(|(&degree, _)| degree < next))
    }

    fn is_reached(&self, run: &Run, leads: &Monomials) -> Result<bool> {
        let most = (leads.variables() as i64 - self.codimension as i64).max(-1);
        Ok(hilbert::dimension_and_degree(run, leads, self.job.rank)?.0 <= most)
    }
}

impl<F: Field> Task<F> for CodimensionTask<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        _: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a,
    {
        Box::pin(async move {
            let mode = Mode { learn: false, ..mode };
            let (mut engine, mut credit, mut work) = (Engine::new(run, field, self.job, mode), 0, 0);
            let mut untried = self.section.as_ref();
            engine.load(input)?;
            let is_reached = loop {
                let (start, turn) = (run.spent(), engine.turn());
                if turn.is_none() || credit > 0 {
                    let leads = engine.leads();
                    let is_reached = self.is_reached(run, &leads)?;
                    if is_reached || turn.map_or(Ok(true), |turn| self.departs(run, &leads, turn.degree))? {
                        break is_reached;
                    }
                }
                // The series is worth its price only while the matrices cost more.
                credit -= 8 * (run.spent() - start) as isize;
                if let Some(Section { job, .. }) = untried.take_if(|own| own.price <= 2 * work) {
                    let mut engine = Box::new(Engine::new(run, field, job, mode));
                    engine.load(&section(run, field, input, self.codimension)?)?;
                    engine.complete().await?;
                    let is_reached = self.is_reached(run, &engine.leads())?;
                    if is_reached || field.size() >= LARGE {
                        break is_reached;
                    }
                }
                let before = work;
                run.metered(&mut work, std::pin::pin!(engine.step(usize::MAX))).await?;
                credit += (work - before) as isize;
            };
            Ok(Image {
                supports: vec![Monomials::new(self.job.order.variables); is_reached.into()],
                values: Vec::new(),
            })
        })
    }
}
