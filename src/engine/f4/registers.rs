//! The values of a frontier in up to 32 rows at once, as unreduced sums.

use super::panel::Panel;
use super::shapes::Place;
use crate::coefficient::finite::simd::{prefetch, prefetch_all};
use crate::coefficient::finite::{Block, Field, Kernel, LANES, STRIP, Strip, Sum, Word};
use crate::runtime::interrupt;
use crate::runtime::random::Random;
use std::ops::Range;

/// What the lanes of a sweep start with.
#[derive(Clone)]
pub enum Load {
    /// A source in each lane.
    Sources(Range<usize>),
    /// In each lane, a random combination of some sources.
    Combinations { sources: Range<usize>, lanes: usize, random: Random },
}

impl Load {
    pub fn lanes(&self) -> usize {
        match self {
            Self::Sources(sources) => sources.len(),
            Self::Combinations { lanes, .. } => *lanes,
        }
    }

    pub fn sources(&self) -> Range<usize> {
        let (Self::Sources(sources) | Self::Combinations { sources, .. }) = self;
        sources.clone()
    }

    /// What writes the factors in each lane, for one source after the other.
    pub fn factors<F: Field>(&self, field: F) -> impl FnMut(&mut Block<F::Word>) {
        let (mut lane, mut random) = match self {
            Self::Sources(_) => (0, None),
            Self::Combinations { random, .. } => (0, Some(*random)),
        };
        move |factors| {
            factors.clear();
            match &mut random {
                None => factors.0[lane] = F::Word::ONE,
                Some(random) => factors.0[..self.lanes()].fill_with(|| field.draw(random)),
            }
            lane += 1;
        }
    }
}

pub struct Registers<'a, F: Field> {
    field: F,
    panels: &'a [Panel<F::Word>],
    /// The strips of one register.
    strips: usize,
    piles: Vec<Strip<F::Pile>>,
    /// The factors of the next row, or the value of the latest register.
    /// It is boxed to keep long words off the stack.
    pub current: Box<Block<F::Word>>,
}

impl<'a, F: Field> Registers<'a, F> {
    #[inline(never)]
    pub fn new(field: F, panels: &'a [Panel<F::Word>], lanes: usize) -> Self {
        Self { field, panels, strips: lanes.div_ceil(STRIP).max(1), piles: Vec::new(), current: Box::new(Block::ZERO) }
    }

    /// Uses the memory of earlier registers, which must all be empty.
    pub fn within(self, piles: Vec<Strip<F::Pile>>) -> Self {
        Self { piles, ..self }
    }

    pub fn into_piles(self) -> Vec<Strip<F::Pile>> {
        self.piles
    }

    #[inline]
    pub fn prefetch(&self, register: u32) {
        prefetch_all(self.piles.as_ptr().wrapping_add(register as usize * self.strips), self.strips);
    }

    /// Changes the width of registers that are all empty. There must be room for it.
    pub fn use_lanes(&mut self, lanes: usize) {
        self.strips = lanes.div_ceil(STRIP).max(1);
        self.current.clear();
    }

    /// The work of adding to a register.
    pub fn price(&self) -> usize {
        1 + self.strips * F::PRICE / 3
    }

    #[inline]
    pub fn reserve(&mut self, count: usize) {
        if self.piles.len() < count * self.strips {
            interrupt::resize(&mut self.piles, (count + 16) * self.strips, Strip::default());
        }
    }

    /// Empties a register into `current`, negated if it is to be cancelled. Returns the lanes that are not zero.
    #[inline]
    pub fn settle(&mut self, register: u32, cancel: bool) -> u32 {
        let piles = &mut self.piles[register as usize * self.strips..][..self.strips];
        self.field.run(Settle { piles, value: &mut self.current, cancel })
    }

    /// Adds `current` to a register.
    pub fn add_head(&mut self, register: u32) {
        self.scatter(&[F::Word::ONE], 1, &[register]);
    }

    /// Adds `current` times the first stored coefficients of a vector, each to its register.
    #[inline]
    pub fn add(&mut self, place: Place, registers: &[u32]) {
        let Panel { width, words } = &self.panels[place.panel as usize];
        self.scatter(&words[place.start as usize * width + place.member as usize..], *width, registers);
    }

    #[inline]
    fn scatter(&mut self, words: &[F::Word], stride: usize, registers: &[u32]) {
        let Self { field, strips, piles, current, .. } = self;
        field.run(Scatter { piles, strips: *strips, factors: current, words, stride, registers })
    }
}

struct Settle<'a, F: Field> {
    piles: &'a mut [Strip<F::Pile>],
    value: &'a mut Block<F::Word>,
    cancel: bool,
}

impl<F: Field> Kernel<F> for Settle<'_, F> {
    type Output = u32;

    #[inline(always)]
    fn run<S: Sum<F>>(self, field: F) -> u32 {
        let mut support = 0;
        let strips = self.piles.iter_mut().zip(self.value.0.as_chunks_mut::<STRIP>().0);
        for (first, (strip, words)) in (0..).step_by(STRIP).zip(strips) {
            *words = S::settle(field, &std::mem::take(strip));
            if self.cancel {
                words.iter_mut().for_each(|word| *word = -*word);
            }
            let own =
                words.iter().enumerate().fold(0, |bits, (lane, &word)| bits | u32::from(word != F::Word::ZERO) << lane);
            support |= own << first;
        }
        support
    }
}

struct Scatter<'a, F: Field> {
    piles: &'a mut [Strip<F::Pile>],
    strips: usize,
    factors: &'a Block<F::Word>,
    words: &'a [F::Word],
    stride: usize,
    registers: &'a [u32],
}

impl<F: Field> Scatter<'_, F> {
    #[inline(always)]
    fn with<S: Sum<F>, const STRIPS: usize>(self, field: F) {
        let factors: [[F::Word; STRIP]; STRIPS] = std::array::from_fn(|strip| self.factors.0.as_chunks().0[strip]);
        let piles = self.piles.as_chunks_mut::<STRIPS>().0;
        for (index, &register) in self.registers.iter().enumerate() {
            let word = self.words[index * self.stride];
            if let Some(&later) = self.registers.get(index + 8) {
                let later = piles.as_ptr().wrapping_add(later as usize).cast::<Strip<F::Pile>>();
                (0..STRIPS).for_each(|strip| prefetch(later.wrapping_add(strip)));
            }
            for (strip, factors) in piles[register as usize].iter_mut().zip(&factors) {
                S::pile(field, strip, factors, &[word; STRIP]);
            }
        }
    }
}

impl<F: Field> Kernel<F> for Scatter<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<S: Sum<F>>(self, field: F) {
        match self.strips {
            1 => self.with::<S, 1>(field),
            2 => self.with::<S, 2>(field),
            3 => self.with::<S, 3>(field),
            _ => self.with::<S, { LANES / STRIP }>(field),
        }
    }
}
