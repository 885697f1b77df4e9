//! Buchberger's algorithm over rational functions, with no fraction.
//!
//! A vector has polynomials in the parameters as its coefficients, which stay in FLINT's form. A step
//! scales the dividend and takes one gcd, where fractions would take two for each term. Contents are
//! removed whenever a vector has doubled. The reducer is the one with the fewest terms, counting
//! those of the coefficients (Brickenstein, "Slimgb: Gröbner bases with slim polynomials").

use super::Goal;
use super::Job;
use super::heads::{Head, Heads};
use super::pairs::{Pair, Pairs, Work};
use crate::algebra::{Algebra, Vector};
use crate::coefficient::{Scalar, fraction, numbers};
use crate::flint::polynomial::{Polynomial, Polynomials};
use crate::monomial::{Id, Table};
use crate::runtime::Run;
use crate::runtime::context::Phase;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use std::rc::Rc;

/// Terms in decreasing order.
type Row<'a> = Vec<(Id, Polynomial<'a>)>;

fn size(row: &Row) -> usize {
    row.iter().map(|term| term.1.terms()).sum()
}

/// What it costs to reduce by a row.
fn weight(row: &Row) -> usize {
    size(row).saturating_mul(row[0].1.terms())
}

pub struct FractionFree<'a> {
    run: &'a Run<'a>,
    algebra: &'a Algebra,
    ring: &'a Polynomials,
    job: &'a Job,
    table: Table<'a>,
    heads: Heads,
    pairs: Pairs<'a>,
    rows: Vec<Rc<Row<'a>>>,
    inputs: Vec<Row<'a>>,
    /// The rows beyond the boundary that came from work before it.
    syzygies: Vec<u32>,
    minus: Polynomial<'a>,
}

impl<'a> FractionFree<'a> {
    /// `ring` has the parameters as its variables. The job must cut no terms.
    pub fn new(run: &'a Run, algebra: &'a Algebra, ring: &'a Polynomials, job: &'a Job) -> Self {
        let (table, pairs) = (Table::new(&algebra.order, &job.grading, job.rank), Pairs::new(None));
        let minus = ring.import(&algebra.domain.expand(&algebra.domain.neg(&Scalar::ONE)));
        let (heads, rows, inputs, syzygies) = Default::default();
        Self { run, algebra, ring, job, table, heads, pairs, rows, inputs, syzygies, minus }
    }

