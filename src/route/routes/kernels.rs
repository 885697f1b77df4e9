//! A resolution by one minimal kernel after another. It wins where the basis is far larger than the generators.

use crate::algebra::{Span, Vector};
use crate::monomial::Order;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::minimal::minimal_generators;
use crate::route::question::{Kernel, Resolution, Step};
use crate::runtime::context::Phase;
use crate::runtime::{Steps, interrupt};

pub struct Kernels;

fn share(question: &Resolution) -> usize {
    (Fit::FULL * question.likely_excess().min(12).pow(3) / 12usize.pow(3)).max(Fit::SLIGHT)
}

impl<'q> Route<Resolution<'q>> for Kernels {
    fn name(&self) -> &'static str {
        "repeated kernels"
    }

    fn fit(&self, _: Ask, question: &Resolution) -> Fit {
        Fit::rival(share(question))
    }

    fn share(&self, question: &Resolution, _: usize) -> Option<usize> {
        question.excess.get().map(|_| share(question))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Resolution<'q>) -> Steps<'a, Option<Vec<Step>>> {
        Box::pin(async move {
            let (run, &Resolution { algebra, matrix, .. }, grading) = (ask.run, question, question.degrees.total());
            let inner = algebra.with_order(Order::weighted(algebra.variables(), &grading.weights));
            let kept = minimal_generators(ask, algebra, (matrix, &[]), &grading).await?;
            let mut maps = vec![inner.sort_each(run, kept.iter().map(|&index| matrix.columns[index].clone()))?];
            // A module with as many generators as its rank is free.
            let (mut rows, mut rank) = (matrix.rows, (matrix.rows == 1).then_some(1));
            while let Some(last) = maps.last().filter(|last| Some(last.len()) != rank && maps.len() < question.length) {
                run.enter(Phase::Resolution);
                run.report(|progress| progress.level = maps.len() + 1);
                let kernel = ask.kernel(Kernel::new(&inner, Span::new(rows, last))).await?;
                (rows, rank) = (last.len(), rank.map(|rank| last.len() - rank));
                if kernel.is_empty() {
                    break;
                }
                maps.push(kernel);
            }
            let sorted = maps.into_iter().map(|map: Vec<Vector>| algebra.sort_each(run, map));
            Ok(Some(question.steps(interrupt::try_collect(sorted)?)))
        })
    }
}
