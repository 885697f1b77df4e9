//! Lists the zeros of a polynomial system: exactly where they lie in the field, and else in decimals.

use crate::input::Problem;
use crate::report::{Point, Report, Value, entries};
use syzygy::{Context, Flags, Integer, Rational, Result};

/// With these the last digit is nearly always the nearest one.
const GUARD_BITS: u32 = 16;

pub fn list(context: &Context, problem: &Problem, flags: Flags, report: &mut Report) -> Result<()> {
    // The middle of a box is then within half a unit of the last place, and rounding adds the other half.
    let bits = (f64::from(problem.digits) * std::f64::consts::LOG2_10).ceil() as u32;
    let zeros = problem.matrix.zeros(context, bits + GUARD_BITS, flags)?;
    report.unsolvable = zeros.count() == Some(0);
    report.add("dimension", Value::Number(zeros.dimension().into()));
    report.add("count", Value::count(zeros.count()));
    if let Some(count) = zeros.real_count() {
        report.add("real_count", Value::Number(count.into()));
    }
    let point = |index: usize| {
        let (zero, exact) = (zeros.zero(context, index)?, zeros.exact(context, index)?);
        let is_real = (index as u64) < zeros.real_count().unwrap_or(0);
        let approximate = || zero.bounds.iter().map(|ends| coordinate(ends, is_real, problem.digits)).collect();
        let coordinates = exact.as_ref().map_or_else(approximate, entries);
        Ok(Point { coordinates, exact: exact.is_some(), multiplicity: zero.multiplicity })
    };
    report.add("zeros", Value::Points((0..zeros.point_count()).map(point).collect::<Result<_>>()?));
    Ok(())
}

fn coordinate([left, right, bottom, top]: &[Rational; 4], is_real: bool, digits: u32) -> String {
    let real = middle(left, right, digits);
    if is_real {
        return real;
    }
    let imaginary = middle(bottom, top, digits);
    format!("{real}{}{imaginary}*i", if imaginary.starts_with('-') { "" } else { "+" })
}

/// The middle of an interval, rounded to this many places after the point.
fn middle(lower: &Rational, upper: &Rational, digits: u32) -> String {
    let scaled = (Rational::from(lower + upper) * Integer::from(Integer::u_pow_u(10, digits)) / 2u32).round();
    let (sign, places) = (if scaled < 0 { "-" } else { "" }, digits as usize);
    let figures = scaled.numer().as_abs().to_string();
    let figures = "0".repeat((places + 1).saturating_sub(figures.len())) + &figures;
    let (whole, fraction) = figures.split_at(figures.len() - places);
    format!("{sign}{whole}.{fraction}")
}
