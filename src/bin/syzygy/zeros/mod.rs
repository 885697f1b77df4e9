//! Lists the zeros of a polynomial system: exactly where they lie in the field, and else in decimals.

mod decimals;
mod equations;
mod lines;

use crate::input::Problem;
use crate::report::{Point, Report, Value, entries};
use lines::{Census, Lines};
use syzygy::{Context, Element, Error, ErrorKind, Flags, Rational, Result, Zeros};

/// With these, a box that leaves the rounding open nearly always holds a zero or a tie.
const GUARD_BITS: u32 = 48;

/// Around one coordinate: the ends of its real part, and then of its imaginary part.
type Rectangle = [Rational; 4];

pub fn list(context: &Context, problem: &Problem, flags: Flags, report: &mut Report) -> Result<()> {
    let mut bits = (f64::from(problem.digits) * std::f64::consts::LOG2_10).ceil() as u32 + GUARD_BITS;
    let relations = equations::of_field(context, problem.matrix.ring())?;
    let ideal = || equations::of_zeros(context, problem, relations.as_ref());
    let field = relations.as_ref().map(|own| || Ok(own.clone()));
    let mut census = Census::new(context, &ideal, flags);
    let mut field_census = field.as_ref().map(|own| Census::new(context, own, flags));
    let (zeros, sets, mut values, mut points) = loop {
        let zeros = problem.matrix.zeros(context, bits, flags)?;
        let (sets, values) = if let Some(census) = &mut field_census {
            let sets =
                (0..).map_while(|index| zeros.embedded(context, index).transpose()).collect::<Result<Vec<_>>>()?;
            let values = embeddings(&sets, problem.digits, census)?;
            (sets, values)
        } else {
            (vec![zeros.clone()], Some(Vec::new()))
        };
        match values.zip(points(context, &sets, problem.digits, &mut census)?) {
            Some((values, points)) => break (zeros, sets, values, points),
            None => bits *= 2,
        }
    };
    let mut chosen = &zeros;
    if let Some(number) = problem.embedding.map(|own| own as usize) {
        let missing = format!("there is no embedding {number}: {} are listed for these coefficients", values.len());
        chosen = sets[..values.len()].get(number - 1).ok_or(Error::new(ErrorKind::Argument, missing))?;
        [&mut values, &mut points].into_iter().for_each(|own| own.retain(|point| point.embedding == Some(number)));
    }
    report.unsolvable = zeros.count() == Some(0);
    report.add("dimension", Value::Number(zeros.dimension().into()));
    report.add("count", Value::count(zeros.count()));
    if let Some(count) = chosen.real_count() {
        report.add("real_count", Value::Number(count.into()));
    }
    if !values.is_empty() {
        report.add("embeddings", Value::Points(values));
    }
    report.add("zeros", Value::Points(points));
    Ok(())
}

fn text(rounded: &[[decimals::Decimal; 2]], is_real: bool) -> Vec<String> {
    let text = |[real, imaginary]: &[decimals::Decimal; 2]| match is_real {
        true => real.to_string(),
        false => format!("{real}{imaginary:+}*i"),
    };
    rounded.iter().map(text).collect()
}

/// The values of the field's generators under each embedding; `None` if the boxes are too wide.
fn embeddings(sets: &[Zeros], digits: u32, census: &mut Census) -> Result<Option<Vec<Point>>> {
    let boxes: Vec<_> = sets.iter().map(|own| own.generators().to_vec()).collect();
    let point = |(index, rounded): (usize, Vec<_>)| {
        let coordinates = text(&rounded, boxes[index].iter().all(|[_, _, low, high]| *low == 0 && *high == 0));
        Point { coordinates, exact: false, multiplicity: 1, embedding: Some(index + 1) }
    };
    let rounded = decimals::round(&boxes, digits, &mut Lines::new(census, &sets[0], &boxes))?;
    Ok(rounded.map(|rounded| rounded.into_iter().enumerate().map(point).collect()))
}

/// The zeros under each embedding in turn; `None` if the boxes are too wide to tell every digit.
fn points(context: &Context, sets: &[Zeros], digits: u32, census: &mut Census) -> Result<Option<Vec<Point>>> {
    let (mut points, mut boxes, count) = (Vec::new(), Vec::new(), sets[0].point_count());
    for (number, zeros) in (1..).zip(sets) {
        let embedding = (!zeros.generators().is_empty()).then_some(number);
        for index in 0..count {
            let (zero, exact) = (zeros.zero(context, index)?, zeros.exact(context, index)?);
            let coordinates = exact.as_ref().map_or(Vec::new(), entries);
            points.push(Point { coordinates, exact: exact.is_some(), multiplicity: zero.multiplicity, embedding });
            let rational = exact.filter(|_| embedding.is_none());
            boxes.push(rational.map_or(Ok(zero.bounds), |exact| point_box(context, &exact))?);
        }
    }
    if points.iter().all(|point| point.exact) {
        return Ok(Some(points));
    }
    let mut lines = Lines::new(census, &sets[0], &boxes);
    for ((zeros, points), boxes) in sets.iter().zip(points.chunks_mut(count)).zip(boxes.chunks(count)) {
        let Some(rounded) = decimals::round(boxes, digits, &mut lines)? else { return Ok(None) };
        for (index, (point, parts)) in (0..).zip(points.iter_mut().zip(rounded)).filter(|(_, own)| !own.0.exact) {
            point.coordinates = text(&parts, index < zeros.real_count().unwrap_or(0));
        }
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
