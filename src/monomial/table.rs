//! Interns packed monomials as 32-bit ids.
//!
//! The hash is linear in the exponents, so a product is found without being formed. It reads them
//! as digits of a number, so while they are below the base, equal hashes need no second look.
//! Each entry keeps a divisor mask, which refutes most divisibilities, and a key, which decides
//! most comparisons.

use super::packed::{self, Fields, Layout, Packed};
use super::{Grading, Monomials, Order, exponent, sorting};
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
    exponents: Packed,
    /// The position and the highest exponent of each monomial.
    outlines: Vec<[u32; 2]>,
    /// Where variables share the bits of a mask: the first and the last one in each monomial.
    spans: Vec<[u32; 2]>,
    entries: Vec<Entry>,
    hashes: Vec<u64>,
    /// Open addressing, at most half full.
    slots: Vec<Slot>,
    /// What the position, and then each variable, adds to the hash.
    salts: Vec<u64>,
    rank: u32,
    /// The bits of a mask that each variable has.
    share: u32,
    /// By how much an exponent may exceed all those in the table and still be a digit.
    slack: i64,
    base: i64,
    /// Keys add in a product with no exponent over this; and the key of 1.
    additive: (i64, u128),
    /// What each variable adds to a key, and the latest position with its key, once the table is large enough to gain.
    units: Vec<u128>,
    origin: (u32, u128),
    /// The exponents of the monomial that is being looked for.
    scratch: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u64,
    id: Id,
}

/// The exponents of 1, in any ring whose keys are summed.
const ZEROS: [u32; 128] = [0; 128];

const VACANT: Slot = Slot { hash: 0, id: Id::MAX };

