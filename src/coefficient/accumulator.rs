//! Numbered sums of products, in the arithmetic that suits their domain.

use super::tally::{Tally, Words};
use super::{Domain, Integers, Kind, Scalar};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    /// Residues modulo a number below 2^31, which stay below its square until they are taken.
    Lazy(i64),
    /// Integers, which go to a tally when they outgrow a word.
    Tallied,
    /// Integers that matter only modulo 2^(64 − this), and wrap around in a word.
    Wrapping(u32),
    Plain,
}

pub struct Accumulator<'a> {
    domain: &'a dyn Domain,
    way: Way,
    /// The work of multiplying two words of coefficients, in sixteenths.
    price: usize,
    sums: Vec<Scalar>,
    /// For each sum: 0 if it is not open, and otherwise 1, or 2 more than the index of a tally that is part of it.
    states: Vec<u32>,
    tallies: Vec<Tally>,
    spare: Vec<u32>,
}

impl Drop for Accumulator<'_> {
    fn drop(&mut self) {
        self.sums.drain(..).for_each(Scalar::discard);
    }
}

impl<'a> Accumulator<'a> {
    pub fn new(domain: &'a dyn Domain) -> Self {
        let (way, price) = match (domain.kind(), domain.modulus().and_then(|modulus| modulus.to_i32())) {
            (Kind::PrimeField | Kind::Residues, Some(modulus)) => (Way::Lazy(modulus.into()), 32),
            (Kind::PrimeField, None) => (Way::Plain, 128),
            (Kind::Residues, None) => (Way::Plain, 32),
            (Kind::Integers, _) => (Way::Tallied, 6),
            (Kind::Algebraic, _) => (Way::Plain, 192),
            _ => (Way::Plain, 64),
        };
        let (sums, states, tallies, spare) = Default::default();
        Self { domain, way, price, sums, states, tallies, spare }
    }

    /// For integers that are often scaled.
    pub fn scalable() -> Self {
        let mut own = Self::new(&Integers);
        own.way = Way::Plain;
        own
    }

    /// From now on, sums of integers need only be right modulo 2^`bits`, for 1 to 64 bits. None may be open.
    pub fn wrap(&mut self, bits: u32) {
        self.way = Way::Wrapping(64 - bits);
    }

    /// The work of multiplying coefficients of this size in all.
    pub fn cost(&self, size: usize, factor: &Scalar) -> usize {
        size.saturating_mul(factor.size()).saturating_mul(self.price) / 16
    }

    /// Opens the sums at some places, which are below `count`. `visit` hears of each whether that was needed.
    #[inline(always)]
    pub fn open(&mut self, count: usize, places: &[u32], mut visit: impl FnMut(u32, bool)) {
        if self.sums.len() < count {
            interrupt::resize(&mut self.sums, count.next_multiple_of(64), Scalar::ZERO);
            interrupt::resize(&mut self.states, self.sums.len(), 0);
        }
        let states = &mut self.states[..];
        for &place in places {
            let state = &mut states[place as usize];
            visit(place, *state == 0);
            *state = 1.max(*state);
        }
    }

    /// [`Accumulator::open`] that lists the new sums.
    #[inline]
    pub fn open_into(&mut self, count: usize, places: &[u32], opened: &mut Vec<u32>) {
        let mut end = opened.len();
        interrupt::resize(opened, end + places.len(), 0);
        self.open(count, places, |place, is_new| (opened[end], end) = (place, end + usize::from(is_new)));
        opened.truncate(end);
    }

    /// Adds `factor · terms[i]` to the open sum at `places[i]`. The terms have about `size` words.
    #[inline]
    pub fn add(&mut self, run: &Run, places: &[u32], factor: &Scalar, terms: &[Scalar], size: usize) -> Result<()> {
        match (self.way, factor) {
            (Way::Lazy(modulus), &Scalar::Small(factor)) => {
                let square = modulus * modulus;
                for (&place, term) in places.iter().zip(terms) {
                    if let (Scalar::Small(sum), Scalar::Small(term)) = (&mut self.sums[place as usize], term) {
                        let new = *sum + factor * term - square;
                        *sum = new + (new >> 63 & square);
                    }
                }
                run.work(20 + 3 * places.len())
            }
            (Way::Wrapping(_), _) => {
                let word = |own: &Scalar| match own {
                    Scalar::Small(own) => *own,
                    _ => own.with_numerator(rug::Integer::to_i64_wrapping),
                };
                let factor = word(factor);
                for (&place, term) in places.iter().zip(terms) {
                    if let Scalar::Small(sum) = &mut self.sums[place as usize] {
                        *sum = sum.wrapping_add(factor.wrapping_mul(word(term)));
                    }
                }
                run.work(20 + 3 * places.len())
            }
            (Way::Tallied, _) => self.add_integers(run, places, factor, terms),
            _ => {
                // A long number costs far more than a short one, and each further word far less.
                let long = (size - places.len()).min(3 * places.len()) + (factor.size() - 1).min(3) * places.len();
                run.spend(30 + 4 * places.len() + 6 * long + self.cost(size, factor));
                self.domain.scatter_polled(run, &mut self.sums, places, factor, &terms[..places.len()], size)
            }
        }
    }