    fn import(&mut self, vector: &Vector) -> Result<Row<'a>> {
        let (run, algebra) = (self.run, self.algebra);
        let cleared = algebra.scale(run, vector, &algebra.denominator(run, vector)?)?;
        run.work(50 * cleared.size())?;
        let coefficients = cleared.coefficients.iter().map(|own| self.ring.import(&algebra.domain.expand(own)));
        Ok(interrupt::collect(self.table.intern_all(run, &cleared.monomials)?.into_iter().zip(coefficients)))
    }

    pub fn load(&mut self, inputs: &[Vector]) -> Result<()> {
        for input in inputs.iter().filter(|input| !input.is_zero()) {
            let row = self.import(input)?;
            let monomials: Vec<_> = row.iter().map(|term| term.0).collect();
            self.pairs.add_input(self.inputs.len(), row[0].0, self.job.entry_degree(&self.table, &monomials));
            self.inputs.push(row);
        }
        Ok(())
    }

    /// Takes a finished basis, less the elements that others make redundant.
    pub async fn adopt(&mut self, basis: &[Vector]) -> Result<()> {
        let mut rows = interrupt::try_collect(basis.iter().map(|vector| self.import(vector)))?;
        interrupt::sort(&mut rows, |a, b| self.table.compare(a[0].0, b[0].0).then(size(a).cmp(&size(b))));
        for mut row in rows {
            if self.heads.divisors(&self.table, row[0].0).next().is_none() {
                self.normalise(&mut row).await?;
                let head = self.store(row);
                self.heads.push(&self.table, head);
            }
        }
        Ok(())
    }

    fn mul(&self, a: &Polynomial<'a>, b: &Polynomial<'a>) -> Result<Polynomial<'a>> {
        self.run.work(300 + a.terms().saturating_mul(b.terms()).saturating_mul(4 + 2 * (a.words() + b.words())))?;
        Ok(a.mul(b))
    }

    /// The quotient, if it is exact.
    fn divide(&self, a: &Polynomial<'a>, b: &Polynomial<'a>) -> Result<Option<Polynomial<'a>>> {
        let quotient = a.divided(b);
        self.run
            .work(500 + 10 * a.terms() + quotient.as_ref().map_or(0, |own| 10 * own.terms() * b.terms() * a.words()))?;
        Ok(quotient)
    }

    fn cancel(&self, a: &Polynomial<'a>, b: &Polynomial<'a>) -> Result<[Polynomial<'a>; 3]> {
        let price = if a.terms().min(b.terms()) == 1 { 20 } else { 200 + 20 * (a.terms() + b.terms()).isqrt() };
        self.run.work(1_000 + price * (a.terms() + b.terms()) * (a.words() + b.words()))?;
        Ok(a.cancel(b))
    }

    async fn scale<'b>(
        &self,
        coefficients: impl Iterator<Item = &'b mut Polynomial<'a>>,
        factor: &Polynomial<'a>,
    ) -> Result<()>
    where
        'a: 'b,
    {
        let is_one = factor.as_number() == Some(Scalar::ONE);
        for coefficient in coefficients.take_while(|_| !is_one) {
            *coefficient = self.mul(coefficient, factor)?;
            self.run.pause().await;
        }
        Ok(())
    }

    /// Divides by the gcd of the coefficients, which is sought from the shortest on.
    async fn remove_content(&self, row: &mut Row<'a>) -> Result<()> {
        let mut sorted: Vec<_> = (0..row.len()).collect();
        sorted.sort_by_key(|&index| row[index].1.terms());
        let Some(&first) = sorted.first() else { return Ok(()) };
        let (mut content, mut quotients) = (None, vec![self.mul(&self.minus, &self.minus)?]);
        for &index in &sorted[1..] {
            let known = content.as_ref().unwrap_or(&row[first].1);
            if known.as_number::<Scalar>().is_some() {
                return Ok(());
            }
            if let Some(quotient) = self.divide(&row[index].1, known)? {
                quotients.push(quotient);
                continue;
            }
            let [gcd, lost, quotient] = self.cancel(known, &row[index].1)?;
            if gcd.as_number::<Scalar>().is_some() {
                return Ok(());
            }
            self.scale(quotients.iter_mut(), &lost).await?;
            quotients.push(quotient);
            content = Some(gcd);
            self.run.pause().await;
        }
        sorted.into_iter().zip(quotients).for_each(|(index, quotient)| row[index].1 = quotient);
        Ok(())
    }

    /// Removes the content, and makes the first number 1.
    async fn normalise(&self, row: &mut Row<'a>) -> Result<()> {
        self.remove_content(row).await?;
        let unit = numbers(&self.algebra.domain).normalizer(&row[0].1.first_number());
        self.scale(row.iter_mut().map(|term| &mut term.1), &self.ring.import(&self.algebra.domain.expand(&unit))).await
    }

    /// Cancels the term at `place` by a multiple of a reducer.
    async fn eliminate(&mut self, row: &mut Row<'a>, place: usize, reducer: &Row<'a>) -> Result<()> {
        let (monomial, coefficient) = row.remove(place);
        let multiplier = self.table.quotient(monomial, reducer[0].0)?;
        let products = interrupt::try_collect(reducer[1..].iter().map(|term| self.table.product(multiplier, term.0)))?;
        let [_, factor, scale] = self.cancel(&coefficient, &reducer[0].1)?;
        self.scale(row.iter_mut().map(|term| &mut term.1), &scale).await?;
        let (factor, mut rest) = (self.mul(&factor, &self.minus)?, row.split_off(place).into_iter().peekable());
        self.run.work(20 * rest.len())?;
        for (id, (_, coefficient)) in products.into_iter().zip(&reducer[1..]) {
            row.extend(std::iter::from_fn(|| rest.next_if(|term| self.table.compare(term.0, id).is_gt())));
            let mut sum = self.mul(&factor, coefficient)?;
            if let Some((_, own)) = rest.next_if(|term| term.0 == id) {
                self.run.work(400 + 20 * (own.terms() * own.words() + sum.terms() * sum.words()))?;
                sum = sum.add(&own);
            }
            row.extend((sum.terms() > 0).then_some((id, sum)));
            self.run.pause().await;
        }
        row.extend(rest);
        Ok(())
    }

    /// The slimmest element whose head divides.
    fn lightest(&self, id: Id) -> Result<Option<u32>> {
        self.run.work(100 + self.heads.at(self.table.position(id)).len())?;
        Ok(self.heads.divisors(&self.table, id).min_by_key(|&element| weight(&self.rows[element as usize])))
    }

    async fn reduce_tail(&mut self, row: &mut Row<'a>) -> Result<()> {
        let (mut least, mut place) = (size(row), 1);
        while let Some(&(id, _)) = row.get(place) {
            let Some(element) = self.lightest(id)? else {
                place += 1;
                continue;
            };
            self.eliminate(row, place, &self.rows[element as usize].clone()).await?;
            if size(row) > 2 * least + row.len() {
                self.remove_content(row).await?;
                least = size(row);
            }
        }
        Ok(())
    }

    fn store(&mut self, row: Row<'a>) -> Head {
        let (monomial, table) = (row[0].0, &self.table);
        let single = row.iter().all(|term| table.position(term.0) == table.position(monomial));
        interrupt::push(&mut self.rows, row.into());
        Head { monomial, coefficient: Scalar::ONE, excess: 0, single }
    }

    /// The vector of a pair, or an input.
    async fn start(&mut self, pair: &Pair) -> Result<Row<'a>> {
        let (a, b) = match pair.work {
            Work::Input(index) => return Ok(std::mem::take(&mut self.inputs[index as usize])),
            Work::Cancel(a, b) | Work::Gcd(a, b) => (a, b),
        };
        let (multiplier, mut row) = (self.table.quotient(pair.monomial, self.heads[a].monomial)?, Vec::new());
        for (id, coefficient) in self.rows[a as usize].iter() {
            row.push((self.table.product(multiplier, *id)?, self.mul(coefficient, &self.minus)?));
        }
        self.eliminate(&mut row, 0, &self.rows[b as usize].clone()).await?;
        Ok(row)
    }

    /// Reduces the heads of some rows together, from the largest down. At each, the slimmest row or
    /// element cancels the others. Returns the rows with new heads, in decreasing order.
    async fn echelon(&mut self, mut open: Vec<Row<'a>>) -> Result<Vec<Row<'a>>> {
        let mut new = Vec::new();
        loop {
            open.retain(|row| !row.is_empty());
            self.run.work(10 * open.len())?;
            let Some(head) = open.iter().map(|row| row[0].0).max_by(|&a, &b| self.table.compare(a, b)) else {
                return Ok(new);
            };
            let mut alike: Vec<_> = open.extract_if(.., |row| row[0].0 == head).collect();
            let element = self.lightest(head)?;
            for row in alike.iter_mut().filter(|_| element.is_none()) {
                self.remove_content(row).await?;
            }
            alike.sort_by_cached_key(|row| std::cmp::Reverse(weight(row)));
            let Some(mut slimmest) = alike.pop() else { continue };
            let is_slimmer = element.is_none_or(|element| weight(&slimmest) < weight(&self.rows[element as usize]));
            // An element gives way to a slimmer row with its head.
            if let Some(element) =
                element.filter(|&own| is_slimmer && self.job.rank == 1 && self.heads[own].monomial == head)
            {
                slimmest = Rc::try_unwrap(std::mem::replace(&mut self.rows[element as usize], slimmest.into()))
                    .unwrap_or_default();
            }
            let divisor = element.map(|element| self.rows[element as usize].clone());
            for row in &mut alike {
                let by = divisor.as_deref().filter(|divisor| weight(divisor) <= weight(&slimmest));
                self.eliminate(row, 0, by.unwrap_or(&slimmest)).await?;
            }
            open.append(&mut alike);
            if let Some(divisor) = divisor {
                self.eliminate(&mut slimmest, 0, &divisor).await?;
                open.push(slimmest);
            } else {
                new.push(slimmest);
            }
        }
    }

    pub async fn reach(&mut self, goal: Goal) -> Result<()> {
        while (goal == Goal::Basis || self.pairs.has_image_work())
            && let Some(turn) = self.pairs.turn().filter(|turn| self.job.admits(turn.degree))
        {
            self.run.report(|progress| {
                (progress.phase, progress.degree, progress.pairs) = (Phase::Pairs, turn.degree, self.pairs.len())
            });
            let mut rows = Vec::new();
            while self.pairs.turn() == Some(turn)
                && let Some(pair) = self.pairs.take_one(&self.table)
            {
                rows.push(self.start(&pair).await?);
            }
            // Under a global order a divisor is smaller, so it comes later and retires its multiples.
            for mut row in self.echelon(rows).await? {
                self.reduce_tail(&mut row).await?;
                self.normalise(&mut row).await?;
                if turn.image && self.table.position(row[0].0) >= self.table.order.boundary {
                    self.syzygies.push(self.rows.len() as u32);
                }
                let head = self.store(row);
                self.run.work(self.pairs.insert(&mut self.table, &mut self.heads, head)?)?;
            }
        }
        Ok(())
    }

    async fn export(&self, elements: impl Iterator<Item = u32>) -> Result<Vec<Vector>> {
        let (mut vectors, field) = (Vec::new(), numbers(&self.algebra.domain));
        for row in elements.map(|element| &self.rows[element as usize]) {
            let mut coefficients = vec![Scalar::ONE];
            for (_, coefficient) in &row[1..] {
                let [_, parts @ ..] = self.cancel(coefficient, &row[0].1)?;
                self.run.work(150 * (parts[0].terms() + parts[1].terms()))?;
                coefficients.push(fraction::of_coprime(&**field, parts.map(|part| part.export())));
                self.run.pause().await;
            }
            vectors.push(Vector { monomials: self.table.export(row.iter().map(|term| term.0)), coefficients });
        }
        Ok(vectors)
    }

    /// The elements of the reduced basis whose heads are free of the marked variables, in decreasing order.
    pub async fn basis(&mut self, eliminated: &[bool]) -> Result<Vec<Vector>> {
        let mut active = self.heads.active(&self.table);
        active.retain(|&element| self.table.get(self.heads[element].monomial).is_free_of(eliminated));
        for &element in active.iter().rev() {
            // No head divides a smaller monomial, so the row does not need itself.
            let mut row = Rc::try_unwrap(std::mem::take(&mut self.rows[element as usize])).unwrap_or_default();
            self.reduce_tail(&mut row).await?;
            self.remove_content(&mut row).await?;
            self.rows[element as usize] = row.into();
        }
        self.export(active.into_iter()).await
    }

    /// The active elements, monic and with their tails as they are.
    pub async fn elements(&self) -> Result<Vec<Vector>> {
        self.export(self.heads.each_active()).await
    }

    /// Generators of the elements beyond the boundary: minimal ones for graded input.
    pub async fn syzygies(&self) -> Result<Vec<Vector>> {
        self.export(self.syzygies.iter().copied()).await
    }
}
