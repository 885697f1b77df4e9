//! Sums of multiples of blocks whose words are residues modulo N primes, for an N of at least 4.
//!
//! A block is 4·N strips of residues. Strips that lie N apart have the same primes in the same lanes, so
//! these four take one rotation of the factor. Their sums stay in registers while many blocks are added.
#![allow(unsafe_code)]

use super::long::Remainders;
use super::simd::{Instructions, prefetch_all};
use super::{Block, LANES, Narrow, STRIP, Strip};
use std::mem::MaybeUninit;

const QUARTERS: usize = LANES / STRIP;
/// The blocks that are added in one pass.
const BATCH: usize = 32;

type Strips<const N: usize> = [[[i32; STRIP]; N]; QUARTERS];

#[inline(always)]
fn strips<const N: usize>(block: &Block<Remainders<N>>) -> &Strips<N> {
    // SAFETY: both are 32·N integers in a row.
    unsafe { &*std::ptr::from_ref(block).cast() }
}

#[inline(always)]
fn strips_mut<const N: usize>(block: &mut Block<Remainders<N>>) -> &mut Strips<N> {
    // SAFETY: as above.
    unsafe { &mut *std::ptr::from_mut(block).cast() }
}

/// Something for each prime, and then the same again for the length of a strip.
#[repr(C)]
struct Repeated<T, const N: usize>([T; N], [T; STRIP]);

impl<T: Copy, const N: usize> Repeated<T, N> {
    #[inline(always)]
    fn new(own: [T; N]) -> Self {
        Self(own, std::array::from_fn(|lane| own[lane % N]))
    }

    /// The part that belongs to the lanes of a strip.
    #[inline(always)]
    fn rotation(&self, strip: usize) -> &[T; STRIP] {
        // SAFETY: this is N + 8 items in a row, and the part starts among the first N.
        unsafe { &*std::ptr::from_ref(self).cast::<T>().add(strip * STRIP % N).cast() }
    }
}

/// A factor and its block.
type Term<'a, const N: usize> = (Repeated<i32, N>, &'a Strips<N>);

pub struct Interleaved<const N: usize> {
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    instructions: Instructions,
    sums: [[Strip<i64>; QUARTERS]; N],
}

impl<const N: usize> Interleaved<N> {
    #[inline(always)]
    pub fn new(instructions: Instructions) -> Self {
        Self { instructions, sums: [Default::default(); N] }
    }

    /// The same on the heap, and at no time in the caller's frame.
    #[inline(never)]
    pub fn boxed(instructions: Instructions) -> Box<Self> {
        let mut own = Box::<Self>::new_uninit();
        // SAFETY: both fields are written, and the sums are integers.
        unsafe {
            (&raw mut (*own.as_mut_ptr()).instructions).write(instructions);
            (&raw mut (*own.as_mut_ptr()).sums).write_bytes(0, 1);
            own.assume_init()
        }
    }

