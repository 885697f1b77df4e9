//! ZZ[i]. Normalised means a positive real part and a non-negative imaginary part. The least
//! remainder r modulo d has both parts of r/d in (−1/2, 1/2].

use super::{Domain, Expansion, Integers, Kind, Scalar};
use std::cmp::Ordering;
use std::sync::Arc;

pub struct Gaussians {
    ground: Arc<dyn Domain>,
    symbol: [String; 1],
}

impl Default for Gaussians {
    fn default() -> Self {
        Self { ground: Arc::new(Integers), symbol: ["i".into()] }
    }
}

fn split(a: &Scalar) -> [&Scalar; 2] {
    [0, 1].map(|k| a.parts().get(k).unwrap_or(&Scalar::ZERO))
}

fn conjugate(a: &Scalar) -> Scalar {
    let [real, imaginary] = split(a);
    Scalar::dense(vec![real.clone(), Integers.neg(imaginary)])
}

impl Gaussians {
    fn norm(&self, a: &Scalar) -> Scalar {
        self.mul(a, &conjugate(a))
    }

    fn power_of_i(exponent: u32) -> Scalar {
        let parts = [[1, 0], [0, 1], [-1, 0], [0, -1]][exponent as usize % 4];
        Scalar::dense(parts.map(Scalar::Small).into())
    }
}

impl Domain for Gaussians {
    fn kind(&self) -> Kind {
        Kind::Gaussians
    }

    fn name(&self) -> String {
        "ZZ[i]".into()
    }

    fn integer(&self, value: Scalar) -> Scalar {
        value
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::dense(split(a).into_iter().zip(split(b)).map(|(a, b)| Integers.add(a, b)).collect())
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        Scalar::dense(a.parts().iter().map(|part| Integers.neg(part)).collect())
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let ([a, b], [c, d], z) = (split(a), split(b), Integers);
        Scalar::dense(vec![z.sub(&z.mul(a, c), &z.mul(b, d)), z.add(&z.mul(a, d), &z.mul(b, c))])
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        self.norm(a).is_one().then(|| conjugate(a))
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        let (scaled, norm) = (self.mul(a, &conjugate(b)), self.norm(b));
        let quotient = Scalar::dense(split(&scaled).map(|part| Integers.divide(part, &norm).0).into());
        let remainder = self.sub(a, &self.mul(&quotient, b));
        (quotient, remainder)
    }

    fn normalizer(&self, a: &Scalar) -> Scalar {
        let normalises = |unit: &Scalar| {
            let product = self.mul(a, unit);
            let [real, imaginary] = split(&product);
            !real.is_zero() && !real.is_negative() && !imaginary.is_negative()
        };
        (0..4).map(Self::power_of_i).find(normalises).unwrap_or(Scalar::ONE)
    }

    fn compare_norms(&self, a: &Scalar, b: &Scalar) -> Ordering {
        Integers.compare_norms(&self.norm(a), &self.norm(b))
    }

    fn symbols(&self) -> &[String] {
        &self.symbol
    }

    fn ground(&self) -> Option<&Arc<dyn Domain>> {
        Some(&self.ground)
    }

    fn expand(&self, a: &Scalar) -> Expansion {
        a.dense_expansion()
    }

    fn assemble(&self, terms: Expansion) -> Scalar {
        let mut sum = Scalar::ZERO;
        for (exponent, number) in terms {
            self.add_product(&mut sum, &number, &Self::power_of_i(exponent[0]));
        }
        sum
    }
}
