//! Arithmetic modulo a number below 2^63.

#[inline]
pub fn add(a: u64, b: u64, modulus: u64) -> u64 {
    let sum = a + b;
    sum.min(sum.wrapping_sub(modulus))
}

#[inline]
pub fn neg(a: u64, modulus: u64) -> u64 {
    if a == 0 { 0 } else { modulus - a }
}

#[inline]
pub fn mul(a: u64, b: u64, modulus: u64) -> u64 {
    if modulus >> 32 == 0 { a * b % modulus } else { (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64 }
}

pub fn power(a: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul(square, a, modulus) } else { square }
    })
}

/// Stein's algorithm, after one division.
pub fn gcd(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b).checked_rem(a.min(b)).unwrap_or(a | b));
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

pub fn inverse(a: u64, modulus: u64) -> Option<u64> {
    let (mut upper, mut lower) = ((modulus, 0i64), (a, 1i64));
    while lower.0 > 1 {
        let quotient = upper.0 / lower.0;
        (upper, lower) = (lower, (upper.0 - quotient * lower.0, upper.1 - quotient as i64 * lower.1));
    }
    (lower.0 == 1).then(|| lower.1.rem_euclid(modulus as i64) as u64)
}

/// Miller and Rabin's test with Jaeschke's bases, which decide every number below 2^32.
pub fn is_prime(n: u32) -> bool {
    let n = u64::from(n);
    if let Some(&factor) = [2, 3, 5, 7, 11, 13, 61].iter().find(|&&factor| n % factor == 0) {
        return n == factor;
    }
    n > 1
        && [2, 7, 61].into_iter().all(|base| {
            let twos = (n - 1).trailing_zeros();
            let first = power(base % n, (n - 1) >> twos, n);
            let mut squares = std::iter::successors(Some(first), |&x| Some(mul(x, x, n))).take(twos as usize);
            first == 1 || squares.any(|x| x == n - 1)
        })
}

/// The places of the set bits, lowest first.
#[inline]
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// A binomial coefficient, for estimates. A huge one comes out too small.
pub fn binomial(count: usize, chosen: usize) -> f64 {
    (0..chosen.min(count - chosen).min(64)).map(|index| (count - index) as f64 / (1 + index) as f64).product()
}
