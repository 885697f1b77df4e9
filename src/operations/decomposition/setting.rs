//! Where decompositions are computed: in a polynomial ring under `grevlex`, whose field is no extension.
//!
//! The relations of a quotient join the generators. The primitive element of an extension is a last variable, and
//! its minimal polynomial one more relation. Primes and primary modules then correspond.

use crate::algebra::{Algebra, Matrix, Ring, Span, Vector};
use crate::engine::division::reduces_all;
use crate::monomial::{Order, hilbert};
use crate::operations::ideal;
use crate::route::{self, Method, Prime};
use crate::runtime::error::{Result, ensure};
use crate::runtime::{Run, interrupt};
use rug::Integer;

pub struct Setting<'a> {
    pub run: &'a Run<'a>,
    pub method: Method,
    pub original: &'a Ring,
    pub ring: Ring,
}

/// The dimension and the degree of the quotient by a basis under `grevlex`.
pub fn measure(run: &Run, variables: usize, basis: Span) -> Result<(i64, Integer)> {
    hilbert::dimension_and_degree(run, &basis.leads(variables), basis.rows)
}

impl<'a> Setting<'a> {
    pub fn new(run: &'a Run, original: &'a Ring, method: Method, what: &str) -> Result<Self> {
        original.require_field(what)?;
        ensure!(cfg!(feature = "flint"), Unsupported, "{what} needs a build with the feature `flint`");
        let (mut domain, mut names) = (original.algebra().domain.clone(), original.variables().to_vec());
        if domain.algebraic().is_some() {
            domain = original.algebra().over_ground().domain;
            names.push(String::new());
        }
        let algebra = Algebra { domain, order: Order::grevlex(names.len()) };
        Ok(Self { run, method, original, ring: Ring::polynomial(algebra, names, "grevlex".into()) })
    }

    pub fn algebra(&self) -> &Algebra {
        self.ring.algebra()
    }

    /// Whether the original field is an extension, so that there is one more variable here.
    pub fn is_lowered(&self) -> bool {
        self.original.algebra().domain.algebraic().is_some()
    }

    /// Generators here for a module over the original field, none of them zero.
    pub fn lowered(&self, module: Span) -> Result<Vec<Vector>> {
        let columns = match self.is_lowered() {
            true => self.original.algebra().lower_module(self.run, module)?,
            false => interrupt::joined([module.columns]),
        };
        self.algebra().sort_each(self.run, columns.into_iter().filter(|column| !column.is_zero()))
    }

    /// The same, with the relations of the original ring.
    pub fn import(&self, module: Span) -> Result<Vec<Vector>> {
        self.lowered(Span::new(module.rows, &self.original.covered(self.run, module)?))
    }

    /// The reduced basis under `grevlex` over the original field, for one here.
    pub fn export(&self, rows: usize, basis: &[Vector]) -> Result<Vec<Vector>> {
        let own = self.original.algebra().with_order(Order::grevlex(self.original.variables().len()));
        if !self.is_lowered() {
            return Ok(interrupt::joined([basis]));
        }
        let together = own.over_ground().sort_each(self.run, basis.iter().cloned())?;
        let columns = interrupt::try_collect(together.into_iter().map(|column| own.raise(self.run, column)))?;
        route::basis(self.run, &own, Span::new(rows, &columns), self.method)
    }

    pub fn basis(&self, rows: usize, columns: &[Vector]) -> Result<Vec<Vector>> {
        route::basis(self.run, self.algebra(), Span::new(rows, columns), self.method)
    }

    /// Whether the module with this basis contains the vectors.
    pub fn contains(&self, basis: Span, vectors: &[Vector]) -> Result<bool> {
        self.run.finish(reduces_all(self.run, self.algebra(), basis, vectors))
    }

    /// The reduced basis of the intersection of modules with such bases.
    pub fn intersection(&self, rows: usize, bases: &[&[Vector]]) -> Result<Vec<Vector>> {
        match bases {
            [] => Ok(ideal::free_module(&self.ring, rows)),
            [only] => Ok(interrupt::joined([only])),
            _ => {
                let (first, second) = bases.split_at(bases.len() / 2);
                let (first, second) = (self.intersection(rows, first)?, self.intersection(rows, second)?);
                route::intersection(self.run, self.algebra(), rows, [&first, &second], self.method)
            }
        }
    }

    /// The minimal primes of an ideal here. To be certain, their intersection is checked.
    pub fn primes(&self, generators: &[Vector]) -> Result<Vec<Prime>> {
        let primes = route::primes(self.run, self.algebra(), generators, self.method)?;
        if self.method.certifies() {
            let bases = interrupt::collect(primes.iter().map(|prime| &prime.basis[..]));
            let (radical, ideal): (_, Matrix) =
                (self.intersection(1, &bases)?, self.ring.wrap_all(1, interrupt::joined([generators])));
            let mut holds = self.contains(Span::new(1, &radical), generators)?;
            for element in &radical {
                holds &= ideal.vanishes(self.run, element, self.method)?;
            }
            ensure!(holds, Internal, "the primes do not intersect to the radical");
        }
        Ok(primes)
    }

    /// Whether an ideal with this basis is known to have no embedded prime: it is finite, or a complete intersection.
    pub fn is_unmixed(&self, generators: usize, basis: &[Vector]) -> Result<bool> {
        let variables = self.algebra().variables();
        let dimension = measure(self.run, variables, Span::new(1, basis))?.0;
        Ok(dimension <= 0 || variables - dimension as usize == generators.min(basis.len()))
    }
}
