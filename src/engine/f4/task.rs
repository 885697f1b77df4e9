//! A computation over a finite field, and the tape on which it can be repeated for other values.

use crate::coefficient::finite::bundle::Bundle;
use crate::coefficient::finite::{Binary, Extension, Field, Long64, Long256, Long512, Narrow, STRIP, Tabled, Wide};
use crate::monomial::Monomials;
use crate::runtime::error::{Result, error};
use crate::runtime::random::Random;
use crate::runtime::{Run, Steps};
use std::ops::Range;

/// Vectors over a finite field: the monomials of each, and all their coefficients in one array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image<V = u64> {
    pub supports: Vec<Monomials>,
    pub values: Vec<V>,
}

impl<V> Default for Image<V> {
    fn default() -> Self {
        Self { supports: Vec::new(), values: Vec::new() }
    }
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

/// The results in each field, unless it does not behave as the learned one did.
pub type Results = [Option<Vec<u64>>; STRIP];

/// The work of a replay in one field, and in a bundle.
pub type Prices = [usize; 2];

/// A part of a learned computation, from one array of values to the next.
pub trait Stage: Send + Sync {
    /// `None` if these values do not behave as the learned ones did.
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>>;

    /// The stage, if it can be replayed in an extension too.
    #[cfg_attr(not(feature = "flint"), allow(dead_code))]
    fn anywhere(&self) -> Option<&dyn Anywhere> {
        None
    }

    /// `None` if a bundle is just eight replays.
    fn prices(&self) -> Option<Prices> {
        None
    }

    /// Whether a replay with `random` vouches for all that the learned computation left out.
    fn is_whole(&self) -> bool {
        true
    }

    fn replay_bundle(&self, run: &Run, bundle: &Bundle, values: [&[u64]; STRIP], _: Option<Random>) -> Result<Results> {
        each(self, run, bundle, values, STRIP)
    }
}

/// [`Stage::replay`] in some field.
pub trait Repeat<F: Field> {
    fn repeat(&self, run: &Run, field: F, values: &[F::Value]) -> Result<Option<Vec<F::Value>>>;
}

/// A stage for each extension that lends points to a small prime, and for a number field modulo a prime.
pub trait Anywhere: Repeat<Binary> + for<'a> Repeat<&'a Tabled> + Repeat<Extension<16>> {}
impl<T: Repeat<Binary> + for<'a> Repeat<&'a Tabled> + Repeat<Extension<16>>> Anywhere for T {}

/// Replays a stage in the first few fields, one by one.
fn each(
    stage: &(impl Stage + ?Sized),
    run: &Run,
    bundle: &Bundle,
    values: [&[u64]; STRIP],
    count: usize,
) -> Result<Results> {
    let mut results = Results::default();
    for (lane, result) in results.iter_mut().enumerate().take(count) {
        *result = stage.replay(run, bundle.fields[lane], values[lane])?;
    }
    Ok(results)
}

/// The stages that take the values of an input to those of the result, each with its prices.
#[derive(Default)]
pub struct Tape(pub(super) Vec<(Box<dyn Stage>, Option<Prices>)>);

impl Tape {
    pub fn record(&mut self, stage: Option<impl Stage + 'static>) {
        self.0.extend(
            stage
                .map(|stage| (stage.prices(), stage))
                .map(|(prices, stage)| (Box::new(stage) as Box<dyn Stage>, prices)),
        );
    }

    pub fn prices(&self) -> Prices {
        [0, 1].map(|index| self.0.iter().filter_map(|stage| stage.1).map(|own| own[index]).sum())
    }

    /// How many replays the stages that gain by a bundle would cost in one. That is 8 if there is little to gain.
    pub fn bundle_price(&self) -> usize {
        let [single, all] = self.prices();
        if single < 50_000 { STRIP } else { all.div_ceil(single).min(STRIP) }
    }

    /// Whether a checked replay is as good as a fresh computation, and costs less than this work.
    pub fn can_check(&self, work: usize) -> bool {
        (1..work).contains(&self.prices()[1]) && self.0.iter().all(|stage| stage.0.is_whole())
    }

    /// Replays an input in an extension. `repeat` calls [`Repeat::repeat`] for it.
    pub fn replay_in<V>(
        &self,
        values: Vec<V>,
        repeat: impl Fn(&dyn Anywhere, &[V]) -> Result<Option<Vec<V>>>,
    ) -> Result<Option<Vec<V>>> {
        self.0.iter().try_fold(Some(values), |state, (stage, _)| {
            let stage = stage.anywhere().ok_or_else(|| error!(Unsupported, "the task needs a prime field"))?;
            state.map_or(Ok(None), |values| repeat(stage, &values))
        })
    }

    /// Replays up to eight inputs. With `random`, what the learned computation left out is checked.
    pub fn replay_all(
        &self,
        run: &Run,
        inputs: Vec<(Narrow, Vec<u64>)>,
        random: Option<Random>,
    ) -> Result<Vec<Option<Vec<u64>>>> {
        let (fields, mut states): (Vec<_>, Vec<_>) = inputs.into_iter().map(|(field, own)| (field, Some(own))).unzip();
        for (index, (stage, prices)) in (0..).zip(&self.0) {
            let open: Vec<_> = (0..states.len()).filter(|&input| states[input].is_some()).collect();
            if open.is_empty() {
                break;
            }
            // Spare lanes repeat the inputs, and check them with further combinations.
            let lanes: [usize; STRIP] = std::array::from_fn(|lane| open[lane % open.len()]);
            let (bundle, values) = (
                Bundle::new(lanes.map(|own| fields[own])),
                lanes.map(|own| states[own].as_deref().unwrap_or_default()),
            );
            let results = match random.is_some() || prices.is_some_and(|[single, all]| all < open.len() * single) {
                true => {
                    let mut results = stage.replay_bundle(run, &bundle, values, random.map(|own| own.branch(index)))?;
                    for lane in open.len()..STRIP {
                        if results[lane].is_none() {
                            results[lane % open.len()] = None;
                        }
                    }
                    results
                }
                false => each(&**stage, run, &bundle, values, open.len())?,
            };
            open.into_iter().zip(results).for_each(|(input, result)| states[input] = result);
        }
        Ok(states)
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
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a;

    /// Whether it can work modulo this prime.
    fn suits(&self, _: &Run, _: u64) -> bool {
        true
    }

    /// Whether any multiple of a vector of the result is as good. Its judge must then decide by itself.
    fn is_projective(&self) -> bool {
        false
    }
}

macro_rules! any_task {
    ($($field:ty),*) => {
        /// A task for every kind of field.
        pub trait AnyTask: $(for<'a> Task<$field> +)* {}
        impl<T: $(for<'a> Task<$field> +)*> AnyTask for T {}
    };
}

any_task!(Narrow, Wide, &'a Tabled, &'a Long64, &'a Long256, &'a Long512, Binary, Extension<2>, Extension<16>);
