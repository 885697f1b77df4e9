//! Chooses the reducer of each monomial in a matrix.
//!
//! For each variable and exponent, a set of bits marks the heads that have at most that exponent. The
//! divisors of a monomial are the intersection of one such set for each variable, and since the heads
//! are in the order of preference, the lowest bit is the reducer. The écart is one more exponent.
//!
//! Of the heads that divide, the one with the least exponents of the last variables is taken. The
//! multiplier is then as small as can be, which brings in few new monomials and lets many rows share it.
//! Very short elements go before all others. Where rows share little, so does every much shorter one.

use crate::engine::heads::Heads;
use crate::monomial::{ByPosition, Code, Id, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// In a ring with more variables, the masks of the heads are scanned.
pub const VARIABLES: usize = 256;

/// The most sets for one variable. Higher exponents lose their low bits.
const SETS: u32 = 64;

/// A bit for each of 256 heads.
type Bits = [u64; 4];
const CHUNK: usize = 256;

/// The sets for one word of a query.
#[derive(Clone)]
struct Sets {
    word: u32,
    shift: u32,
    /// The last set, which has every head.
    last: u32,
    first: u32,
}

/// The heads at one position.
#[derive(Clone, Default)]
struct Index {
    elements: Vec<u32>,
    sets: Vec<Sets>,
    /// For each chunk of heads, the set of all and then the other sets.
    bits: Vec<Bits>,
    stride: usize,
    /// The heads as queries, if the sets do not decide.
    heads: Vec<u32>,
}

#[derive(Default)]
pub struct Divisors {
    indices: ByPosition<Index>,
    /// The elements that the indices know of.
    known: usize,
    by_length: bool,
}

/// A position, exponents, and the greatest écart that a reducer may have.
pub struct Query {
    words: Vec<u32>,
    sets: Vec<u32>,
}

impl Query {
    pub fn new(variables: usize) -> Self {
        let words = variables.min(VARIABLES) + 2;
        Self { words: vec![0; words], sets: vec![0; words] }
    }

    #[inline]
    fn allow(&mut self, ecart: u32) {
        self.words.last_mut().into_iter().for_each(|last| *last = ecart);
    }
}

impl Index {
    fn new(table: &Table, heads: &Heads, elements: Vec<u32>) -> Self {
        let width = table.order.variables + 2;
        let (mut words, mut highest) = (interrupt::filled(0, elements.len() * width), vec![0; width]);
        for (own, &element) in words.chunks_exact_mut(width).zip(&elements) {
            table.get(heads[element].monomial).unpack(&mut own[1..width - 1]);
            own[width - 1] = heads[element].excess.min(1 << 31) as u32;
            highest.iter_mut().zip(&*own).for_each(|(highest, &own)| *highest = own.max(*highest));
        }
        let (mut sets, mut stride) = (Vec::new(), 1);
        for (word, &highest) in (0..).zip(&highest).filter(|(_, highest)| **highest > 0) {
            let shift = u32::BITS - (highest / SETS).leading_zeros();
            sets.push(Sets { word, shift, last: highest >> shift, first: stride as u32 });
            stride += 1 + (highest >> shift) as usize;
        }
        let mut bits = interrupt::filled(Bits::default(), stride * elements.len().div_ceil(CHUNK));
        for (bits, words) in bits.chunks_exact_mut(stride).zip(words.chunks(CHUNK * width)) {
            for (index, own) in words.chunks_exact(width).enumerate() {
                let places = sets.iter().map(|sets| sets.first + (own[sets.word as usize] >> sets.shift));
                places.chain([0]).for_each(|set| bits[set as usize][index / 64] |= 1 << (index % 64));
            }
            for set in sets.iter().flat_map(|sets| sets.first as usize..(sets.first + sets.last) as usize) {
                bits[set + 1] = std::array::from_fn(|word| bits[set][word] | bits[set + 1][word]);
            }
        }
        let heads = if sets.iter().all(|sets| sets.shift == 0) { Vec::new() } else { words };
        Self { elements, sets, bits, stride, heads }
    }

    /// [`Index::first`] in one pass, for a single chunk whose sets decide. `word` reads the query.
    #[inline(always)]
    fn first_of_few(&self, word: impl Fn(usize) -> u32) -> Option<u32> {
        let mut common = *self.bits.first()?;
        for own in &self.sets {
            let set = &self.bits[(own.first + word(own.word as usize).min(own.last)) as usize];
            common = std::array::from_fn(|word| common[word] & set[word]);
        }
        let [low, high] = [0, 2].map(|word| u128::from(common[word]) | u128::from(common[word + 1]) << 64);
        let index = if low == 0 { 128 + high.trailing_zeros() } else { low.trailing_zeros() };
        self.elements.get(index as usize).copied()
    }

    /// The first divisor, and the work that this took.
    #[inline]
    fn first(&self, Query { words, sets }: &mut Query) -> (Option<u32>, usize) {
        let (mut count, mut work) = (0, self.sets.len());
        for own in &self.sets {
            let set = words[own.word as usize] >> own.shift;
            sets[count] = own.first + set.min(own.last);
            count += usize::from(set < own.last);
        }
        for (chunk, bits) in self.bits.chunks_exact(self.stride.max(1)).enumerate() {
            let meet = |left: Bits, &set: &u32| std::array::from_fn(|word| left[word] & bits[set as usize][word]);
            // The heads are sorted by the last variables, so those rule out whole chunks.
            let common = sets[..count].rchunks(6).try_fold(bits[0], |left, sets| {
                work += 2 + sets.len();
                Some(sets.iter().fold(left, meet)).filter(|left| left.iter().fold(0, |any, word| any | word) != 0)
            });
            for (word, mut left) in common.into_iter().flatten().enumerate() {
                while left != 0 {
                    let index = chunk * CHUNK + word * 64 + left.trailing_zeros() as usize;
                    let divides = |head: &[u32]| head.iter().zip(&*words).all(|(head, own)| head <= own);
                    if self.heads.is_empty() || divides(&self.heads[index * words.len()..]) {
                        return (Some(self.elements[index]), work);
                    }
                    left &= left - 1;
                }
            }
        }
        (None, work)
    }
}

impl Divisors {
    /// Takes in the new heads.
    pub fn refresh(&mut self, run: &Run, table: &Table, heads: &Heads, lengths: &[u32], by_length: bool) -> Result<()> {
        if std::mem::replace(&mut self.by_length, by_length) != by_length {
            self.known = 0;
        }
        let new = (self.known..heads.len()).take_while(|_| table.order.variables <= VARIABLES);
        let mut positions = interrupt::collect(new.map(|element| table.position(heads[element as u32].monomial)));
        interrupt::sort(&mut positions, Ord::cmp);
        positions.dedup();
        for position in positions {
            let (mut sorted, words) = (heads.at(position).to_vec(), |own: u32| table.get(heads[own].monomial).words);
            run.work(300 + sorted.len() * (100 + 4 * table.order.variables))?;
            let class = |own: u32| (1 + lengths[own as usize]).ilog2().min(if by_length { u32::MAX } else { 2 });
            interrupt::sort(&mut sorted, |&a, &b| {
                class(a).cmp(&class(b)).then_with(|| words(a).iter().rev().cmp(words(b).iter().rev())).then(a.cmp(&b))
            });
            *self.indices.get_mut(position) = Index::new(table, heads, sorted);
        }
        self.known = heads.len();
        Ok(())
    }

    /// The reducer of a coded monomial, and the work that this took. The ring must have at most [`VARIABLES`].
    #[inline]
    pub fn answer(&self, code: &Code, words: &[u64], ecart: u32, query: &mut Query) -> (Option<u32>, usize) {
        let (index, last) = (self.indices.get(code.position_of(words)), query.words.len() - 1);
        if index.elements.len() <= CHUNK && index.heads.is_empty() {
            let found = index.first_of_few(|word| if word == last { ecart } else { code.exponent(words, word - 1) });
            return (found, 2 * index.sets.len());
        }
        code.read(words, &mut query.words);
        query.allow(ecart);
        index.first(query)
    }

    /// [`Divisors::answer`] for an interned monomial, in any ring.
    pub fn best(&self, table: &Table, heads: &Heads, id: Id, ecart: u32, query: &mut Query) -> (Option<u32>, usize) {
        let variables = table.order.variables;
        if variables > VARIABLES {
            let found = heads.divisors(table, id).find(|&element| heads[element].excess <= i64::from(ecart));
            return (found, heads.at(table.position(id)).len() / 2);
        }
        query.words[0] = table.position(id);
        table.get(id).unpack(&mut query.words[1..=variables]);
        query.allow(ecart);
        self.indices.get(query.words[0]).first(query)
    }
}
