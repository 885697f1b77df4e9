//! The minimal generators of a monomial ideal, each as the list of its powers, and the steps that take them apart.

use super::Monomials;
use crate::runtime::interrupt;

/// A variable and its exponent.
pub type Power = (u32, u32);

#[derive(Clone, Copy)]
struct Generator {
    /// Each exponent in unary, as far as its share of the bits goes.
    mask: u64,
    start: u32,
    end: u32,
}

pub struct Ideal {
    /// The bits of a mask that each variable has.
    share: u32,
    generators: Vec<Generator>,
    powers: Vec<Power>,
}

/// For each variable, room for a number and for a link to another. It is blank between uses.
pub struct Scratch(Vec<[u32; 2]>);

impl Scratch {
    pub fn new(variables: usize) -> Self {
        Self(interrupt::collect((0..variables as u32).map(|variable| [0, variable])))
    }

    fn root(&mut self, mut variable: u32) -> u32 {
        loop {
            let parent = self.0[variable as usize][1];
            if parent == variable {
                return variable;
            }
            let above = self.0[parent as usize][1];
            (self.0[variable as usize][1], variable) = (above, above);
        }
    }

    fn clear(&mut self, powers: &[Power]) {
        powers.iter().for_each(|&(variable, _)| self.0[variable as usize] = [0, variable]);
    }
}

fn exponent(powers: &[Power], variable: u32) -> u32 {
    powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
}

fn divides(divisor: &[Power], multiple: &[Power]) -> bool {
    let mut rest = multiple.iter();
    divisor.iter().all(|own| rest.find(|other| other.0 >= own.0).is_some_and(|other| other.0 == own.0 && other >= own))
}

impl Ideal {
    /// The chosen monomials, of which none may divide another. Their positions play no part.
    pub fn new(monomials: &Monomials, chosen: &[usize]) -> Self {
        let (share, mut powers) = ((64 / monomials.variables().max(1) as u32).clamp(1, 32), Vec::new());
        let mut ideal = Self { share, generators: Vec::new(), powers: Vec::new() };
        for &index in chosen {
            interrupt::tick(monomials.variables().min(256));
            monomials.for_each_power(index, |variable, exponent| powers.push((variable as u32, exponent)));
            ideal.push(powers.drain(..));
        }
        ideal
    }

    /// An ideal with no generators, and room for about so many.
    fn alike(&self, count: usize) -> Self {
        let powers = interrupt::array(1 + (count * self.powers.len()).div_ceil(self.len()));
        Self { share: self.share, generators: interrupt::array(1 + count), powers }
    }

    fn push(&mut self, powers: impl Iterator<Item = Power>) {
        let (start, mut mask) = (self.powers.len() as u32, 0);
        for (variable, exponent) in powers {
            mask |= ((1u64 << exponent.min(self.share)) - 1).rotate_left(variable * self.share);
            interrupt::push(&mut self.powers, (variable, exponent));
        }
        interrupt::push(&mut self.generators, Generator { mask, start, end: self.powers.len() as u32 });
    }

    fn of(&self, generator: &Generator) -> &[Power] {
        &self.powers[generator.start as usize..generator.end as usize]
    }

    pub fn len(&self) -> usize {
        self.generators.len()
    }

    /// The powers in all generators.
    pub fn size(&self) -> usize {
        self.powers.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Power]> {
        self.generators.iter().map(|own| self.of(own))
    }

    /// The groups of several generators that share no variable with the rest, the largest last. `single` sees the others.
    pub fn into_parts(self, scratch: &mut Scratch, mut single: impl FnMut(&[Power])) -> Vec<Self> {
        if self.len() <= 1 {
            self.iter().for_each(single);
            return Vec::new();
        }
        for powers in self.iter() {
            let first = scratch.root(powers[0].0);
            for &(variable, _) in &powers[1..] {
                let root = scratch.root(variable);
                scratch.0[root as usize][1] = first;
            }
        }
        let roots = interrupt::collect(self.iter().map(|powers| scratch.root(powers[0].0) as usize));
        roots.iter().for_each(|&root| scratch.0[root][0] += 1);
        if scratch.0[roots[0]][0] as usize == self.len() {
            scratch.clear(&self.powers);
            return vec![self];
        }
        // The number of a root turns from the size of its part into its index, which has the top bit.
        let mut parts = Vec::new();
        for (powers, root) in self.iter().zip(roots) {
            let number = &mut scratch.0[root][0];
            if *number == 1 {
                single(powers);
                continue;
            } else if *number >> 31 == 0 {
                interrupt::push(&mut parts, self.alike(*number as usize));
                *number = !(parts.len() as u32 - 1);
            }
            parts[!*number as usize].push(powers.iter().copied());
        }
        scratch.clear(&self.powers);
        parts.sort_by_key(Self::len);
        parts
    }

    /// For generators that hang together: the middle one among the variables that most of them share, and its
    /// median exponent in those that are no pure power.
    pub fn pivot(&self, scratch: &mut Scratch) -> Power {
        let (mut most, mut best) = (0, Vec::new());
        for &(variable, _) in &self.powers {
            let count = &mut scratch.0[variable as usize][0];
            *count += 1;
            if *count > most {
                most = *count;
                best.clear();
            }
            best.extend((*count == most).then_some(variable));
        }
        scratch.clear(&self.powers);
        let median = |numbers: &mut [u32]| *numbers.select_nth_unstable(numbers.len() / 2).1;
        let variable = median(&mut best);
        best.clear();
        let mixed = self.iter().filter(|powers| powers.len() > 1);
        best.extend(mixed.map(|powers| exponent(powers, variable)).filter(|&own| own > 0));
        (variable, median(&mut best))
    }

    /// The sum with a pivot, the quotient by it, and the work that this took.
    pub fn split(&self, pivot @ (variable, bound): Power) -> (Self, Self, usize) {
        let (mut sum, mut lowered, mut quotient) = (self.alike(self.len()), self.alike(self.len()), self.alike(0));
        let (exponents, mut work) = (interrupt::collect(self.iter().map(|own| exponent(own, variable))), 0);
        for (powers, &old) in self.iter().zip(&exponents) {
            if old < bound {
                sum.push(powers.iter().copied());
            }
            let lower = |&own: &Power| if own.0 == variable { (variable, old.saturating_sub(bound)) } else { own };
            lowered.push(powers.iter().map(lower).filter(|own| own.1 > 0));
        }
        sum.push([pivot].into_iter());
        // Only a generator that has lost the variable can newly divide another, and that one had less of it.
        let all = || lowered.generators.iter().zip(exponents.iter().copied());
        let divisors = interrupt::collect(all().filter(|(_, old)| (1..=bound).contains(old)).map(|(a, b)| (*a, b)));
        interrupt::grow(&mut quotient.generators, self.len());
        interrupt::grow(&mut quotient.powers, self.size());
        for (own, old) in all() {
            let covers = |(other, more): &(Generator, u32)| {
                other.mask & !own.mask == 0 && *more > old && divides(lowered.of(other), lowered.of(own))
            };
            work += divisors.len();
            interrupt::tick(divisors.len());
            if old >= bound || !divisors.iter().any(covers) {
                quotient.push(lowered.of(own).iter().copied());
            }
        }
        (sum, quotient, work)
    }
}
