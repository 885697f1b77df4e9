//! Elements from and to arrays of terms.

use super::context::{syz_context, syz_status};
use super::element::syz_element;
use super::guard::{self, answer, array, array_out, get};
use super::ring::syz_ring;
use crate::coefficient::Scalar;
use crate::operations::Collector;
use crate::runtime::error::{Result, ensure, error};
use crate::{Element, Ring};
use rug::integer::Order;
use rug::{Integer, Rational};
use std::mem::MaybeUninit;

fn width(ring: &Ring) -> usize {
    ring.variables().len() + ring.parameters().len()
}

fn ratio(index: usize, numerator: Integer, denominator: Integer) -> Result<Scalar> {
    ensure!(!denominator.is_zero(), Argument, "term {index} has the denominator zero");
    Ok(Rational::from((numerator, denominator)).into())
}

/// The positions and exponents of some terms.
struct Monomials<P, E> {
    count: usize,
    positions: P,
    exponents: E,
}

impl Monomials<*const usize, *const u32> {
    unsafe fn import(
        self,
        context: &crate::Context,
        ring: &Ring,
        rank: usize,
        mut number: impl FnMut(usize) -> Result<Scalar>,
    ) -> Result<Element> {
        let positions =
            if self.positions.is_null() && rank == 1 { &[] } else { array(self.positions, self.count, "positions")? };
        let (width, exponents) =
            (width(ring), array(self.exponents, self.count.saturating_mul(width(ring)), "exponents")?);
        context.call(|run| {
            let mut collector = Collector::new(run, ring, rank)?;
            for index in 0..self.count {
                collector.push(
                    positions.get(index).copied().unwrap_or(0),
                    &exponents[index * width..][..width],
                    &number(index)?,
                )?;
            }
            collector.finish()
        })
    }
}

impl Monomials<*mut usize, *mut u32> {
    unsafe fn export(
        self,
        context: &crate::Context,
        element: &Element,
        mut number: impl FnMut(usize, &Scalar) -> Result<()>,
    ) -> Result<()> {
        let (count, width, mut index) = (self.count, width(element.ring()), 0);
        let positions = if self.positions.is_null() && element.rank() == 1 {
            &mut []
        } else {
            array_out(self.positions, count, "positions")?
        };
        let exponents = array_out(self.exponents, count.saturating_mul(width), "exponents")?;
        let write = |position, own: &[u32], coefficient: &Scalar| {
            ensure!(index < count, Argument, "the element has more than {count} terms");
            positions.get_mut(index).into_iter().for_each(|place| *place = MaybeUninit::new(position));
            exponents[index * width..]
                .iter_mut()
                .zip(own)
                .for_each(|(place, &exponent)| *place = MaybeUninit::new(exponent));
            index += 1;
            number(index - 1, coefficient)
        };
        context.call(|run| element.visit_terms(run, write))
    }
}

/// The sum of `count` terms, which may come in any order and may repeat. Term k is numerators[k] /
/// denominators[k] at positions[k]. Its exponents start at exponents[k * w], one for each variable
/// and then one for each parameter, w in all. `positions` may be NULL for rank 1, and
/// `denominators` if all are 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_element_from_terms(
    context: *mut syz_context,
    ring: Option<&syz_ring>,
    rank: usize,
    positions: *const usize,
    exponents: *const u32,
    numerators: *const i64,
    denominators: *const i64,
    count: usize,
    out: *mut *mut syz_element,
) -> syz_status {
    answer(context, out, |context| {
        let (ring, numerators) = (get(ring, "ring")?, array(numerators, count, "numerators")?);
        let denominators = if denominators.is_null() { &[] } else { array(denominators, count, "denominators")? };
        Monomials { count, positions, exponents }.import(context, ring, rank, |index| match denominators.get(index) {
            None | Some(1) => Ok(Scalar::Small(numerators[index])),
            Some(&denominator) => ratio(index, numerators[index].into(), denominator.into()),
        })
    })
}

