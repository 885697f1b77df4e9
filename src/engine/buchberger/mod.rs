//! Buchberger's algorithm with the sugar strategy, for every domain: the plain engine.
//!
//! Over a Euclidean domain it yields a strong basis. Cofactors ride along as positions beyond the
//! order's boundary; an element whose head lies there is a syzygy. Every route is tested against it.
//! A job that goes by écart makes it Mora's algorithm, with the additions of [`local`].

mod history;
mod local;
mod wrapping;

use super::dividend::Dividend;
use super::heads::{Head, Heads};
use super::pairs::{Pair, Pairs, Work};
use super::sums::{Arithmetic, Row};
use super::{Goal, Job};
use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::{Domain, Integers, Scalar};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use wrapping::Wrapping;

pub struct Buchberger<'a> {
    dividend: Dividend<'a>,
    domain: &'a dyn Domain,
    heads: Heads,
    pairs: Pairs<'a>,
    rows: Vec<Row<'a>>,
    inputs: Vec<Row<'a>>,
    job: &'a Job,
    algebra: &'a Algebra,
    local: local::State,
    history: history::History,
    wrapping: Wrapping,
    /// The size of the longest coefficient of an element.
    longest: usize,
    /// The syzygies that came from work before the boundary, as they were then. They generate all the others.
    syzygies: Vec<Row<'a>>,
    /// The positions before the boundary that have a head.
    pub image_rank: usize,
}

impl<'a> Buchberger<'a> {
    pub fn new(run: &'a Run, algebra: &'a Algebra, job: &'a Job, inputs: &'a [Vector]) -> Result<Self> {
        let (domain, (heads, rows, syzygies)) = (&*algebra.domain, Default::default());
        let mut dividend = Dividend::new(run, algebra, Arithmetic::of(algebra), &job.grading, job.rank);
        let mut pairs = Pairs::new(Some(domain).filter(|domain| !domain.kind().is_field())).by_ecart(job.by_ecart);
        dividend.cut = job.cut();
        let wrapping = Wrapping::new(domain, job, inputs, None);
        let inputs =
            interrupt::try_collect(inputs.iter().filter(|input| !input.is_zero()).map(|input| dividend.import(input)))?;
        for (index, row) in inputs.iter().enumerate() {
            pairs.add_input(index, row.monomials[0], job.entry_degree(&dividend.table, &row.monomials));
        }
        let (local, history) = Default::default();
        Ok(Self {
            dividend,
            domain,
            heads,
            pairs,
            rows,
            inputs,
            job,
            algebra,
            local,
            history,
            wrapping,
            longest: 0,
            syzygies,
            image_rank: 0,
        })
    }

    /// Takes a finished basis with sorted terms, and its syzygies. Any inputs are added to it afterwards.
    pub fn adopt(&mut self, basis: impl Iterator<Item = Vector>, syzygies: impl Iterator<Item = Vector>) -> Result<()> {
        let (domain, dividend) = (self.domain, &mut self.dividend);
        let mut rows = interrupt::try_collect(basis.map(|vector| dividend.take(vector)))?;
        self.syzygies = interrupt::try_collect(syzygies.map(|vector| dividend.take(vector)))?;
        let table = &dividend.table;
        interrupt::sort(&mut rows, |a, b| {
            let norms = || domain.compare_norms(&a.lead(), &b.lead());
            table.compare(a.monomials[0], b.monomials[0]).then_with(norms).then(a.size.cmp(&b.size))
        });
        for row in rows {
            let (monomial, coefficient, heads) = (row.monomials[0], row.lead(), &mut self.heads);
            let position = table.position(monomial);
            dividend.run.work(40 + heads.at(position).len())?;
            let divides =
                |other: u32| domain.kind().is_field() || domain.divides(&heads[other].coefficient, &coefficient);
            if !heads.divisors(table, monomial).any(divides) {
                self.image_rank += usize::from(position < table.order.boundary && heads.at(position).is_empty());
                heads.push(table, Head { monomial, coefficient, excess: 0, single: self.job.rank == 1 });
                self.rows.push(row);
            }
        }
        Ok(())
    }

