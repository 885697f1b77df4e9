//! Buchberger's algorithm for problems that take microseconds, where setting up a table would cost the most.
//!
//! A monomial is one word, a coefficient another, and vectors are added by merging. It takes the steps that the plain
//! engine would. Every function gives `None` once something outgrows its word, or the budget is spent.

mod terms;

use super::{Goal, Job};
use crate::algebra::{Algebra, Vector, cleared};
use crate::coefficient::Scalar;
use crate::monomial::Word;
use crate::runtime::Run;
use std::ops::Range;
use terms::{Buffer, Numbers, Term};

struct Element {
    terms: Range<usize>,
    head: u64,
    /// The sugar less the degree of the head, and by how much a term's total degree exceeds the head's.
    excess: i64,
    ecart: u32,
    single: bool,
}

/// The fields are in the order in which they decide what is next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    degree: i64,
    image: bool,
    lcm: u64,
    /// Two elements, or [`INPUT`] and an input.
    work: [u32; 2],
}

const INPUT: u32 = u32::MAX;

pub struct Short<'a> {
    job: &'a Job,
    code: Word<'a>,
    numbers: Numbers,
    /// The terms of all inputs and elements, and then of the remainder so far.
    terms: Vec<Term>,
    inputs: Vec<Range<usize>>,
    elements: Vec<Element>,
    /// The heads that no later one divides, oldest first, each with its element.
    active: Vec<(u64, u32)>,
    pairs: Vec<Pair>,
    /// The vector that is being reduced, and room for the next.
    dividend: [Buffer; 2],
    syzygies: Vec<u32>,
    /// The positions before the boundary that have a head.
    image_rank: usize,
    /// The work that it may still do.
    pub budget: usize,
}

impl<'a> Short<'a> {
    pub fn applies(algebra: &Algebra) -> bool {
        Numbers::of(algebra).is_some() && algebra.variables() <= Word::VARIABLES
    }

    /// The job must have a global order and no bound.
    pub fn new(algebra: &Algebra, job: &'a Job, budget: usize) -> Option<Self> {
        Some(Self {
            job,
            code: Word::new(&job.order, job.rank)?,
            numbers: Numbers::of(algebra)?,
            terms: Vec::with_capacity(64),
            inputs: Vec::with_capacity(8),
            elements: Vec::with_capacity(16),
            active: Vec::with_capacity(16),
            pairs: Vec::with_capacity(24),
            dividend: Default::default(),
            syzygies: Vec::new(),
            image_rank: 0,
            budget,
        })
    }

    /// Takes an input, whose terms may be in any order, plus perhaps the `unit` vector at a position. If the job has one
    /// more variable, that makes it homogeneous.
    pub fn push(&mut self, run: &Run, input: &Vector, unit: Option<u32>) -> Option<()> {
        let (start, Self { code, terms, job: Job { grading, .. }, .. }) = (self.terms.len(), &mut *self);
        let Some(degree) = unit.map(|own| grading.shift(own)).or_else(|| grading.top_degree(&input.monomials)) else {
            return Some(());
        };
        let (numbers, denominator) = cleared(run, &input.coefficients).ok()?;
        let small = |number: &Scalar| if let Scalar::Small(own) = number { Some(*own) } else { None };
        for (monomial, number) in input.monomials.iter().zip(numbers.iter()) {
            let last = if input.variables() < code.variables() { degree - grading.degree(&monomial) } else { 0 };
            terms.push((code.encode(&monomial, last)?, small(number)?));
        }
        if let Some(position) = unit {
            terms.push((code.encode(&[position], 0)?, small(&denominator)?));
        }
        terms[start..].sort_unstable_by_key(|term| !term.0);
        self.pairs.push(Pair {
            degree,
            image: true,
            lcm: self.terms[start].0,
            work: [INPUT, self.inputs.len() as u32],
        });
        self.inputs.push(start..self.terms.len());
        Some(())
    }