impl<'a> Table<'a> {
    /// Positions from `rank` on are allowed, but make the table slower.
    pub fn new(order: &'a Order, grading: &'a Grading, rank: usize) -> Self {
        const FIRST: usize = 128;
        let (words, rank) = (order.variables + 1, rank.max(1));
        let base = ((63.9 - (rank as f64).log2()) / order.variables.max(2) as f64).exp2() as u64;
        let base = if base < 7 { 0 } else { (base - 1) | 1 };
        let salts = match base {
            0 => (1..=words as u64).map(|word| mix(word) | 1).collect(),
            _ => (0..words as u32).map(|word| if word == 0 { 1 } else { rank as u64 * base.pow(word - 1) }).collect(),
        };
        let mut exponents = Packed::new(order.variables, 1);
        exponents.reserve(FIRST.div_ceil(exponents.stride()));
        let scratch = vec![0; exponents.stride()];
        let one = order.key_of(0, Fields { layout: exponents.layout(), words: &scratch });
        Self {
            order,
            grading,
            exponents,
            outlines: Vec::with_capacity(FIRST),
            spans: Vec::new(),
            entries: Vec::with_capacity(FIRST),
            hashes: Vec::with_capacity(FIRST),
            slots: vec![VACANT; 2 * FIRST],
            salts,
            rank: rank as u32,
            share: (64 / order.variables.max(1) as u32).clamp(1, 32),
            slack: base as i64 - 1,
            base: base as i64,
            additive: (order.additive_bound(rank), one),
            units: Vec::new(),
            origin: (0, one),
            scratch,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The exponents. Their layout may change when a monomial is added.
    #[inline]
    pub fn get(&self, id: Id) -> Fields<'_> {
        self.exponents.get(id as usize)
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        self.exponents.layout()
    }

    /// The words of one monomial.
    #[inline]
    pub fn stride(&self) -> usize {
        self.exponents.stride()
    }

    #[inline]
    pub fn position(&self, id: Id) -> u32 {
        self.outlines[id as usize][0]
    }

    #[inline]
    pub fn degree(&self, id: Id) -> i64 {
        self.entries[id as usize].degree
    }

    /// A divisor's mask has no bit outside the mask of its multiple, and that of a least common
    /// multiple is the union. Each exponent is there in unary, as far as its share of the bits goes.
    #[inline]
    pub fn mask(&self, id: Id) -> u64 {
        self.entries[id as usize].mask
    }

    /// The mask of the exponents beyond those of [`Table::mask`], and whether the two together show them all.
    pub fn upper_mask(&self, id: Id) -> (u64, bool) {
        let (share, highest, mut mask) = (self.share, self.outlines[id as usize][1], 0);
        if highest > share {
            self.get(id).for_each(|variable, exponent| {
                mask |= ((1u64 << exponent.saturating_sub(share).min(share)) - 1).rotate_left(variable as u32 * share)
            });
        }
        (mask, self.has_own_bits() && highest <= 2 * share)
    }

    /// Whether no two variables share a bit of the masks.
    #[inline]
    fn has_own_bits(&self) -> bool {
        self.order.variables <= 64
    }

    /// Whether a monomial divides every other whose mask has all its bits, at the same position.
    #[inline]
    pub fn has_exact_mask(&self, id: Id) -> bool {
        self.has_own_bits() && self.outlines[id as usize][1] <= self.share
    }

    /// Whether the exponents divide, whatever the positions.
    #[inline(always)]
    pub fn divides(&self, divisor: Id, monomial: Id) -> bool {
        let [divisor, monomial] = self.words_within(divisor, [divisor, monomial]);
        self.layout().divides(divisor, monomial)
    }

    /// Whether two monomials whose masks meet have a variable in common.
    #[inline]
    pub fn share_variable(&self, a: Id, b: Id) -> bool {
        self.has_own_bits() || {
            let (layout, [a, b]) = (self.layout(), self.words_within(a, [a, b]));
            a.iter().zip(b).any(|(&a, &b)| layout.support(a) & layout.support(b) != 0)
        }
    }

    /// The words of two monomials, at least as far as `own` has variables in them.
    #[inline(always)]
    fn words_within(&self, own: Id, [a, b]: [Id; 2]) -> [&[u64]; 2] {
        let (a, b) = (self.get(a).words, self.get(b).words);
        let Some(span) = self.spans.get(own as usize) else { return [a, b] };
        let [first, last] = span.map(|variable| self.layout().place(variable as usize).0);
        [&a[first..=last], &b[first..=last]]
    }

    #[inline]
    pub fn key(&self, id: Id) -> u128 {
        self.entries[id as usize].key
    }

    #[inline]
    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        self.key(a).cmp(&self.key(b)).then_with(|| if a == b { Ordering::Equal } else { self.break_tie(a, b) })
    }

    #[inline(never)]
    pub fn break_tie(&self, a: Id, b: Id) -> Ordering {
        if self.stride() > 16 {
            interrupt::tick(self.stride());
        }
        self.order.compare_parts((self.position(a), self.get(a)), (self.position(b), self.get(b)))
    }

    /// Sorts into decreasing order.
    pub fn sort(&self, ids: &mut [Id]) {
        if ids.len() < 64 {
            return ids.sort_unstable_by(|&a, &b| self.compare(b, a));
        }
        let (keys, old) = (interrupt::collect(ids.iter().map(|&id| self.key(id))), interrupt::joined([ids]));
        let tie = |a: usize, b: usize| self.compare(old[a], old[b]);
        ids.iter_mut().zip(sorting::descending(&keys, tie)).for_each(|(id, index)| *id = old[index as usize]);
    }

    pub fn export(&self, ids: impl IntoIterator<Item = Id>) -> Monomials {
        let ids = ids.into_iter();
        let mut list = Monomials::with_capacity(self.order.variables, ids.size_hint().0);
        list.extend_fields(ids.map(|id| (self.position(id), self.get(id))));
        list
    }

