//! The rational univariate representation modulo a prime, for simple zeros that the last variable separates.
//!
//! For a random linear map ℓ on the quotient, the sequence ℓ(t^k) has the polynomial f of t as its
//! recurrence. The generating series of ℓ(x·t^k) and ℓ(t^k) are fractions over f, and the ratio of
//! their numerators is x modulo f (Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional
//! polynomial systems using duality").

use crate::coefficient::finite::{Block, Field, LANES, Narrow};
use crate::engine::Job;
use crate::engine::f4::multiplication::{Coordinates, Quotient, Stack};
use crate::engine::f4::{Engine, Image, Mode, Stage, Tape, Task};
use crate::flint::modular::Univariate;
use crate::monomial::{Monomials, staircase};
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Run, Steps};
use std::sync::atomic::{AtomicBool, Ordering};

/// The result is the numerator of each other variable and then f, or nothing if there is no such representation.
pub struct ShapeTask<'a> {
    job: &'a Job,
    hopeless: AtomicBool,
}

impl<'a> ShapeTask<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self { job, hopeless: AtomicBool::new(false) }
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
    ) -> Steps<'a, Image> {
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
            let sequences = Sequences { dimension: standard.len(), columns };
            let Some(values) = sequences.replay(run, field, &quotient.values)? else { return Ok(Image::default()) };
            let support = |length: usize| Monomials::collect(1, (0..length as u32).rev().map(|degree| [0, degree]));
            let supports =
                (1..=variables).map(|index| support(standard.len() + usize::from(index == variables))).collect();
            tape.record(quotient.engine.trace);
            tape.record(Some(sequences));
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
    /// ℓ(m·t^k) for k below twice the dimension, for m = 1 and each other variable.
    fn observe(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Vec<Vec<u64>>> {
        let (dimension, mut dense, mut sources) = (self.dimension, 0, Vec::new());
        let count = self.columns.iter().filter(|column| matches!(column, Coordinates::Values(..))).count();
        run.reserve(4 * count * dimension)?;
        let mut stack = Stack(vec![vec![Block::ZERO; dimension]; count.div_ceil(LANES)]);
        for column in &self.columns {
            match column {
                Coordinates::Unit(row) => sources.push(*row as usize),
                Coordinates::Values(rows, first) => {
                    rows.iter().zip(&values[*first..]).for_each(|(&row, &value)| {
                        stack.0[dense / LANES][row as usize].0[dense % LANES] = field.word(value)
                    });
                    sources.push(dimension + dense);
                    dense += 1;
                }
            }
        }
        let mut random = Random::default().branch(field.prime());
        let mut map: Vec<i32> = (0..dimension).map(|_| field.word(random.below(field.prime()))).collect();
        let (mut sequences, mut next) = (vec![Vec::new(); self.columns.len() - dimension], Vec::new());
        for _ in 0..2 * dimension {
            let mut products = vec![Block::ZERO; stack.0.len()];
            stack.add_to(run, field, &mut products, &map)?;
            map.extend(products.iter().flat_map(|block| block.0));
            next.clear();
            next.extend(sources[..dimension].iter().map(|&source| map[source]));
            sequences
                .iter_mut()
                .zip(&sources[dimension..])
                .for_each(|(sequence, &source)| sequence.push(field.value(map[source])));
            std::mem::swap(&mut map, &mut next);
        }
        Ok(sequences)
    }
}

impl Stage for Sequences {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        run.enter(Phase::Conversion);
        let (prime, dimension, sequences) = (field.prime(), self.dimension, self.observe(run, field, values)?);
        let polynomial = Univariate::recurrence(prime, &sequences[0]);
        let slope = polynomial.derivative();
        if polynomial.len() != dimension + 1 {
            return Ok(None);
        }
        let numerator = |sequence: &[u64]| {
            polynomial.mul(&Univariate::new(prime, sequence[..dimension].iter().rev().copied())).lowered(dimension)
        };
        // One inverse shows that f is squarefree too.
        let Some(inverse) = numerator(&sequences[0]).mul(&slope).remainder(&polynomial).inverse(&polynomial) else {
            return Ok(None);
        };
        let factor = inverse.mul(&slope).remainder(&polynomial).mul(&slope).remainder(&polynomial);
        let mut results = Vec::with_capacity(sequences.len() * dimension + 1);
        for sequence in &sequences[1..] {
            run.tick(64 * dimension)?;
            let product = numerator(sequence).mul(&factor).remainder(&polynomial);
            results.extend((0..dimension).rev().map(|degree| product.coefficient(degree)));
        }
        results.extend((0..=dimension).rev().map(|degree| polynomial.coefficient(degree)));
        Ok(Some(results))
    }
}