    /// Whether all the sums fit the registers of AVX-512.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn is_wide(&self) -> bool {
        N <= 6 && self.instructions.has_avx512()
    }

    /// Adds each block times its factor. There must be room for that modulo each prime.
    #[inline(never)]
    pub fn add<T>(&mut self, blocks: &[Block<Remainders<N>>], items: &[T], factor: impl Fn(&T) -> Remainders<N>) {
        #[cfg(target_arch = "x86_64")]
        if self.is_wide() {
            // SAFETY: an `Instructions` proves that the processor has the set.
            return unsafe { self.add_avx512(blocks, items, factor) };
        }
        for (blocks, items) in blocks.chunks(BATCH).zip(items.chunks(BATCH)) {
            let (mut terms, mut count) = ([const { MaybeUninit::<Term<N>>::uninit() }; BATCH], 0);
            for (block, factor) in blocks.iter().zip(items.iter().map(&factor)) {
                // A pass reads only part of each block, which the processor does not foresee.
                prefetch_all(block, 1);
                terms[count].write((Repeated::new(factor.0), strips(block)));
                count += usize::from(factor.0.iter().fold(0, |bits, residue| bits | residue) != 0);
            }
            if count > 0 {
                // SAFETY: so many terms have been written.
                self.add_terms(unsafe { std::slice::from_raw_parts(terms.as_ptr().cast(), count) });
            }
        }
    }

    fn add_terms(&mut self, terms: &[Term<N>]) {
        #[cfg(target_arch = "x86_64")]
        if self.instructions.has_avx2() {
            // SAFETY: as above.
            return unsafe { self.add_avx2(terms) };
        }
        for (strip, sums) in self.sums.iter_mut().enumerate() {
            for (factor, block) in terms {
                for (sums, quarter) in sums.iter_mut().zip(*block) {
                    let pairs = quarter[strip].iter().zip(factor.rotation(strip));
                    sums.0.iter_mut().zip(pairs).for_each(|(sum, (&a, &b))| *sum += i64::from(a) * i64::from(b));
                }
            }
        }
    }

    /// Empties the sums, and writes their residues.
    pub fn take(&mut self, fields: [&Narrow; N], block: &mut Block<Remainders<N>>) {
        #[cfg(target_arch = "x86_64")]
        if self.is_wide() {
            // SAFETY: as above.
            return unsafe { self.take_avx512(fields, block) };
        } else if self.instructions.has_avx2() {
            // SAFETY: as above.
            return unsafe { self.take_avx2(fields, strips_mut(block)) };
        }
        for (strip, sums) in self.sums.iter_mut().enumerate() {
            for (Strip(sums), quarter) in std::mem::take(sums).into_iter().zip(strips_mut(block)) {
                quarter[strip] = std::array::from_fn(|lane| fields[(strip * STRIP + lane) % N].reduce(sums[lane]));
            }
        }
    }
}

/// Here a strip holds the sums of the even lanes, and then those of the odd ones.
#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Interleaved, Narrow, QUARTERS, Repeated, Strip, Strips, Term};
    use crate::coefficient::finite::simd::x86::{products, words};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    type Registers = [[__m256i; 2]; QUARTERS];

    // SAFETY, throughout: these functions have AVX2, and a strip is two registers.
    impl<const N: usize> Interleaved<N> {
        #[target_feature(enable = "avx2")]
        pub(super) fn add_avx2(&mut self, terms: &[Term<N>]) {
            for (strip, stored) in self.sums.iter_mut().enumerate() {
                let mut sums = unsafe { transmute::<[Strip<i64>; QUARTERS], Registers>(*stored) };
                for (factor, block) in terms {
                    for (sums, quarter) in sums.iter_mut().zip(*block) {
                        let [even, odd] = unsafe { products(&quarter[strip], factor.rotation(strip)) };
                        *sums = [_mm256_add_epi64(sums[0], even), _mm256_add_epi64(sums[1], odd)];
                    }
                }
                *stored = unsafe { transmute::<Registers, [Strip<i64>; QUARTERS]>(sums) };
            }
        }

        #[target_feature(enable = "avx2")]
        pub(super) fn take_avx2(&mut self, fields: [&Narrow; N], block: &mut Strips<N>) {
            let fields = Repeated::new(fields);
            for (strip, stored) in self.sums.iter_mut().enumerate() {
                let (own, mut primes, mut reciprocals) =
                    (fields.rotation(strip), [_mm256_setzero_si256(); 2], [_mm256_setzero_pd(); 2]);
                for parity in 0..2 {
                    let [a, b, c, d] = [own[parity], own[parity + 2], own[parity + 4], own[parity + 6]];
                    primes[parity] = _mm256_setr_epi64x(a.prime.into(), b.prime.into(), c.prime.into(), d.prime.into());
                    reciprocals[parity] = _mm256_setr_pd(a.reciprocal, b.reciprocal, c.reciprocal, d.reciprocal);
                }
                let sums = unsafe { transmute::<[Strip<i64>; QUARTERS], Registers>(std::mem::take(stored)) };
                for (sums, quarter) in sums.into_iter().zip(&mut *block) {
                    quarter[strip] = unsafe { words(sums, primes, reciprocals) };
                }
            }
        }
    }
}

