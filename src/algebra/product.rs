//! Products of polynomials and of matrices.
//!
//! Terms are summed in place, in an array indexed by interned monomials. Over QQ the denominators
//! are cleared first, so that the inner loop computes no gcd.

use super::{Algebra, Vector};
use crate::coefficient::{Accumulator, Domain, Integers, Kind, Scalar, ratios};
use crate::monomial::{Grading, Id, Table, sorting};
use crate::runtime::Run;
use crate::runtime::error::Result;
use crate::runtime::interrupt;
use rug::{Complete, Integer};
use std::borrow::Cow;

/// The coefficients as numerators over one denominator, which is 1 outside QQ.
pub fn cleared<'a>(run: &Run, coefficients: &'a [Scalar]) -> Result<(Cow<'a, [Scalar]>, Scalar)> {
    if !coefficients.iter().any(|c| c.denominator().is_some()) {
        return Ok((coefficients.into(), Scalar::ONE));
    }
    let mut common = Integer::from(1);
    for denominator in coefficients.iter().filter_map(Scalar::denominator) {
        run.tick(16 * common.as_limbs().len())?;
        if !common.is_divisible(denominator) {
            common.lcm_mut(denominator);
        }
    }
    let clear = |c: &Scalar| {
        run.tick(16 * common.as_limbs().len())?;
        let cofactor = c.denominator().map_or_else(|| common.clone(), |own| common.div_exact_ref(own).complete());
        Ok(c.with_numerator(|numerator| cofactor * numerator).into())
    };
    Ok((interrupt::try_collect(coefficients.iter().map(clear))?.into(), common.into()))
}

fn cleared_if<'a>(is_rational: bool, run: &Run, coefficients: &'a [Scalar]) -> Result<(Cow<'a, [Scalar]>, Scalar)> {
    if is_rational { cleared(run, coefficients) } else { Ok((coefficients.into(), Scalar::ONE)) }
}

#[derive(Clone, Copy)]
enum Form {
    Exact,
    Cleared,
}

struct Column<'a> {
    monomials: Vec<Id>,
    numerators: Cow<'a, [Scalar]>,
    denominator: Scalar,
    size: usize,
}

impl Algebra {
    /// The columns of A·Y. The terms of the arguments may be in any order.
    pub fn products(&self, run: &Run, columns: &[Vector], weights: &[Vector]) -> Result<Vec<Vector>> {
        self.products_in(Form::Exact, run, columns, interrupt::collect(weights.iter().map(Cow::Borrowed)))
    }

    /// [`Algebra::products`], each up to a unit. Over QQ they have no denominators.
    /// Each column of Y is freed once it has been used.
    pub fn cleared_products(&self, run: &Run, columns: &[Vector], weights: Vec<Vector>) -> Result<Vec<Vector>> {
        self.products_in(Form::Cleared, run, columns, interrupt::collect(weights.into_iter().map(Cow::Owned)))
    }

    fn products_in(&self, form: Form, run: &Run, columns: &[Vector], weights: Vec<Cow<Vector>>) -> Result<Vec<Vector>> {
        if matches!(self.domain.kind(), Kind::Fractions | Kind::Algebraic) {
            return self.products_of_fractions(run, columns, &weights);
        }
        let work = weights.iter().map(|weight| weight.size()).sum::<usize>();
        let share = weights.len().div_ceil(run.threads()).max(1);
        // Of many columns, few may be used.
        let mut sizes = interrupt::filled(None, columns.len());
        let mut size = |column: usize| *sizes[column].get_or_insert_with(|| columns[column].size());
        let terms = weights.iter().flat_map(|weight| weight.monomials.positions().zip(&weight.coefficients));
        let price = terms.map(|(column, factor)| 40 + size(column as usize) * (8 + factor.size()));
        let (price, mut weights) = (price.fold(0, usize::saturating_add), weights.into_iter());
        let shares =
            std::iter::from_fn(|| (weights.len() > 0).then(|| interrupt::collect(weights.by_ref().take(share))));
        let parts = run
            .priced(price, || run.map(work > 1 << 14, shares, |run, own| self.multiply_out(form, run, columns, own)))?;
        Ok(interrupt::collect(parts.into_iter().flatten()))
    }

    /// A·y.
    pub fn combine(&self, run: &Run, columns: &[Vector], weights: &Vector) -> Result<Vector> {
        Ok(self.products(run, columns, std::slice::from_ref(weights))?.remove(0))
    }

    /// Clears the denominators, and multiplies with the parameters or the generators as variables.
    fn products_of_fractions(&self, run: &Run, columns: &[Vector], weights: &[Cow<Vector>]) -> Result<Vec<Vector>> {
        let clear = |vector: &Vector| {
            let denominator = self.denominator(run, vector)?;
            Ok((self.flatten(run, &self.scale(run, vector, &denominator)?)?, self.domain.normalizer(&denominator)))
        };
        let (columns, factors): (Vec<_>, Vec<_>) = columns.iter().map(clear).collect::<Result<_>>()?;
        let adjust = |weight: &Cow<Vector>| {
            let mut adjusted = self.zero();
            for (monomial, coefficient) in weight.terms() {
                run.tick(8 * coefficient.size())?;
                adjusted.push(&monomial, self.domain.mul(coefficient, &factors[monomial[0] as usize]));
            }
            clear(&adjusted)
        };
        let (weights, factors): (Vec<_>, Vec<_>) = weights.iter().map(adjust).collect::<Result<_>>()?;
        let products = self.flat().products(run, &columns, &weights)?.into_iter().zip(&factors);
        products
            .map(|(product, factor)| self.scale(run, &self.sort(run, self.gather(run, product)?)?, factor))
            .collect()
    }

