//! The monomials that a reduction has met and not yet passed, each in a numbered register.
//!
//! A register is used again once its monomial has been passed. So all that a reduction touches is
//! as large as its frontier, however long the matrix is, and stays in the cache.

use crate::coefficient::finite::simd::prefetch;
use crate::monomial::{Heap, Keys};
use crate::runtime::interrupt;

const NONE: u32 = u32::MAX;

/// The words of a coded monomial, and those of each register.
struct Coded<'a>(usize, &'a [u64]);

impl Coded<'_> {
    #[inline]
    fn get(&self, register: u32) -> &[u64] {
        &self.1[register as usize * self.0..][..self.0]
    }
}

impl Keys for Coded<'_> {
    #[inline]
    fn key(&self, register: u32) -> u128 {
        let words = self.get(register);
        u128::from(words[0]) << 64 | u128::from(words.get(1).copied().unwrap_or(0))
    }

    #[inline]
    fn is_less(&self, a: u32, b: u32) -> bool {
        self.get(a) < self.get(b)
    }
}

#[derive(Default)]
pub struct Frontier {
    words: usize,
    /// The coded monomial of each register, and room for one more.
    keys: Vec<u64>,
    /// Chains of registers by hash.
    buckets: Vec<u32>,
    next: Vec<u32>,
    spare: Vec<u32>,
    /// The terms of a row that were not first in their chains.
    missed: Vec<u32>,
    /// The registers that are due, the largest monomial first.
    heap: Heap,
    /// The registers that were taken since this was last emptied, each with the index of its term.
    pub fresh: Vec<(u32, u32)>,
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> usize {
    words.fold(0x243f_6a88_85a3_08d3, |hash, word| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ (product as u64).rotate_left(32)
    }) as usize
}

#[inline(always)]
fn sum<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
    a.iter().zip(b).map(|(a, b)| a.wrapping_add(*b))
}

impl Frontier {
    /// Starts without a register, for monomials of so many words. None may be due. The memory stays, and there are
    /// buckets for about as many as last time.
    pub fn reset(&mut self, words: usize) {
        let buckets = (4 * self.len()).next_power_of_two().max(1024);
        self.words = words;
        [&mut self.buckets, &mut self.next, &mut self.spare].into_iter().for_each(Vec::clear);
        interrupt::resize(&mut self.buckets, buckets, NONE);
        self.keys.resize(words, 0);
    }

    /// The number of registers.
    #[inline]
    pub fn len(&self) -> usize {
        self.next.len()
    }

    #[inline]
    pub fn key(&self, register: u32) -> &[u64] {
        &self.keys[register as usize * self.words..][..self.words]
    }

    /// Appends the register of each term plus `offset`.
    #[inline]
    pub fn locate(&mut self, offset: &[u64], terms: &[u64], registers: &mut Vec<u32>) {
        let count = terms.len() / self.words;
        if 3 * (self.len() + count) > self.buckets.len() {
            self.rehash(3 * (self.len() + count));
        }
        interrupt::grow(registers, count);
        match self.words {
            1 => self.locate_with(1, offset, terms, registers),
            2 => self.locate_with(2, offset, terms, registers),
            3 => self.locate_with(3, offset, terms, registers),
            4 => self.locate_with(4, offset, terms, registers),
            words => self.locate_with(words, offset, terms, registers),
        }
    }

    /// The first two passes have no branch, so that their loads overlap.
    #[inline(always)]
    fn locate_with(&mut self, words: usize, offset: &[u64], terms: &[u64], registers: &mut Vec<u32>) {
        let (offset, mask, first) = (&offset[..words], self.buckets.len() - 1, registers.len());
        let key = |term| sum(offset, term);
        let (buckets, keys) = (&self.buckets[..=mask], &self.keys[..]);
        registers.resize(first + terms.len() / words, NONE);
        let registers = &mut registers[first..];
        for (register, term) in registers.iter_mut().zip(terms.chunks_exact(words)) {
            *register = buckets[hash(key(term)) & mask];
            prefetch(keys.as_ptr().wrapping_add(*register as usize * words));
        }
        let (missed, mut count) = (&mut self.missed, 0);
        missed.resize(missed.len().max(registers.len()), 0);
        for (index, (&register, term)) in registers.iter().zip(terms.chunks_exact(words)).enumerate() {
            let own = &keys[(register as usize * words).min(keys.len() - words)..][..words];
            let differs = key(term).zip(own).fold(u64::from(register == NONE), |differs, (a, b)| differs | (a ^ b));
            missed[count] = index as u32;
            count += usize::from(differs != 0);
        }
        for place in 0..count {
            let index = self.missed[place] as usize;
            let key = || key(&terms[index * words..][..words]);
            let (bucket, mut before) = (hash(key()) & mask, NONE);
            let mut register = self.buckets[bucket];
            while register != NONE && !key().eq(self.keys[register as usize * words..][..words].iter().copied()) {
                (before, register) = (register, self.next[register as usize]);
            }
            if register == NONE {
                register = self.spare.pop().unwrap_or_else(|| self.extend());
                self.keys[register as usize * words..][..words].iter_mut().zip(key()).for_each(|(own, new)| *own = new);
                self.fresh.push((register, index as u32));
            } else if before != NONE {
                self.next[before as usize] = self.next[register as usize];
            }
            // It goes to the front of its chain, since it will soon be met again.
            if self.buckets[bucket] != register {
                self.next[register as usize] = std::mem::replace(&mut self.buckets[bucket], register);
            }
            registers[index] = register;
        }
    }

    #[inline(never)]
    fn extend(&mut self) -> u32 {
        interrupt::grow(&mut self.keys, self.words);
        self.keys.resize(self.keys.len() + self.words, 0);
        interrupt::push(&mut self.next, NONE);
        self.len() as u32 - 1
    }

    #[cold]
    fn rehash(&mut self, least: usize) {
        let larger = interrupt::filled(NONE, least.next_power_of_two().max((4 * self.buckets.len()).min(1 << 14)));
        for mut register in std::mem::replace(&mut self.buckets, larger) {
            while register != NONE {
                interrupt::tick(8);
                let bucket = self.bucket(register);
                let first = std::mem::replace(&mut self.buckets[bucket], register);
                register = std::mem::replace(&mut self.next[register as usize], first);
            }
        }
    }

    #[inline]
    fn bucket(&self, register: u32) -> usize {
        hash(self.key(register).iter().copied()) & (self.buckets.len() - 1)
    }

    /// Makes a register come out of [`Frontier::pop`] in its turn.
    #[inline]
    pub fn schedule(&mut self, register: u32) {
        self.heap.push(&Coded(self.words, &self.keys), register);
    }

    /// A register that will soon be due. What [`Frontier::pop`] needs for such ones is fetched meanwhile.
    #[inline]
    pub fn upcoming(&self) -> Option<u32> {
        let near = self.heap.peek()?;
        prefetch(&self.buckets[self.bucket(near)]);
        let far = self.heap.ahead(1)?;
        prefetch(&self.keys[far as usize * self.words]);
        prefetch(&self.next[far as usize]);
        Some(far)
    }

    /// Passes the largest monomial that is due. Its key stays until the next is located.
    #[inline]
    pub fn pop(&mut self) -> Option<u32> {
        let register = self.heap.pop(&Coded(self.words, &self.keys))?;
        let (bucket, after) = (self.bucket(register), self.next[register as usize]);
        let mut link = &mut self.buckets[bucket];
        while *link != register {
            let before = *link as usize;
            link = &mut self.next[before];
        }
        *link = after;
        interrupt::push(&mut self.spare, register);
        Some(register)
    }
}
