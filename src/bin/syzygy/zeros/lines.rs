//! Proves that the real or imaginary part of a coordinate equals a rational number, which no box alone can.
//!
//! The values of a coordinate at all zeros are the roots of its eliminant g. How many are distinct, and how many
//! of those lie on a line, is counted exactly. Equal values have rectangles that meet. So once the rectangles form
//! as many clusters as there are values, each cluster is one value; and once no more clusters meet the line than
//! values lie on it, each of them is such a value.

use super::Rectangle;
use std::collections::BTreeMap;
use syzygy::{Context, Element, Flags, Matrix, Rational, Result, Ring, Term, Zeros};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Real,
    Imaginary,
}

impl Part {
    pub fn ends(self, [left, right, bottom, top]: &Rectangle) -> (&Rational, &Rational) {
        if self == Self::Real { (left, right) } else { (bottom, top) }
    }
}

/// The complex numbers with one part fixed, in the plane of one coordinate.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    pub variable: usize,
    pub part: Part,
    pub value: Rational,
}

impl Line {
    fn meets(&self, rectangle: &Rectangle) -> bool {
        let (lower, upper) = self.part.ends(rectangle);
        *lower <= self.value && self.value <= *upper
    }
}

/// What one set of boxes proves.
pub struct Lines<'a, 'b> {
    census: &'a mut Census<'b>,
    zeros: &'a Zeros,
    boxes: &'a [Vec<Rectangle>],
    verdicts: BTreeMap<Line, bool>,
}

impl<'a, 'b> Lines<'a, 'b> {
    pub fn new(census: &'a mut Census<'b>, zeros: &'a Zeros, boxes: &'a [Vec<Rectangle>]) -> Self {
        Self { census, zeros, boxes, verdicts: BTreeMap::new() }
    }

    /// Whether each coordinate whose rectangle meets the line is proved to lie on it.
    pub fn holds_all_near(&mut self, line: Line) -> Result<bool> {
        if let Some(&verdict) = self.verdicts.get(&line) {
            return Ok(verdict);
        }
        let rectangles: Vec<_> = self.boxes.iter().map(|rectangles| &rectangles[line.variable]).collect();
        let verdict = self.all_near_vanish(&line, &rectangles)? || {
            let clusters = clusters(rectangles);
            let near = clusters.iter().filter(|cluster| cluster.iter().any(|rectangle| line.meets(rectangle)));
            (clusters.len(), near.count()) == self.census.count(&line)?
        };
        self.verdicts.insert(line, verdict);
        Ok(verdict)
    }

    /// The commonest case needs no eliminant: the coordinate N/f′ is 0 at the roots of gcd(f, N).
    fn all_near_vanish(&self, line: &Line, rectangles: &[&Rectangle]) -> Result<bool> {
        let Some(found) = self.zeros.representation().filter(|_| line.value == 0) else { return Ok(false) };
        let context = self.census.context;
        let common = found.polynomial.gcd(context, &found.numerators.entry(context, line.variable)?)?;
        let is_on_line = |rectangle: &Rectangle| line.part.ends(rectangle) == (&line.value, &line.value);
        let origin = Rectangle::default();
        let count = |wanted: &dyn Fn(&Rectangle) -> bool| rectangles.iter().filter(|&&own| wanted(own)).count();
        let undecided = count(&|own| line.meets(own) && !is_on_line(own) && !meet(own, &origin));
        Ok(undecided == 0 && count(&|own| meet(own, &origin)) == degree(context, &common)?)
    }
}

fn meet(a: &Rectangle, b: &Rectangle) -> bool {
    a[0] <= b[1] && b[0] <= a[1] && a[2] <= b[3] && b[2] <= a[3]
}

/// The connected components of the union.
fn clusters(mut rest: Vec<&Rectangle>) -> Vec<Vec<&Rectangle>> {
    let mut clusters = Vec::new();
    while let Some(first) = rest.pop() {
        let (mut cluster, mut visited) = (vec![first], 0);
        while let Some(&member) = cluster.get(visited) {
            cluster.extend(rest.extract_if(.., |other| meet(member, other)));
            visited += 1;
        }
        clusters.push(cluster);
    }
    clusters
}