    /// A polynomial times a vector.
    pub fn mul(&self, run: &Run, polynomial: &Vector, vector: &Vector) -> Result<Vector> {
        match polynomial.lead() {
            Some((monomial, factor)) if polynomial.len() == 1 => self.mul_term(run, vector, &monomial, factor),
            _ => self.combine(run, std::slice::from_ref(vector), polynomial),
        }
    }

    pub fn power(&self, run: &Run, polynomial: &Vector, exponent: u32) -> Result<Vector> {
        // Repeated multiplication beats squaring on sparse input, unless the powers stay short.
        if exponent > 64 && (polynomial.len() <= 1 || self.domain.modulus().is_some()) {
            let half = self.power(run, polynomial, exponent / 2)?;
            let square = self.mul(run, &half, &half)?;
            return if exponent % 2 == 1 { self.mul(run, polynomial, &square) } else { Ok(square) };
        }
        (0..exponent).try_fold(self.unit(0), |power, _| self.mul(run, polynomial, &power))
    }

    fn multiply_out(
        &self,
        form: Form,
        run: &Run,
        columns: &[Vector],
        weights: Vec<Cow<Vector>>,
    ) -> Result<Vec<Vector>> {
        let (grading, rational) = (Grading::default(), self.domain.kind() == Kind::Rationals);
        let mut is_used = interrupt::filled(false, columns.len());
        weights.iter().flat_map(|own| own.monomials.positions()).for_each(|column| is_used[column as usize] = true);
        let used = columns.iter().zip(is_used).filter(|own| own.1);
        let rows = used.flat_map(|own| own.0.monomials.positions()).max().map_or(1, |last| last as usize + 1);
        let mut table = Table::new(&self.order, &grading, rows);
        let mut interned: Vec<Option<Column>> = interrupt::collect(columns.iter().map(|_| None));
        let mut sums = Accumulator::new(if rational { &Integers } else { &*self.domain });
        let (mut touched, mut places, mut values, mut keys) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let (mut shift, mut multiplier) = (vec![0; self.variables() + 1], table.one(0)?);
        let mut results = interrupt::array(weights.len());
        for weight in weights {
            let mut common = Scalar::ONE;
            for index in weight.monomials.positions().map(|position| position as usize) {
                if interned[index].is_none() {
                    let column = &columns[index];
                    let (numerators, denominator) = cleared_if(rational, run, &column.coefficients)?;
                    let size = numerators.iter().map(Scalar::size).sum();
                    interned[index] = Some(Column {
                        monomials: table.intern_all(run, &column.monomials)?,
                        numerators,
                        denominator,
                        size,
                    });
                }
                if let Some(column) = interned[index]
                    .as_ref()
                    .filter(|column| rational && !Integers.divides(&column.denominator, &common))
                {
                    common = Integers.lcm(&common, &column.denominator);
                }
            }
            let (factors, denominator) = cleared_if(rational, run, &weight.coefficients)?;
            for (monomial, factor) in weight.monomials.iter().zip(factors.iter()) {
                let Some(column) = &interned[monomial[0] as usize] else { continue };
                // Neighbours in a vector often differ only in their positions.
                if shift.iter().zip(&*monomial).skip(1).any(|(old, new)| old != new) {
                    shift[1..].copy_from_slice(&monomial[1..]);
                    multiplier = table.intern(&shift)?;
                }
                table.products(run, multiplier, &column.monomials, &mut places)?;
                sums.open_into(table.len(), &places, &mut touched);
                let scaled =
                    (!common.is_one()).then(|| Integers.mul(factor, &Integers.divide(&common, &column.denominator).0));
                sums.add(run, &places, scaled.as_ref().unwrap_or(factor), &column.numerators, column.size)?;
            }
            run.tick(touched.len() * (8 + self.variables()))?;
            touched.retain(|&id| {
                let sum = sums.take(id);
                let stays = !sum.is_zero();
                if stays {
                    interrupt::push(&mut values, sum);
                    interrupt::push(&mut keys, table.key(id));
                }
                stays
            });
            let indices = sorting::descending(&keys, |a, b| table.compare(touched[a], touched[b]));
            let mut result = Vector {
                monomials: table.export(indices.iter().map(|&index| touched[index as usize])),
                coefficients: interrupt::collect(
                    indices.iter().map(|&index| std::mem::take(&mut values[index as usize])),
                ),
            };
            values.drain(..).for_each(Scalar::discard);
            touched.clear();
            keys.clear();
            match (form, Integers.mul(&common, &denominator)) {
                (_, Scalar::Small(1)) => {}
                (Form::Exact, own) => {
                    own.with_numerator(|own| ratios::divide_all(run, &mut result.coefficients, own))?
                }
                (Form::Cleared, _) => ratios::remove_content(run, &mut result.coefficients)?,
            }
            results.push(result);
        }
        Ok(results)
    }
}
