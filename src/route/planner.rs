//! The routes for each kind of question. An earlier one goes first when nothing else decides.

use super::ask::{Answers, Ask, Route};
use super::question::{
    Basis, Conversion, Extension, Intersection, Kernel, Lift, Local, Prime, Primes, Remainders, Resolution, Saturation,
    Standard, Step,
};
use super::race::race;
use super::routes::*;
use crate::algebra::Vector;
use crate::runtime::Steps;

pub fn basis_routes<'a>() -> impl AsRef<[&'a dyn Route<Basis<'a>>]> {
    [
        &InWords as &dyn Route<_>,
        &Compacted,
        #[cfg(feature = "flint")]
        &Denominators,
        &Plain,
        &Direct,
        #[cfg(feature = "flint")]
        &Blocked,
        &Converted,
        &ByEcart,
        &ProvedGraded,
        &Ground,
        &Homogenised,
        &Seeded,
        &Split,
    ]
}

pub fn kernel_routes<'a>() -> impl AsRef<[&'a dyn Route<Kernel<'a>>]> {
    [
        &InWords as &dyn Route<_>,
        &Compacted,
        &Pivoted,
        &Blocks,
        &Substituted,
        #[cfg(feature = "flint")]
        &Denominators,
        &Plain,
        &Constant,
        &Univariate,
        &Cramer,
        &Direct,
        &Symbolic,
        #[cfg(feature = "flint")]
        &Restricted,
        &Ground,
        &Homogenised,
        &Seeded,
        &FromLowPower,
        &Split,
    ]
}

pub fn lift_routes<'a>() -> impl AsRef<[&'a dyn Route<Lift<'a>>]> {
    [
        &Compacted as &dyn Route<_>,
        &Membership,
        #[cfg(feature = "flint")]
        &Denominators,
        &Plain,
        &Direct,
        &Constant,
        &LowDegree,
        &Recorded,
        &Ground,
        &Homogenised,
        &Seeded,
        &FromLowPower,
        &Split,
    ]
}

pub fn local_routes<'a>() -> impl AsRef<[&'a dyn Route<Local<'a>>]> {
    [&Mora as &dyn Route<_>, &Lazard, &Specialised, &ByEcart, &Corner]
}

pub fn saturation_routes<'a>() -> impl AsRef<[&'a dyn Route<Saturation<'a>>]> {
    [&Inverted as &dyn Route<_>, &Bayer, &Quotients]
}

pub fn resolution_routes<'a>() -> impl AsRef<[&'a dyn Route<Resolution<'a>>]> {
    [&Koszul as &dyn Route<_>, &Frame, &Kernels]
}

pub fn primes_routes<'a>() -> impl AsRef<[&'a dyn Route<Primes<'a>>]> {
    [&ByCovers as &dyn Route<_>, &ByLattices, &Solved, &Factored]
}

pub fn intersection_routes<'a>() -> impl AsRef<[&'a dyn Route<Intersection<'a>>]> {
    [&Pencil as &dyn Route<_>, &Common]
}

pub fn extension_routes<'a>() -> impl AsRef<[&'a dyn Route<Extension<'a>>]> {
    [&Plain as &dyn Route<_>, &Direct, &Afresh]
}

pub fn conversion_routes<'a>() -> impl AsRef<[&'a dyn Route<Conversion<'a>>]> {
    [&Converted as &dyn Route<_>, &Afresh]
}

pub fn remainders_routes<'a>() -> impl AsRef<[&'a dyn Route<Remainders<'a>>]> {
    [&Divided as &dyn Route<_>, &Direct, &Squared]
}

pub struct Planner;

impl Answers for Planner {
    fn basis<'a>(&self, ask: Ask<'a>, question: Basis<'a>) -> Steps<'a, Vec<Vector>> {
        Box::pin(async move { race(ask, &question, basis_routes().as_ref()).await })
    }

    fn kernel<'a>(&self, ask: Ask<'a>, question: Kernel<'a>) -> Steps<'a, Vec<Vector>> {
        Box::pin(async move { race(ask, &question, kernel_routes().as_ref()).await })
    }

    fn lift<'a>(&self, ask: Ask<'a>, question: Lift<'a>) -> Steps<'a, Option<Vec<Vector>>> {
        Box::pin(async move {
            if question.targets.iter().all(Vector::is_zero) {
                return Ok(Some(question.targets.to_vec()));
            }
            race(ask, &question, lift_routes().as_ref()).await
        })
    }

    fn saturation<'a>(&self, ask: Ask<'a>, question: Saturation<'a>) -> Steps<'a, Vec<Vector>> {
        Box::pin(async move { race(ask, &question, saturation_routes().as_ref()).await })
    }

    fn resolution<'a>(&self, ask: Ask<'a>, question: Resolution<'a>) -> Steps<'a, Vec<Step>> {
        Box::pin(async move { race(ask, &question, resolution_routes().as_ref()).await })
    }

    fn primes<'a>(&self, ask: Ask<'a>, question: Primes<'a>) -> Steps<'a, Vec<Prime>> {
        Box::pin(async move { race(ask, &question, primes_routes().as_ref()).await })
    }

    fn intersection<'a>(&self, ask: Ask<'a>, question: Intersection<'a>) -> Steps<'a, Vec<Vector>> {
        Box::pin(async move { race(ask, &question, intersection_routes().as_ref()).await })
    }

    fn local<'a>(&self, ask: Ask<'a>, question: Local<'a>) -> Steps<'a, Standard> {
        Box::pin(async move { race(ask, &question, local_routes().as_ref()).await })
    }
}
