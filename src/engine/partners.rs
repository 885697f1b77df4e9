//! The elements that a new one must be paired with: those whose common multiple with it no other's divides.
//!
//! The heads are passed once, beside the minimal multiples so far. Masks of the monomials and the coefficients
//! settle nearly every comparison, so most heads are dismissed without a look at either.

use super::heads::{Head, Heads};
use crate::coefficient::{Domain, INEXACT, Scalar};
use crate::monomial::{Id, Table};
use crate::runtime::interrupt;

pub struct Partner {
    pub element: u32,
    /// The lcm of the leading coefficients, or their gcd.
    pub coefficient: Scalar,
    /// Whether the leading terms are coprime, so that the pair reduces to zero.
    pub coprime: bool,
    /// Whether the masks alone show that its monomial divides another.
    is_exact: bool,
    weight: u64,
}

/// What takes the new head to the common multiple, as two masks or as packed words; and the mask of the coefficient.
type Masks = [u64; 3];

pub struct Partners<'a> {
    /// The domain, unless it is a field.
    pub euclidean: Option<&'a dyn Domain>,
    /// Whether the lower écart decides between equal terms.
    pub by_ecart: bool,
    /// The result. The lightest come first.
    pub found: Vec<Partner>,
    masks: Vec<Masks>,
    /// For each element, [`Domain::mask`] of its coefficient.
    factors: Vec<u64>,
    /// The last coefficient whose mask was taken, and that mask. It is asked for up to three times in a row.
    latest: (Scalar, u64),
}

#[inline(always)]
fn two(table: &Table, id: Id) -> [u64; 2] {
    let words = table.get(id).words;
    [0, 1].map(|index| words.get(index).copied().unwrap_or(0))
}

/// A new head among the old ones.
#[derive(Clone, Copy)]
pub struct Newcomer<'a> {
    table: &'a Table<'a>,
    heads: &'a Heads,
    head: &'a Head,
    /// The active heads at its position that came before it.
    count: usize,
    masks: [u64; 2],
    /// The words of the head, if its exponents are too high for a mask and two words hold them.
    words: Option<[u64; 2]>,
}

impl<'a> Newcomer<'a> {
    /// One that is not among the heads yet.
    pub fn new(table: &'a Table, heads: &'a Heads, head: &'a Head) -> Self {
        let words = (table.stride() <= 2 && !table.has_exact_mask(head.monomial)).then(|| two(table, head.monomial));
        let (count, upper) = (heads.at(table.position(head.monomial)).len(), table.upper_mask(head.monomial).0);
        Self { table, heads, head, count, masks: [table.mask(head.monomial), upper], words }
    }

    /// An element after which no head has been retired.
    pub fn of(table: &'a Table, heads: &'a Heads, element: u32) -> Self {
        let count = heads.at(table.position(heads[element].monomial)).partition_point(|&other| other < element);
        Self { count, ..Self::new(table, heads, &heads[element]) }
    }

    /// The old elements, with their masks.
    #[inline(always)]
    fn others(self) -> impl DoubleEndedIterator<Item = (u32, u64)> {
        let position = self.table.position(self.head.monomial);
        let (elements, masks) = (&self.heads.at(position)[..self.count], &self.heads.masks(position)[..self.count]);
        elements.iter().copied().zip(masks.iter().copied())
    }

    /// For an element with this mask, and a coefficient with that one.
    #[inline(always)]
    fn masks(self, element: u32, mask: u64, coefficient: u64) -> Masks {
        let Some(ours) = self.words else {
            return [mask & !self.masks[0], self.heads.upper(element).0 & !self.masks[1], coefficient];
        };
        let (layout, theirs) = (self.table.layout(), two(self.table, self.heads[element].monomial));
        [layout.excess(theirs[0], ours[0]), layout.excess(theirs[1], ours[1]), coefficient]
    }

    #[inline(always)]
    fn is_within(self, a: Masks, b: Masks) -> bool {
        let layout = self.table.layout();
        let beyond = if self.words.is_some() {
            layout.beyond(a[0], b[0]) | layout.beyond(a[1], b[1])
        } else {
            (a[0] & !b[0]) | (a[1] & !b[1])
        };
        beyond | (a[2] & !b[2]) == 0
    }

