//! Rounds boxes to decimals that are right in every digit, vanish only for zero, and differ for distinct zeros.
//!
//! A number that would round to zero has its digits counted from the first that is not zero. Zeros that round
//! alike have their digits doubled until they do not.

use super::Rectangle;
use super::lines::{Line, Lines, Part};
use std::collections::BTreeMap;
use std::fmt;
use syzygy::{Integer, Rational, Result};

/// An interval this many bits shorter than the last place, whose ends round apart, is tested for a tie.
const TIE_BITS: u32 = 32;

/// `units` times 10^−`places`.
pub struct Decimal {
    units: Integer,
    places: u32,
}

/// The real and imaginary part of each coordinate of a zero.
type Rounded = Vec<[Decimal; 2]>;

impl Decimal {
    fn value(&self) -> Rational {
        Rational::from((&self.units, power_of_ten(self.places)))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (figures, places) = (self.units.as_abs().to_string(), self.places as usize);
        let figures = "0".repeat((places + 1).saturating_sub(figures.len())) + &figures;
        let (whole, fraction) = figures.split_at(figures.len() - places);
        out.pad_integral(self.units >= 0, "", &format!("{whole}.{fraction}"))
    }
}

/// The zeros in the order of their boxes; `None` if those are too wide.
pub fn round(boxes: &[Vec<Rectangle>], digits: u32, lines: &mut Lines) -> Result<Option<Vec<Rounded>>> {
    let mut rounded: Vec<Rounded> = boxes.iter().map(|_| Vec::new()).collect();
    let mut groups = vec![((0..boxes.len()).collect::<Vec<_>>(), digits)];
    while let Some((group, length)) = groups.pop() {
        let mut alike = BTreeMap::<Vec<Rational>, Vec<usize>>::new();
        for index in group {
            rounded[index].clear();
            for (variable, rectangle) in boxes[index].iter().enumerate() {
                let mut number = |part| Number { rectangle, variable, part }.round(digits, length, lines);
                let Some(real) = number(Part::Real)? else { return Ok(None) };
                let Some(imaginary) = number(Part::Imaginary)? else { return Ok(None) };
                rounded[index].push([real, imaginary]);
            }
            alike.entry(rounded[index].iter().flatten().map(Decimal::value).collect()).or_default().push(index);
        }
        groups.extend(alike.into_values().filter(|group| group.len() > 1).map(|group| (group, 2 * length)));
    }
    Ok(Some(rounded))
}

/// One part of one coordinate.
struct Number<'a> {
    rectangle: &'a Rectangle,
    variable: usize,
    part: Part,
}

impl Number<'_> {
    /// With `length` places, which start at its first figure if it is too small for `digits` places.
    fn round(&self, digits: u32, length: u32, lines: &mut Lines) -> Result<Option<Decimal>> {
        let (lower, upper) = self.part.ends(self.rectangle);
        if *lower <= 0 && *upper >= 0 {
            let is_zero = lower == upper || lines.holds_all_near(self.line(Rational::new()))?;
            return Ok(is_zero.then(|| Decimal { units: Integer::new(), places: length }));
        }
        let (near, far) = if *lower > 0 { (lower, upper) } else { (upper, lower) };
        let places = length + if nearest(near, digits) == 0 { leading_zeros(far) } else { 0 };
        let units = nearest(far, places);
        if units != nearest(near, places) {
            let scale = power_of_ten(places);
            let tie = Rational::from((Integer::from(&units * 2) - units.clone().signum(), Integer::from(&scale * 2)));
            let is_narrow = (Rational::from(upper - lower) * scale) << TIE_BITS < 1;
            if !is_narrow || !lines.holds_all_near(self.line(tie))? {
                return Ok(None);
            }
        }
        Ok(Some(Decimal { units, places }))
    }

    fn line(&self, value: Rational) -> Line {
        Line { variable: self.variable, part: self.part, value }
    }
}

fn power_of_ten(exponent: u32) -> Integer {
    Integer::u_pow_u(10, exponent).into()
}

/// In units of the last place. A tie goes away from zero.
fn nearest(number: &Rational, places: u32) -> Integer {
    (number * Rational::from(power_of_ten(places))).round().into_numer_denom().0
}

/// The zeros between the point and the first figure of a number below 1.
fn leading_zeros(number: &Rational) -> u32 {
    let below_inverse = number.clone().abs().recip().ceil().into_numer_denom().0 - 1u32;
    below_inverse.to_string().len() as u32 - 1
}
