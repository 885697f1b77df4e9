//! The syzygies of Cramer's rule: each r + 1 columns of a matrix with r rows have one, whose entries are their minors.

use crate::algebra::{Algebra, Span, Vector};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::random::Map;

/// Each set with one more column after its last.
fn extended(sets: &[Vec<usize>], count: usize) -> Vec<Vec<usize>> {
    let longer = |set: &Vec<usize>| {
        (set.last().map_or(0, |last| last + 1)..count).map(|column| [&set[..], &[column]].concat()).collect::<Vec<_>>()
    };
    sets.iter().flat_map(longer).collect()
}

/// Those that are not zero. The minors of the first rows are expanded along the last of those, for ever more rows.
pub async fn syzygies(run: &Run<'_>, algebra: &Algebra, matrix: Span<'_>) -> Result<Vec<Vector>> {
    let (mut sets, mut minors) = (vec![Vec::new()], vec![algebra.unit(0)]);
    for row in 0..=matrix.rows {
        let (larger, mut results) = (extended(&sets, matrix.columns.len()), Vec::new());
        let indices: Map<&[usize], usize> = sets.iter().map(|set| &set[..]).zip(0..).collect();
        for part in larger.chunks(16) {
            let mut sums = Vec::new();
            for set in part {
                let mut sum = algebra.zero();
                for (place, &column) in set.iter().enumerate() {
                    let minor = indices[&[&set[..place], &set[place + 1..]].concat()[..]];
                    let term = match row < matrix.rows {
                        true => matrix.columns[column].slice(row..row + 1).moved(|_| minor),
                        false => minors[minor].clone().moved(|_| column),
                    };
                    run.work(300 + 20 * term.size())?;
                    sum.append(if place % 2 == 0 { term } else { algebra.neg(&term) });
                }
                sums.push(sum);
            }
            results.extend(if row < matrix.rows {
                algebra.products(run, &minors, &sums)?
            } else {
                algebra.sort_each(run, sums)?
            });
            run.pause().await;
        }
        drop(indices);
        (sets, minors) = (larger, results);
    }
    minors.retain(|syzygy| !syzygy.is_zero());
    Ok(minors)
}
