//! Lists the zeros of a polynomial system: exactly where they lie in the field, and else in decimals.

mod decimals;
mod lines;

use crate::input::Problem;
use crate::report::{Point, Report, Value, entries};
use lines::{Census, Lines};
use syzygy::{Context, Element, Flags, Rational, Result, Zeros};

/// With these, a box that leaves the rounding open nearly always holds a zero or a tie.
const GUARD_BITS: u32 = 48;

/// Around one coordinate: the ends of its real part, and then of its imaginary part.
type Rectangle = [Rational; 4];

pub fn list(context: &Context, problem: &Problem, flags: Flags, report: &mut Report) -> Result<()> {
    let mut bits = (f64::from(problem.digits) * std::f64::consts::LOG2_10).ceil() as u32 + GUARD_BITS;
    let mut census = Census::new(context, problem, flags);
    let (zeros, points) = loop {
        let zeros = problem.matrix.zeros(context, bits, flags)?;
        match points(context, &zeros, problem.digits, &mut census)? {
            Some(points) => break (zeros, points),
            None => bits *= 2,
        }
    };
    report.unsolvable = zeros.count() == Some(0);
    report.add("dimension", Value::Number(zeros.dimension().into()));
    report.add("count", Value::count(zeros.count()));
    if let Some(count) = zeros.real_count() {
        report.add("real_count", Value::Number(count.into()));
    }
    report.add("zeros", Value::Points(points));
    Ok(())
}

/// `None` if the boxes are too wide to tell every digit.
fn points(context: &Context, zeros: &Zeros, digits: u32, census: &mut Census) -> Result<Option<Vec<Point>>> {
    let (mut points, mut boxes) = (Vec::new(), Vec::new());
    for index in 0..zeros.point_count() {
        let (zero, exact) = (zeros.zero(context, index)?, zeros.exact(context, index)?);
        let coordinates = exact.as_ref().map_or(Vec::new(), entries);
        points.push(Point { coordinates, exact: exact.is_some(), multiplicity: zero.multiplicity });
        boxes.push(exact.map_or(Ok(zero.bounds), |exact| point_box(context, &exact))?);
    }
    if points.iter().all(|point| point.exact) {
        return Ok(Some(points));
    }
    let mut lines = Lines::new(census, zeros, &boxes);
    let Some(rounded) = decimals::round(&boxes, digits, &mut lines)? else { return Ok(None) };
    for (index, (point, parts)) in points.iter_mut().zip(rounded).enumerate().filter(|(_, (point, _))| !point.exact) {
        let is_real = (index as u64) < zeros.real_count().unwrap_or(0);
        let text = |[real, imaginary]: &[decimals::Decimal; 2]| match is_real {
            true => real.to_string(),
            false => format!("{real}{imaginary:+}*i"),
        };
        point.coordinates = parts.iter().map(text).collect();
    }
    Ok(Some(points))
}

/// The box that holds nothing but a point in the field.
fn point_box(context: &Context, point: &Element) -> Result<Vec<Rectangle>> {
    let mut rectangles = vec![Rectangle::default(); point.rank()];
    for term in point.terms(context)? {
        rectangles[term.position][..2].fill(term.coefficient);
    }
    Ok(rectangles)
}
