//! The rational univariate representation modulo a prime, for simple zeros that the last variable separates.
//!
//! For a random linear map ℓ on the quotient, the sequence ℓ(t^k) has the polynomial f of t as its
//! recurrence. The generating series of ℓ(x·t^k) and ℓ(t^k) are fractions over f, and the ratio of
//! their numerators is x modulo f (Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional
//! polynomial systems using duality").

use super::traces::Traces;
use crate::coefficient::finite::{Block, Field, LANES, Narrow};
use crate::engine::Job;
use crate::engine::f4::multiplication::{Coordinates, Quotient, Stack, entry};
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
}

impl<'a> ShapeTask<'a> {
    pub fn new(job: &'a Job, is_generic: bool) -> Self {
        Self { job, is_generic, hopeless: AtomicBool::new(false) }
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
            let (dimension, support) = (standard.len(), |position: u64, length: usize| {
                Monomials::collect(1, (0..length as u32).rev().map(|degree| [position as u32, degree]))
            });
            let supports =
                |degree: usize| (1..=variables).map(move |index| support(0, degree + usize::from(index == variables)));
            let simple = Sequences { dimension, columns };
            let sequences = simple.observe(run, field, &quotient.values)?;
            let fractions = Fractions::new(field.prime(), &sequences[0]);
            if let Some(fractions) = fractions.as_ref().filter(|own| own.polynomial.len() == dimension + 1) {
                tape.record(quotient.engine.trace);
                tape.record(Some(simple));
                return Ok(Image {
                    supports: supports(dimension).collect(),
                    values: fractions.representation(run, &sequences)?,
                });
            }
            // A short recurrence with simple roots is mostly the fault of the variable.
            if dimension > TRACES || (fractions.is_some() && !self.is_generic) {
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

/// Some elements of the quotient, at which a linear map is evaluated. The first are a variable times
/// each standard monomial.
pub struct Transposed {
    field: Narrow,
    dimension: usize,
    /// For each element, a standard monomial, or else a dense one counted on from those.
    sources: Vec<usize>,
    stack: Stack<i32>,
}

impl Transposed {
    pub fn new(run: &Run, field: Narrow, dimension: usize, columns: &[Coordinates], values: &[u64]) -> Result<Self> {
        let (mut dense, mut sources) = (0, Vec::new());
        let count = columns.iter().filter(|column| matches!(column, Coordinates::Values(..))).count();
        run.reserve(4 * count * dimension)?;
        let mut stack = Stack(vec![vec![Block::ZERO; dimension]; count.div_ceil(LANES)]);
        for column in columns {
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
        Ok(Self { field, dimension, sources, stack })
    }

    /// The map's value at each element, from its values at the standard monomials.
    pub fn apply(&self, run: &Run, map: &[i32]) -> Result<Vec<i32>> {
        let mut products = vec![Block::ZERO; self.stack.0.len()];
        self.stack.add_to(run, self.field, &mut products, map)?;
        let value =
            |&source: &usize| map.get(source).copied().unwrap_or_else(|| entry(&products, source - self.dimension));
        Ok(self.sources.iter().map(value).collect())
    }

    /// ℓ(m·t^k) for the first few k, where t is the variable and m each further element.
    pub fn sequences(&self, run: &Run, mut map: Vec<i32>, length: usize) -> Result<Vec<Vec<u64>>> {
        let mut sequences = vec![Vec::with_capacity(length); self.sources.len() - self.dimension];
        for _ in 0..length {
            map = self.apply(run, &map)?;
            sequences
                .iter_mut()
                .zip(map.drain(self.dimension..))
                .for_each(|(own, word)| own.push(self.field.value(word)));
        }
        Ok(sequences)
    }
}

/// Generating series as fractions over f.
pub struct Fractions {
    prime: u64,
    pub polynomial: Univariate,
    /// f′ over the numerator of the first series, modulo f.
    factor: Univariate,
}

fn numerator(prime: u64, polynomial: &Univariate, sequence: &[u64]) -> Univariate {
    let degree = polynomial.len() - 1;
    polynomial.mul(&Univariate::new(prime, sequence[..degree].iter().rev().copied())).lowered(degree)
}

impl Fractions {
    /// For the recurrence f of the first sequence, if that is squarefree and not constant.
    pub fn new(prime: u64, first: &[u64]) -> Option<Self> {
        let polynomial = Some(Univariate::recurrence(prime, first)).filter(|own| own.len() > 1)?;
        let slope = polynomial.derivative();
        // One inverse shows that f is squarefree too.
        let inverse = numerator(prime, &polynomial, first).mul(&slope).remainder(&polynomial).inverse(&polynomial)?;
        let factor = inverse.mul(&slope).remainder(&polynomial).mul(&slope).remainder(&polynomial);
        Some(Self { prime, polynomial, factor })
    }

    pub fn numerator(&self, sequence: &[u64]) -> Univariate {
        numerator(self.prime, &self.polynomial, sequence)
    }

    /// The coefficients of the numerator for each sequence after the first, and then those of f.
    pub fn representation(&self, run: &Run, sequences: &[Vec<u64>]) -> Result<Vec<u64>> {
        let degree = self.polynomial.len() - 1;
        let mut results = Vec::with_capacity(sequences.len() * degree + 1);
        for sequence in &sequences[1..] {
            run.tick(64 * degree)?;
            let product = self.numerator(sequence).mul(&self.factor).remainder(&self.polynomial);
            results.extend((0..degree).rev().map(|degree| product.coefficient(degree)));
        }
        results.extend((0..=degree).rev().map(|degree| self.polynomial.coefficient(degree)));
        Ok(results)
    }
}

struct Sequences {
    dimension: usize,
    /// The coordinates of t times each standard monomial, then of 1 and of each other variable.
    columns: Vec<Coordinates>,
}

impl Sequences {
    /// The sequences of a random map, for k below twice the dimension.
    fn observe(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Vec<Vec<u64>>> {
        run.enter(Phase::Conversion);
        let mut random = Random::default().branch(field.prime());
        let map = (0..self.dimension).map(|_| field.draw(&mut random)).collect();
        Transposed::new(run, field, self.dimension, &self.columns, values)?.sequences(run, map, 2 * self.dimension)
    }
}

impl Stage for Sequences {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let sequences = self.observe(run, field, values)?;
        let fractions =
            Fractions::new(field.prime(), &sequences[0]).filter(|own| own.polynomial.len() == self.dimension + 1);
        fractions.map(|fractions| fractions.representation(run, &sequences)).transpose()
    }
}
