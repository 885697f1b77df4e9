//! The kernel of a sparse or a tall matrix, block by block.
//!
//! The columns that every largest matching needs have rows of their own. If they are independent there, which one
//! point shows, then every syzygy is zero at them. The other columns fall into blocks that share no row. A basis of
//! the whole matrix can be far longer than those of its blocks.

use crate::algebra::{Algebra, Span, Vector};
use crate::coefficient::Scalar;
use crate::monomial::{Grading, Order};
use crate::route::ask::{Ask, Fit, Route};
use crate::route::pattern::Pattern;
use crate::route::question::Kernel;
use crate::route::units::restricted;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::runtime::{Steps, interrupt};

pub struct Blocks;

/// Beyond this degree, the value of a term in characteristic 0 is too long for a test.
const DEGREE: i64 = 256;

/// Whether the columns are soon seen to be independent at one point, which proves that they are.
fn are_independent(ask: Ask<'_>, algebra: &Algebra, matrix: Span<'_>) -> Result<bool> {
    let (domain, mut random) = (&*algebra.domain, Random::default());
    let is_high = |own: &Vector| Grading::default().top_degree(&own.monomials) > Some(DEGREE);
    if domain.modulus().is_none() && matrix.columns.iter().any(is_high) {
        return Ok(false);
    }
    let draw =
        |_| (0..8).map(|_| domain.integer(Scalar::Small(2 + random.below(1000) as i64))).find(|own| !own.is_zero());
    let point = interrupt::collect((0..algebra.variables()).map(draw).map(|own| own.unwrap_or(Scalar::ONE)));
    let (constants, mut columns) = (algebra.with_order(Order::grevlex(0)), Vec::new());
    for Vector { monomials, coefficients } in matrix.columns {
        let mut values = constants.zero();
        for (term, mut value) in coefficients.iter().cloned().enumerate() {
            monomials
                .for_each_power(term, |own, exponent| value = domain.mul(&value, &domain.power(&point[own], exponent)));
            ask.run.work(60 * value.size())?;
            values.push(&[monomials.position(term)], value);
        }
        interrupt::push(&mut columns, constants.sort(ask.run, values)?);
    }
    // The relations of the values can be far longer than those of the columns.
    let kernel = ask.kernel(Kernel::new(&constants, Span::new(matrix.rows, &columns)));
    Ok(ask.run.within(2_000_000 + 500 * matrix.size(), kernel).transpose()?.is_some_and(|own| own.is_empty()))
}

impl<'q> Route<Kernel<'q>> for Blocks {
    fn name(&self) -> &'static str {
        "in blocks"
    }

    fn fit(&self, ask: Ask, question: &Kernel) -> Fit {
        let Kernel { algebra, matrix: Span { rows, columns }, known, .. } = *question;
        let applies = algebra.variables() > 0 && rows > 1 && known.is_nothing() && !question.is_split;
        let is_sparse =
            |column: &Vector| Pattern::of(Span::new(rows, std::slice::from_ref(column))).rows(&[0]).len() < rows;
        Fit::Alone.when(applies && ask.allows(self.name()) && (columns.len() <= rows || columns.iter().any(is_sparse)))
    }

    fn steps<'a>(&self, ask: Ask<'a>, question: &'a Kernel<'q>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            let (run, &Kernel { algebra, matrix, is_pivoted, .. }) = (ask.run, question);
            run.work(10 * matrix.size())?;
            let (pattern, count) = (Pattern::of(matrix), matrix.columns.len());
            let part = |columns: &[usize], rows: &[usize]| {
                restricted(
                    run,
                    algebra,
                    &interrupt::collect(columns.iter().map(|&own| matrix.columns[own].clone())),
                    rows,
                )
            };
            let is_spare = pattern.spare(run)?;
            let (mut spare, needed): (Vec<_>, Vec<_>) = (0..count).partition(|&own| is_spare[own]);
            if !needed.is_empty() {
                let (shared, mut rows) = (pattern.rows(&spare), pattern.rows(&needed));
                rows.retain(|row| shared.binary_search(row).is_err());
                if !are_independent(ask, algebra, Span::new(rows.len(), &part(&needed, &rows)?))? {
                    spare = interrupt::collect(0..count);
                }
            }
            let (blocks, mut kernel) = (pattern.blocks(&spare), Vec::new());
            if blocks.len() == 1 && spare.len() == count {
                return ask
                    .kernel(Kernel { is_pivoted, is_split: true, ..Kernel::new(algebra, matrix) })
                    .await
                    .map(Some);
            }
            for block in blocks {
                let rows = pattern.rows(&block);
                if rows.is_empty() {
                    interrupt::push(&mut kernel, algebra.unit(block[0]));
                    continue;
                }
                let columns = part(&block, &rows)?;
                let own =
                    Kernel { is_pivoted, is_split: true, ..Kernel::new(algebra, Span::new(rows.len(), &columns)) };
                for syzygy in ask.kernel(own).await? {
                    let syzygy = syzygy.moved(|column| block[column]);
                    interrupt::push(&mut kernel, if is_pivoted { syzygy } else { algebra.sort(run, syzygy)? });
                }
            }
            Ok(Some(kernel))
        })
    }
}