    /// [`Table::export`] for a result that is kept rather than worked on. It stays packed, if that saves much.
    pub fn export_compact(&self, ids: impl Iterator<Item = Id> + Clone) -> Monomials {
        if ids.size_hint().0 < 32 || 2 * self.stride() + 3 > self.order.variables {
            return self.export(ids);
        }
        let positions = interrupt::collect(ids.clone().map(|id| self.position(id)));
        Monomials::of_packed(self.exponents.select(ids.map(|id| id as usize)), positions)
    }

    /// Appends a monomial's exponents to a list, at the given position.
    #[inline]
    pub fn export_at(&self, id: Id, position: u32, list: &mut Monomials) {
        list.push_fields(position, self.get(id));
    }

    pub fn intern(&mut self, monomial: &[u32]) -> Result<Id> {
        self.admit(monomial[1..].iter().fold(0, |bits, exponent| bits | exponent))?;
        packed::pack(self.layout(), &monomial[1..], &mut self.scratch);
        let terms = monomial.iter().zip(&self.salts).map(|(&word, salt)| salt.wrapping_mul(word.into()));
        self.intern_hashed(monomial[0], terms.fold(0, u64::wrapping_add), None)
    }

    /// Interns one monomial of a list.
    pub fn intern_from(&mut self, list: &Monomials, index: usize) -> Result<Id> {
        let Some(fields) = list.fields(index) else { return self.intern(&list.at(index)) };
        let mut highest = 0;
        fields.for_each(|_, exponent| highest |= exponent);
        self.admit(highest)?;
        self.scratch.fill(0);
        fields
            .for_each(|variable, exponent| packed::set(self.exponents.layout(), &mut self.scratch, variable, exponent));
        self.intern_scratch(list.position(index))
    }

    pub fn intern_all(&mut self, run: &Run, monomials: &Monomials) -> Result<Vec<Id>> {
        let mut ids = interrupt::array(monomials.len());
        for index in 0..monomials.len() {
            run.work(24 + 4 * self.stride())?;
            ids.push(self.intern_from(monomials, index)?);
        }
        Ok(ids)
    }

    /// The monomial 1 at a position.
    pub fn one(&mut self, position: u32) -> Result<Id> {
        self.scratch.fill(0);
        self.intern_hashed(position, self.salts[0].wrapping_mul(position.into()), None)
    }

    /// The product of two monomials, of which at least one has position 0.
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id> {
        self.multiply(a, b)?;
        let hash = self.hashes[a as usize].wrapping_add(self.hashes[b as usize]);
        self.intern_hashed(self.position(a) + self.position(b), hash, Some(self.product_key(a, b)))
    }

    #[inline]
    fn product_key(&self, a: Id, b: Id) -> u128 {
        self.key(a).wrapping_add(self.key(b)).wrapping_sub(self.additive.1)
    }

    /// Replaces `products` by the multiples of `monomials`.
    #[inline]
    pub fn products(&mut self, run: &Run, multiplier: Id, monomials: &[Id], products: &mut Vec<Id>) -> Result<()> {
        products.clear();
        interrupt::grow(products, monomials.len());
        let (own, [_, highest]) = (self.hashes[multiplier as usize], self.outlines[multiplier as usize]);
        if highest == 0 {
            products.extend_from_slice(monomials);
            return Ok(());
        }
        // A short row of a small table needs none of the machinery below.
        if self.len() <= 1024 && monomials.len() <= 64 {
            run.work(8 * monomials.len())?;
            for &monomial in monomials {
                products.push(self.multiple(multiplier, monomial, own, highest)?);
            }
            return Ok(());
        }
        for piece in monomials.chunks(1024) {
            let (first, is_exact) = (products.len(), i64::from(highest) <= self.slack);
            run.work(piece.len() * if is_exact { 3 } else { 8 + self.stride() })?;
            // In a large table, two probes each and no branch, so that the loads overlap.
            if self.len() > 1024 {
                products.extend(piece.iter().map(|&monomial| {
                    let hash = own.wrapping_add(self.hashes[monomial as usize]);
                    let home = self.home(hash);
                    let guess = |slot: Slot| slot.id | if slot.hash == hash { 0 } else { VACANT.id };
                    guess(self.slots[home]).min(guess(self.slots[(home + 1) & (self.slots.len() - 1)]))
                }));
                if !is_exact {
                    self.confirm(multiplier, piece, &mut products[first..]);
                }
            }
            products.resize(first + piece.len(), VACANT.id);
            let before = self.len();
            for (product, &monomial) in products[first..].iter_mut().zip(piece).filter(|(id, _)| **id == VACANT.id) {
                *product = self.multiple(multiplier, monomial, own, highest)?;
            }
            run.spend(60 * (self.len() - before));
        }
        Ok(())
    }