    /// Works until the goal is reached, or a coefficient is longer than `words`. Tells which.
    pub async fn reach(&mut self, goal: Goal, words: usize) -> Result<bool> {
        let run = self.dividend.run;
        while self.longest <= words {
            let is_open = match goal {
                Goal::Basis => true,
                Goal::Image => self.pairs.has_image_work(),
                // A kernel of rank 1 is free, so the first syzygy is then the only one.
                Goal::GradedKernel => {
                    self.pairs.has_image_work()
                        && (self.syzygies.len() != 1 || self.image_rank + 1 != self.inputs.len())
                }
            };
            let is_due = is_open && self.pairs.turn().is_some_and(|turn| self.job.admits(turn.degree));
            let Some(pair) = is_due.then(|| self.pairs.take_one(&self.dividend.table)).flatten() else {
                return Ok(true);
            };
            run.report(|progress| {
                (progress.phase, progress.degree, progress.pairs) = (Phase::Pairs, pair.turn.degree, self.pairs.len())
            });
            run.work(200)?;
            let degree = pair.turn.degree;
            self.dividend.sugar =
                Some(degree).filter(|_| self.job.by_ecart && self.dividend.cut.is_none_or(|cut| degree < cut));
            if self.load(&pair)? {
                while !self.advance()? {
                    run.pause().await;
                }
                let remainder = self.dividend.remainder()?;
                self.record(&remainder);
                if !remainder.monomials.is_empty() {
                    if self.job.by_ecart {
                        self.insert_by_ecart(remainder, &pair)?;
                        continue;
                    }
                    self.insert(remainder, &pair)?;
                    if !self.domain.kind().is_field() {
                        self.tidy_all().await?;
                    }
                }
            }
            run.pause().await;
        }
        Ok(false)
    }

    /// Puts the pair's vector in the dividend, unless it is not needed.
    fn load(&mut self, pair: &Pair) -> Result<bool> {
        let (dividend, heads, domain) = (&mut self.dividend, &self.heads, self.domain);
        let lead = |element: u32| &heads[element].coefficient;
        self.wrapping.start().into_iter().for_each(|bits| dividend.sums.wrap(bits));
        let (elements, factors, skipped) = match pair.work {
            Work::Input(index) => {
                self.wrapping.take_in(index);
                let one = dividend.table.one(0)?;
                dividend.add(&Scalar::ONE, one, &std::mem::take(&mut self.inputs[index as usize]), 0)?;
                return Ok(true);
            }
            Work::Cancel(a, b) if dividend.sums.arithmetic == Arithmetic::Cleared => {
                ([a, b], Integers::cancelling(lead(a), lead(b)), 1)
            }
            Work::Cancel(a, b) if domain.kind().is_field() => ([a, b], [Scalar::ONE, domain.neg(&Scalar::ONE)], 1),
            Work::Cancel(a, b) => {
                // A successor has the smaller coefficients, and may stand in except in its own pair with the element.
                let latest = |element: u32| {
                    let is_own =
                        |element: u32| heads[element].monomial == pair.monomial && *lead(element) == pair.coefficient;
                    let next = |&element: &u32| heads.successor(element).filter(|_| !is_own(element));
                    std::iter::successors(Some(element), next).last().unwrap_or(element)
                };
                let elements = [a, b].map(latest);
                let [s, t] = elements.map(|element| domain.divide(&pair.coefficient, lead(element)).0);
                (elements, [s, domain.neg(&t)], 1)
            }
            // The successor has a gcd pair of its own.
            Work::Gcd(a, b) if heads.successor(a).or(heads.successor(b)).is_some() => return Ok(false),
            Work::Gcd(a, b) => {
                let mut divisors = heads.divisors(&dividend.table, pair.monomial);
                if divisors.any(|element| domain.divides(lead(element), &pair.coefficient)) {
                    return Ok(false);
                }
                let [_, s, t] = domain.bezout(lead(a), lead(b));
                ([a, b], [s, t], 0)
            }
        };
        for (element, factor) in elements.into_iter().zip(&factors) {
            let multiplier = dividend.table.quotient(pair.monomial, heads[element].monomial)?;
            dividend.add(factor, multiplier, &self.rows[element as usize], skipped)?;
        }
        Ok(true)
    }

