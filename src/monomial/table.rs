//! Interns monomials as 32-bit ids.
//!
//! The hash is linear in the words, so a product is found without being formed. It reads the words
//! as digits of a number, so while exponents are below the base, equal hashes need no second look.
//! Each entry keeps a divisor mask, which refutes most divisibilities, and a key, which decides
//! most comparisons.

use super::{Grading, Monomials, Order, divides, exponent};
use crate::runtime::Run;
use crate::runtime::error::{Result, ensure};
use crate::runtime::interrupt;
use crate::runtime::random::mix;
use std::cmp::Ordering;

pub type Id = u32;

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
    hashes: Vec<u64>,
    /// Open addressing, at most half full.
    slots: Vec<Slot>,
    salts: Vec<u64>,
    rank: u32,
    /// The bits of a mask that each variable has.
    share: u32,
    /// By how much an exponent may exceed all those in the table and still be a digit.
    slack: i64,
    base: i64,
    /// While every exponent is at most this, keys add; and the key of 1.
    additive: (i64, u128),
    scratch: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u64,
    id: Id,
}

const VACANT: Slot = Slot { hash: 0, id: Id::MAX };

impl<'a> Table<'a> {
    /// Positions from `rank` on are allowed, but make the table slower.
    pub fn new(order: &'a Order, grading: &'a Grading, rank: usize) -> Self {
        const FIRST: usize = 256;
        let (words, rank) = (order.variables + 1, rank.max(1));
        let base = ((63.9 - (rank as f64).log2()) / order.variables.max(2) as f64).exp2() as u64;
        let base = if base < 7 { 0 } else { (base - 1) | 1 };
        let scratch = vec![0; words];
        let salts = match base {
            0 => (1..=words as u64).map(|word| mix(word) | 1).collect(),
            _ => (0..words as u32).map(|word| if word == 0 { 1 } else { rank as u64 * base.pow(word - 1) }).collect(),
        };
        Self {
            order,
            grading,
            monomials: Monomials::with_capacity(order.variables, FIRST.min(4096 / words)),
            entries: Vec::with_capacity(FIRST),
            hashes: Vec::with_capacity(FIRST),
            slots: vec![VACANT; 2 * FIRST],
            salts,
            rank: rank as u32,
            share: (64 / order.variables.max(1) as u32).clamp(1, 32),
            slack: base as i64 - 1,
            base: base as i64,
            additive: (order.additive_bound(rank), order.key(&scratch)),
            scratch,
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
    pub fn key(&self, id: Id) -> u128 {
        self.entries[id as usize].key
    }

    #[inline]
    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let keys = self.key(a).cmp(&self.key(b));
        keys.then_with(|| if a == b { Ordering::Equal } else { self.order.compare(self.get(a), self.get(b)) })
    }

    /// Sorts into decreasing order.
    pub fn sort(&self, ids: &mut [Id]) {
        if ids.len() < 64 {
            return ids.sort_unstable_by(|&a, &b| self.compare(b, a));
        }
        let mut keyed = interrupt::collect(ids.iter().map(|&id| (!self.key(id), id)));
        interrupt::sort_by_key(&mut keyed, |&(key, _)| key);
        for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
            interrupt::sort(ties, |a, b| self.order.compare(self.get(b.1), self.get(a.1)));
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
        let mut ids = interrupt::array(monomials.len());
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
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id> {
        let hash = self.hashes[a as usize].wrapping_add(self.hashes[b as usize]);
        self.combine(a, b, |x, y| x + y);
        self.intern_hashed(hash, |table| table.product_key(a, b))
    }

    fn product_key(&self, a: Id, b: Id) -> Option<u128> {
        Some(self.key(a).wrapping_add(self.key(b)).wrapping_sub(self.additive.1))
    }

    /// Replaces `products` by the multiples of `monomials`.
    #[inline]
    pub fn products(&mut self, run: &Run, multiplier: Id, monomials: &[Id], products: &mut Vec<Id>) -> Result<()> {
        products.clear();
        interrupt::grow(products, monomials.len());
        let (own, highest) =
            (self.hashes[multiplier as usize], self.get(multiplier).iter().copied().max().unwrap_or(0));
        if highest == 0 {
            products.extend_from_slice(monomials);
            return Ok(());
        }
        for piece in monomials.chunks(1024) {
            run.tick(piece.len() * (2 + self.scratch.len() / 4))?;
            let first = products.len();
            // In a large table, one probe each and no branch, so that the loads overlap.
            if i64::from(highest) <= self.slack && self.len() > 1024 {
                products.extend(piece.iter().map(|&monomial| {
                    let hash = own.wrapping_add(self.hashes[monomial as usize]);
                    let slot = self.slots[self.home(hash)];
                    slot.id | if slot.hash == hash { 0 } else { VACANT.id }
                }));
            }
            products.resize(first + piece.len(), VACANT.id);
            for (product, &monomial) in products[first..].iter_mut().zip(piece).filter(|(id, _)| **id == VACANT.id) {
                let hash = own.wrapping_add(self.hashes[monomial as usize]);
                *product = match (i64::from(highest) <= self.slack).then(|| self.find(hash, |_| true)) {
                    Some(Ok(id)) => id,
                    Some(Err(slot)) => {
                        self.combine(multiplier, monomial, |x, y| x + y);
                        self.insert(hash, slot, self.product_key(multiplier, monomial))?
                    }
                    None => self.product(multiplier, monomial)?,
                };
            }
        }
        Ok(())
    }

    /// The monomial of the ring that takes `divisor` to `monomial`.
    pub fn quotient(&mut self, monomial: Id, divisor: Id) -> Result<Id> {
        let hash = self.hashes[monomial as usize].wrapping_sub(self.hashes[divisor as usize]);
        if let Some(Ok(id)) = (self.slack >= 0).then(|| self.find(hash, |_| true)) {
            return Ok(id);
        }
        self.combine(monomial, divisor, |x, y| x - y);
        self.intern_hashed(hash, |table| {
            Some(table.key(monomial).wrapping_sub(table.key(divisor)).wrapping_add(table.additive.1))
        })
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
        let terms = self.scratch.iter().zip(&self.salts).map(|(&word, salt)| salt.wrapping_mul(word.into()));
        self.intern_hashed(terms.fold(0, u64::wrapping_add), |_| None)
    }

    #[inline]
    fn intern_hashed(&mut self, hash: u64, key: impl FnOnce(&Self) -> Option<u128>) -> Result<Id> {
        let is_same = |id| self.scratch.iter().zip(self.get(id)).fold(0, |differs, (x, z)| differs | (x ^ z)) == 0;
        self.find(hash, is_same).or_else(|slot| self.insert(hash, slot, key(self)))
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (self.slots.len() - 1).leading_zeros()) as usize
    }

    /// The id of a monomial, or else the empty slot for it.
    #[inline]
    fn find(&self, hash: u64, matches: impl Fn(Id) -> bool) -> std::result::Result<Id, usize> {
        let mut index = self.home(hash);
        loop {
            match self.slots[index] {
                Slot { id, .. } if id == VACANT.id => return Err(index),
                Slot { hash: found, id } if found == hash && matches(id) => return Ok(id),
                _ => index = (index + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Adds the monomial in `scratch`, whose key is `sum` if keys add.
    fn insert(&mut self, hash: u64, slot: usize, sum: Option<u128>) -> Result<Id> {
        let monomial = &self.scratch;
        let (highest, total, mask) = summary(&monomial[1..], self.share);
        exponent(highest)?;
        ensure!(self.len() < 1 << 30, Limit, "the computation needs over 2^30 distinct monomials");
        self.slack = if monomial[0] < self.rank { self.slack.min(self.base - 1 - i64::from(highest)) } else { -1 };
        let id = self.len() as Id;
        if i64::from(highest) > self.additive.0 || monomial[0] >= self.rank {
            self.additive.0 = -1;
        }
        let key = sum.filter(|_| self.additive.0 >= 0).unwrap_or_else(|| self.order.key(monomial));
        let degree = if self.grading.weights.is_empty() {
            total + self.grading.shift(monomial[0])
        } else {
            self.grading.degree(monomial)
        };
        self.entries.push(Entry { key, mask, degree });
        self.monomials.push(monomial);
        self.hashes.push(hash);
        self.slots[slot] = Slot { hash, id };
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    #[cold]
    fn grow(&mut self) {
        let (count, larger) = (self.len(), interrupt::filled(VACANT, 2 * self.slots.len()));
        interrupt::grow(&mut self.entries, count);
        interrupt::grow(&mut self.hashes, count);
        for piece in std::mem::replace(&mut self.slots, larger).chunks(1 << 12) {
            interrupt::tick(4 * piece.len());
            for &slot in piece.iter().filter(|slot| slot.id != VACANT.id) {
                if let Err(index) = self.find(slot.hash, |_| false) {
                    self.slots[index] = slot;
                }
            }
        }
    }
}

/// The highest exponent, their sum, and the mask. That has each exponent in unary, as far as its
/// share of the bits goes. So the mask of a least common multiple is the union of the masks.
#[inline]
fn summary(exponents: &[u32], share: u32) -> (u32, i64, u64) {
    exponents.iter().rev().fold((0, 0, 0u64), |(highest, total, mask), &exponent| {
        (exponent.max(highest), total + i64::from(exponent), mask.rotate_left(share) | ((1 << exponent.min(share)) - 1))
    })
}
