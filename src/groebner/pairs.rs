//! The work that a basis computation has left, by degree.
//!
//! Pairs are pruned within each position by Gebauer and Möller's criteria ("On an installation of
//! Buchberger's algorithm"). Over a Euclidean domain the criteria compare terms, coefficients
//! included, and gcd pairs are added to make the basis strong.

use super::heads::{Head, Heads};
use crate::coefficient::{Domain, Scalar};
use crate::monomial::{ByPosition, Id, Table};
use crate::runtime::error::Result;
use crate::runtime::interrupt;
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
    /// The degree and the variables of the monomial that takes the new head to the lcm.
    degree: u64,
    support: u64,
    coefficient: Scalar,
    coprime: bool,
}

pub struct Pairs<'a> {
    /// The domain, unless it is a field.
    euclidean: Option<&'a dyn Domain>,
    all: Vec<Pair>,
    queue: BTreeMap<Turn, Vec<u32>>,
    /// For each position, the masks and indices of its cancelling pairs.
    positions: ByPosition<Vec<(u64, u32)>>,
    /// The pending work beyond the boundary, and before it.
    counts: [usize; 2],
    candidates: Vec<Candidate>,
    coprime_degree: i64,
    /// The total degree of each head.
    degrees: Vec<u64>,
}

impl<'a> Pairs<'a> {
    pub fn new(euclidean: Option<&'a dyn Domain>) -> Self {
        let (all, queue, counts, candidates) = Default::default();
        Self {
            euclidean,
            all,
            queue,
            positions: ByPosition::default(),
            counts,
            candidates,
            coprime_degree: i64::MIN,
            degrees: Vec::new(),
        }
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
        self.queue.entry(turn).or_default().push(self.all.len() as u32);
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
            while let Some(&last) = entry.get().last() {
                if self.all[last as usize].pending {
                    return Some(*entry.key());
                }
                entry.get_mut().pop();
            }
            entry.remove();
        }
    }

    /// Takes all the work of the earliest turn.
    pub fn take_turn(&mut self) -> Vec<Pair> {
        let mut indices = self.turn().and_then(|turn| self.queue.remove(&turn)).unwrap_or_default();
        indices.retain(|&index| self.all[index as usize].pending);
        interrupt::collect(indices.into_iter().map(|index| self.close(index)))
    }

    /// Takes the work with the smallest term in the earliest turn; in a long turn, among the latest.
    pub fn take_one(&mut self, table: &Table) -> Option<Pair> {
        let turn = self.turn()?;
        let indices = self.queue.get_mut(&turn)?;
        let pair = |place: usize| &self.all[indices[place] as usize];
        let first = if indices.len() > 1024 { indices.len() - 16 } else { 0 };
        let window = (first..indices.len()).filter(|&place| pair(place).pending);
        let place = window.min_by(|&a, &b| {
            let (a, b) = (pair(a), pair(b));
            let norms = || {
                self.euclidean
                    .map_or(a.work.cmp(&b.work), |domain| domain.compare_norms(&a.coefficient, &b.coefficient))
            };
            table.compare(a.monomial, b.monomial).then_with(norms)
        })?;
        let index = indices.swap_remove(place);
        Some(self.close(index))
    }

    fn divides(&self, divisor: &Scalar, multiple: &Scalar) -> bool {
        self.euclidean.is_none_or(|domain| domain.divides(divisor, multiple))
    }

    /// Adds an element to `heads`, with the pairs that it needs. Returns the work that this took.
    pub fn insert(&mut self, table: &mut Table, heads: &mut Heads, head: Head) -> Result<usize> {
        let position = table.position(head.monomial);
        let work = heads.at(position).len() * (1 + table.order.variables / 4) + self.positions.get(position).len() / 4;
        self.drop_chains(table, heads, &head);
        self.add_pairs(table, heads, &head, false)?;
        if self.euclidean.is_some() && !head.coefficient.is_one() {
            self.add_pairs(table, heads, &head, true)?;
        }
        heads.retire(position, |old| {
            table.divides(head.monomial, old.monomial) && self.divides(&head.coefficient, &old.coefficient)
        });
        self.degrees.push(crate::monomial::total_degree(table.get(head.monomial)) as u64);
        heads.push(table, head);
        Ok(work)
    }

    /// Drops each pair that the two pairs with the new element, both smaller, will stand for.
    fn drop_chains(&mut self, table: &Table, heads: &Heads, head: &Head) {
        let (words, mask) = (table.get(head.monomial), table.mask(head.monomial));
        let mut list = std::mem::take(self.positions.get_mut(words[0]));
        list.retain(|&(own, index)| {
            if mask & !own != 0 {
                return true;
            }
            let pair = &self.all[index as usize];
            let (Work::Cancel(a, b), true) = (pair.work, pair.pending) else { return false };
            let is_smaller = |other: &Head| {
                let lcm = table.get(other.monomial).iter().zip(words).map(|(x, y)| x.max(y));
                lcm.ne(table.get(pair.monomial))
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
        *self.positions.get_mut(words[0]) = list;
    }

    /// Adds the pairs with the new element whose terms are minimal under division.
    fn add_pairs(&mut self, table: &mut Table, heads: &Heads, head: &Head, gcd: bool) -> Result<()> {
        let mut candidates = std::mem::take(&mut self.candidates);
        self.list_candidates(table, heads, head, gcd, &mut candidates);
        let (position, new) = (table.position(head.monomial), heads.len() as u32);
        let mut kept = 0;
        for index in 0..candidates.len() {
            if index % 64 == 63 {
                interrupt::tick(64 * kept);
            }
            let (own, words) = (&candidates[index], table.get(head.monomial));
            let exponents = |candidate: &Candidate| table.get(heads[candidate.element].monomial);
            let covers = |other: &Candidate| {
                other.support & !own.support == 0
                    && exponents(other).iter().zip(exponents(own)).zip(words).all(|((a, b), c)| a <= b.max(c))
                    && self.divides(&other.coefficient, &own.coefficient)
            };
            // Coprime heads make no pair, so a long search for one that covers them is not worth it.
            if (own.coprime && kept > 32) || !candidates[..kept].iter().any(covers) {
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
                self.positions.get_mut(position).push((table.mask(lcm), self.all.len() as u32));
            }
            let work = if gcd { Work::Gcd(candidate.element, new) } else { Work::Cancel(candidate.element, new) };
            self.add(work, lcm, candidate.coefficient, turn);
        }
        self.candidates = candidates;
        Ok(())
    }

    /// Lists the partners so that a divisor comes before its multiples.
    fn list_candidates(&self, table: &Table, heads: &Heads, head: &Head, gcd: bool, candidates: &mut Vec<Candidate>) {
        let words = table.get(head.monomial);
        // The variables that are themselves a multiplier; they rule out most of the others at once.
        let mut linear = 0;
        for &element in heads.at(words[0]).iter().rev() {
            let old = &heads[element];
            let (mut degree, mut support, mut shared) = (0, 0u64, 0);
            if words.len() > 65 && table.mask(old.monomial) & table.mask(head.monomial) == 0 {
                // With this many variables a mask is the set of variables in use, modulo 64.
                (degree, support) = (self.degrees[element as usize], table.mask(old.monomial));
            } else {
                for (variable, (&theirs, &ours)) in table.get(old.monomial)[1..].iter().zip(&words[1..]).enumerate() {
                    degree += u64::from(theirs.saturating_sub(ours));
                    support |= u64::from(theirs > ours) << (variable % 64);
                    shared |= theirs.min(ours);
                }
            }
            if degree > 1 && support & linear != 0 {
                continue;
            }
            let (a, b, mut coprime) =
                (&old.coefficient, &head.coefficient, !gcd && shared == 0 && old.single && head.single);
            let coefficient = match self.euclidean {
                None => Scalar::ONE,
                Some(domain) if gcd && (domain.divides(a, b) || domain.divides(b, a)) => continue,
                Some(domain) if gcd => domain.gcd(a, b),
                Some(domain) => {
                    coprime = coprime && domain.gcd(a, b).is_one();
                    domain.lcm(a, b)
                }
            };
            if degree == 1 && words.len() <= 65 && (coefficient.is_one() || (!gcd && coefficient == *b)) {
                linear |= support;
            }
            candidates.push(Candidate { element, degree, support, coefficient, coprime });
        }
        candidates.retain(|candidate| candidate.degree <= 1 || candidate.support & linear == 0);
        candidates.sort_by(|a, b| {
            let norms = || {
                self.euclidean
                    .map_or(std::cmp::Ordering::Equal, |domain| domain.compare_norms(&a.coefficient, &b.coefficient))
            };
            a.degree.cmp(&b.degree).then_with(norms).then(b.coprime.cmp(&a.coprime))
        });
    }
}
