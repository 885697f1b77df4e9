//! The work of one turn as rows, in parts that share no monomial.
//!
//! If the input has a multigrading, each degree is a matrix of its own. Small ones are joined, until
//! they fill the lanes of a sweep.

use super::shapes::{Rows, Shapes, Wanted};
use crate::engine::pairs::{Pair, Work};
use crate::monomial::{Id, Multigrading};
use crate::runtime::interrupt;

/// Of the multiples with one head, the latest element's is the reducer, and the others are sources.
pub fn parts(
    shapes: &Shapes,
    pairs: &[Pair],
    grading: Option<&Multigrading>,
    sugar: Option<i64>,
    lanes: usize,
) -> Vec<Rows> {
    let table = &shapes.table;
    // The hash of the degree, the head unless it is an input, and the input or the element.
    let mut halves: Vec<(u32, Option<Id>, u32)> = interrupt::array(2 * pairs.len());
    for pair in pairs {
        let hash = grading.map_or(0, |grading| grading.hash(table, pair.monomial));
        match pair.work {
            Work::Input(panel) => halves.push((hash, None, panel)),
            _ if shapes.cut.is_some_and(|cut| table.degree(pair.monomial) > cut) => {}
            Work::Cancel(a, b) | Work::Gcd(a, b) => halves.extend([a, b].map(|own| (hash, Some(pair.monomial), own))),
        }
    }
    interrupt::sort(&mut halves, |a, b| {
        a.0.cmp(&b.0).then_with(|| match a.1.zip(b.1) {
            Some((first, second)) => table.compare(first, second).then(b.2.cmp(&a.2)),
            None => a.cmp(b),
        })
    });
    halves.dedup();
    let mut parts = Vec::<Rows>::new();
    for degree in halves.chunk_by(|a, b| a.0 == b.0) {
        let mut rows = Rows { sugar, ..Rows::default() };
        for alike in degree.chunk_by(|a, b| a.1 == b.1) {
            match alike[0] {
                (_, None, _) => rows.sources.extend(alike.iter().map(|half| Wanted::Stored(half.2))),
                (_, Some(head), element) => {
                    rows.reducers.push((head, element));
                    rows.sources.extend(alike[1..].iter().map(|half| Wanted::Multiple(head, half.2)));
                }
            }
        }
        match parts.last_mut().filter(|last| last.sources.len() + rows.sources.len() <= lanes) {
            Some(last) => {
                last.sources.append(&mut rows.sources);
                last.reducers.append(&mut rows.reducers);
            }
            None => interrupt::push(&mut parts, rows),
        }
    }
    parts
}
