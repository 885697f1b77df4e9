//! The Koszul complex, which resolves a regular sequence. The Hilbert series shows one.

use crate::algebra::Vector;
use crate::coefficient::Kind;
use crate::engine::Job;
use crate::engine::f4::{CodimensionTask, Section};
use crate::image::{self, Verdict};
use crate::monomial::hilbert::Numerator;
use crate::route::ask::{Ask, Fit, Route};
use crate::route::question::{Resolution, Step};
use crate::runtime::{Steps, interrupt};

pub struct Koszul;

impl<'q> Route<Resolution<'q>> for Koszul {
    fn name(&self) -> &'static str {
        "Koszul complex"
    }

    fn fit(&self, _: Ask, &Resolution { algebra, matrix, .. }: &Resolution) -> Fit {
        let is_proper = matrix.columns.iter().all(|column| !column.is_zero() && column.as_constant().is_none());
        let applies = algebra.domain.kind() != Kind::Fractions && image::applies(&*algebra.domain) && matrix.rows == 1;
        let is_short = matrix.columns.len() <= algebra.variables().min(24);
        Fit::Rival { lead: 2_000_000, share: Fit::FULL }.when(applies && is_proper && is_short)
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Resolution<'q>) -> Steps<'a, Option<Vec<Step>>> {
        Box::pin(async move {
            let (run, &Resolution { algebra, matrix, .. }) = (ask.run, question);
            let (job, count) = (Job::graded(algebra.variables(), question.degrees.total(), 1), matrix.columns.len());
            let degrees: Vec<_> = matrix.columns.iter().map(|own| job.grading.degree(&own.monomials.at(0))).collect();
            let task = CodimensionTask {
                job: &job,
                codimension: count,
                expected: Some(Numerator::of_regular(run, &degrees)?),
                section: Section::new(&job, matrix, count),
            };
            // The dimension of a graded module can only be higher modulo a prime.
            let judge = async |_: &[Vector]| Ok(Verdict::Proved);
            if image::compute(run, algebra, &task, matrix.columns, ask.chance(), &judge)
                .await?
                .is_none_or(|own| own.is_empty())
            {
                return Ok(None);
            }
            // The sets of one size, as increasing masks.
            let (mut sets, mut maps) = (vec![0u32], Vec::new());
            for _ in 0..question.length.min(count) {
                let with =
                    |last: usize| sets.iter().filter(move |&&set| set >> last == 0).map(move |set| set | 1 << last);
                let (larger, mut columns) = (interrupt::collect((0..count).flat_map(with)), Vec::new());
                for &set in &larger {
                    let mut sum = algebra.zero();
                    for (place, member) in (0..count).filter(|member| set >> member & 1 == 1).enumerate() {
                        let (own, row) =
                            (&matrix.columns[member], sets.partition_point(|&other| other < set ^ 1 << member));
                        run.work(100 + 20 * own.size())?;
                        sum.append(if place % 2 == 0 { own.clone() } else { algebra.neg(own) }.moved(|_| row));
                        if !question.wants_maps {
                            sum = Vector::term(&sum.monomials.at(0), sum.coefficients[0].clone());
                            break;
                        }
                    }
                    interrupt::push(&mut columns, algebra.sort(run, sum)?);
                    run.pause().await;
                }
                sets = larger;
                maps.push(columns);
            }
            Ok(Some(question.steps(maps)))
        })
    }
}