/// Like `syz_element_from_terms`, for numbers of any size. `bytes` holds the absolute value of each
/// numerator and then its denominator, least significant byte first. sizes[2k] and sizes[2k+1] are
/// their lengths, negated for a negative number. The length 0 means the numerator 0, or the
/// denominator 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_element_from_big_terms(
    context: *mut syz_context,
    ring: Option<&syz_ring>,
    rank: usize,
    positions: *const usize,
    exponents: *const u32,
    sizes: *const i64,
    count: usize,
    bytes: *const u8,
    byte_count: usize,
    out: *mut *mut syz_element,
) -> syz_status {
    answer(context, out, |context| {
        let (ring, sizes, mut bytes) =
            (get(ring, "ring")?, array(sizes, count.saturating_mul(2), "sizes")?, array(bytes, byte_count, "bytes")?);
        let mut read = |size: i64| {
            let digits = bytes.split_off(..usize::try_from(size.unsigned_abs()).unwrap_or(usize::MAX));
            let digits =
                digits.ok_or_else(|| error!(Argument, "the sizes add up to more than the {byte_count} bytes given"))?;
            Ok(Integer::from_digits(digits, Order::Lsf) * size.signum())
        };
        Monomials { count, positions, exponents }.import(context, ring, rank, |index| {
            match (read(sizes[2 * index])?, sizes[2 * index + 1]) {
                (numerator, 0) => Ok(numerator.into()),
                (numerator, size) => ratio(index, numerator, read(size)?),
            }
        })
    })
}

/// The number of terms, and of bytes in their numbers. With parameters, this and the next two
/// functions need `syz_element_denominator` to be 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_element_term_count(
    context: *mut syz_context,
    element: Option<&syz_element>,
    count: *mut usize,
    byte_count: *mut usize,
) -> syz_status {
    answer(context, (count, byte_count), |context| {
        let (element, mut totals) = (get(element, "element")?, (0, 0));
        let add = |_, _: &[u32], number: &Scalar| {
            let bytes = number.with_numerator(Integer::significant_digits::<u8>)
                + number.denominator().map_or(0, Integer::significant_digits::<u8>);
            totals = (totals.0 + 1, totals.1 + bytes);
            Ok(())
        };
        context.call(|run| element.visit_terms(run, add))?;
        Ok(totals)
    })
}

/// Writes the terms in decreasing order, as `syz_element_from_terms` reads them, into arrays with
/// room for `count` terms. `SYZ_ERROR_LIMIT` if a number does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_element_to_terms(
    context: *mut syz_context,
    element: Option<&syz_element>,
    positions: *mut usize,
    exponents: *mut u32,
    numerators: *mut i64,
    denominators: *mut i64,
    count: usize,
) -> syz_status {
    guard::guard(context, |context| {
        let (element, numerators) = (get(element, "element")?, array_out(numerators, count, "numerators")?);
        let denominators =
            if denominators.is_null() { &mut [] } else { array_out(denominators, count, "denominators")? };
        Monomials { count, positions, exponents }.export(context, element, |index, number| {
            let parts =
                number.with_numerator(Integer::to_i64).zip(number.denominator().map_or(Some(1), Integer::to_i64));
            let (numerator, denominator) = parts
                .ok_or_else(|| error!(Limit, "term {index} does not fit 64 bits: use syz_element_to_big_terms"))?;
            ensure!(
                denominator == 1 || !denominators.is_empty(),
                Argument,
                "term {index} is a fraction, but 'denominators' is NULL"
            );
            numerators[index].write(numerator);
            denominators.get_mut(index).into_iter().for_each(|place| *place = MaybeUninit::new(denominator));
            Ok(())
        })
    })
}

/// Writes the terms in decreasing order, as `syz_element_from_big_terms` reads them, into arrays
/// with room for `count` terms and `byte_count` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn syz_element_to_big_terms(
    context: *mut syz_context,
    element: Option<&syz_element>,
    positions: *mut usize,
    exponents: *mut u32,
    sizes: *mut i64,
    count: usize,
    bytes: *mut u8,
    byte_count: usize,
) -> syz_status {
    guard::guard(context, |context| {
        let (element, sizes) = (get(element, "element")?, array_out(sizes, count.saturating_mul(2), "sizes")?);
        let mut bytes = array_out(bytes, byte_count, "bytes")?;
        let mut write = |number: &Integer| {
            let digits = bytes.split_off_mut(..number.significant_digits::<u8>());
            let digits = digits.ok_or_else(|| error!(Argument, "the element has more than {byte_count} bytes"))?;
            number.write_digits_unaligned(digits.as_mut_ptr().cast::<u8>(), digits.len(), Order::Lsf);
            Ok(digits.len() as i64 * number.cmp0() as i64)
        };
        Monomials { count, positions, exponents }.export(context, element, |index, number| {
            sizes[2 * index].write(number.with_numerator(&mut write)?);
            sizes[2 * index + 1].write(number.denominator().map_or(Ok(0), &mut write)?);
            Ok(())
        })
    })
}
