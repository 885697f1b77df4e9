//! The test of Baillie, Pomerance, Selfridge and Wagstaff, in steps that can be interrupted.
//! It is exact below 2^64, and no composite number is known to pass it.

use crate::runtime::Run;
use crate::runtime::error::Result;
use rug::{Complete, Integer};

pub fn is_prime(run: &Run, n: &Integer) -> Result<bool> {
    match n.to_u32() {
        Some(word) => Ok(super::word::is_prime(word)),
        None => {
            Ok((2..1000).all(|d| !n.is_divisible_u(d)) && is_strong_to_base_two(run, n)? && is_strong_lucas(run, n)?)
        }
    }
}

/// The product modulo n, up to a multiple of n.
fn product(run: &Run, a: &Integer, b: &Integer, n: &Integer) -> Result<Integer> {
    run.tick(32 + n.as_limbs().len().pow(2)).map(|()| (a * b).complete() % n)
}

/// The bits of the odd part, the highest first, and the number of factors 2.
fn split(even: Integer) -> (impl Iterator<Item = bool>, u32) {
    let twos = even.find_one(0).unwrap_or(0);
    ((twos..even.significant_bits()).rev().map(move |bit| even.get_bit(bit)), twos)
}

pub(super) fn is_strong_to_base_two(run: &Run, n: &Integer) -> Result<bool> {
    let (minus_one, mut power) = ((n - 1u32).complete(), Integer::from(1));
    let (bits, twos) = split(minus_one.clone());
    for bit in bits {
        power = (product(run, &power, &power, n)? << u32::from(bit)) % n;
    }
    let mut passes = power == 1;
    for _ in 0..twos {
        passes |= power == minus_one;
        power = product(run, &power, &power, n)?;
    }
    Ok(passes)
}

/// With P = 1, and Selfridge's choice of Q.
pub(super) fn is_strong_lucas(run: &Run, n: &Integer) -> Result<bool> {
    let discriminants = (5i64..).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
    let mut symbols = discriminants.take_while(|_| !n.is_perfect_square()).map(|d| (d, Integer::from(d).jacobi(n)));
    let Some((discriminant, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return Ok(false) };
    let (q, (bits, twos)) = ((1 - discriminant) / 4, split((n + 1u32).complete()));
    let doubled = |v: &Integer, power: &Integer| product(run, v, v, n).map(|square| square - power * 2u32);
    // V(k), V(k + 1) and Q^k.
    let [mut low, mut high, mut power] = [2, 1, 1].map(Integer::from);
    for bit in bits {
        let middle = product(run, &low, &high, n)? - &power;
        let other = (&power * if bit { q } else { 1 }).complete();
        (low, high) = if bit { (middle, doubled(&high, &other)?) } else { (doubled(&low, &other)?, middle) };
        power = product(run, &power, &other, n)?;
    }
    // The discriminant times U(k) is 2·V(k + 1) − V(k).
    let mut passes = (high * 2u32 - &low).is_divisible(n);
    for _ in 0..twos {
        passes |= low.is_divisible(n);
        (low, power) = (doubled(&low, &power)?, product(run, &power, &power, n)?);
    }
    Ok(passes)
}
