//! The work that a basis computation has left, by degree.
//!
//! Pairs are pruned within each position by Gebauer and Möller's criteria ("On an installation of
//! Buchberger's algorithm"). Over a Euclidean domain the criteria compare terms, coefficients
//! included, and gcd pairs are added to make the basis strong.

use super::heads::{Head, Heads};
use super::multiples::Multiples;
use crate::coefficient::{Domain, Scalar};
use crate::monomial::{ByPosition, Id, Table};
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::cmp::Ordering;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Work {
    /// Combine two elements so that the leading coefficient is their gcd.
    Gcd(u32, u32),
    /// Combine two elements so that the leading terms cancel.
    Cancel(u32, u32),
    /// Reduce an input.
    Input(u32),
}

/// When work is due. Within a degree, pairs of syzygies come first, so that a syzygy which the
/// other work then yields is not a combination of known ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub degree: i64,
    /// Whether the work lies before the order's boundary.
    pub image: bool,
}

#[derive(Clone)]
pub struct Pair {
    pub work: Work,
    pub monomial: Id,
    pub coefficient: Scalar,
    pub turn: Turn,
    pending: bool,
}

/// A possible partner of a new element.
struct Candidate {
    element: u32,
    /// The monomial that takes the new head to the lcm: its degree, a mask, and where its words are.
    degree: u64,
    mask: u64,
    start: usize,
    coefficient: Scalar,
    coprime: bool,
}

/// The work of one turn. The first entries are in decreasing order.
#[derive(Default)]
struct Queue {
    indices: Vec<u32>,
    sorted: usize,
}

pub struct Pairs<'a> {
    /// The domain, unless it is a field.
    euclidean: Option<&'a dyn Domain>,
    all: Vec<Pair>,
    queue: BTreeMap<Turn, Queue>,
    /// For each position, the indices of its cancelling pairs by their masks.
    positions: ByPosition<Multiples>,
    /// The pending work beyond the boundary, and before it.
    counts: [usize; 2],
    candidates: Vec<Candidate>,
    multipliers: Vec<u64>,
    /// The greatest number, unless it is watched.
    coprime_degree: i64,
    by_ecart: bool,
}

impl<'a> Pairs<'a> {
    pub fn new(euclidean: Option<&'a dyn Domain>) -> Self {
        let ((queue, counts), all, candidates) = (Default::default(), Vec::with_capacity(20), Vec::with_capacity(16));
        Self {
            euclidean,
            all,
            queue,
            positions: ByPosition::default(),
            counts,
            candidates,
            multipliers: Vec::with_capacity(32),
            coprime_degree: i64::MAX,
            by_ecart: false,
        }
    }

    /// Whether an element stays active until a divisor has an écart as small as its own.
    pub fn by_ecart(self, by_ecart: bool) -> Self {
        Self { by_ecart, ..self }
    }

    /// Keeps track of [`Pairs::coprime_degree`] from now on.
    pub fn watch_coprime(&mut self) {
        self.coprime_degree = i64::MIN;
    }

    /// The highest degree of a pair that was left out for its coprime heads. It is still a syzygy.
    pub fn coprime_degree(&self) -> i64 {
        self.coprime_degree
    }

    pub fn len(&self) -> usize {
        self.counts[0] + self.counts[1]
    }

    pub fn has_image_work(&self) -> bool {
        self.counts[1] > 0
    }

    pub fn add_input(&mut self, index: usize, monomial: Id, degree: i64) {
        self.add(Work::Input(index as u32), monomial, Scalar::ONE, Turn { degree, image: true });
    }

    fn add(&mut self, work: Work, monomial: Id, coefficient: Scalar, turn: Turn) {
        self.queue.entry(turn).or_default().indices.push(self.all.len() as u32);
        self.counts[usize::from(turn.image)] += 1;
        interrupt::push(&mut self.all, Pair { work, monomial, coefficient, turn, pending: true });
    }

    fn close(&mut self, index: u32) -> Pair {
        let pair = &mut self.all[index as usize];
        pair.pending = false;
        self.counts[usize::from(pair.turn.image)] -= 1;
        Pair { coefficient: std::mem::take(&mut pair.coefficient), ..*pair }
    }

    /// The earliest turn with pending work.
    pub fn turn(&mut self) -> Option<Turn> {
        loop {
            let mut entry = self.queue.first_entry()?;
            while let Some(&last) = entry.get().indices.last() {
                if self.all[last as usize].pending {
                    return Some(*entry.key());
                }
                entry.get_mut().indices.pop();
                entry.get_mut().sorted = entry.get().sorted.min(entry.get().indices.len());
            }
            entry.remove();
        }
    }