    /// Divides until no step is left, or the turn is over. Tells which.
    fn advance(&mut self) -> Result<bool> {
        while let Some(step) = self.dividend.next_step(&self.heads)? {
            let row = &self.rows[step.element as usize];
            self.dividend.subtract(step, row)?;
            if self.dividend.run.turn_is_over() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    async fn divide(&mut self) -> Result<()> {
        while !self.advance()? {
            self.dividend.run.pause().await;
        }
        Ok(())
    }

    async fn reduce(&mut self) -> Result<Row<'a>> {
        self.divide().await?;
        self.dividend.remainder()
    }

    fn insert(&mut self, mut row: Row<'a>, origin: &Pair) -> Result<()> {
        self.dividend.sums.normalise(&mut row)?;
        if row.size > row.monomials.len() {
            self.longest = row.scalars.iter().map(Scalar::size).fold(self.longest, usize::max);
        }
        let (monomial, is_cut) = (row.monomials[0], self.dividend.cut.is_some());
        let table = &mut self.dividend.table;
        let position = table.position(monomial);
        if origin.turn.image && position >= table.order.boundary {
            self.syzygies.push(row.clone());
        }
        self.image_rank += usize::from(position < table.order.boundary && self.heads.at(position).is_empty());
        let sugar = match self.job.by_ecart {
            true => row.monomials.iter().map(|&id| table.degree(id)).max(),
            false => (!is_cut).then_some(origin.turn.degree),
        };
        let excess = sugar.map_or(0, |sugar| (sugar - table.degree(monomial)).max(0));
        let single = row.monomials.iter().all(|&id| table.position(id) == position);
        let work =
            self.pairs.insert(table, &mut self.heads, Head { monomial, coefficient: row.lead(), excess, single })?;
        interrupt::push(&mut self.rows, row);
        self.dividend.run.work(work)
    }

    /// Reduces the tails with long coefficients that the latest element applies to. Without this, they
    /// grow exponentially, as they do in a Hermite form that is reduced only at the end.
    async fn tidy_all(&mut self) -> Result<()> {
        let (table, domain, head) = (&self.dividend.table, self.domain, &self.heads[self.rows.len() as u32 - 1]);
        let applies = |row: &Row| {
            if row.size < 2 * row.monomials.len() {
                return false;
            }
            let larger = row.monomials[1..].partition_point(|&id| table.compare(id, head.monomial).is_ge());
            let mut terms = row.monomials.iter().zip(row.scalars.iter()).skip(1).take(larger);
            terms.any(|(&id, coefficient)| {
                table.position(id) == table.position(head.monomial)
                    && table.divides(head.monomial, id)
                    && domain.compare_norms(coefficient, &head.coefficient).is_ge()
            })
        };
        let mut stale: Vec<_> =
            self.heads.each_active().filter(|&element| applies(&self.rows[element as usize])).collect();
        stale.sort_unstable_by(|&a, &b| table.compare(self.heads[a].monomial, self.heads[b].monomial));
        self.dividend.run.work(self.rows.len() * 8)?;
        for element in stale {
            self.tidy(element).await?;
        }
        Ok(())
    }

    /// Brings an element's tail to normal form.
    async fn tidy(&mut self, element: u32) -> Result<()> {
        if self.job.by_ecart || self.dividend.may_reduce(&self.heads, &self.rows[element as usize].monomials[1..])? {
            self.dividend.load_tail(&self.rows[element as usize])?;
            let mut row = self.reduce().await?;
            self.record(&row);
            self.dividend.sums.normalise(&mut row)?;
            self.rows[element as usize] = row;
        }
        Ok(())
    }

    fn minimal(&self) -> Vec<u32> {
        if self.job.by_ecart {
            self.heads.minimal(&self.dividend.table)
        } else {
            self.heads.active(&self.dividend.table)
        }
    }

    /// The elements of the reduced basis whose heads are free of the marked variables, in decreasing order.
    pub async fn basis(&mut self, eliminated: &[bool]) -> Result<Vec<Vector>> {
        let mut active = self.minimal();
        self.dividend.sugar = None;
        active.retain(|&element| self.dividend.table.get(self.heads[element].monomial).is_free_of(eliminated));
        for &element in active.iter().rev() {
            self.tidy(element).await?;
        }
        self.take_rows(active)
    }

    /// The active elements, with their tails as they are.
    pub fn elements(&mut self) -> Result<Vec<Vector>> {
        self.take_rows(self.heads.each_active().collect())
    }

    fn take_rows(&mut self, elements: Vec<u32>) -> Result<Vec<Vector>> {
        let take = |element: u32| self.dividend.export(std::mem::take(&mut self.rows[element as usize]));
        interrupt::try_collect(elements.into_iter().map(take))
    }

    /// Generators of the elements beyond the boundary: minimal ones for graded input over a field.
    pub fn syzygies(&mut self) -> Result<Vec<Vector>> {
        interrupt::try_collect(self.syzygies.drain(..).map(|row| self.dividend.export(row)))
    }

    pub async fn remainder(&mut self, vector: &'a Vector) -> Result<Vector> {
        self.dividend.load(vector)?;
        self.divide().await?;
        self.dividend.exact_remainder()
    }
}

/// Buchberger's criterion, under a global order: for a strong basis over a Euclidean domain.
pub async fn is_basis(run: &Run<'_>, algebra: &Algebra, list: Span<'_>) -> Result<bool> {
    let job = Job::new(algebra.order.clone(), list.rows);
    let (mut engine, mut inputs) = (Buchberger::new(run, algebra, &job, list.columns)?, Vec::new());
    while engine.pairs.turn().is_some() {
        inputs.extend(engine.pairs.take_turn());
    }
    for (row, pair) in std::mem::take(&mut engine.inputs).into_iter().zip(&inputs) {
        engine.insert(row, pair)?;
    }
    while let Some(pair) = engine.pairs.take_one(&engine.dividend.table) {
        if engine.load(&pair)? && (matches!(pair.work, Work::Gcd(..)) || !engine.reduce().await?.monomials.is_empty()) {
            return Ok(false);
        }
    }
    Ok(true)
}
