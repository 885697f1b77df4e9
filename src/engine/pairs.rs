//! The work that a basis computation has left, by degree.
//!
//! Pairs are pruned within each position by Gebauer and Möller's criteria ("On an installation of
//! Buchberger's algorithm"). Over a Euclidean domain the criteria compare terms, coefficients
//! included, and gcd pairs are added to make the basis strong.

use super::heads::{Head, Heads};
use super::multiples::Multiples;
use super::partners::{Newcomer, Partner, Partners};
use crate::coefficient::{Domain, Scalar};
use crate::monomial::{ByPosition, Id, Table};
use crate::runtime::Run;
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

/// The work of one turn. The first entries are in decreasing order.
#[derive(Default)]
struct Queue {
    indices: Vec<u32>,
    sorted: usize,
}

pub struct Pairs<'a> {
    all: Vec<Pair>,
    queue: BTreeMap<Turn, Queue>,
    /// For each position, the indices of its cancelling pairs by their masks.
    positions: ByPosition<Multiples>,
    /// The pending work beyond the boundary, and before it.
    counts: [usize; 2],
    partners: Partners<'a>,
    /// The greatest number, unless it is watched.
    coprime_degree: i64,
}

impl<'a> Pairs<'a> {
    pub fn new(euclidean: Option<&'a dyn Domain>) -> Self {
        let ((queue, positions, counts), partners) = (Default::default(), Partners::new(euclidean));
        Self { all: Vec::with_capacity(20), queue, positions, counts, partners, coprime_degree: i64::MAX }
    }

    /// Whether an element stays active until a divisor has an écart as small as its own.
    pub fn by_ecart(mut self, by_ecart: bool) -> Self {
        self.partners.by_ecart = by_ecart;
        self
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
                order.then_with(|| self.partners.euclidean.map_or(Ordering::Equal, norms)).then(b.work.cmp(&a.work))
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
        self.partners.euclidean.is_none_or(|domain| domain.divides(divisor, multiple))
    }

    /// Adds an element to `heads`, with the pairs that it needs. Returns the work that this took.
    pub fn insert(&mut self, table: &mut Table, heads: &mut Heads, head: Head) -> Result<usize> {
        let position = table.position(head.monomial);
        let mut work = heads.at(position).len() + self.drop_chains(table, heads, &head);
        work += self.add_pairs(table, heads, &head, false)?;
        if self.partners.euclidean.is_some() && !head.coefficient.is_one() {
            work += self.add_pairs(table, heads, &head, true)?;
        }
        heads.retire(table, head.monomial, |old| {
            self.divides(&head.coefficient, &old.coefficient) && (!self.partners.by_ecart || head.excess <= old.excess)
        });
        heads.push(table, head);
        Ok(work)
    }

    /// [`Pairs::insert`] for several elements over a field. Those that retire none find their partners side by side.
    pub async fn insert_all(
        &mut self,
        run: &Run<'_>,
        table: &mut Table<'_>,
        heads: &mut Heads,
        new: impl ExactSizeIterator<Item = Head>,
    ) -> Result<()> {
        let mut new = new.peekable();
        while let Some(position) = new.peek().map(|head| table.position(head.monomial)) {
            let (first, price) = (heads.len() as u32, 4 * heads.at(position).len());
            for _ in Some(run.round(price, new.len())).filter(|&count| count > 1).iter().flat_map(|&count| 0..count) {
                run.work(price / 4)?;
                let Some(head) = new.next_if(|head| !heads.has_multiple(table, head.monomial)) else { break };
                heads.push(table, head);
            }
            if first as usize == heads.len() {
                new.next().map_or(Ok(()), |head| run.work(self.insert(table, heads, head)?))?;
            } else {
                self.pair_from(run, table, heads, first)?;
            }
            run.pause().await;
        }
        Ok(())
    }

    /// Adds the pairs of the elements from `first` on, which are among the heads already.
    fn pair_from(&mut self, run: &Run, table: &mut Table, heads: &Heads, first: u32) -> Result<()> {
        let (elements, by_ecart, known) = (first..heads.len() as u32, self.partners.by_ecart, self.coprime_degree);
        let found = run.map(elements.len() > 32, elements.clone(), |run, element| {
            let (mut partners, new) = (Partners::new(None), Newcomer::of(table, heads, element));
            partners.by_ecart = by_ecart;
            let (work, (degree, more)) = (partners.find(new, false), partners.coprime_degree(new, known));
            run.work(work + more).map(|()| (partners.found, degree))
        })?;
        for (element, (mut partners, degree)) in elements.zip(found) {
            self.coprime_degree = self.coprime_degree.max(degree);
            let work = self.drop_chains(table, heads, &heads[element]);
            run.work(work + self.add_partners(table, heads, (element, &heads[element]), &mut partners, false)?)?;
        }
        Ok(())
    }

    /// Drops each pair that the two pairs with the new element, both smaller, will stand for. Returns the work.
    fn drop_chains(&mut self, table: &Table, heads: &Heads, head: &Head) -> usize {
        let (position, mask, layout) = (table.position(head.monomial), table.mask(head.monomial), table.layout());
        let mut list = std::mem::take(self.positions.get_mut(position));
        list.sweep(|index| self.all[index as usize].pending);
        let work = 200 + list.price();
        list.retain(mask, |index| {
            let pair = &self.all[index as usize];
            let (Work::Cancel(a, b), true) = (pair.work, pair.pending) else { return false };
            let is_smaller = |other: &Head| {
                let [lcm, x, y] = [pair.monomial, other.monomial, head.monomial].map(|id| table.get(id).words);
                let mut words = lcm.iter().zip(x).zip(y);
                words.any(|((lcm, x), y)| layout.support(lcm - x) & layout.support(lcm - y) != 0)
                    || self
                        .partners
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
        work
    }

    /// Adds the pairs with the new element whose terms are minimal under division. Returns the work.
    fn add_pairs(&mut self, table: &mut Table, heads: &Heads, head: &Head, gcd: bool) -> Result<usize> {
        let new = Newcomer::new(table, heads, head);
        let (mut work, more) = (self.partners.find(new, gcd), self.partners.coprime_degree(new, self.coprime_degree));
        self.coprime_degree = more.0;
        let mut partners = std::mem::take(&mut self.partners.found);
        work += more.1 + self.add_partners(table, heads, (heads.len() as u32, head), &mut partners, gcd)?;
        self.partners.found = partners;
        Ok(work)
    }

    /// Makes pairs of an element and its partners. Returns the work.
    fn add_partners(
        &mut self,
        table: &mut Table,
        heads: &Heads,
        (new, head): (u32, &Head),
        partners: &mut Vec<Partner>,
        gcd: bool,
    ) -> Result<usize> {
        let (position, mut work) = (table.position(head.monomial), 0);
        for Partner { element, coefficient, .. } in partners.drain(..).filter(|partner| !partner.coprime) {
            let old = &heads[element];
            let lcm = table.lcm(old.monomial, head.monomial)?;
            let turn = Turn {
                degree: table.degree(lcm) + old.excess.max(head.excess),
                image: position < table.order.boundary,
            };
            if !gcd {
                self.positions.get_mut(position).push(table.mask(lcm), self.all.len() as u32);
            }
            self.add(if gcd { Work::Gcd(element, new) } else { Work::Cancel(element, new) }, lcm, coefficient, turn);
            work += 120;
        }
        Ok(work)
    }
}