/// The exact counts, which outlast a set of boxes.
pub struct Census<'a> {
    context: &'a Context,
    /// Makes the ideal, in a polynomial ring over QQ.
    ideal: &'a dyn Fn() -> Result<Matrix>,
    flags: Flags,
    /// By variable: the coefficients from the constant one up.
    eliminants: BTreeMap<usize, Vec<Rational>>,
    counts: BTreeMap<Line, (usize, usize)>,
}

impl<'a> Census<'a> {
    pub fn new(context: &'a Context, ideal: &'a dyn Fn() -> Result<Matrix>, flags: Flags) -> Self {
        Self { context, ideal, flags, eliminants: BTreeMap::new(), counts: BTreeMap::new() }
    }

    /// The number of distinct values of the coordinate, and of those on the line.
    fn count(&mut self, line: &Line) -> Result<(usize, usize)> {
        if let Some(&counts) = self.counts.get(line) {
            return Ok(counts);
        }
        if !self.eliminants.contains_key(&line.variable) {
            self.eliminants.insert(line.variable, self.eliminant(line.variable)?);
        }
        let (context, eliminant) = (self.context, &self.eliminants[&line.variable]);
        let ring = Ring::new(context, "QQ", "t", "lex")?;
        let gcd = |a: &[Rational], b: &[Rational]| {
            univariate(context, &ring, a)?.gcd(context, &univariate(context, &ring, b)?)
        };
        let derivative: Vec<_> = eliminant.iter().zip(0u32..).skip(1).map(|(c, power)| c.clone() * power).collect();
        let distinct = derivative.len() - degree(context, &gcd(eliminant, &derivative)?)?;
        let (real, imaginary) = restricted(eliminant, line);
        let on_line = Matrix::new(&ring, 1, &[gcd(&real, &imaginary)?])?.zeros(context, 1, self.flags)?;
        let counts = (distinct, on_line.real_count().unwrap_or(0) as usize);
        self.counts.insert(line.clone(), counts);
        Ok(counts)
    }

    fn eliminant(&self, variable: usize) -> Result<Vec<Rational>> {
        let (context, ideal) = (self.context, (self.ideal)()?);
        let ring = ideal.ring();
        let mut others = ring.variables().to_vec();
        others.remove(variable);
        let mut eliminant = Element::from_terms(context, ring, 1, [])?;
        for multiple in ideal.eliminate(context, &others.join(","), self.flags)?.columns() {
            eliminant = eliminant.gcd(context, &multiple)?;
        }
        let mut coefficients = vec![Rational::new(); degree(context, &eliminant)? + 1];
        for term in eliminant.terms(context)? {
            coefficients[term.exponents[variable] as usize] = term.coefficient;
        }
        Ok(coefficients)
    }
}

/// The real and imaginary part of g(c + i·t) or g(t + i·c), where t runs along the line.
fn restricted(polynomial: &[Rational], line: &Line) -> (Vec<Rational>, Vec<Rational>) {
    let turned = |(real, imaginary): (Rational, Rational), turns: usize| {
        (0..turns % 4).fold((real, imaginary), |(real, imaginary), _| (-imaginary, real))
    };
    let (across, along) = if line.part == Part::Real { (0, 1) } else { (1, 0) };
    let mut shifted: Vec<_> = polynomial.iter().map(|real| (real.clone(), Rational::new())).collect();
    for done in (0..shifted.len()).filter(|_| line.value != 0) {
        for power in (done + 1..shifted.len()).rev() {
            let (real, imaginary) = turned(shifted[power].clone(), across);
            shifted[power - 1].0 += real * &line.value;
            shifted[power - 1].1 += imaginary * &line.value;
        }
    }
    shifted.into_iter().enumerate().map(|(power, coefficient)| turned(coefficient, power * along)).unzip()
}

fn univariate(context: &Context, ring: &Ring, coefficients: &[Rational]) -> Result<Element> {
    let term = |(power, c): (u32, &Rational)| Term { position: 0, exponents: vec![power], coefficient: c.clone() };
    Element::from_terms(context, ring, 1, &(0..).zip(coefficients).map(term).collect::<Vec<_>>())
}

/// Of a polynomial in one of its ring's variables.
fn degree(context: &Context, polynomial: &Element) -> Result<usize> {
    let terms = polynomial.leading_term().terms(context)?;
    Ok(terms.iter().flat_map(|term| &term.exponents).sum::<u32>() as usize)
}