    fn add_integers(&mut self, run: &Run, places: &[u32], factor: &Scalar, terms: &[Scalar]) -> Result<()> {
        let ([first, second], mut work) = (&mut [0; 2], 20 + 3 * places.len());
        let (multiplier, size, sums) = (Words::of(factor, first), factor.size(), &mut self.sums[..]);
        for (&place, term) in places.iter().zip(terms) {
            let sum = &mut sums[place as usize];
            if Integers::add_small_product(sum, factor, term) {
                continue;
            }
            let (words, state) = (Words::of(term, second), &mut self.states[place as usize]);
            if !Tally::takes(multiplier, words) {
                run.work(25 + term.size() * size / 3)?;
                Integers.add_product(sum, factor, term);
                continue;
            } else if *state == 1 {
                *state = self.spare.pop().unwrap_or_else(|| {
                    interrupt::push(&mut self.tallies, Tally::default());
                    self.tallies.len() as u32 + 1
                });
                work += 60;
            }
            self.tallies[*state as usize - 2].add_product(multiplier, words);
            work += 5 + size;
        }
        run.work(work)
    }

    /// An open sum of [`Accumulator::scalable`].
    #[inline]
    pub fn get_mut(&mut self, place: u32) -> &mut Scalar {
        &mut self.sums[place as usize]
    }

    /// Closes a sum, and returns it. One that is not open is zero.
    #[inline]
    pub fn take(&mut self, place: u32) -> Scalar {
        let Some(state @ 1..) = self.states.get_mut(place as usize).map(std::mem::take) else { return Scalar::ZERO };
        let mut sum = std::mem::take(&mut self.sums[place as usize]);
        match (self.way, &mut sum) {
            (Way::Lazy(modulus), Scalar::Small(sum)) => *sum = (*sum as u64 % modulus as u64) as i64,
            (Way::Wrapping(spare), Scalar::Small(sum)) => *sum = *sum << spare >> spare,
            _ if state > 1 => self.add_tally(&mut sum, state),
            _ => {}
        }
        sum
    }

    fn add_tally(&mut self, sum: &mut Scalar, state: u32) {
        interrupt::push(&mut self.spare, state);
        let tally = &mut self.tallies[state as usize - 2];
        match sum {
            Scalar::Small(start) => *sum = tally.take(*start),
            _ => Integers.add_product(sum, &tally.take(0), &Scalar::ONE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::{Rationals, Residues};
    use crate::runtime::random::Random;
    use crate::testing::with_run;
    use rug::Integer;

    #[test]
    fn sums_are_those_of_the_domain() {
        let rings = [2, 32003, (1 << 30) + 1, i32::MAX].map(|modulus| Residues::ring(modulus.into()));
        let (mut random, places) = (Random::default(), [3, 0, 70]);
        for domain in rings.iter().map(|ring| ring as &dyn Domain).chain([&Integers as &dyn Domain, &Rationals]) {
            let (mut sums, mut expected, mut opened) = (Accumulator::new(domain), [Scalar::ZERO; 3], Vec::new());
            let mut draw = || {
                let bits = [0, 0, 0, 30, 64, 200, 900][random.below(7) as usize];
                domain.integer((Integer::from(random.below(3)) - (Integer::from(1) << bits as u32)).into())
            };
            for _ in 0..300 {
                let (factor, terms) = (draw(), [(); 3].map(|()| draw()));
                sums.open_into(71, &places, &mut opened);
                with_run(1, |run| sums.add(run, &places, &factor, &terms, 100));
                expected.iter_mut().zip(&terms).for_each(|(sum, term)| domain.add_product(sum, &factor, term));
            }
            assert_eq!((places.map(|place| sums.take(place)), &opened[..]), (expected, &places[..]));
            assert!(sums.take(3).is_zero());
        }
    }
}
