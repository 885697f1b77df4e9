//! Reports resolutions, Betti tables, gradings, and modules by generators and relations.

use crate::input::Problem;
use crate::report::{Report, Value};
use syzygy::{Context, ErrorKind, Flags, Matrix, Result, Subquotient};

/// `None` where the library says that the module has no such thing.
fn defined<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::Argument | ErrorKind::Unsupported) => Ok(None),
        _ => result.map(Some),
    }
}

pub fn resolution(context: &Context, problem: &Problem, flags: Flags, report: &mut Report) -> Result<()> {
    let resolution = problem.matrix.resolution(context, problem.length, flags)?;
    let first = match (flags.contains(Flags::COKERNEL), resolution.maps()) {
        (false, _) => None,
        (true, [first, ..]) => Some(first.row_count()),
        (true, []) => Some(problem.matrix.minimal_presentation(context, flags)?.relations.row_count()),
    };
    let ranks = first.into_iter().chain(resolution.maps().iter().map(Matrix::column_count));
    report.add("ranks", Value::List(ranks.map(Value::size).collect()));
    if let Some(table) = defined(resolution.betti(context))? {
        report.add("betti", Value::Table(table));
    }
    let record = |(index, map): (usize, &Matrix)| {
        let mut record = Report::default();
        record.add("level", Value::size(index + usize::from(first.is_some())));
        record.add("columns", Value::Columns(map.clone()));
        record
    };
    report.add("maps", Value::Records(resolution.maps().iter().enumerate().map(record).collect()));
    Ok(())
}

pub fn betti(context: &Context, problem: &Problem, flags: Flags, report: &mut Report) -> Result<()> {
    let table = problem.matrix.betti(context, problem.length, flags)?;
    let invariants = [
        ("projective_dimension", table.projective_dimension()),
        ("regularity", table.regularity()),
        ("depth", table.depth()),
    ];
    report.add("betti", Value::Table(table));
    for (key, invariant) in invariants {
        if let Some(number) = defined(invariant)? {
            report.add(key, Value::Number(number.into()));
        }
    }
    Ok(())
}

pub fn hilbert(context: &Context, problem: &Problem, flags: Flags, report: &mut Report) -> Result<()> {
    let basis = problem.matrix.basis(context, flags | Flags::BASIS_ONLY)?;
    match problem.hilbert_degree {
        Some(at) => report.add("hilbert_function", Value::Number(basis.hilbert_function(context, at)?.into())),
        None => report.add("hilbert_polynomial", Value::Polynomial(basis.hilbert_polynomial(context)?)),
    }
    Ok(())
}

/// As the key `degrees` takes them: numbers, or with several gradings vectors.
fn degrees(matrix: &Matrix, numbers: &[i64]) -> Value {
    let degree = |own: &[i64]| match own {
        [number] => Value::Number((*number).into()),
        _ => Value::Numbers(own.into()),
    };
    Value::List(numbers.chunks(matrix.ring().weights().len().max(1)).map(degree).collect())
}

pub fn grading(context: &Context, matrix: &Matrix, report: &mut Report) -> Result<()> {
    let found = matrix.degrees(context)?;
    report.verdict("graded", found.is_some());
    if let Some((rows, columns)) = found {
        report.add("degrees", degrees(matrix, &rows));
        report.add("column_degrees", degrees(matrix, &columns));
    }
    Ok(())
}

pub fn cokernel(context: &Context, relations: Matrix, report: &mut Report) -> Result<()> {
    report.add("rank", Value::size(relations.row_count()));
    if let Some((rows, _)) = relations.degrees(context)? {
        report.add("degrees", degrees(&relations, &rows));
    }
    report.add("presentation", Value::Columns(relations));
    Ok(())
}

pub fn subquotient(context: &Context, module: Subquotient, report: &mut Report) -> Result<()> {
    report.add("generators", Value::Columns(module.generators));
    cokernel(context, module.relations, report)
}
