//! Monomials as words that compare as the order does, and add as the monomials multiply.
//!
//! Each step of the order is a linear form in the exponents, and gets a field that is wide enough
//! for all monomials up to some total degree. Nothing is looked up, so a monomial that is met once
//! costs no entry in a table.

use super::packed::Fields;
use super::{Order, Rule};

/// A field: its word, and the place of its lowest bit.
type Spot = (usize, u32);

pub struct Code<'a> {
    order: &'a Order,
    /// The highest total degree, which is also the mask of an exponent.
    degree: u32,
    /// The words of 1, apart from its position.
    one: Vec<u64>,
    /// What each variable adds to the words.
    pub(super) units: Vec<u64>,
    /// The field of each variable, and the bits that turn its value into the exponent.
    pub(super) exponents: Vec<(Spot, u32)>,
    /// The field of the position, and its mask.
    pub(super) position: (Spot, u32),
    side: Option<Spot>,
    shift: Option<Spot>,
}

/// Hands out fields, from the most significant on.
struct Cutter {
    degree: u32,
    one: Vec<u64>,
    room: u32,
    /// A variable, a word, and what it adds there.
    units: Vec<(usize, usize, u64)>,
    exponents: Vec<Option<(Spot, u32)>>,
}

impl Cutter {
    /// A field for values in `low..=high`.
    fn field(&mut self, low: i128, high: i128) -> Option<Spot> {
        let width = u64::BITS - u64::try_from(high - low).ok()?.max(1).leading_zeros();
        if width > self.room {
            self.one.push(0);
            self.room = u64::BITS;
        }
        self.room -= width;
        let word = self.one.len() - 1;
        self.one[word] = self.one[word].wrapping_add((-low as u64) << self.room);
        Some((word, self.room))
    }

    /// A field for weighted exponents plus something in `offsets`.
    fn form(&mut self, weights: impl Iterator<Item = (usize, i64)> + Clone, offsets: [i64; 2]) -> Option<Spot> {
        let (low, high) = weights.clone().fold((0, 0), |(low, high), (_, weight)| (weight.min(low), weight.max(high)));
        let end = |weight: i64, offset: i64| i128::from(weight) * i128::from(self.degree) + i128::from(offset);
        let (word, bit) = self.field(end(low, offsets[0]), end(high, offsets[1]))?;
        self.units.extend(weights.map(|(variable, weight)| (variable, word, (weight as u64) << bit)));
        Some((word, bit))
    }

    /// A variable's own field, unless it has one.
    fn exponent(&mut self, variable: usize, sign: i64) -> Option<()> {
        if self.exponents[variable].is_none() {
            let spot = self.form([(variable, sign)].into_iter(), [0, 0])?;
            self.exponents[variable] = Some((spot, if sign < 0 { self.degree } else { 0 }));
        }
        Some(())
    }

    fn rule(&mut self, rule: &Rule) -> Option<()> {
        match rule {
            Rule::Weights { first, weights } => self.form((*first..).zip(weights.iter().copied()), [0, 0]).map(drop),
            Rule::Degree { variables, sign } => self.form(variables.clone().map(|v| (v, *sign)), [0, 0]).map(drop),
            Rule::Lex { variables, sign } => variables.clone().try_for_each(|v| self.exponent(v, *sign)),
            Rule::RevLex { variables } => variables.clone().rev().try_for_each(|v| self.exponent(v, -1)),
        }
    }
}

impl<'a> Code<'a> {
    /// The shortest code that reaches this total degree. There is none if the order differs between
    /// positions, or a field would need more than a word.
    pub fn new(order: &'a Order, rank: usize, degree: u64) -> Option<Self> {
        let least = u64::BITS - degree.max(1).leading_zeros();
        let mut codes = (least..u32::BITS).map_while(|bits| Self::with(order, rank, (1 << bits) - 1));
        let first = codes.next()?;
        let words = first.words();
        Some(codes.take(3).take_while(|code| code.words() == words).last().unwrap_or(first))
    }

