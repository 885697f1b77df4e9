//! A computation over a finite field, and the tape on which it can be repeated for other values.

#[cfg(feature = "flint")]
use crate::coefficient::finite::Extension;
use crate::coefficient::finite::{Field, Narrow, Wide};
use crate::monomial::Monomials;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Run, Steps};
use std::ops::Range;

/// Vectors over a finite field: the monomials of each, and all their coefficients in one array.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image<V = u64> {
    pub supports: Vec<Monomials>,
    pub values: Vec<V>,
}

impl<V> Image<V> {
    /// Each vector's monomials, and where its values are.
    pub fn ranges(&self) -> impl Iterator<Item = (&Monomials, Range<usize>)> {
        self.supports.iter().scan(0, |end, support| {
            *end += support.len();
            Some((support, *end - support.len()..*end))
        })
    }
}

#[derive(Clone, Copy)]
pub struct Mode {
    /// The source of random row combinations; with `None`, nothing rests on chance.
    pub random: Option<Random>,
    /// Whether to keep a tape.
    pub learn: bool,
}

/// A part of a learned computation, from one array of values to the next.
pub trait Stage: Send + Sync {
    /// `None` if these values do not behave as the learned ones did.
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>>;
}

/// The stages that take the values of an input to those of the result.
#[derive(Default)]
pub struct Tape(Vec<Box<dyn Stage>>);

impl Tape {
    pub fn record(&mut self, stage: Option<impl Stage + 'static>) {
        self.0.extend(stage.map(|stage| Box::new(stage) as Box<dyn Stage>));
    }

    pub fn replay(&self, run: &Run, field: Narrow, mut values: Vec<u64>) -> Result<Option<Vec<u64>>> {
        for stage in &self.0 {
            let Some(next) = stage.replay(run, field, &values)? else { return Ok(None) };
            values = next;
        }
        Ok(Some(values))
    }
}

/// A computation whose result modulo almost every prime is the image of its result over QQ.
pub trait Task<F: Field>: Sync {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>>;

    /// Whether any multiple of a vector of the result is as good.
    #[cfg(feature = "flint")]
    fn is_projective(&self) -> bool {
        false
    }
}

/// A task for every kind of field.
#[cfg(feature = "flint")]
pub trait AnyTask: Task<Narrow> + Task<Wide> + Task<Extension> {}
#[cfg(feature = "flint")]
impl<T: Task<Narrow> + Task<Wide> + Task<Extension>> AnyTask for T {}

#[cfg(not(feature = "flint"))]
pub trait AnyTask: Task<Narrow> + Task<Wide> {}
#[cfg(not(feature = "flint"))]
impl<T: Task<Narrow> + Task<Wide>> AnyTask for T {}