    /// Takes all the work of the earliest turn.
    pub fn take_turn(&mut self) -> Vec<Pair> {
        let mut indices = self.turn().and_then(|turn| self.queue.remove(&turn)).unwrap_or_default().indices;
        indices.retain(|&index| self.all[index as usize].pending);
        interrupt::collect(indices.into_iter().map(|index| self.close(index)))
    }

    /// Takes the work with the smallest term in the earliest turn.
    pub fn take_one(&mut self, table: &Table) -> Option<Pair> {
        loop {
            let turn = self.turn()?;
            let Queue { indices, sorted } = self.queue.get_mut(&turn)?;
            let compare = |&a: &u32, &b: &u32| {
                let (a, b) = (&self.all[a as usize], &self.all[b as usize]);
                let norms = |domain: &dyn Domain| domain.compare_norms(&b.coefficient, &a.coefficient);
                let order = table.compare(b.monomial, a.monomial);
                order.then_with(|| self.euclidean.map_or(Ordering::Equal, norms)).then(b.work.cmp(&a.work))
            };
            if indices.len() - *sorted > 8 + *sorted / 16 {
                interrupt::sort(indices, compare);
            } else {
                for end in *sorted..indices.len() {
                    let place = indices[..end].partition_point(|other| compare(other, &indices[end]).is_le());
                    indices[place..=end].rotate_right(1);
                }
            }
            let index = indices.pop()?;
            *sorted = indices.len();
            if self.all[index as usize].pending {
                return Some(self.close(index));
            }
        }
    }

    fn divides(&self, divisor: &Scalar, multiple: &Scalar) -> bool {
        self.euclidean.is_none_or(|domain| domain.divides(divisor, multiple))
    }

    /// Adds an element to `heads`, with the pairs that it needs. Returns the work that this took.
    pub fn insert(&mut self, table: &mut Table, heads: &mut Heads, head: Head) -> Result<usize> {
        let position = table.position(head.monomial);
        let mut work = 200 + self.positions.get(position).price() + heads.at(position).len();
        self.drop_chains(table, heads, &head);
        work += self.add_pairs(table, heads, &head, false)?;
        if self.euclidean.is_some() && !head.coefficient.is_one() {
            work += self.add_pairs(table, heads, &head, true)?;
        }
        heads.retire(table, head.monomial, |old| {
            self.divides(&head.coefficient, &old.coefficient) && (!self.by_ecart || head.excess <= old.excess)
        });
        heads.push(table, head);
        Ok(work)
    }

    /// Drops each pair that the two pairs with the new element, both smaller, will stand for.
    fn drop_chains(&mut self, table: &Table, heads: &Heads, head: &Head) {
        let (position, mask, layout) = (table.position(head.monomial), table.mask(head.monomial), table.layout());
        let mut list = std::mem::take(self.positions.get_mut(position));
        if heads.at(position).len() % 64 == 63 {
            list.sweep(|index| self.all[index as usize].pending);
        }
        list.retain(mask, |index| {
            let pair = &self.all[index as usize];
            let (Work::Cancel(a, b), true) = (pair.work, pair.pending) else { return false };
            let is_smaller = |other: &Head| {
                let [lcm, x, y] = [pair.monomial, other.monomial, head.monomial].map(|id| table.get(id).words);
                let mut words = lcm.iter().zip(x).zip(y);
                words.any(|((lcm, x), y)| layout.support(lcm - x) & layout.support(lcm - y) != 0)
                    || self
                        .euclidean
                        .is_some_and(|domain| domain.lcm(&other.coefficient, &head.coefficient) != pair.coefficient)
            };
            let chained = table.divides(head.monomial, pair.monomial)
                && self.divides(&head.coefficient, &pair.coefficient)
                && is_smaller(&heads[a])
                && is_smaller(&heads[b]);
            if chained {
                self.close(index);
            }
            !chained
        });
        *self.positions.get_mut(position) = list;
    }

