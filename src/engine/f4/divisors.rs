//! Chooses the reducer of each monomial in a matrix.
//!
//! Of the heads that divide, the one with the least exponents of the last variables is taken. The
//! multiplier is then as small as can be, which brings in few new monomials and lets many rows share it.
//! Monomials and binomials go before all others, since they bring in one new monomial at most.
//! Length decides nothing beyond that: a short element with an unreduced tail starts long chains.

use crate::engine::heads::Heads;
use crate::monomial::{Id, Table};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::random::Map;

const CHUNK: usize = 8;

/// Neighbouring heads, and the bits that all their masks have.
struct Chunk {
    common: u64,
    masks: [u64; CHUNK],
    elements: [u32; CHUNK],
}

/// The heads of each position met so far, in the order of preference.
#[derive(Default)]
pub struct Divisors(Map<u32, Vec<Chunk>>);

impl Divisors {
    pub fn best(&mut self, run: &Run, table: &Table, heads: &Heads, short: &[bool], id: Id) -> Result<Option<u32>> {
        let (position, outside) = (table.position(id), !table.mask(id));
        let chunks = self.0.entry(position).or_insert_with(|| {
            run.spend(100 * heads.at(position).len());
            chunks(table, heads, short, position)
        });
        run.work(20 + 2 * chunks.len())?;
        for chunk in chunks.iter().filter(|chunk| chunk.common & outside == 0) {
            for (mask, &element) in chunk.masks.iter().zip(&chunk.elements) {
                if mask & outside == 0 && table.divides(heads[element].monomial, id) {
                    return Ok(Some(element));
                }
            }
        }
        Ok(None)
    }
}

fn chunks(table: &Table, heads: &Heads, short: &[bool], position: u32) -> Vec<Chunk> {
    let (mut sorted, words) = (heads.at(position).to_vec(), |element: u32| table.get(heads[element].monomial).words);
    interrupt::sort(&mut sorted, |&a, &b| {
        short[b as usize].cmp(&short[a as usize]).then_with(|| words(a).iter().rev().cmp(words(b).iter().rev()))
    });
    let chunk = |part: &[u32]| {
        let elements: [u32; CHUNK] = std::array::from_fn(|index| part[index.min(part.len() - 1)]);
        let masks = elements.map(|element| table.mask(heads[element].monomial));
        Chunk { common: masks.iter().fold(u64::MAX, |common, mask| common & mask), masks, elements }
    };
    sorted.chunks(CHUNK).map(chunk).collect()
}
