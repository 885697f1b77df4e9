//! Entries that are units, and their elimination.
//!
//! Such an entry takes its row and its column with it. Each round takes pivots that do not meet, those with
//! the least fill first (Markowitz, "The elimination form of the inverse and its application to linear programming").

use crate::algebra::{Algebra, Vector};
use crate::coefficient::Scalar;
use crate::monomial::{self, ByPosition};
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

/// A column, the row of its unit, and the unit's inverse.
pub type Pivot = (usize, u32, Scalar);

/// Pivots whose elimination adds about `room` words at most. No pivot's column meets another's row.
/// With a limit on the room, only numbers are taken.
pub fn choose(algebra: &Algebra, columns: &[Vector], mut room: usize) -> Vec<Pivot> {
    let (mut sizes, mut candidates) = (ByPosition::<usize>::default(), Vec::new());
    for column in columns {
        interrupt::tick(4 * column.len());
        column.monomials.positions().zip(&column.coefficients).for_each(|(row, own)| *sizes.get_mut(row) += own.size());
    }
    let (mut terms, takes_all) = (ByPosition::<u32>::default(), room == usize::MAX);
    for (index, column) in columns.iter().enumerate() {
        let size = column.size();
        column.monomials.positions().for_each(|row| *terms.get_mut(row) += 1);
        for (term, (row, own)) in column.monomials.positions().zip(&column.coefficients).enumerate() {
            if *terms.get(row) == 1
                && (takes_all || own.is_number())
                && monomial::is_constant(&column.monomials.at(term))
            {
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
pub fn combinations(run: &Run, algebra: &Algebra, columns: &[Vector], pivots: &[Pivot]) -> Result<Vec<Vector>> {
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

/// A matrix without units, and the rows and the columns of the original that it has.
pub struct Remainder {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub matrix: Vec<Vector>,
}

/// The entries at some positions, which are increasing, counted from 0 again.
pub fn restricted(run: &Run, algebra: &Algebra, columns: &[Vector], rows: &[usize]) -> Result<Vec<Vector>> {
    let own = |column: &Vector| column.filter(|monomial| rows.binary_search(&(monomial[0] as usize)).is_ok());
    algebra.sort_each(
        run,
        columns.iter().map(|column| own(column).moved(|row| rows.partition_point(|&other| other < row))),
    )
}

/// Eliminates every unit. The cokernel stays the same. `normal` brings columns to their normal forms.
pub fn without_units(
    run: &Run,
    algebra: &Algebra,
    (rows, mut matrix): (usize, Vec<Vector>),
    normal: impl Fn(Vec<Vector>) -> Result<Vec<Vector>>,
) -> Result<Remainder> {
    let (mut is_kept, mut columns) = (interrupt::filled(true, rows), interrupt::collect(0..matrix.len()));
    loop {
        let pivots = choose(algebra, &matrix, usize::MAX);
        if pivots.is_empty() {
            break;
        }
        matrix = normal(algebra.products(run, &matrix, &combinations(run, algebra, &matrix, &pivots)?)?)?;
        pivots.iter().for_each(|pivot| (is_kept[pivot.1 as usize], columns[pivot.0]) = (false, usize::MAX));
        columns.retain(|&column| column != usize::MAX);
    }
    let kept = interrupt::collect((0..rows).filter(|&row| is_kept[row]));
    let matrix = if kept.len() < rows { restricted(run, algebra, &matrix, &kept)? } else { matrix };
    Ok(Remainder { rows: kept, columns, matrix })
}
