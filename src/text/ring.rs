//! Reads the coefficients and the variables of a ring.

use super::cursor::{Cursor, excerpt};
use super::order::parse_order;
use crate::algebra::{Algebra, Ring};
use crate::coefficient::{Domain, Gaussians, Integers, Rationals, Residues, Univariate, is_prime};
use crate::runtime::Run;
use crate::runtime::error::{ErrorKind, Result, ensure, error};
use crate::runtime::limits;
use rug::Integer;

use std::collections::HashSet;
use std::sync::Arc;

pub fn parse_ring(run: &Run, coefficients: &str, variables: &str, order_text: &str) -> Result<Ring> {
    let domain = parse_domain(run, coefficients)?;
    let variables = parse_names(variables)?;
    let symbols: HashSet<_> = domain.symbols().iter().collect();
    if let Some(name) = variables.iter().find(|name| symbols.contains(name)) {
        return Err(error!(Argument, "'{name}' is both a variable and part of the coefficients {}", domain.name()));
    }
    let order = parse_order(run, order_text, variables.len())?;
    let supported =
        order.is_global() || domain.kind().is_field() || domain.kind() == crate::coefficient::Kind::Integers;
    ensure!(supported, Unsupported, "a local or mixed order needs a field or ZZ, and {} is neither", domain.name());
    let order_text = order_text.chars().filter(|c| !c.is_whitespace() && *c != '\u{feff}').collect();
    Ok(Ring::polynomial(Algebra { domain, order }, variables, order_text))
}

/// Marks the variables of the ring that the text lists.
pub fn parse_variable_subset(ring: &Ring, text: &str) -> Result<Vec<bool>> {
    let mut chosen = vec![false; ring.variables().len()];
    for name in parse_names(text)? {
        let index = ring.0.names.get(&name).copied().filter(|&index| index < chosen.len());
        chosen[index.ok_or_else(|| error!(Argument, "'{}' is not a variable of the ring", excerpt(&name)))?] = true;
    }
    Ok(chosen)
}

fn parse_names(text: &str) -> Result<Vec<String>> {
    let mut cursor = Cursor::new(text, "variables");
    let names = if cursor.peek().is_some() { names(&mut cursor)? } else { Vec::new() };
    if cursor.peek().is_some() {
        return Err(cursor.unexpected("',' between names"));
    }
    Ok(names)
}

fn names(cursor: &mut Cursor) -> Result<Vec<String>> {
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    loop {
        let name = cursor.name("a name")?;
        if !seen.insert(name) {
            let message = format!("the name '{}' is listed twice", excerpt(name));
            return Err(cursor.error(ErrorKind::Argument, cursor.offset - name.len(), &message));
        }
        names.push(name.to_owned());
        ensure!(
            names.len() <= limits::VARIABLES,
            Limit,
            "there are more variables than the limit of {}",
            limits::VARIABLES
        );
        if !cursor.eat(',') {
            return Ok(names);
        }
    }
}

fn modulus(cursor: &mut Cursor) -> Result<Integer> {
    let digits = cursor.digits("a modulus in decimal digits")?;
    Integer::from_str_radix(digits, 10).map_err(|cause| error!(Parse, "{cause}"))
}

fn parse_domain(run: &Run, text: &str) -> Result<Arc<dyn Domain>> {
    const FORMS: &str = "QQ, GF(p), ZZ, ZZ/n, ZZ[i], QQ[t], GF(p)[t], QQ(a,b) or GF(p)(a,b)";
    let mut cursor = Cursor::new(text, "coefficients");
    let domain: Arc<dyn Domain> = match cursor.name(FORMS)? {
        "QQ" => extend(&mut cursor, Arc::new(Rationals))?,
        "GF" => {
            cursor.expect('(')?;
            let prime = modulus(&mut cursor)?;
            cursor.expect(')')?;
            let bits = limits::PRIME_BITS;
            ensure!(
                prime.significant_bits() <= bits,
                Limit,
                "the characteristic has more than the limit of {bits} bits"
            );
            let shown = excerpt(&prime.to_string());

            ensure!(is_prime(run, &prime)?, Argument, "GF({shown}) needs a prime, and {shown} is not prime");
            extend(&mut cursor, Arc::new(Residues::field(prime)))?
        }
        "ZZ" if cursor.eat('/') => {
            let modulus = modulus(&mut cursor)?;
            ensure!(modulus > 1, Argument, "the modulus of ZZ/{modulus} must be at least 2");
            Arc::new(Residues::ring(modulus))
        }
        "ZZ" if cursor.eat('[') => {
            let name = cursor.name("'i'")?;
            ensure!(
                name == "i",
                Argument,
                "ZZ[{0}] is not a Euclidean domain: take ZZ, with {0} as a variable",
                excerpt(name)
            );
            cursor.expect(']')?;
            Arc::new(Gaussians::default())
        }
        "ZZ" => Arc::new(Integers),
        other => {
            return Err(cursor.error(
                ErrorKind::Parse,
                0,
                &format!("unknown coefficients '{}': use {FORMS}", excerpt(other)),
            ));
        }
    };
    cursor.finish()?;
    Ok(domain)
}

/// Reads `[t]` or `(a,b)` after a field.
fn extend(cursor: &mut Cursor, field: Arc<dyn Domain>) -> Result<Arc<dyn Domain>> {
    if cursor.eat('[') {
        let mut names = names(cursor)?;
        cursor.expect(']')?;
        ensure!(names.len() == 1, Argument, "polynomials in {} symbols are not a Euclidean domain", names.len());
        return Ok(Arc::new(Univariate::new(field, names.remove(0))));
    }
    if !cursor.eat('(') {
        return Ok(field);
    }
    let names = names(cursor)?;
    cursor.expect(')')?;
    #[cfg(feature = "flint")]
    return Ok(Arc::new(crate::coefficient::fraction::Fractions::new(field, names)));
    #[cfg(not(feature = "flint"))]
    Err(error!(Unsupported, "the parameters {} need a build with the feature `flint`", names.join(",")))
}
