//! Eliminates the entries that are units, as long as the matrix stays sparse. The kernel stays the same module.

use crate::algebra::{Span, Vector};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::Kernel;
use crate::route::units::{Pivot, choose, combinations};
use crate::runtime::{Steps, interrupt};

pub struct Pivoted;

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
                (interrupt::joined([matrix.columns]), Vec::<Vec<Vector>>::new(), matrix.size() * 3 / 2);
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
                // Each round costs a pass over the kernel, so two become one unless that fills in.
                let joint = rounds.last().map(|last| algebra.products(run, last, &weights)).transpose()?;
                let size = |weights: &[Vector]| Span::new(0, weights).size();
                match joint.zip(rounds.last_mut()) {
                    Some((joint, last)) if size(&joint) <= size(last) + 4 * size(&weights) => *last = joint,
                    _ => rounds.push(weights),
                }
                run.pause().await;
            }
            interrupt::sort(&mut gone, Ord::cmp);
            let close = |column: Vector| column.moved(|row| row - gone.partition_point(|&other| other < row));
            let columns = algebra.sort_each(run, columns.into_iter().map(close))?;
            let mut kernel = ask
                .kernel(Kernel { is_pivoted: true, ..Kernel::new(algebra, Span::new(rows.max(1), &columns)) })
                .await?;
            for weights in rounds.iter().rev() {
                kernel = algebra.cleared_products(run, weights, kernel)?;
                run.pause().await;
            }
            Ok(Some(kernel))
        })
    }
}
