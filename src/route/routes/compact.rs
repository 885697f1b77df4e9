//! Leaves out the variables and positions that no term uses, so that they cost nothing.

use crate::algebra::{Algebra, Span, Vector};
use crate::monomial::{ByPosition, Grading};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Basis, Kernel, Lift};
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use crate::runtime::{Run, Steps};

/// The part of a free module that some vectors lie in.
struct Compact<'a> {
    whole: &'a Algebra,
    algebra: Algebra,
    variables: Vec<usize>,
    positions: Vec<u32>,
}

impl<'a> Compact<'a> {
    /// `None` unless much is saved.
    fn of(whole: &'a Algebra, matrix: Span, targets: &[Vector]) -> Option<Self> {
        let order = &whole.order;
        let is_plain = order.tie_breaker.is_none()
            && order.boundary == u32::MAX
            && order.grading.as_ref().is_none_or(|grading| *grading == Grading::default());
        if !is_plain || (order.variables <= 16 && matrix.rows <= 64) {
            return None;
        }
        let (mut occurs, mut used) = (vec![false; order.variables], ByPosition::default());
        for monomials in matrix.columns.iter().chain(targets).map(|vector| &vector.monomials) {
            for (index, position) in monomials.positions().enumerate() {
                interrupt::tick(8 + order.variables.min(256));
                monomials.for_each_power(index, |variable, _| occurs[variable] = true);
                *used.get_mut(position) = true;
            }
        }
        let variables: Vec<_> = (0..order.variables).filter(|&variable| occurs[variable]).collect();
        let positions = interrupt::collect(used.iter().filter(|entry| *entry.1).map(|entry| entry.0));
        let saves = 4 * variables.len() < 3 * order.variables || 2 * positions.len() < matrix.rows;
        saves.then(|| Self {
            whole,
            algebra: whole.with_order(order.restricted(&variables, &positions)),
            variables,
            positions,
        })
    }

    fn rows(&self) -> usize {
        self.positions.len()
    }

    fn shrink(&self, vectors: &[Vector]) -> Vec<Vector> {
        interrupt::collect(vectors.iter().map(|vector| {
            vector.rewritten(self.variables.len(), |old, new| {
                new[0] = self.positions.partition_point(|&position| position < old[0]) as u32;
                new[1..].iter_mut().zip(&self.variables).for_each(|(new, variable)| *new = old[1 + variable]);
            })
        }))
    }

    /// The inverse of [`Compact::shrink`].
    fn restore(&self, run: &Run, vectors: Vec<Vector>) -> Result<Vec<Vector>> {
        let moved = vectors.into_iter().map(|vector| vector.moved(|position| self.positions[position] as usize));
        self.restore_cofactors(run, moved)
    }

    /// [`Compact::restore`] for vectors whose positions stand for columns.
    fn restore_cofactors(&self, run: &Run, vectors: impl IntoIterator<Item = Vector>) -> Result<Vec<Vector>> {
        let widen = |vector: Vector| {
            vector.rewritten(self.whole.variables(), |old, new| {
                new[0] = old[0];
                old[1..].iter().zip(&self.variables).for_each(|(&old, variable)| new[1 + variable] = old);
            })
        };
        self.whole.sort_each(run, vectors.into_iter().map(widen))
    }
}

pub struct Compacted;

const NAME: &str = "compacted";

impl<'q> Route<Basis<'q>> for Compacted {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Basis) -> Fit {
        Fit::Alone
            .when(question.truncation.is_none() && Compact::of(question.algebra, question.generators, &[]).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Basis<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Some(compact) = Compact::of(question.algebra, question.generators, &[]) else { return Ok(None) };
            let columns = compact.shrink(question.generators.columns);
            let marked: Vec<_> =
                compact.variables.iter().filter_map(|&variable| question.eliminated.get(variable).copied()).collect();
            let smaller = Basis::new(&compact.algebra, Span::new(compact.rows(), &columns));
            let basis = ask.basis(Basis { eliminated: &marked, tolerance: question.tolerance, ..smaller }).await?;
            compact.restore(ask.run, basis).map(Some)
        })
    }
}

impl<'q> Route<Kernel<'q>> for Compacted {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Kernel) -> Fit {
        Fit::Alone.when(question.known.is_nothing() && Compact::of(question.algebra, question.matrix, &[]).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let Some(compact) = Compact::of(question.algebra, question.matrix, &[]) else { return Ok(None) };
            let columns = compact.shrink(question.matrix.columns);
            let kernel = ask.kernel(Kernel::new(&compact.algebra, Span::new(compact.rows(), &columns))).await?;
            compact.restore_cofactors(ask.run, kernel).map(Some)
        })
    }
}

impl<'q> Route<Lift<'q>> for Compacted {
    fn name(&self) -> &'static str {
        NAME
    }

    fn fit(&self, _: Ask, question: &Lift) -> Fit {
        let is_plain = question.known.is_nothing() && question.truncation.is_none();
        Fit::Alone.when(is_plain && Compact::of(question.algebra, question.matrix, question.targets).is_some())
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Lift<'q>) -> Steps<'a, Option<Option<Vec<Vector>>>> {
        Box::pin(async move {
            let Some(compact) = Compact::of(question.algebra, question.matrix, question.targets) else {
                return Ok(None);
            };
            let [columns, targets] = [question.matrix.columns, question.targets].map(|vectors| compact.shrink(vectors));
            let solutions =
                ask.lift(Lift::new(&compact.algebra, Span::new(compact.rows(), &columns), &targets)).await?;
            solutions.map(|solutions| compact.restore_cofactors(ask.run, solutions)).transpose().map(Some)
        })
    }
}
