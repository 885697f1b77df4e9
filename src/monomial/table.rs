//! Interns monomials as 32-bit ids.
//!
//! The hash is linear in the words, so a product is found without being formed. Each entry keeps
//! a divisor mask, which refutes most divisibilities, and a key, which decides most comparisons.

use super::{Grading, Monomials, Order, divides, exponent};
use crate::error::{Result, ensure};
use crate::random::mix;
use crate::run::Run;
use std::cmp::Ordering;

pub type Id = u32;

const EMPTY: Id = Id::MAX;

#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    mask: u64,
    degree: i64,
}

pub struct Table<'a> {
    pub order: &'a Order,
    pub grading: &'a Grading,
    monomials: Monomials,
    entries: Vec<Entry>,
    hashes: Vec<u32>,
    /// Open addressing, at most half full: a hash and an id.
    slots: Vec<(u32, Id)>,
    salts: Vec<u32>,
    scratch: Vec<u32>,
}

impl<'a> Table<'a> {
    pub fn new(order: &'a Order, grading: &'a Grading) -> Self {
        const FIRST: usize = 128;
        let words = order.variables + 1;
        Self {
            order,
            grading,
            monomials: Monomials::with_capacity(order.variables, FIRST.min(4096 / words)),
            entries: Vec::with_capacity(FIRST),
            hashes: Vec::with_capacity(FIRST),
            slots: vec![(0, EMPTY); 2 * FIRST],
            salts: (1..=words as u64).map(|word| mix(word) as u32 | 1).collect(),
            scratch: vec![0; words],
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn get(&self, id: Id) -> &[u32] {
        &self.monomials[id as usize]
    }

    pub fn position(&self, id: Id) -> u32 {
        self.get(id)[0]
    }

    #[inline]
    pub fn degree(&self, id: Id) -> i64 {
        self.entries[id as usize].degree
    }

    /// A divisor's mask has no bit outside the mask of its multiple.
    #[inline]
    pub fn mask(&self, id: Id) -> u64 {
        self.entries[id as usize].mask
    }

    #[inline]
    pub fn divides(&self, divisor: Id, monomial: Id) -> bool {
        self.mask(divisor) & !self.mask(monomial) == 0 && divides(self.get(divisor), self.get(monomial))
    }

    #[inline]
    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let keys = self.entries[a as usize].key.cmp(&self.entries[b as usize].key);
        keys.then_with(|| if a == b { Ordering::Equal } else { self.order.compare(self.get(a), self.get(b)) })
    }

    /// Sorts into decreasing order.
    pub fn sort(&self, ids: &mut [Id]) {
        if ids.len() < 64 {
            return ids.sort_unstable_by(|&a, &b| self.compare(b, a));
        }
        let mut keyed: Vec<_> = ids.iter().map(|&id| (!self.entries[id as usize].key, id)).collect();
        keyed.sort_unstable_by_key(|&(key, _)| key);
        for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
            ties.sort_unstable_by(|a, b| self.order.compare(self.get(b.1), self.get(a.1)));
        }
        ids.iter_mut().zip(keyed).for_each(|(id, keyed)| *id = keyed.1);
    }

    pub fn export(&self, ids: impl IntoIterator<Item = Id>) -> Monomials {
        Monomials::collect(self.order.variables, ids.into_iter().map(|id| self.get(id)))
    }

    pub fn intern(&mut self, monomial: &[u32]) -> Result<Id> {
        self.scratch.copy_from_slice(monomial);
        self.intern_scratch()
    }

    pub fn intern_all(&mut self, run: &Run, monomials: &Monomials) -> Result<Vec<Id>> {
        let mut ids = Vec::with_capacity(monomials.len());
        for monomial in monomials.iter() {
            run.tick(8 + monomial.len())?;
            ids.push(self.intern(monomial)?);
        }
        Ok(ids)
    }

    /// The monomial 1 at a position.
    pub fn one(&mut self, position: u32) -> Result<Id> {
        self.scratch.fill(0);
        self.scratch[0] = position;
        self.intern_scratch()
    }