    /// [`Table::product`] for a multiplier with this hash and this highest exponent.
    #[inline(always)]
    fn multiple(&mut self, multiplier: Id, monomial: Id, hash: u64, highest: u32) -> Result<Id> {
        let hash = hash.wrapping_add(self.hashes[monomial as usize]);
        match (i64::from(highest) <= self.slack).then(|| self.find(hash, |_| true)) {
            Some(Ok(id)) => Ok(id),
            Some(Err(slot)) => {
                self.multiply(multiplier, monomial)?;
                self.insert(self.position(monomial), hash, slot, Some(self.product_key(multiplier, monomial)))
            }
            None => self.product(multiplier, monomial),
        }
    }

    /// Forgets each guess that has the hash of its product, but is another monomial.
    fn confirm(&self, multiplier: Id, monomials: &[Id], guesses: &mut [Id]) {
        let own = self.get(multiplier).words;
        for (guess, &monomial) in guesses.iter_mut().zip(monomials).filter(|(id, _)| **id != VACANT.id) {
            // With equal hashes and exponents the positions are equal, since their salt is odd.
            let words = own.iter().zip(self.get(monomial).words).zip(self.get(*guess).words);
            if words.fold(0, |differs, ((a, b), c)| differs | ((a + b) ^ c)) != 0 {
                *guess = VACANT.id;
            }
        }
    }

    /// The monomial of the ring that takes `divisor` to `monomial`.
    pub fn quotient(&mut self, monomial: Id, divisor: Id) -> Result<Id> {
        let hash = self.hashes[monomial as usize].wrapping_sub(self.hashes[divisor as usize]);
        if let Some(Ok(id)) = (self.slack >= 0).then(|| self.find(hash, |_| true)) {
            return Ok(id);
        }
        self.combine(monomial, divisor, |x, y| x - y);
        let adds =
            i64::from(self.outlines[monomial as usize][1]) <= self.additive.0 && self.position(monomial) < self.rank;
        self.intern_hashed(
            0,
            hash,
            adds.then(|| self.key(monomial).wrapping_sub(self.key(divisor)).wrapping_add(self.additive.1)),
        )
    }

    /// The least common multiple of two monomials at one position.
    pub fn lcm(&mut self, a: Id, b: Id) -> Result<Id> {
        let layout = self.layout();
        self.combine(a, b, |x, y| y + layout.excess(x, y));
        self.intern_scratch(self.position(a))
    }

    /// The greatest common divisor of two monomials at one position.
    #[cfg(feature = "flint")]
    pub fn gcd(&mut self, a: Id, b: Id) -> Result<Id> {
        let layout = self.layout();
        self.combine(a, b, |x, y| x - layout.excess(x, y));
        self.intern_scratch(self.position(a))
    }

    fn admit(&mut self, highest: u32) -> Result<()> {
        if highest > self.layout().largest() {
            self.exponents.admit(exponent(highest)?);
            self.scratch.resize(self.exponents.stride(), 0);
        }
        Ok(())
    }