    /// Whether an element's masks alone show that its monomial divides another.
    fn is_exact(self, element: u32) -> bool {
        self.words.is_some() || self.heads.upper(element).1
    }

    /// A number that grows from a divisor to its multiple.
    #[inline]
    fn weight(self, [first, second, coefficient]: Masks) -> u64 {
        let layout = self.table.layout();
        let degree = if self.words.is_some() {
            layout.total(first) + layout.total(second)
        } else {
            (first.count_ones() + second.count_ones()).into()
        };
        degree + u64::from(coefficient.count_ones())
    }

    /// Whether one element's head divides the common multiple of another's and the new one.
    #[inline]
    fn divides(self, divisor: u32, other: u32) -> bool {
        let [ours, a, b] =
            [self.head, &self.heads[divisor], &self.heads[other]].map(|own| self.table.get(own.monomial));
        let (layout, mut words) = (ours.layout, ours.words.iter().zip(a.words).zip(b.words));
        words.all(|((&ours, &a), &b)| layout.beyond(layout.excess(a, ours), layout.excess(b, ours)) == 0)
    }

    /// Whether an element with this mask lies in one position, as the new one does, and shares no variable with it.
    #[inline]
    fn is_apart(self, element: u32, mask: u64) -> bool {
        let old = &self.heads[element];
        let shares = || mask & self.masks[0] != 0 && self.table.share_variable(old.monomial, self.head.monomial);
        self.head.single && !shares() && old.single
    }
}

impl<'a> Partners<'a> {
    pub fn new(euclidean: Option<&'a dyn Domain>) -> Self {
        let (found, masks) = (Vec::with_capacity(8), Vec::with_capacity(8));
        Self { euclidean, by_ecart: false, found, masks, factors: Vec::new(), latest: (Scalar::ZERO, 0) }
    }

    /// Finds the partners that cancel the new head, or else those for a `gcd` of the leading coefficients. Over a
    /// field the coprime ones are left out, since they cover no other. Returns the work.
    pub fn find(&mut self, new @ Newcomer { table, heads, head, .. }: Newcomer, gcd: bool) -> usize {
        let (euclidean, mut work) = (self.euclidean, 0);
        let ours = euclidean.map_or(0, |domain| self.mask_of_new(domain, heads, head));
        self.found.clear();
        self.masks.clear();
        let mut lightest = None::<[Masks; 6]>;
        // The bits of the partners that need only one more variable. Each covers every head that has its bit.
        let (mut singles, least) = (0, if gcd { 0 } else { ours });
        for (element, other) in new.others().rev() {
            work += 1;
            if other & singles != 0 {
                continue;
            }
            let theirs = if euclidean.is_some() { self.factors[element as usize] } else { 0 };
            let is_apart = !gcd && new.is_apart(element, other);
            work += 3;
            if (is_apart && euclidean.is_none()) || (gcd && [ours, theirs].contains(&(ours & theirs & !INEXACT))) {
                continue;
            }
            let masks = new.masks(element, other, if gcd { ours & theirs } else { ours | theirs });
            // Most are covered by one of these, and a search that stops there would cost a mispredicted branch.
            if !is_apart
                && lightest
                    .as_ref()
                    .is_some_and(|own| own.iter().fold(false, |any, &known| any | new.is_within(known, masks)))
            {
                continue;
            }
            let (mut first, mut is_covered) = (0, false);
            loop {
                first += self.masks[first..].iter().take_while(|&&known| !new.is_within(known, masks)).count();
                let Some((&known, partner)) = self.masks.get(first).zip(self.found.get(first)) else { break };
                work += if partner.is_exact { 0 } else { 4 + 2 * table.stride() };
                if partner.is_exact || new.divides(partner.element, element) {
                    is_covered = known[2] & INEXACT == 0 && !((is_apart || self.by_ecart) && known == masks);
                    break;
                }
                first += 1;
            }
            work += first / 2;
            if !is_covered {
                work += self.consider(new, (element, masks, is_apart), gcd, first);
                lightest = self.lightest();
                let is_single = new.weight([masks[0], masks[1], 0]) == 1 && new.is_exact(element);
                if is_single && masks[2] == least && least & INEXACT == 0 && !self.by_ecart {
                    singles |= other & !new.masks[0];
                }
            }
        }
        work
    }

