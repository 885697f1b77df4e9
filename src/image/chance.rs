//! Whether an answer may rest on chance, and where that comes from.

use crate::algebra::Vector;
use crate::runtime::random::{Random, Seed, mix};
use std::hash::Hash;

#[derive(Clone, Copy, Debug)]
pub struct Chance {
    certify: bool,
    /// Gives the same input other random choices.
    salt: u64,
}

impl Chance {
    pub fn new(certify: bool) -> Self {
        Self { certify, salt: 0 }
    }

    /// Whether nothing may rest on chance.
    pub fn certifies(self) -> bool {
        self.certify
    }

    /// For a result that is checked, or that only saves time. Each `attempt` has fresh primes.
    pub fn for_hint(self, attempt: u64) -> Self {
        Self { certify: false, salt: mix(self.salt) ^ attempt }
    }

    /// The same, with other random choices after the first attempt.
    #[cfg(feature = "flint")]
    pub fn again(self, attempt: u64) -> Self {
        Self { salt: self.salt ^ mix(attempt), ..self }
    }

    /// The source of all random choices for an input.
    pub fn random(self, input: &[Vector]) -> Random {
        let mut seed = Seed::default();
        self.salt.hash(&mut seed);
        for vector in input {
            vector.monomials.hash(&mut seed);
            for coefficient in &vector.coefficients {
                crate::runtime::interrupt::tick(8);
                coefficient.hash(&mut seed);
            }
        }
        seed.random()
    }
}
