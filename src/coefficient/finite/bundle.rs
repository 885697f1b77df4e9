//! Eight prime fields at once, one in each lane of a vector register.
#![allow(unsafe_code)]

use super::{Narrow, STRIP};

/// One element of each field.
pub type Words = [i32; STRIP];

pub struct Bundle {
    pub fields: [Narrow; STRIP],
    /// The products that a sum has room for.
    pub room: usize,
    /// For the even lanes and then for the odd ones.
    primes: [i64; STRIP],
    reciprocals: [f64; STRIP],
}

/// An unreduced sum of products in each field.
pub trait Sums: Copy {
    fn zero() -> Self;
    fn add(self, a: &Words, b: &Words) -> Self;
    fn finish(self, bundle: &Bundle) -> Words;

    #[inline(always)]
    fn of(words: &Words) -> Self {
        Self::zero().add(words, &[1; STRIP])
    }
}

/// A loop over [`Words`]. `run` must be inlined, or it is compiled without the instruction set.
pub trait BundleKernel {
    type Output;
    fn run<S: Sums>(self, bundle: &Bundle) -> Self::Output;
}

impl Bundle {
    pub fn new(fields: [Narrow; STRIP]) -> Self {
        let split: [Narrow; STRIP] = std::array::from_fn(|place| fields[2 * place % STRIP + 2 * place / STRIP]);
        // A sum must stay below 2^51 times its prime.
        let room = fields.iter().map(|field| field.room).fold(1 << 16, usize::min);
        Self { fields, room, primes: split.map(|own| own.prime.into()), reciprocals: split.map(|own| own.reciprocal) }
    }

    /// Runs the kernel on the instruction set of the first field.
    pub fn run<K: BundleKernel>(&self, kernel: K) -> K::Output {
        #[cfg(target_arch = "x86_64")]
        if self.fields[0].instructions.has_avx2() {
            // SAFETY: an `Instructions` proves that the processor has the set.
            return unsafe { x86::run(self, kernel) };
        }
        kernel.run::<[i64; STRIP]>(self)
    }
}

impl Sums for [i64; STRIP] {
    #[inline(always)]
    fn zero() -> Self {
        [0; STRIP]
    }

    #[inline(always)]
    fn add(self, a: &Words, b: &Words) -> Self {
        std::array::from_fn(|lane| self[lane] + i64::from(a[lane]) * i64::from(b[lane]))
    }

    #[inline(always)]
    fn finish(self, bundle: &Bundle) -> Words {
        std::array::from_fn(|lane| {
            let (sum, place) = (self[lane], lane / 2 + lane % 2 * STRIP / 2);
            let quotient = (sum as f64 * bundle.reciprocals[place] + super::simd::ROUND).to_bits() as i32;
            (sum as i32).wrapping_sub(quotient.wrapping_mul(bundle.primes[place] as i32))
        })
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Bundle, BundleKernel, Sums, Words};
    use crate::coefficient::finite::simd::x86::{products, words};
    use std::arch::x86_64::*;

    #[derive(Clone, Copy)]
    struct Avx2([__m256i; 2]);

    #[target_feature(enable = "avx2")]
    pub fn run<K: BundleKernel>(bundle: &Bundle, kernel: K) -> K::Output {
        kernel.run::<Avx2>(bundle)
    }

    // SAFETY, throughout: this type is named only in the function above, which has the feature.
    impl Sums for Avx2 {
        #[inline(always)]
        fn zero() -> Self {
            Self(unsafe { [_mm256_setzero_si256(); 2] })
        }

        #[inline(always)]
        fn add(self, a: &Words, b: &Words) -> Self {
            unsafe {
                let [even, odd] = products(a, b);
                Self([_mm256_add_epi64(self.0[0], even), _mm256_add_epi64(self.0[1], odd)])
            }
        }

        #[inline(always)]
        fn finish(self, bundle: &Bundle) -> Words {
            unsafe {
                let primes = std::mem::transmute::<[i64; 8], [__m256i; 2]>(bundle.primes);
                words(self.0, primes, std::mem::transmute::<[f64; 8], [__m256d; 2]>(bundle.reciprocals))
            }
        }
    }
}