    /// [`Domain::mask`] of the new coefficient. Those of all elements are known afterwards.
    fn mask_of_new(&mut self, domain: &dyn Domain, heads: &Heads, head: &Head) -> u64 {
        let Self { factors, latest, .. } = self;
        let mut mask = |own: &Head| {
            if latest.0 != own.coefficient {
                *latest = (own.coefficient.clone(), domain.mask(&own.coefficient));
            }
            latest.1
        };
        factors.extend((factors.len()..heads.len()).map(|own| mask(&heads[own as u32])));
        mask(head)
    }

    /// The masks of the first few partners for which those decide. The first stands in for any that are missing.
    fn lightest(&self) -> Option<[Masks; 6]> {
        let early = self.masks.iter().zip(&self.found).take(12).filter(|_| !self.by_ecart);
        let mut known =
            early.filter(|(masks, own)| own.is_exact && masks[2] & INEXACT == 0).map(|own| *own.0).peekable();
        known.peek().copied().map(|first| std::array::from_fn(|_| known.next().unwrap_or(first)))
    }

    /// Adds a partner unless one from `first` on covers it, and drops those that it covers. Returns the work.
    fn consider(
        &mut self,
        new: Newcomer,
        (element, mut masks, mut coprime): (u32, Masks, bool),
        gcd: bool,
        first: usize,
    ) -> usize {
        let (Self { euclidean, by_ecart, found, masks: all, .. }, old) = (self, &new.heads[element]);
        let (a, b, mut coefficient, mut work) = (&old.coefficient, &new.head.coefficient, Scalar::ONE, 10 + all.len());
        if let Some(domain) = euclidean {
            work += 60 * a.size().max(b.size());
            if gcd && (domain.divides(a, b) || domain.divides(b, a)) {
                return work;
            }
            coefficient = if gcd { domain.gcd(a, b) } else { domain.lcm(a, b) };
            coprime = coprime && domain.gcd(a, b).is_one();
            masks[2] = if gcd { domain.mask(&coefficient) } else { masks[2] };
        }
        let is_exact = new.is_exact(element);
        let own = Partner { element, coefficient, coprime, is_exact, weight: new.weight(masks) };
        let divides = |(a, own): (&Partner, Masks), (b, other): (&Partner, Masks)| {
            new.is_within(own, other)
                && (a.is_exact || new.divides(a.element, b.element))
                && (own[2] & INEXACT == 0
                    || euclidean.is_none_or(|domain| domain.divides(&a.coefficient, &b.coefficient)))
        };
        let rank = |own: &Partner| (!own.coprime, if *by_ecart { new.heads[own.element].excess } else { 0 });
        let is_better = |known: (&Partner, Masks)| rank(&own) < rank(known.0) && divides((&own, masks), known);
        if found
            .iter()
            .zip(all.iter().copied())
            .skip(first)
            .any(|known| divides(known, (&own, masks)) && !is_better(known))
        {
            return work;
        }
        let start = found.partition_point(|known| known.weight < own.weight);
        for index in (start..all.len()).rev() {
            if divides((&own, masks), (&found[index], all[index])) {
                (_, _) = (all.remove(index), found.remove(index));
            }
        }
        all.insert(start, masks);
        found.insert(start, own);
        interrupt::tick(all.len());
        work + 40 + all.len() - start
    }

    /// After [`Partners::find`] over a field: the highest degree, if above `known`, of a coprime pair that no partner covers.
    /// Also returns the work. The greatest number stands for a degree that nobody watches.
    pub fn coprime_degree(&self, new @ Newcomer { table, heads, head, .. }: Newcomer, mut known: i64) -> (i64, usize) {
        if !head.single || known == i64::MAX {
            return (known, 0);
        }
        let raise = table.degree(head.monomial) - table.grading.shift(table.position(head.monomial));
        for (element, other) in new.others() {
            let degree = raise + table.degree(heads[element].monomial);
            let covers = |(&masks, partner): (&Masks, &Partner)| {
                new.is_within(masks, new.masks(element, other, 0)) && new.divides(partner.element, element)
            };
            if degree > known && new.is_apart(element, other) && !self.masks.iter().zip(&self.found).any(covers) {
                known = degree;
            }
        }
        (known, 4 * new.count)
    }
}
