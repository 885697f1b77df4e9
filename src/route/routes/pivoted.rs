//! Eliminates the entries that are units, as long as the matrix stays sparse.
//!
//! Such an entry takes its row and its column with it, and the kernel stays the same module. Each
//! round takes pivots that do not meet, those with the least fill first (Markowitz, "The elimination
//! form of the inverse and its application to linear programming").

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::{self, ByPosition};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::Kernel;
use crate::runtime::error::Result;
use crate::runtime::{Run, Steps, interrupt};

pub struct Pivoted;

/// A column, the row of its unit, and the unit's inverse.
type Pivot = (usize, u32, Scalar);

/// Pivots whose elimination adds about `room` words at most. No pivot's column meets another's row.
fn choose(algebra: &Algebra, columns: &[Vector], mut room: usize) -> Vec<Pivot> {
    let (mut sizes, mut candidates) = (ByPosition::<usize>::default(), Vec::new());
    for column in columns {
        interrupt::tick(4 * column.len());
        column.monomials.positions().zip(&column.coefficients).for_each(|(row, own)| *sizes.get_mut(row) += own.size());
    }
    let mut terms = ByPosition::<u32>::default();
    for (index, column) in columns.iter().enumerate() {
        let size = column.size();
        column.monomials.positions().for_each(|row| *terms.get_mut(row) += 1);
        for (term, (row, own)) in column.monomials.positions().zip(&column.coefficients).enumerate() {
            if *terms.get(row) == 1 && own.is_number() && monomial::is_constant(&column.monomials.at(term)) {
                let fill = (size - own.size()).saturating_mul(sizes.get(row) - own.size());
                interrupt::push(&mut candidates, (fill.saturating_sub(size + sizes.get(row)), index, row, term));
            }
        }
        column.monomials.positions().for_each(|row| *terms.get_mut(row) = 0);
    }
    interrupt::sort(&mut candidates, Ord::cmp);
    // Whether a row is a pivot's, and whether a pivot's column meets it.
    let (mut rows, mut pivots) = (ByPosition::<[bool; 2]>::default(), Vec::new());
    for (fill, index, row, term) in candidates {
        let column = &columns[index];
        if fill > room {
            break;
        } else if rows.get(row)[1] || column.monomials.positions().any(|other| rows.get(other)[0]) {
            interrupt::tick(column.len());
        } else if let Some(inverse) = algebra.domain.inverse(&column.coefficients[term]) {
            column.monomials.positions().for_each(|other| *rows.get_mut(other) = [other == row, true]);
            room -= fill;
            pivots.push((index, row, inverse));
        }
    }
    pivots
}

/// For each other column, the combination of it and the pivots' columns that is zero in their rows.
fn combinations(run: &Run, algebra: &Algebra, columns: &[Vector], pivots: &[Pivot]) -> Result<Vec<Vector>> {
    let (mut owners, mut is_pivot) = (ByPosition::<Option<&Pivot>>::default(), interrupt::filled(false, columns.len()));
    pivots.iter().for_each(|pivot| (*owners.get_mut(pivot.1), is_pivot[pivot.0]) = (Some(pivot), true));
    let combination = |(index, column): (usize, &Vector)| {
        let mut weights = algebra.unit(index);
        run.work(200 + 10 * column.size())?;
        for (term, row) in column.monomials.positions().enumerate() {
            if let Some((other, _, inverse)) = owners.get(row) {
                let factor = algebra.domain.neg(&algebra.domain.mul(&column.coefficients[term], inverse));
                weights.push(&[&[*other as u32], &column.monomials.at(term)[1..]].concat(), factor);
            }
        }
        Ok(weights)
    };
    interrupt::try_collect(columns.iter().enumerate().filter(|(index, _)| !is_pivot[*index]).map(combination))
}

/// A round pays if it takes a fair part of the rows.
fn pays(pivots: &[Pivot], rows: usize) -> bool {
    !pivots.is_empty() && 64 * pivots.len() >= rows
}

impl<'q> Route<Kernel<'q>> for Pivoted {
    fn name(&self) -> &'static str {
        "units eliminated"
    }

    fn fit(&self, ask: Ask, question: &Kernel) -> Fit {
        let Kernel { algebra, matrix, known, .. } = *question;
        let applies = matrix.rows > 1 && !ask.prefers("plain") && known.is_nothing() && !question.is_pivoted;
        Fit::Alone.when(applies && pays(&choose(algebra, matrix.columns, matrix.size() / 2), matrix.rows))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, .. }) = (ask.run, question);
            let (mut columns, mut rounds, most) =
                (interrupt::joined([matrix.columns]), Vec::new(), matrix.size() * 3 / 2);
            let (mut gone, mut rows) = (Vec::new(), matrix.rows);
            loop {
                let size = Span::new(rows, &columns).size();
                run.work(40 * size)?;
                let pivots = choose(algebra, &columns, most.saturating_sub(size));
                if size > most || !pays(&pivots, rows) {
                    break;
                }
                let weights = combinations(run, algebra, &columns, &pivots)?;
                (columns, rows) = (algebra.products(run, &columns, &weights)?, rows - pivots.len());
                gone.extend(pivots.iter().map(|pivot| pivot.1 as usize));
                rounds.push(weights);
                run.pause().await;
            }
            interrupt::sort(&mut gone, Ord::cmp);
            let close = |column: Vector| column.moved(|row| row - gone.partition_point(|&other| other < row));
            let columns = algebra.sort_each(run, columns.into_iter().map(close))?;
            let mut kernel = ask
                .kernel(Kernel { is_pivoted: true, ..Kernel::new(algebra, Span::new(rows.max(1), &columns)) })
                .await?;
            for weights in rounds.iter().rev() {
                kernel = algebra.products(run, weights, &kernel)?;
                run.pause().await;
            }
            Ok(Some(kernel))
        })
    }
}