/// Here a block is two halves of N registers. For each register of a half, the sums are those of the even and of the
/// odd lanes in the first half, and then the same in the second.
#[cfg(target_arch = "x86_64")]
mod avx512 {
    use super::{Block, Interleaved, Narrow, Remainders};
    use crate::coefficient::finite::simd::ROUND;
    use std::arch::x86_64::*;
    use std::mem::transmute;

    // SAFETY, throughout: these functions have AVX-512, a strip is one register, and a block is aligned like one.
    impl<const N: usize> Interleaved<N> {
        /// For each register of a half, the index of the prime in its even lanes and in its odd ones.
        const PRIMES: [[__m512i; 2]; N] = {
            let (mut all, mut lane) = ([[[0i64; 8]; 2]; N], 0);
            while lane < 16 * N {
                all[lane / 16][lane % 2][lane % 16 / 2] = (lane % N) as i64;
                lane += 1;
            }
            unsafe { std::mem::transmute_copy(&all) }
        };

        #[inline(always)]
        fn registers(&mut self) -> &mut [[[__m512i; 2]; 2]; N] {
            unsafe { &mut *std::ptr::from_mut(&mut self.sums).cast() }
        }

        #[target_feature(enable = "avx512bw,avx512dq")]
        pub(super) fn add_avx512<T>(
            &mut self,
            blocks: &[Block<Remainders<N>>],
            items: &[T],
            factor: impl Fn(&T) -> Remainders<N>,
        ) {
            let mut sums = *self.registers();
            for (block, item) in blocks.iter().zip(items) {
                let (Remainders(factor), halves) =
                    (factor(item), std::ptr::from_ref(block).cast::<[[__m512i; N]; 2]>());
                let factor = unsafe { _mm512_maskz_loadu_epi32((1 << N.min(15)) - 1, factor.as_ptr()) };
                for (index, (sums, primes)) in sums.iter_mut().zip(Self::PRIMES).enumerate() {
                    let factors =
                        [_mm512_permutexvar_epi32(primes[0], factor), _mm512_permutexvar_epi32(primes[1], factor)];
                    for ([even, odd], half) in sums.iter_mut().zip(unsafe { &*halves }) {
                        *even = _mm512_add_epi64(*even, _mm512_mul_epi32(half[index], factors[0]));
                        *odd =
                            _mm512_add_epi64(*odd, _mm512_mul_epi32(_mm512_srli_epi64::<32>(half[index]), factors[1]));
                    }
                }
            }
            *self.registers() = sums;
        }

        #[target_feature(enable = "avx512bw,avx512dq")]
        pub(super) fn take_avx512(&mut self, fields: [&Narrow; N], block: &mut Block<Remainders<N>>) {
            let (mut primes, mut reciprocals) = ([0i64; 8], [0.0; 8]);
            for ((prime, reciprocal), field) in primes.iter_mut().zip(&mut reciprocals).zip(fields) {
                (*prime, *reciprocal) = (field.prime.into(), field.reciprocal);
            }
            let (primes, reciprocals) =
                unsafe { (transmute::<[i64; 8], __m512i>(primes), transmute::<[f64; 8], __m512d>(reciprocals)) };
            let halves = unsafe { &mut *std::ptr::from_mut(block).cast::<[[__m512i; N]; 2]>() };
            for (index, (sums, lanes)) in self.registers().iter_mut().zip(Self::PRIMES).enumerate() {
                for (sums, half) in sums.iter_mut().zip(&mut *halves) {
                    let mut words = std::mem::replace(sums, [_mm512_setzero_si512(); 2]);
                    for (sum, lanes) in words.iter_mut().zip(lanes) {
                        let quotient =
                            _mm512_mul_pd(_mm512_cvtepi64_pd(*sum), _mm512_permutexvar_pd(lanes, reciprocals));
                        let quotient = _mm512_castpd_si512(_mm512_add_pd(quotient, _mm512_set1_pd(ROUND)));
                        *sum =
                            _mm512_sub_epi64(*sum, _mm512_mul_epi32(quotient, _mm512_permutexvar_epi64(lanes, primes)));
                    }
                    half[index] = _mm512_mask_blend_epi32(0xaaaa, words[0], _mm512_slli_epi64::<32>(words[1]));
                }
            }
        }
    }
}
