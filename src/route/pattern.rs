//! Where a matrix has entries, and how it falls apart by that alone (Dulmage and Mendelsohn, "Coverings of bipartite
//! graphs").

use crate::algebra::{Span, Vector};
use crate::monomial::ByPosition;
use crate::runtime::error::Result;
use crate::runtime::{Run, interrupt};

/// For each column, the rows of its entries.
pub struct Pattern(Vec<Vec<u32>>);

impl Pattern {
    pub fn of(matrix: Span) -> Self {
        let rows = |column: &Vector| {
            let mut rows = interrupt::collect(column.monomials.positions());
            interrupt::sort(&mut rows, Ord::cmp);
            rows.dedup();
            rows.to_vec()
        };
        Self(interrupt::collect(matrix.columns.iter().map(rows)))
    }

    /// The rows that some columns meet, in increasing order.
    pub fn rows(&self, columns: &[usize]) -> Vec<usize> {
        let mut rows = interrupt::collect(columns.iter().flat_map(|&own| &self.0[own]).map(|&row| row as usize));
        interrupt::sort(&mut rows, Ord::cmp);
        rows.dedup();
        rows
    }

    /// Marks the columns that some largest matching with the rows leaves out. Each of the others is matched with a
    /// row that no marked column meets.
    pub fn spare(&self, run: &Run) -> Result<Vec<bool>> {
        let (mut owners, mut is_spare) =
            (ByPosition::<Option<usize>>::default(), interrupt::filled(false, self.0.len()));
        // For each column, the latest search that reached it.
        let mut reached = interrupt::filled(usize::MAX, self.0.len());
        // The columns of a search, each with its own row and the index of the column that wants that.
        let mut queue = Vec::new();
        for root in 0..self.0.len() {
            queue.clear();
            queue.push((root, 0, 0));
            let (mut next, mut end) = (0, None);
            while let (Some(&(column, ..)), None) = (queue.get(next), end) {
                run.work(10 + 4 * self.0[column].len())?;
                for &row in &self.0[column] {
                    match *owners.get(row) {
                        None => end = Some((row, next)),
                        Some(other) if is_spare[other] || reached[other] == root => {}
                        Some(other) => (reached[other] = root, interrupt::push(&mut queue, (other, row, next))).1,
                    }
                }
                next += 1;
            }
            // No later search finds a free row through the columns of one that failed.
            queue.iter().filter(|_| end.is_none()).for_each(|own| is_spare[own.0] = true);
            while let Some((row, index)) = end {
                let (column, own, before) = queue[index];
                *owners.get_mut(row) = Some(column);
                end = (index > 0).then_some((own, before));
            }
        }
        Ok(is_spare)
    }

    /// Some columns in groups that share no row.
    pub fn blocks(&self, columns: &[usize]) -> Vec<Vec<usize>> {
        let mut users = ByPosition::<Vec<usize>>::default();
        for &column in columns {
            self.0[column].iter().for_each(|&row| interrupt::push(users.get_mut(row), column));
        }
        let (mut is_seen, mut blocks) = (interrupt::filled(false, self.0.len()), Vec::new());
        for &root in columns {
            let (mut block, mut pending) = (Vec::new(), vec![root]);
            while let Some(column) = pending.pop() {
                interrupt::tick(8);
                if !std::mem::replace(&mut is_seen[column], true) {
                    interrupt::push(&mut block, column);
                    self.0[column]
                        .iter()
                        .for_each(|&row| interrupt::append(&mut pending, &std::mem::take(users.get_mut(row))));
                }
            }
            if !block.is_empty() {
                interrupt::sort(&mut block, Ord::cmp);
                interrupt::push(&mut blocks, block);
            }
        }
        blocks
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::random::Random;
    use crate::testing::with_run;

    /// The size of a largest matching, by trying every row for the first column.
    fn largest(columns: &[Vec<u32>], taken: u32) -> usize {
        let [first, rest @ ..] = columns else { return 0 };
        let with = first.iter().filter(|&row| taken >> row & 1 == 0).map(|row| 1 + largest(rest, taken | 1 << row));
        with.fold(largest(rest, taken), usize::max)
    }

    #[test]
    fn a_column_is_spare_if_a_largest_matching_does_without_it() {
        let mut random = Random::default();
        for (rows, count) in [(3, 5), (6, 6), (7, 8), (8, 5)].repeat(50) {
            let columns: Vec<Vec<u32>> =
                (0..count).map(|_| (0..rows).filter(|_| random.below(4) == 0).collect()).collect();
            let without = |own: usize| largest(&[&columns[..own], &columns[own + 1..]].concat(), 0);
            let expected: Vec<_> = (0..count).map(|own| without(own) == largest(&columns, 0)).collect();
            assert_eq!(with_run(1, |run| Pattern(columns.clone()).spare(run)), expected, "{columns:?}");
        }
    }
}
