//! Schreyer's frame: the heads of every map, which follow from those of the first alone.
//!
//! The syzygies of a basis have the heads m·e_j, for the minimal generators m of the ideal (earlier heads) : head_j.

use super::rows::Term;
use crate::monomial::{Id, Monomials, Table};
use crate::runtime::error::{Result, ensure};
use crate::runtime::random::Map;
use crate::runtime::{Run, interrupt};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The generators of one free module, sorted by the positions of their heads.
#[derive(Default)]
pub struct Level {
    pub heads: Vec<Term>,
    degrees: Vec<i64>,
    pub by_degree: BTreeMap<i64, Vec<u32>>,
    /// For each position of the module before: where its heads end, and the union of their masks.
    positions: Vec<(u32, u64)>,
}

/// Low degrees go first, and then the larger under `grevlex`. Stable ideals then have linear quotients.
fn compare(table: &Table, a: Id, b: Id) -> Ordering {
    let words = |id| table.get(id).words.iter().rev();
    table.degree(a).cmp(&table.degree(b)).then_with(|| words(a).cmp(words(b)))
}

/// The minimal generators of the earlier monomials divided by the last.
fn quotients(run: &Run, table: &mut Table, earlier: &[Id], last: Id) -> Result<Vec<Id>> {
    let (layout, stride, own) = (table.layout(), table.stride(), table.get(last).words);
    let excess = |&id: &Id| table.get(id).words.iter().zip(own).map(|(&a, &b)| layout.excess(a, b));
    let words = interrupt::collect(earlier.iter().flat_map(excess));
    let degree = |words: &[u64]| words.iter().map(|&word| layout.total(word)).sum::<u64>();
    let mut sorted = interrupt::collect(words.chunks_exact(stride).zip(earlier).map(|own| (degree(own.0), own)));
    interrupt::sort_by_key(&mut sorted, |entry| entry.0);
    let mut kept: Vec<(&[u64], &Id)> = Vec::new();
    for (_, own) in sorted {
        run.work(stride * (20 + kept.len()))?;
        if !kept.iter().any(|other| layout.divides(other.0, own.0)) {
            kept.push(own);
        }
    }
    let quotient = |(_, &id): (_, &Id)| table.lcm(id, last).and_then(|multiple| table.quotient(multiple, last));
    let mut found = kept.into_iter().map(quotient).collect::<Result<Vec<_>>>()?;
    found.sort_unstable_by(|&a, &b| compare(table, a, b));
    Ok(found)
}

/// The quotients for each monomial of a list. Most lists recur.
pub type Known = Map<Vec<Id>, Vec<Vec<Id>>>;

impl Level {
    /// The level for the heads of a basis, and the index in the basis of each generator.
    pub fn first(table: &Table, heads: &[Term], shift: impl Fn(u32) -> i64) -> (Self, Vec<usize>) {
        let (mut level, mut sorted) = (Self::default(), interrupt::collect(0..heads.len()));
        interrupt::sort(&mut sorted, |&a, &b| {
            heads[a].position.cmp(&heads[b].position).then_with(|| compare(table, heads[a].monomial, heads[b].monomial))
        });
        sorted.iter().for_each(|&index| level.push(table, heads[index], shift(heads[index].position)));
        (level, sorted)
    }

    fn push(&mut self, table: &Table, head: Term, shift: i64) {
        let (index, degree) = (self.heads.len() as u32, shift + table.degree(head.monomial));
        interrupt::resize(&mut self.positions, head.position as usize + 1, (index, 0));
        let own = &mut self.positions[head.position as usize];
        *own = (index + 1, own.1 | table.mask(head.monomial));
        interrupt::push(&mut self.heads, head);
        interrupt::push(&mut self.degrees, degree);
        interrupt::push(self.by_degree.entry(degree).or_default(), index);
    }

    pub async fn next(&self, run: &Run<'_>, table: &mut Table<'_>, known: &mut Known) -> Result<Self> {
        let (mut next, mut first) = (Self::default(), 0);
        for alike in self.heads.chunk_by(|a, b| a.position == b.position) {
            let monomials = interrupt::collect(alike.iter().map(|head| head.monomial));
            if !known.contains_key(&monomials) {
                let mut lists = Vec::new();
                for (index, &last) in monomials.iter().enumerate() {
                    interrupt::push(&mut lists, quotients(run, table, &monomials[..index], last)?);
                    run.pause().await;
                }
                known.insert(monomials.clone(), lists);
            }
            for (position, list) in (first..).zip(&known[&monomials]) {
                run.work(30 + 40 * list.len())?;
                let shift = self.degrees[position as usize];
                list.iter().for_each(|&monomial| next.push(table, Term { position, monomial }, shift));
            }
            ensure!(next.heads.len() < 1 << 30, Limit, "the frame of the resolution has over 2^30 elements");
            first += alike.len() as u32;
            run.pause().await;
        }
        Ok(next)
    }

    /// The variables that occur in the heads at a position, as a mask.
    #[inline]
    pub fn mask(&self, position: u32) -> u64 {
        self.positions.get(position as usize).map_or(0, |own| own.1)
    }

    /// The first generator whose head divides a term.
    #[inline]
    pub fn divisor(&self, table: &Table, Term { position, monomial }: Term) -> Option<u32> {
        let (end, lacks) = (self.positions.get(position as usize)?.0, !table.mask(monomial));
        (position.checked_sub(1).map_or(0, |before| self.positions[before as usize].0)..end).find(|&index| {
            let head = self.heads[index as usize].monomial;
            table.mask(head) & lacks == 0 && table.divides(head, monomial)
        })
    }

    pub fn export(&self, table: &Table) -> Monomials {
        let mut list = Monomials::with_capacity(table.order.variables, self.heads.len());
        self.heads.iter().for_each(|head| table.export_at(head.monomial, head.position, &mut list));
        list
    }
}
