//! Gaussian elimination with pivots among the first columns: sparse while that is cheap, and else dense.

use super::graph::lines;
use super::rows::{Line, Numbers, Sums, in_waves};
use crate::coefficient::finite::{Block, LANES, lanes};
use crate::engine::echelon;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

const NONE: u32 = u32::MAX;

pub struct System<'a, V> {
    /// The lines that may give pivots, and those that are only reduced.
    pub candidates: &'a [Line<V>],
    pub others: &'a [Line<V>],
    /// The columns that may have pivots, and all columns.
    pub pivotal: usize,
    pub width: usize,
    pub wants_tails: bool,
}

pub struct Solved<V> {
    /// Independent candidates, and as many columns on which they are independent.
    pub lines: Vec<usize>,
    pub columns: Vec<u32>,
    /// For each of those columns, the rest of its line in the reduced echelon form, if that is wanted.
    pub tails: Vec<Line<V>>,
    pub remainders: Vec<Line<V>>,
}

fn entries<V>(line: &Line<V>) -> impl ExactSizeIterator<Item = (u32, &V)> {
    line.iter().map(|(column, value)| (*column, value))
}

/// Clears the columns that have ranks, by the tail with that index.
fn reduce<N: Numbers>(
    run: &Run,
    (numbers, sums): (&N, &mut Sums<N>),
    line: &Line<N::Value>,
    (ranks, tails): (&[u32], &[Line<N::Value>]),
) -> Result<Line<N::Value>> {
    let mut rest = Vec::new();
    sums.add(run, &N::ONE, entries(line), ranks)?;
    while let Some((column, value)) = sums.pop()? {
        match tails.get(ranks[column as usize] as usize) {
            Some(tail) => sums.add(run, &numbers.negated(&value), entries(tail), ranks)?,
            None => interrupt::push(&mut rest, (column, value)),
        }
    }
    run.spend(std::mem::take(&mut sums.work));
    Ok(rest)
}