    #[inline]
    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget.checked_sub(work).map(|left| self.budget = left)
    }

    /// The terms of an element's tail, and what takes its head to a monomial.
    #[inline]
    fn tail(&self, element: u32, monomial: u64) -> Option<(Range<usize>, u64)> {
        let Element { terms, head, ecart, .. } = &self.elements[element as usize];
        let fits = *ecart == 0 || self.code.total(monomial) + ecart <= self.code.degree();
        fits.then(|| (terms.start + 1..terms.end, monomial.wrapping_sub(*head)))
    }

    /// Moves the normal form of the dividend to the end of the terms, where it follows those from `start` on.
    fn reduce(&mut self, start: usize) -> Option<()> {
        let mut next = 0;
        while let Some(&(monomial, number)) = self.dividend[0].terms().get(next) {
            next += 1;
            let Some(&(_, element)) = self.active.iter().find(|head| self.code.divides(head.0, monomial)) else {
                self.terms.push((monomial, number));
                continue;
            };
            let (tail, offset) = self.tail(element, monomial)?;
            let [scale, factor] = self.numbers.cancelling(number, self.terms[tail.start - 1].1)?;
            if scale != 1 {
                Numbers::scale(&mut self.terms[start..], scale)?;
            }
            let [old, new] = &mut self.dividend;
            self.numbers.add([(&old.terms()[next..], 0, scale), (&self.terms[tail], offset, factor)], new)?;
            (next, _) = (0, self.dividend.swap(0, 1));
            self.spend(20 + self.active.len() + 2 * self.dividend[0].terms().len())?;
        }
        self.spend((self.terms.len() - start) * (2 + self.active.len() / 2))
    }

    /// Adds the pairs that Gebauer and Möller's criteria leave, and drops those that the new element makes needless.
    fn pair(&mut self, new: &Element, image: bool) -> Option<()> {
        let Self { code, elements, pairs, active, job, .. } = self;
        let with = |element: u32| code.lcm(elements[element as usize].head, new.head);
        pairs.retain(|&Pair { lcm, work, .. }| {
            work[0] == INPUT || !code.divides(new.head, lcm) || work.iter().any(|&own| with(own) == code.exponents(lcm))
        });
        let (first, index) = (pairs.len(), elements.len() as u32);
        for &(head, element) in active.iter().rev().filter(|old| code.shares_position(old.0, new.head)) {
            // The new pairs hold bare exponents at first.
            let (lcm, is_single) = (with(element), new.single && elements[element as usize].single);
            let is_coprime = is_single && lcm == code.exponents(head) + code.exponents(new.head);
            if !is_coprime && !pairs[first..].iter().any(|other| code.is_below(other.lcm, lcm)) {
                let mut place = 0..;
                pairs.retain(|other| place.next() < Some(first) || !code.is_below(lcm, other.lcm));
                pairs.push(Pair { degree: 0, image, lcm, work: [element, index] });
            }
        }
        for pair in &mut pairs[first..] {
            let degree;
            (pair.lcm, degree) = code.complete(pair.lcm, new.head, &job.grading)?;
            pair.degree = degree + new.excess.max(elements[pair.work[0] as usize].excess);
        }
        active.retain(|old| !code.divides(new.head, old.0));
        active.push((new.head, index));
        let work = 100 + 4 * pairs.len() + active.len() * (10 + pairs.len() - first);
        self.spend(work)
    }

    /// Makes the terms from `start` on an element.
    fn insert(&mut self, start: usize, origin: Pair) -> Option<()> {
        self.numbers.normalise(&mut self.terms[start..])?;
        let (code, terms, head) = (&self.code, &self.terms[start..], self.terms[start].0);
        let image = code.position(head) < self.job.order.boundary;
        if origin.image && !image {
            self.syzygies.push(self.elements.len() as u32);
        }
        self.image_rank += usize::from(image && !self.active.iter().any(|old| code.shares_position(old.0, head)));
        let element = Element {
            terms: start..self.terms.len(),
            head,
            excess: (origin.degree - code.weigh(head, &self.job.grading)).max(0),
            ecart: self.ecart(terms),
            single: terms.iter().all(|term| code.shares_position(term.0, head)),
        };
        self.pair(&element, image).map(|()| self.elements.push(element))
    }

    fn ecart(&self, terms: &[Term]) -> u32 {
        terms.iter().map(|term| self.code.total(term.0)).max().unwrap_or(0) - self.code.total(terms[0].0)
    }

    pub fn reach(&mut self, goal: Goal) -> Option<()> {
        while let Some((place, &pair)) = self.pairs.iter().enumerate().min_by_key(|own| own.1) {
            // A kernel of rank 1 is free, so the first syzygy is then the only one.
            let is_free =
                goal == Goal::GradedKernel && (self.syzygies.len(), self.image_rank + 1) == (1, self.inputs.len());
            if is_free || (goal != Goal::Basis && !self.pairs.iter().any(|pair| pair.image)) {
                break;
            }
            self.pairs.swap_remove(place);
            self.spend(40 + 2 * self.pairs.len())?;
            if let [INPUT, input] = pair.work {
                self.dividend[0].assign(&self.terms[self.inputs[input as usize].clone()]);
            } else {
                let ((first, shift), (second, offset)) =
                    (self.tail(pair.work[0], pair.lcm)?, self.tail(pair.work[1], pair.lcm)?);
                let [scale, factor] =
                    self.numbers.cancelling(self.terms[first.start - 1].1, self.terms[second.start - 1].1)?;
                self.numbers.add(
                    [(&self.terms[first], shift, scale), (&self.terms[second], offset, factor)],
                    &mut self.dividend[0],
                )?;
            }
            let start = self.terms.len();
            self.reduce(start)?;
            if start < self.terms.len() {
                self.insert(start, pair)?;
            }
        }
        Some(())
    }

    /// The reduced basis, in decreasing order.
    pub fn basis(&mut self) -> Option<Vec<Vector>> {
        self.active.sort_unstable();
        let mut basis = Vec::with_capacity(self.active.len());
        for index in 0..self.active.len() {
            let (element, start) = (self.active[index].1 as usize, self.terms.len());
            let old = self.elements[element].terms.clone();
            self.dividend[0].assign(&self.terms[old.start + 1..old.end]);
            self.terms.push(self.terms[old.start]);
            self.reduce(start)?;
            if self.terms[start..] != self.terms[old] {
                self.numbers.normalise(&mut self.terms[start..])?;
                (self.elements[element].ecart, self.elements[element].terms) =
                    (self.ecart(&self.terms[start..]), start..self.terms.len());
            }
            let (code, terms) = (&self.code, &self.terms[start..]);
            basis.push(Numbers::export(code.variables(), terms, terms[0].1, |word, words| code.decode(word, words)));
        }
        basis.reverse();
        Some(basis)
    }

    /// Generators of the elements beyond the boundary, with the positions counted from there and so many variables.
    /// They are minimal for graded input. If there is an `order`, their terms are sorted by it.
    pub fn cofactors(&mut self, variables: usize, order: Option<&Word>) -> Option<Vec<Vector>> {
        let Self { code, job, terms, elements, syzygies, .. } = self;
        let decode = |word: u64, monomial: &mut [u32]| {
            code.decode(word, monomial);
            monomial[0] -= job.order.boundary;
        };
        let export = |&element: &u32| {
            let terms = &mut terms[elements[element as usize].terms.clone()];
            let (lead, monomial) = (terms[0].1, &mut [0; 1 + Word::VARIABLES][..=variables]);
            let Some(order) = order else { return Some(Numbers::export(variables, terms, lead, decode)) };
            for term in terms.iter_mut() {
                decode(term.0, monomial);
                term.0 = order.encode(monomial, 0)?;
            }
            terms.sort_unstable_by_key(|term| !term.0);
            Some(Numbers::export(variables, terms, lead, |word, words| order.decode(word, words)))
        };
        syzygies.iter().map(export).collect()
    }
}