    /// Adds the pairs with the new element whose terms are minimal under division. Returns the work.
    fn add_pairs(&mut self, table: &mut Table, heads: &Heads, head: &Head, gcd: bool) -> Result<usize> {
        let mut work = self.list_candidates(table, heads, head, gcd);
        let (position, new, layout) = (table.position(head.monomial), heads.len() as u32, table.layout());
        let (mut candidates, mut kept) = (std::mem::take(&mut self.candidates), 0);
        for index in 0..candidates.len() {
            if index % 64 == 63 {
                interrupt::tick(64 * kept);
            }
            let (own, words) = (&candidates[index], |start: usize| &self.multipliers[start..][..table.stride()]);
            let covers = |other: &Candidate| {
                other.mask & !own.mask == 0
                    && layout.divides(words(other.start), words(own.start))
                    && self.divides(&other.coefficient, &own.coefficient)
            };
            // Coprime heads make no pair, so a long search for one that covers them is not worth it.
            let found = if own.coprime && kept > 32 { None } else { candidates[..kept].iter().position(covers) };
            work += 30 + found.unwrap_or(kept);
            if found.is_none() {
                candidates.swap(kept, index);
                kept += 1;
            }
        }
        for candidate in candidates.drain(..).take(kept) {
            let old = &heads[candidate.element];
            if candidate.coprime {
                let degree = table.degree(head.monomial) + table.degree(old.monomial) - table.grading.shift(position);
                self.coprime_degree = self.coprime_degree.max(degree);
                continue;
            }
            let lcm = table.lcm(old.monomial, head.monomial)?;
            let turn = Turn {
                degree: table.degree(lcm) + old.excess.max(head.excess),
                image: position < table.order.boundary,
            };
            if !gcd {
                self.positions.get_mut(position).push(table.mask(lcm), self.all.len() as u32);
            }
            let task = if gcd { Work::Gcd(candidate.element, new) } else { Work::Cancel(candidate.element, new) };
            self.add(task, lcm, candidate.coefficient, turn);
            work += 120;
        }
        self.candidates = candidates;
        Ok(work)
    }

    /// Lists the partners so that a divisor comes before its multiples. Returns the work.
    fn list_candidates(&mut self, table: &Table, heads: &Heads, head: &Head, gcd: bool) -> usize {
        let Self { euclidean, candidates, multipliers, by_ecart, .. } = self;
        let (position, mask, layout) = (table.position(head.monomial), table.mask(head.monomial), table.layout());
        let (ours, stride, mut work) = (table.get(head.monomial).words, table.stride(), 0);
        // Over a field, a pair of coprime heads covers no other.
        let skips_coprime = head.single && euclidean.is_none() && self.coprime_degree == i64::MAX;
        // The first words mark the variables that are themselves a multiplier. They rule out most others at once.
        multipliers.clear();
        multipliers.resize(stride, 0);
        let is_ruled_out = |words: &[u64], start: usize| {
            words[start..][..stride].iter().zip(words).any(|(word, linear)| word & linear != 0)
        };
        for (&element, &other) in heads.at(position).iter().zip(heads.masks(position)).rev() {
            let old = &heads[element];
            if other & mask == 0 && skips_coprime && old.single {
                continue;
            }
            let (theirs, start) = (table.get(old.monomial).words, multipliers.len());
            let shares =
                other & mask != 0 && theirs.iter().zip(ours).any(|(&a, &b)| layout.support(a) & layout.support(b) != 0);
            work += 4 + stride;
            if !shares && skips_coprime && old.single {
                continue;
            }
            interrupt::grow(multipliers, stride);
            multipliers.extend(theirs.iter().zip(ours).map(|(&a, &b)| layout.excess(a, b)));
            let degree = multipliers[start..].iter().map(|&word| layout.total(word)).sum::<u64>();
            if degree > 1 && is_ruled_out(multipliers, start) {
                multipliers.truncate(start);
                continue;
            }
            let (a, b, mut coprime) =
                (&old.coefficient, &head.coefficient, !gcd && !shares && old.single && head.single);
            let coefficient = match euclidean {
                None => Scalar::ONE,
                Some(domain) if gcd && (domain.divides(a, b) || domain.divides(b, a)) => continue,
                Some(domain) if gcd => domain.gcd(a, b),
                Some(domain) => {
                    coprime = coprime && domain.gcd(a, b).is_one();
                    domain.lcm(a, b)
                }
            };
            work += if euclidean.is_some() { 60 * a.size().max(b.size()) } else { 2 * stride };
            if degree == 1 && (coefficient.is_one() || (!gcd && coefficient == *b)) {
                (0..stride)
                    .for_each(|index| multipliers[index] |= multipliers[start + index] * u64::from(layout.largest()));
            }
            candidates.push(Candidate { element, degree, mask: other & !mask, start, coefficient, coprime });
        }
        candidates.retain(|candidate| candidate.degree <= 1 || !is_ruled_out(multipliers, candidate.start));
        candidates.sort_by(|a, b| {
            let norms =
                || euclidean.map_or(Ordering::Equal, |domain| domain.compare_norms(&a.coefficient, &b.coefficient));
            let excess = |own: &Candidate| if *by_ecart { heads[own.element].excess } else { 0 };
            a.degree
                .cmp(&b.degree)
                .then_with(norms)
                .then(b.coprime.cmp(&a.coprime))
                .then_with(|| excess(a).cmp(&excess(b)))
        });
        work
    }
}
