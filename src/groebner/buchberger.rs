//! Buchberger's algorithm with the sugar strategy, for every domain.
//!
//! Over a Euclidean domain it yields a strong basis. Cofactors ride along as positions beyond the
//! order's boundary; an element whose head lies there is a syzygy. This engine serves tiny
//! inputs and the domains that F4 does not, and F4 is tested against it.

use super::division::{Dividend, Row};
use super::heads::{Head, Heads};
use super::pairs::{Pair, Pairs, Work};
use super::{Budget, Job};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::Scalar;
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use crate::runtime::interrupt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// All the elements are a basis.
    Basis,
    /// The elements before the boundary are a basis.
    Image,
}

pub struct Buchberger<'a> {
    dividend: Dividend<'a>,
    heads: Heads,
    pairs: Pairs<'a>,
    rows: Vec<Row<'a>>,
    inputs: Vec<Row<'a>>,
    bound: Option<i64>,
    /// The size of a coefficient at which a trial gives up.
    words: usize,
    /// The syzygies that came from work before the boundary, as they were then. They generate all the others.
    syzygies: Vec<Row<'a>>,
    /// The positions before the boundary that have a head.
    pub image_rank: usize,
}

impl<'a> Buchberger<'a> {
    /// Runs `work` on an engine that holds the inputs; `None` if that takes more than the budget.
    pub(super) fn attempt<T>(
        run: &'a Run,
        algebra: &'a Algebra,
        job: &'a Job,
        inputs: &'a [Vector],
        budget: Budget,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut dividend = Dividend::new(run, algebra, &job.grading, job.rank);
        (dividend.cut, dividend.budget) = (job.cut(), budget.work);
        let pairs = Pairs::new(Some(&*algebra.domain).filter(|domain| !domain.kind().is_field()));
        let (rows, syzygies) = Default::default();
        let mut engine = Self {
            dividend,
            heads: Heads::default(),
            pairs,
            rows,
            inputs: Vec::new(),
            bound: job.bound,
            syzygies,
            image_rank: 0,
            words: budget.words,
        };
        for input in inputs.iter().filter(|input| !input.is_zero()) {
            let row = engine.dividend.import(input)?;
            engine.pairs.add_input(
                engine.inputs.len(),
                row.monomials[0],
                job.entry_degree(&engine.dividend.table, &row.monomials),
            );
            engine.inputs.push(row);
        }
        run.enter(Phase::Pairs);
        match work(&mut engine) {
            Err(_) if engine.has_given_up() => Ok(None),
            result => result.map(Some),
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.dividend.budget == 0
    }

    /// Works until the goal is reached, or this much effort has been made in all. Tells which.
    pub fn work_until(&mut self, goal: Goal, effort: usize) -> Result<bool> {
        self.dividend.spend(0)?;
        let is_open =
            |engine: &Self| if goal == Goal::Basis { engine.pairs.len() > 0 } else { engine.pairs.has_image_work() };
        self.work_while(|engine| engine.dividend.effort <= effort && is_open(engine))?;
        Ok(self.dividend.effort <= effort || !is_open(self))
    }

    /// Drops all that was done, in favour of a finished basis with sorted terms and its syzygies.
    pub fn adopt(&mut self, basis: impl Iterator<Item = Vector>, syzygies: impl Iterator<Item = Vector>) -> Result<()> {
        let (domain, dividend) = (self.dividend.domain, &mut self.dividend);
        dividend.clear();
        let mut rows = interrupt::try_collect(basis.map(|vector| dividend.take(vector)))?;
        self.syzygies = interrupt::try_collect(syzygies.map(|vector| dividend.take(vector)))?;
        let table = &dividend.table;
        interrupt::sort(&mut rows, |a, b| {
            let norms = || domain.compare_norms(&a.coefficients[0], &b.coefficients[0]);
            table.compare(a.monomials[0], b.monomials[0]).then_with(norms).then(a.size.cmp(&b.size))
        });
        (self.heads, self.pairs, self.rows, self.image_rank) = (Heads::default(), Pairs::new(None), Vec::new(), 0);
        for row in rows {
            let (monomial, coefficient, heads) = (row.monomials[0], row.coefficients[0].clone(), &mut self.heads);
            let position = table.position(monomial);
            dividend.run.tick(8 + heads.at(position).len())?;
            if !heads.divisors(table, monomial).any(|other| domain.divides(&heads[other].coefficient, &coefficient)) {
                self.image_rank += usize::from(position < table.order.boundary && heads.at(position).is_empty());
                heads.push(table, Head { monomial, coefficient, excess: 0, single: false });
                self.rows.push(row);
            }
        }
        Ok(())
    }

    /// The syzygies of a graded matrix over a field. A kernel of rank 1 is free, so the
    /// first syzygy is then the only one.
    pub fn graded_syzygies(&mut self) -> Result<Vec<Vector>> {
        let columns = self.inputs.len();
        self.work_while(|engine| {
            engine.pairs.has_image_work() && (engine.syzygies.len() != 1 || engine.image_rank + 1 != columns)
        })?;
        Ok(self.syzygies())
    }

    fn work_while(&mut self, wanted: impl Fn(&Self) -> bool) -> Result<()> {
        while wanted(self) && self.pairs.turn().is_some_and(|turn| self.bound.is_none_or(|bound| turn.degree <= bound))
        {
            let Some(pair) = self.pairs.take_one(&self.dividend.table) else { break };
            self.dividend
                .run
                .report(|progress| (progress.degree, progress.pairs) = (pair.turn.degree, self.pairs.len()));
            if self.load(&pair)? {
                let remainder = self.reduce(Row::default())?;
                if !remainder.monomials.is_empty() {
                    self.insert(remainder, &pair)?;
                    if !self.dividend.domain.kind().is_field() {
                        self.tidy_all()?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether the inputs are a basis already: a strong one over a Euclidean domain.
    pub fn inputs_are_basis(&mut self) -> Result<bool> {
        let mut inputs = Vec::new();
        while self.pairs.turn().is_some() {
            inputs.extend(self.pairs.take_turn());
        }
        for (row, pair) in std::mem::take(&mut self.inputs).into_iter().zip(&inputs) {
            self.insert(row, pair)?;
        }
        while let Some(pair) = self.pairs.take_one(&self.dividend.table) {
            if self.load(&pair)?
                && (matches!(pair.work, Work::Gcd(..)) || !self.reduce(Row::default())?.monomials.is_empty())
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Puts the pair's vector in the dividend, unless it is not needed.
    fn load(&mut self, pair: &Pair) -> Result<bool> {
        let (dividend, heads) = (&mut self.dividend, &self.heads);
        let (domain, lead) = (dividend.domain, |element: u32| &heads[element].coefficient);
        let (elements, factors, skipped) = match pair.work {
            Work::Input(index) => {
                let one = dividend.table.one(0)?;
                dividend.add(&Scalar::ONE, one, &std::mem::take(&mut self.inputs[index as usize]), 0)?;
                return Ok(true);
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
            Work::Gcd(a, b) if heads.successor(a).or(heads.successor(b)).is_some() => {
                return Ok(false);
            }
            Work::Gcd(a, b) => {
                if heads
                    .divisors(&dividend.table, pair.monomial)
                    .any(|element| domain.divides(lead(element), &pair.coefficient))
                {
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

    fn reduce(&mut self, start: Row<'a>) -> Result<Row<'a>> {
        self.dividend.reduce(&self.heads, start, |dividend, element, multiplier, quotient| {
            dividend.add(&dividend.domain.neg(&quotient), multiplier, &self.rows[element as usize], 1)
        })
    }

    fn insert(&mut self, mut row: Row<'a>, origin: &Pair) -> Result<()> {
        let (domain, run) = (self.dividend.domain, self.dividend.run);
        let unit = domain.normalizer(&row.coefficients[0]);
        if !unit.is_one() {
            self.dividend.spend(row.size * unit.size())?;
            for coefficient in row.coefficients.to_mut() {
                run.tick(coefficient.size() * unit.size())?;
                *coefficient = domain.mul(coefficient, &unit);
            }
            row.size = row.coefficients.iter().map(Scalar::size).sum();
        }
        if row.size > self.words && row.coefficients.iter().any(|coefficient| coefficient.size() > self.words) {
            self.dividend.budget = 0;
        }
        let (monomial, is_cut) = (row.monomials[0], self.dividend.cut.is_some());
        let table = &mut self.dividend.table;
        let position = table.position(monomial);
        if origin.turn.image && position >= table.order.boundary {
            self.syzygies.push(row.clone());
        }
        self.image_rank += usize::from(position < table.order.boundary && self.heads.at(position).is_empty());
        let excess = if is_cut { 0 } else { (origin.turn.degree - table.degree(monomial)).max(0) };
        let single = row.monomials.iter().all(|&id| table.position(id) == position);
        let work = self.pairs.insert(
            table,
            &mut self.heads,
            Head { monomial, coefficient: row.coefficients[0].clone(), excess, single },
        )?;
        self.rows.push(row);
        run.tick(work)?;
        self.dividend.effort += if domain.kind().is_field() { work } else { 16 * work };
        self.dividend.spend(work / 4)
    }

    /// Reduces the tails with long coefficients that the latest element applies to. Without this, they
    /// grow exponentially, as they do in a Hermite form that is reduced only at the end.
    fn tidy_all(&mut self) -> Result<()> {
        let (table, domain, head) =
            (&self.dividend.table, self.dividend.domain, &self.heads[self.rows.len() as u32 - 1]);
        let applies = |row: &Row| {
            if row.size < 2 * row.monomials.len() {
                return false;
            }
            let larger = row.monomials[1..].partition_point(|&id| table.compare(id, head.monomial).is_ge());
            let mut terms = row.monomials.iter().zip(row.coefficients.iter()).skip(1).take(larger);
            terms.any(|(&id, coefficient)| {
                table.divides(head.monomial, id) && domain.compare_norms(coefficient, &head.coefficient).is_ge()
            })
        };
        let mut stale: Vec<_> =
            self.heads.each_active().filter(|&element| applies(&self.rows[element as usize])).collect();
        stale.sort_unstable_by(|&a, &b| table.compare(self.heads[a].monomial, self.heads[b].monomial));
        self.dividend.run.tick(self.rows.len() * 8)?;
        for element in stale {
            self.rows[element as usize] = self.tidied(element)?;
        }
        Ok(())
    }

    /// An element with its tail in normal form.
    fn tidied(&mut self, element: u32) -> Result<Row<'a>> {
        let (row, one) = (&self.rows[element as usize], self.dividend.table.one(0)?);
        let (heads, table) = (&self.heads, &self.dividend.table);
        self.dividend.run.tick(row.monomials.len() * (1 + heads.len() / 8).min(64))?;
        if row.monomials[1..].iter().all(|&id| heads.divisors(table, id).next().is_none()) {
            return Ok(row.clone());
        }
        self.dividend.add(&Scalar::ONE, one, row, 1)?;
        self.reduce(Row {
            monomials: vec![row.monomials[0]],
            coefficients: vec![row.coefficients[0].clone()].into(),
            size: 0,
        })
    }

    /// The reduced basis, in decreasing order.
    pub fn basis(&mut self) -> Result<Vec<Vector>> {
        let active = self.heads.active(&self.dividend.table);
        for &element in active.iter().rev() {
            self.rows[element as usize] = self.tidied(element)?;
        }
        Ok(self.take_rows(active))
    }

    /// The active elements, with their tails as they are.
    pub fn elements(&mut self) -> Vec<Vector> {
        self.take_rows(self.heads.each_active().collect())
    }

    fn take_rows(&mut self, elements: Vec<u32>) -> Vec<Vector> {
        let take = |element: u32| self.dividend.export(std::mem::take(&mut self.rows[element as usize]));
        interrupt::collect(elements.into_iter().map(take))
    }

    /// Generators of the elements beyond the boundary: minimal ones for graded input over a field.
    pub fn syzygies(&mut self) -> Vec<Vector> {
        self.syzygies.drain(..).map(|row| self.dividend.export(row)).collect()
    }

    pub fn remainder(&mut self, vector: &'a Vector) -> Result<Vector> {
        let (row, one) = (self.dividend.import(vector)?, self.dividend.table.one(0)?);
        self.dividend.add(&Scalar::ONE, one, &row, 0)?;
        self.reduce(Row::default()).map(|row| self.dividend.export(row))
    }
}