    pub(super) fn with(order: &'a Order, rank: usize, degree: u32) -> Option<Self> {
        let ([rules], variables) = (&order.rules[..], order.variables) else { return None };
        let (one, exponents) = (vec![0], vec![None; variables]);
        let mut cutter = Cutter { degree, one, room: u64::BITS, units: Vec::with_capacity(2 * variables), exponents };
        let side = if order.boundary == u32::MAX { None } else { Some(cutter.field(0, 1)?) };
        let mut shift = None;
        if let Some(grading) = &order.grading {
            let weights = (0..variables).map(|v| (v, grading.weights.get(v).copied().unwrap_or(1)));
            let offsets = grading.shifts.iter().fold([0, 0], |[low, high], &own| [own.min(low), own.max(high)]);
            shift = Some(cutter.form(weights, offsets)?);
        }
        let mask = u32::MAX.unbounded_shr((rank.max(1) as u32 - 1).leading_zeros());
        let position = |cutter: &mut Cutter| if mask == 0 { Some((0, 0)) } else { cutter.field(0, mask.into()) };
        let early = if order.positions_first { Some(position(&mut cutter)?) } else { None };
        rules.iter().try_for_each(|rule| cutter.rule(rule))?;
        let position = (early.or_else(|| position(&mut cutter))?, mask);
        order.tie_breaker.into_iter().chain(0..variables).try_for_each(|variable| cutter.exponent(variable, 1))?;
        let words = cutter.one.len();
        let mut units = vec![0u64; variables * words];
        for (variable, word, unit) in cutter.units {
            units[variable * words + word] = units[variable * words + word].wrapping_add(unit);
        }
        let exponents = cutter.exponents.into_iter().flatten().collect();
        Some(Self { order, degree, one: cutter.one, units, exponents, position, side, shift })
    }

    /// The length of a monomial.
    #[inline]
    pub fn words(&self) -> usize {
        self.one.len()
    }

    /// The highest total degree at which words mean what they should. Beyond it, they still add.
    #[inline]
    pub fn degree(&self) -> u64 {
        self.degree.into()
    }

    /// Writes the words of 1 at a position.
    #[inline]
    pub(super) fn start(&self, position: u32, words: &mut [u64]) {
        words.copy_from_slice(&self.one);
        let mut add = |(word, bit): Spot, value: u64| words[word] = words[word].wrapping_add(value << bit);
        add(self.position.0, (self.position.1 - position).into());
        self.side.into_iter().for_each(|spot| add(spot, (position < self.order.boundary).into()));
        self.shift.iter().zip(&self.order.grading).for_each(|(&spot, own)| add(spot, own.shift(position) as u64));
    }

    /// Appends the words of a monomial, and returns its total degree.
    pub fn push(&self, position: u32, exponents: Fields, words: &mut Vec<u64>) -> u64 {
        let (start, mut total) = (words.len(), 0);
        words.resize(start + self.one.len(), 0);
        let words = &mut words[start..];
        self.start(position, words);
        exponents.for_each(|variable, exponent| {
            total += u64::from(exponent);
            for (word, unit) in words.iter_mut().zip(&self.units[variable * self.one.len()..]) {
                *word = word.wrapping_add(unit.wrapping_mul(exponent.into()));
            }
        });
        total
    }

    #[inline]
    pub fn position_of(&self, words: &[u64]) -> u32 {
        let ((word, bit), mask) = self.position;
        !(words[word] >> bit) as u32 & mask
    }

    #[inline(always)]
    pub fn exponent(&self, words: &[u64], variable: usize) -> u32 {
        let ((word, bit), flip) = self.exponents[variable];
        (words[word] >> bit) as u32 & self.degree ^ flip
    }

    /// Writes the position and the exponents.
    #[inline]
    pub fn read(&self, words: &[u64], monomial: &mut [u32]) {
        monomial[0] = self.position_of(words);
        for (exponent, &((word, bit), flip)) in monomial[1..].iter_mut().zip(&self.exponents) {
            *exponent = (words[word] >> bit) as u32 & self.degree ^ flip;
        }
    }

    /// [`Code::read`] for the difference between a multiple and its divisor.
    pub fn read_quotient(&self, difference: &[u64], monomial: &mut [u32]) {
        let mut words = self.one.clone();
        // A shift of 0 is within the range of its field.
        words.iter_mut().zip(difference).for_each(|(word, own)| *word = word.wrapping_add(*own));
        self.read(&words, monomial);
        monomial[0] = 0;
    }
}