    /// The product of two monomials, of which at least one has position 0.
    #[inline]
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id> {
        let hash = self.hashes[a as usize].wrapping_add(self.hashes[b as usize]);
        let (x, y) = (self.get(a), self.get(b));
        let is_product =
            |z: &[u32]| x.iter().zip(y).zip(z).fold(0, |differs, ((x, y), z)| differs | ((x + y) ^ z)) == 0;
        self.find(hash, is_product).or_else(|slot| {
            self.combine(a, b, |x, y| x + y);
            self.insert(hash, slot)
        })
    }

    /// Replaces `products` by the multiples of `monomials`.
    #[inline]
    pub fn products(&mut self, run: &Run, multiplier: Id, monomials: &[Id], products: &mut Vec<Id>) -> Result<()> {
        products.clear();
        if self.hashes[multiplier as usize] == 0 && self.get(multiplier).iter().all(|&word| word == 0) {
            products.extend_from_slice(monomials);
            return Ok(());
        }
        for piece in monomials.chunks(1024) {
            run.tick(piece.len() * (2 + self.scratch.len() / 4))?;
            for &monomial in piece {
                products.push(self.product(multiplier, monomial)?);
            }
        }
        Ok(())
    }

    /// The monomial of the ring that takes `divisor` to `monomial`.
    pub fn quotient(&mut self, monomial: Id, divisor: Id) -> Result<Id> {
        self.combine(monomial, divisor, |x, y| x - y);
        self.intern_scratch()
    }

    /// The least common multiple of two monomials at one position.
    pub fn lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        self.combine(a, b, u32::max);
        self.intern_scratch()
    }

    #[inline]
    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) {
        let pairs = self.monomials[a as usize].iter().zip(&self.monomials[b as usize]);
        self.scratch.iter_mut().zip(pairs).for_each(|(word, (&x, &y))| *word = operation(x, y));
    }

    fn intern_scratch(&mut self) -> Result<Id> {
        let hash = self.scratch.iter().zip(&self.salts).fold(0u32, |sum, (w, s)| sum.wrapping_add(w.wrapping_mul(*s)));
        let is_same = |z: &[u32]| self.scratch.iter().zip(z).fold(0, |differs, (x, z)| differs | (x ^ z)) == 0;
        self.find(hash, is_same).or_else(|slot| self.insert(hash, slot))
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from((hash ^ hash >> 15).wrapping_mul(0x9e37_79b1)) * self.slots.len() as u64) >> 32) as usize
    }

    /// The id of a monomial, or else the empty slot for it.
    #[inline]
    fn find(&self, hash: u32, matches: impl Fn(&[u32]) -> bool) -> std::result::Result<Id, usize> {
        let mut slot = self.home(hash);
        loop {
            match self.slots[slot] {
                (_, EMPTY) => return Err(slot),
                (found, id) if found == hash && matches(self.get(id)) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    fn insert(&mut self, hash: u32, slot: usize) -> Result<Id> {
        let monomial = &self.scratch;
        exponent(monomial.iter().fold(0, |bits, word| bits | word))?;
        ensure!(self.len() < 1 << 30, Limit, "the computation needs over 2^30 distinct monomials");
        let id = self.len() as Id;
        let (key, degree) = (self.order.key(monomial), self.grading.degree(monomial));
        self.entries.push(Entry { key, mask: mask(&monomial[1..]), degree });
        self.monomials.push(monomial);
        self.hashes.push(hash);
        self.slots[slot] = (hash, id);
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![(0, EMPTY); 2 * self.slots.len()];
        for (hash, id) in std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.1 != EMPTY) {
            if let Err(slot) = self.find(hash, |_| false) {
                self.slots[slot] = (hash, id);
            }
        }
    }
}

/// Each variable's exponent in unary, as far as its share of the bits goes. So the mask of a
/// least common multiple is the union of the masks.
#[inline]
fn mask(exponents: &[u32]) -> u64 {
    let share = (64 / exponents.len().max(1) as u32).clamp(1, 32);
    let fields = exponents.iter().zip((0..).step_by(share as usize));
    fields.fold(0, |mask, (&exponent, start)| mask | ((1u64 << exponent.min(share)) - 1).rotate_left(start))
}