    /// Returns the union of the new words' bits.
    #[inline]
    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u64, u64) -> u64) -> u64 {
        let pairs = self.exponents.get(a as usize).words.iter().zip(self.exponents.get(b as usize).words);
        self.scratch.iter_mut().zip(pairs).fold(0, |bits, (word, (&x, &y))| {
            *word = operation(x, y);
            bits | *word
        })
    }

    #[inline]
    fn multiply(&mut self, a: Id, b: Id) -> Result<()> {
        while self.layout().overflows(self.combine(a, b, |x, y| x + y)) {
            self.admit(self.layout().largest() + 1)?;
        }
        Ok(())
    }

    fn intern_scratch(&mut self, position: u32) -> Result<Id> {
        let mut hash = self.salts[0].wrapping_mul(position.into());
        Fields { layout: self.layout(), words: &self.scratch }.for_each(|variable, exponent| {
            hash = hash.wrapping_add(self.salts[1 + variable].wrapping_mul(exponent.into()));
        });
        self.intern_hashed(position, hash, None)
    }

    #[inline]
    fn intern_hashed(&mut self, position: u32, hash: u64, key: Option<u128>) -> Result<Id> {
        let is_same =
            |id| self.scratch.iter().zip(self.get(id).words).fold(0, |differs, (x, z)| differs | (x ^ z)) == 0;
        self.find(hash, is_same).or_else(|slot| self.insert(position, hash, slot, key))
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

    /// Adds the monomial in `scratch`, which has the given key if its exponents are low.
    fn insert(&mut self, position: u32, hash: u64, slot: usize, key: Option<u128>) -> Result<Id> {
        ensure!(self.len() < 1 << 30, Limit, "the computation needs over 2^30 distinct monomials");
        let (fields, share, weights) =
            (Fields { layout: self.layout(), words: &self.scratch }, self.share, &self.grading.weights);
        let (mut highest, mut degree, mut mask) = (0, self.grading.shift(position), 0u64);
        fields.for_each(|variable, exponent| {
            highest = highest.max(exponent);
            degree += weights.get(variable).unwrap_or(&1) * i64::from(exponent);
            mask |= ((1u64 << exponent.min(share)) - 1).rotate_left(variable as u32 * share);
        });
        self.slack = if position < self.rank { self.slack.min(self.base - 1 - i64::from(highest)) } else { -1 };
        let adds = i64::from(highest) <= self.additive.0 && position < self.rank;
        let key = match key.filter(|_| adds) {
            Some(key) => key,
            None if adds && !self.units.is_empty() => {
                if self.origin.0 != position {
                    self.origin = (position, self.order.key_of(position, &ZEROS[..self.units.len()]));
                }
                let mut key = self.origin.1;
                fields.for_each(|variable, own| key = key.wrapping_add(self.units[variable].wrapping_mul(own.into())));
                key
            }
            None => self.order.key_of(position, fields),
        };
        let id = self.len() as Id;
        if !self.has_own_bits() {
            let mut span = None;
            fields.for_each(|variable, _| span.get_or_insert([variable as u32; 2])[1] = variable as u32);
            interrupt::push(&mut self.spans, span.unwrap_or_default());
        }
        self.exponents.push_words(&self.scratch);
        self.entries.push(Entry { key, mask, degree });
        self.outlines.push([position, highest]);
        self.hashes.push(hash);
        self.slots[slot] = Slot { hash, id };
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    #[cold]
    fn grow(&mut self) {
        let variables = self.order.variables;
        if self.units.is_empty() && variables <= ZEROS.len() && self.additive.0 >= 1 {
            let unit = |variable| {
                self.order.key_of(0, &(0..variables).map(|own| u32::from(own == variable)).collect::<Vec<_>>()[..])
            };
            self.units = (0..variables).map(|variable| unit(variable).wrapping_sub(self.additive.1)).collect();
        }
        let (count, larger) = (self.len(), interrupt::filled(VACANT, 2 * self.slots.len()));
        interrupt::grow(&mut self.entries, count);
        interrupt::grow(&mut self.hashes, count);
        interrupt::grow(&mut self.outlines, count);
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
