//! Elements from and to lists of terms, with no text in between.
//!
//! Here the symbols of the coefficients count as further variables, so every coefficient is a number.

use crate::algebra::{Element, Ring};
use crate::coefficient::{Scalar, from_rational, numbers};
use crate::monomial;
use crate::runtime::Run;
use crate::runtime::context::Context;
use crate::runtime::error::{Result, ensure, error};
use rug::Rational;

/// One term of an element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The entry that it belongs to, counted from 0.
    pub position: usize,
    /// One for each of [`Ring::variables`], and then one for each of [`Ring::parameters`].
    pub exponents: Vec<u32>,
    /// The number in front.
    pub coefficient: Rational,
}

/// Collects terms in any order.
pub(crate) struct Collector<'a> {
    run: &'a Run<'a>,
    ring: &'a Ring,
    rank: usize,
    terms: crate::algebra::Vector,
    count: usize,
}

impl<'a> Collector<'a> {
    pub fn new(run: &'a Run, ring: &'a Ring, rank: usize) -> Result<Self> {
        Ring::check_rank(rank)?;
        Ok(Self { run, ring, rank, terms: ring.algebra().zero(), count: 0 })
    }

    pub fn push(&mut self, position: usize, exponents: &[u32], number: &Scalar) -> Result<()> {
        let (domain, variables, index) = (&self.ring.algebra().domain, self.ring.variables().len(), self.count);
        let wanted = variables + domain.symbols().len();
        self.run.tick(8 + wanted + number.size())?;
        ensure!(
            position < self.rank,
            Argument,
            "term {index} has the position {position}, but the rank is {}",
            self.rank
        );
        ensure!(
            exponents.len() == wanted,
            Mismatch,
            "term {index} has {} exponents, where {wanted} are needed",
            exponents.len()
        );
        monomial::exponent(exponents.iter().fold(0, |bits, exponent| bits | exponent))?;
        let missing = || error!(Argument, "term {index} has a fraction that does not exist in {}", domain.name());
        let mut coefficient = from_rational(&**numbers(domain), number).ok_or_else(missing)?;
        self.count += 1;
        if coefficient.is_zero() {
            return Ok(());
        }
        if let Some(&highest) = exponents[variables..].iter().max().filter(|&&highest| highest > 0) {
            domain.kind().check_degree(highest.into())?;
            self.run.reserve(if domain.kind().is_field() { 0 } else { 32 * highest as usize })?;
            coefficient = domain.assemble(vec![(exponents[variables..].to_vec(), coefficient)]);
        }
        self.terms.push_with(coefficient, |monomial| {
            monomial[0] = position as u32;
            monomial[1..].copy_from_slice(&exponents[..variables]);
        });
        Ok(())
    }

    pub fn finish(self) -> Result<Element> {
        self.ring.element(self.run, self.rank, self.ring.algebra().sort(self.run, self.terms)?)
    }
}

impl Element {
    /// The sum of terms, which may come in any order and may repeat.
    pub fn from_terms<'a>(
        context: &Context,
        ring: &Ring,
        rank: usize,
        terms: impl IntoIterator<Item = &'a Term>,
    ) -> Result<Self> {
        context.call(|run| {
            let mut collector = Collector::new(run, ring, rank)?;
            terms.into_iter().try_for_each(|term| {
                collector.push(term.position, &term.exponents, &term.coefficient.clone().into())
            })?;
            collector.finish()
        })
    }

    /// The terms in decreasing order. With parameters, [`Element::denominator`] must be 1.
    pub fn terms(&self, context: &Context) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        let mut collect = |position: usize, exponents: &[u32], number: &Scalar| {
            let coefficient =
                if let Scalar::Ratio(ratio) = number { (**ratio).clone() } else { number.numerator().into() };
            terms.push(Term { position, exponents: exponents.to_vec(), coefficient });
            Ok(())
        };
        context.call(|run| self.visit_terms(run, &mut collect))?;
        Ok(terms)
    }

    pub(crate) fn visit_terms(
        &self,
        run: &Run,
        mut visit: impl FnMut(usize, &[u32], &Scalar) -> Result<()>,
    ) -> Result<()> {
        let domain = &self.ring().algebra().domain;
        for (monomial, coefficient) in self.vector().terms() {
            run.tick(monomial.len() + 4 * coefficient.size())?;
            if domain.symbols().is_empty() {
                visit(monomial[0] as usize, &monomial[1..], coefficient)?;
                continue;
            }
            ensure!(
                domain.denominator(coefficient).is_one(),
                Argument,
                "a coefficient has parameters in its denominator: first scale the element by its denominator"
            );
            for (exponents, number) in domain.expand(coefficient) {
                visit(monomial[0] as usize, &[&monomial[1..], &exponents].concat(), &number)?;
            }
        }
        Ok(())
    }
}