impl<V: Clone + Send + Sync> System<'_, V> {
    pub async fn solve<N: Numbers<Value = V>>(&self, run: &Run<'_>, numbers: &N) -> Result<Solved<V>> {
        let (count, rank) = (self.candidates.len() + self.others.len(), self.candidates.len().min(self.pivotal));
        let dense = count.div_ceil(LANES).saturating_mul(self.width).saturating_mul(60 + 2 * rank);
        let mut budget = if numbers.words().is_some() { 20_000 + dense / 8 } else { usize::MAX };
        match self.sparse(run, numbers, &mut budget).await? {
            Some(solved) => Ok(solved),
            None => self.dense(run, numbers).await,
        }
    }

    /// Short lines go first, and each takes its simplest entry in the emptiest column.
    async fn sparse<N: Numbers<Value = V>>(
        &self,
        run: &Run<'_>,
        numbers: &N,
        budget: &mut usize,
    ) -> Result<Option<Solved<V>>> {
        let leading = |line: &Line<V>| line.partition_point(|entry| (entry.0 as usize) < self.pivotal);
        let (mut counts, mut sorted) = (interrupt::filled(0u32, self.pivotal), Vec::new());
        for (index, line) in self.candidates.iter().enumerate() {
            run.work(20 + leading(line))?;
            line[..leading(line)].iter().for_each(|entry| counts[entry.0 as usize] += 1);
            interrupt::push(&mut sorted, (leading(line), line.len(), index));
        }
        interrupt::sort(&mut sorted, Ord::cmp);
        let (mut sums, mut ranks) = (Sums::new(numbers, self.width), interrupt::filled(NONE, self.width));
        let mut solved = Solved { lines: Vec::new(), columns: Vec::new(), tails: Vec::new(), remainders: Vec::new() };
        let mut step = |line: &Line<V>, pivots: (&[u32], &[Line<V>])| -> Result<Option<Line<V>>> {
            let before = run.spent();
            let rest = reduce(run, (numbers, &mut sums), line, pivots)?;
            Ok(budget.checked_sub(run.spent() - before).map(|left| (*budget = left, rest).1))
        };
        for (_, _, index) in sorted.into_iter().filter(|entry| entry.0 > 0) {
            let Some(mut rest) = step(&self.candidates[index], (&ranks, &solved.tails))? else { return Ok(None) };
            let cost = |&place: &usize| (numbers.price(&rest[place].1), counts[rest[place].0 as usize]);
            if let Some(place) = (0..leading(&rest)).min_by_key(cost) {
                let (column, value) = rest.remove(place);
                let inverse = numbers.inverse(&value);
                rest.iter_mut().for_each(|entry| entry.1 = numbers.mul(&entry.1, &inverse));
                ranks[column as usize] = solved.tails.len() as u32;
                interrupt::push(&mut solved.tails, rest);
                solved.lines.push(index);
                solved.columns.push(column);
            }
            run.pause().await;
        }
        for index in (0..solved.tails.len()).rev().take_while(|_| self.wants_tails) {
            let Some(rest) = step(&solved.tails[index], (&ranks, &solved.tails))? else { return Ok(None) };
            solved.tails[index] = rest;
            run.pause().await;
        }
        for line in self.others {
            let Some(rest) = step(line, (&ranks, &solved.tails))? else { return Ok(None) };
            interrupt::push(&mut solved.remainders, rest);
            run.pause().await;
        }
        Ok(Some(solved))
    }

    async fn dense<N: Numbers<Value = V>>(&self, run: &Run<'_>, numbers: &N) -> Result<Solved<V>> {
        let mut solved = Solved { lines: Vec::new(), columns: Vec::new(), tails: Vec::new(), remainders: Vec::new() };
        let Some(words) = numbers.words() else { unreachable!("only words have a budget") };
        let (field, mut batches) = (words.field, Vec::new());
        let reduced = |run: &Run, lines: &[Line<V>], batches: &[echelon::Batch<i32>]| {
            let mut dense = interrupt::filled(Block::ZERO, self.width);
            for (lane, line) in lines.iter().enumerate() {
                line.iter().for_each(|(column, value)| dense[*column as usize].0[lane] = (words.word)(value));
            }
            let work = 40 * self.width + echelon::reduce(run, field, batches, &mut dense)?;
            Ok((dense, work))
        };
        let (is_large, mut first) = (self.width * self.pivotal > 1 << 16, 0);
        'waves: for wave in self.candidates.chunks(LANES * run.threads()) {
            let known = batches.len();
            for (mut dense, work) in run.map(is_large, wave.chunks(LANES), |run, own| reduced(run, own, &batches))? {
                run.spend(work + echelon::reduce(run, field, &batches[known..], &mut dense)?);
                let (batch, used) = echelon::eliminate(run, field, &dense, self.pivotal)?;
                solved.lines.extend(lanes(used).map(|lane| first + lane));
                solved.columns.extend(&batch.pivots);
                batches.extend((used != 0).then_some(batch));
                first += LANES;
                run.pause().await;
                if solved.columns.len() == self.pivotal {
                    break 'waves;
                }
            }
        }
        if self.wants_tails {
            batches = echelon::back_substitute(run, field, batches, self.width)?;
            for batch in &batches {
                run.work(40 * batch.columns.len())?;
                for mut tail in lines(numbers, batch.blocks.iter(), batch.pivots.len()) {
                    tail.iter_mut().for_each(|entry| entry.0 = batch.columns[entry.0 as usize]);
                    solved.tails.push(tail);
                }
            }
        }
        solved.remainders = in_waves(
            run,
            (self.others.len(), LANES, is_large),
            || (),
            |run, (), range| {
                let (dense, work) = reduced(run, &self.others[range.clone()], &batches)?;
                Ok((lines(numbers, dense.iter(), range.len()), work + 40 * self.width))
            },
        )
        .await?;
        Ok(solved)
    }
}
