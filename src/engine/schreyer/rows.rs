//! Rows of terms and of numbered columns, and the numbers in them.

use crate::coefficient::finite::{self, Narrow};
use crate::coefficient::{Domain, Scalar};
use crate::monomial::Id;
use crate::runtime::error::{Result, ensure};
use crate::runtime::{Run, interrupt};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A monomial of the ring, at a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term {
    pub position: u32,
    pub monomial: Id,
}

/// A vector, with its terms in any order.
pub type Row<V> = Vec<(Term, V)>;
/// A row of a matrix, by increasing column.
pub type Line<V> = Vec<(u32, V)>;

/// A word prime whose kernels can do the dense work, and the way there and back.
pub struct Words<V> {
    pub field: Narrow,
    pub word: fn(&V) -> i32,
    pub value: fn(i32) -> V,
}

/// The field of a resolution.
pub trait Numbers: Sync {
    type Value: Clone + Send + Sync;
    /// The default is zero.
    type Sum: Clone + Default + Send;
    const ONE: Self::Value;

    fn negated(&self, a: &Self::Value) -> Self::Value;
    fn inverse(&self, a: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value);
    /// The value, unless it is zero.
    fn settle(&self, sum: Self::Sum) -> Result<Option<Self::Value>>;
    /// The work of adding a product with this factor.
    fn price(&self, a: &Self::Value) -> usize;
    fn words(&self) -> Option<Words<Self::Value>>;
}

impl Numbers for Narrow {
    type Value = i32;
    type Sum = i64;
    const ONE: i32 = 1;

    fn negated(&self, a: &i32) -> i32 {
        -a
    }

    fn inverse(&self, a: &i32) -> i32 {
        finite::Field::inverse(*self, *a)
    }

    fn mul(&self, a: &i32, b: &i32) -> i32 {
        finite::Field::settle(*self, i64::from(*a) * i64::from(*b))
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut i64, a: &i32, b: &i32) {
        *sum = finite::Field::pile(*self, *sum, *a, *b);
    }

    #[inline(always)]
    fn settle(&self, sum: i64) -> Result<Option<i32>> {
        Ok(Some(finite::Field::settle(*self, sum)).filter(|&word| word != 0))
    }

    fn price(&self, _: &i32) -> usize {
        3
    }

    #[inline(always)]
    fn words(&self) -> Option<Words<i32>> {
        Some(Words { field: *self, word: |word| *word, value: |word| word })
    }
}

/// Any field, in its own arithmetic. A number of over `most` words is a failure of the kind `Limit`.
pub struct Exact<'a> {
    pub domain: &'a dyn Domain,
    pub most: usize,
}

impl Numbers for Exact<'_> {
    type Value = Scalar;
    type Sum = Scalar;
    const ONE: Scalar = Scalar::ONE;

    fn negated(&self, a: &Scalar) -> Scalar {
        self.domain.neg(a)
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        self.domain.normalizer(a)
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.domain.mul(a, b)
    }

    #[inline]
    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        self.domain.add_product(sum, a, b);
    }

    #[inline]
    fn settle(&self, sum: Scalar) -> Result<Option<Scalar>> {
        ensure!(sum.size() <= self.most, Limit, "the coefficients of a resolution grow");
        Ok(Some(sum).filter(|sum| !sum.is_zero()))
    }

    #[inline]
    fn price(&self, a: &Scalar) -> usize {
        match a {
            Scalar::Small(1 | -1) => 8,
            Scalar::Small(_) => 9,
            _ => 40 * a.size(),
        }
    }

    fn words(&self) -> Option<Words<Scalar>> {
        None
    }
}

/// A sum of lines, whose entries come out by increasing rank.
pub struct Sums<'a, N: Numbers> {
    numbers: &'a N,
    sums: Vec<(N::Sum, bool)>,
    open: BinaryHeap<Reverse<u64>>,
    pub work: usize,
}

impl<'a, N: Numbers> Sums<'a, N> {
    pub fn new(numbers: &'a N, width: usize) -> Self {
        Self { numbers, sums: interrupt::filled(Default::default(), width), open: BinaryHeap::new(), work: 0 }
    }

    /// Adds a multiple of some entries.
    #[inline]
    pub fn add<'b>(
        &mut self,
        run: &Run,
        factor: &N::Value,
        entries: impl ExactSizeIterator<Item = (u32, &'b N::Value)>,
        ranks: &[u32],
    ) -> Result<()>
    where
        N::Value: 'b,
    {
        let work = entries.len() * self.numbers.price(factor);
        for (column, value) in entries {
            let (sum, is_open) = &mut self.sums[column as usize];
            self.numbers.add_product(sum, factor, value);
            if !std::mem::replace(is_open, true) {
                self.open.push(Reverse(u64::from(ranks[column as usize]) << 32 | u64::from(column)));
            }
        }
        self.work += work;
        run.tick(work)
    }

    /// Removes the first entry that is not zero.
    #[inline]
    pub fn pop(&mut self) -> Result<Option<(u32, N::Value)>> {
        while let Some(Reverse(key)) = self.open.pop() {
            self.work += 30;
            if let Some(value) = self.numbers.settle(std::mem::take(&mut self.sums[key as u32 as usize]).0)? {
                return Ok(Some((key as u32, value)));
            }
        }
        Ok(None)
    }
}

/// The results for some items, `step` at a time on each thread. A task returns its work, which is
/// counted as if there were one thread.
pub async fn in_waves<W: Send, T: Send>(
    run: &Run<'_>,
    (count, step, is_large): (usize, usize, bool),
    worker: impl Fn() -> W,
    task: impl Fn(&Run, &mut W, Range<usize>) -> Result<(Vec<T>, usize)> + Sync,
) -> Result<Vec<T>> {
    let threads = if is_large { run.threads().min(count.div_ceil(step)) } else { 1 };
    let (mut workers, mut results): (Vec<_>, _) = ((0..threads).map(|_| worker()).collect(), interrupt::array(count));
    while results.len() < count {
        let ranges = (results.len()..count).step_by(step).map(|first| first..count.min(first + step));
        let wave = run.map(threads > 1, workers.iter_mut().zip(ranges), |run, (own, range)| task(run, own, range))?;
        for (part, work) in wave {
            results.extend(part);
            run.spend(work);
            run.pause().await;
        }
    }
    Ok(results)
}
