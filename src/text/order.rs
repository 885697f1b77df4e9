//! Reads monomial and module orders.

use super::cursor::{Cursor, excerpt};
use crate::coefficient::{Domain, Rationals, Scalar};
use crate::monomial::{Order, Rule};
use crate::runtime::Run;
use crate::runtime::error::{ErrorKind, Result, ensure, error};

const NAMES: &str = "lex, grlex, grevlex, neglex, neggrlex, neggrevlex, weights(...) or matrix(...)";

pub fn parse_order(run: &Run, text: &str, variables: usize) -> Result<Order> {
    let mut cursor = Cursor::new(text, "order");
    let positions_first = cursor.eat_text("pot");
    if positions_first || cursor.eat_text("top") {
        cursor.expect(':')?;
    }
    let mut order = Order { positions_first, ..Order::new(variables, rules(run, &mut cursor, variables)?) };
    while cursor.eat('|') {
        ensure!(positions_first, Argument, "one order for each position needs the prefix 'pot:'");
        order.rules.push(rules(run, &mut cursor, variables)?);
        let last = order.rules.len() - 1;
        let alike = (0..variables).all(|variable| order.is_local_at(0, variable) == order.is_local_at(last, variable));
        ensure!(alike, Argument, "the orders of all positions must make the same variables local");
    }
    cursor.finish()?;
    while matches!(order.rules.as_slice(), [.., a, b] if a == b) {
        order.rules.pop();
    }
    Ok(order)
}

fn rules(run: &Run, cursor: &mut Cursor, variables: usize) -> Result<Vec<Rule>> {
    let (mut rules, mut first) = (Vec::new(), 0);
    // The lengths of the weight vectors since the last block.
    let mut weighed = Vec::new();
    loop {
        run.tick(variables)?;
        let name = cursor.name(NAMES)?;
        let start = cursor.offset - name.len();
        let size = match name {
            "weights" => {
                cursor.expect('(')?;
                let weights = row(cursor)?;
                cursor.expect(')')?;
                weighed.push(weights.len());
                rules.push(Rule::Weights { first, weights });
                None
            }
            "matrix" => {
                let rows = matrix(run, cursor)?;
                let size = rows[0].len();
                rules.extend(rows.into_iter().map(|weights| Rule::Weights { first, weights }));
                Some(size)
            }
            _ => {
                let size = block_size(cursor)?.unwrap_or(variables - first);
                let unknown = || {
                    cursor.error(ErrorKind::Parse, start, &format!("unknown order '{}': use {NAMES}", excerpt(name)))
                };
                rules.extend(block(name, first..first + size).ok_or_else(unknown)?);
                Some(size)
            }
        };
        if let Some(size) = size {
            if let Some(length) = weighed.drain(..).find(|&length| length != size && length != variables - first) {
                return Err(error!(Argument, "the order has {length} weights for {size} variables"));
            }
            first += size;
            ensure!(
                first <= variables,
                Argument,
                "the order covers {first} variables, but the ring has only {variables}"
            );
        }
        if !cursor.eat(',') {
            break;
        }
        ensure!(
            size.is_none() || first < variables,
            Argument,
            "the order goes on after all {variables} variables are covered"
        );
    }
    ensure!(
        weighed.is_empty(),
        Argument,
        "weights leave ties between variables: add an order after them, as in weights(1,2),lex"
    );
    ensure!(first == variables, Argument, "the order covers {first} variables, but the ring has {variables}");
    Ok(rules)
}

fn block(name: &str, variables: std::ops::Range<usize>) -> Option<Vec<Rule>> {
    let (name, sign) = name.strip_prefix("neg").map_or((name, 1), |rest| (rest, -1));
    let degree = Rule::Degree { variables: variables.clone(), sign };
    match name {
        "lex" => Some(vec![Rule::Lex { variables, sign }]),
        "grlex" => Some(vec![degree, Rule::Lex { variables, sign: 1 }]),
        "grevlex" => Some(vec![degree, Rule::RevLex { variables }]),
        _ => None,
    }
}

fn block_size(cursor: &mut Cursor) -> Result<Option<usize>> {
    if !cursor.eat('(') {
        return Ok(None);
    }
    let size = number(cursor)?;
    cursor.expect(')')?;
    ensure!(size > 0, Argument, "a block of an order cannot have {size} variables");
    Ok(Some(size as usize))
}

fn number(cursor: &mut Cursor) -> Result<i64> {
    let sign = if cursor.eat('-') { -1 } else { 1 };
    let digits = cursor.digits("an integer")?;
    let value: i32 = digits
        .parse()
        .map_err(|_| error!(Limit, "{} in the order is over the limit of {}", excerpt(digits), i32::MAX))?;
    Ok(sign * i64::from(value))
}

fn row(cursor: &mut Cursor) -> Result<Vec<i64>> {
    let mut row = vec![number(cursor)?];
    while cursor.eat(',') {
        row.push(number(cursor)?);
    }
    Ok(row)
}

fn matrix(run: &Run, cursor: &mut Cursor) -> Result<Vec<Vec<i64>>> {
    cursor.expect('(')?;
    let mut rows = vec![row(cursor)?];
    while cursor.eat(';') {
        rows.push(row(cursor)?);
    }
    cursor.expect(')')?;
    let size = rows[0].len();
    ensure!(rows.iter().all(|row| row.len() == size), Argument, "the rows of the order's matrix differ in length");
    let rank = rank(run, &rows)?;
    ensure!(rank == size, Argument, "the order's matrix has rank {rank} for {size} variables, so it leaves ties");
    Ok(rows)
}

fn rank(run: &Run, rows: &[Vec<i64>]) -> Result<usize> {
    let mut pivots: Vec<(usize, Vec<Scalar>)> = Vec::new();
    for row in rows {
        let mut row: Vec<_> = row.iter().map(|&entry| Scalar::Small(entry)).collect();
        for (column, pivot) in &pivots {
            if !row[*column].is_zero() {
                let factor = Rationals.neg(&Rationals.divide(&row[*column], &pivot[*column]).0);
                run.tick(16 * row.len() * factor.size())?;
                row.iter_mut().zip(pivot).for_each(|(entry, other)| Rationals.add_product(entry, &factor, other));
            }
        }
        if let Some(column) = row.iter().position(|entry| !entry.is_zero()) {
            pivots.push((column, row));
        }
    }
    Ok(pivots.len())
}
