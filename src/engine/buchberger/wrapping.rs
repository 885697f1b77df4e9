//! Over ZZ, once a power of two times each unit vector has been taken in, sums matter only modulo that. Up to 2^64,
//! they then wrap around in machine words.

use crate::algebra::Vector;
use crate::coefficient::{Domain, Kind, Scalar};
use crate::engine::Job;
use crate::runtime::random::Map;

#[derive(Default)]
pub struct Wrapping {
    /// The inputs that are such powers and are still to be taken in, by their indices among those that are not zero.
    awaited: Map<u32, ()>,
    bits: Option<u32>,
}

impl Wrapping {
    /// If a `modulus` is given, no other power counts.
    pub fn new(domain: &dyn Domain, job: &Job, inputs: &[Vector], modulus: Option<&Scalar>) -> Self {
        if domain.kind() != Kind::Integers || job.by_ecart || inputs.len() < job.rank {
            return Self::default();
        }
        let mut least = Map::<u32, (u32, u32)>::default();
        for (index, input) in (0..).zip(inputs.iter().filter(|input| !input.is_zero())) {
            let constant = input.as_constant().filter(|&own| modulus.is_none_or(|modulus| own == modulus));
            let bits =
                constant.and_then(|own| own.with_numerator(|own| own.find_one(0).filter(|_| own.is_power_of_two())));
            if let Some(bits @ 1..=64) = bits {
                let known = least.entry(input.monomials.position(0)).or_insert((bits, index));
                *known = (bits, index).min(*known);
            }
        }
        let bits = least.values().map(|own| own.0).max().filter(|_| least.len() == job.rank);
        Self { awaited: least.into_values().map(|own| (own.1, ())).collect(), bits }
    }

    pub fn take_in(&mut self, input: u32) {
        self.awaited.remove(&input);
    }

    /// The bits of the modulus, the first time that no power is awaited.
    pub fn start(&mut self) -> Option<u32> {
        self.bits.take_if(|_| self.awaited.is_empty())
    }
}
