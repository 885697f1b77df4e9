//! Reads a problem file. This folder uses nothing else of the command, so the fuzzer can include it.

mod decode;
mod fields;
mod passage;
mod task;

pub use task::{TASKS, Task};

use fields::{Fields, Key};
use passage::Passage;
use std::ops::RangeInclusive;
use syzygy::{Context, Element, Error, ErrorKind, Flags, Matrix, Result, Ring};

const DEFAULT_DIGITS: u32 = 15;
const MOST_DIGITS: u32 = 100_000;

/// A task and its data. What the task does not read is empty.
pub struct Problem {
    pub task: Task,
    pub matrix: Matrix,
    pub target: Element,
    pub other: Matrix,
    pub eliminate: String,
    pub degree: Option<u32>,
    pub digits: u32,
}

impl Problem {
    /// A `task` replaces that of the file. The flags serve to form a quotient ring.
    pub fn read(context: &Context, bytes: &[u8], task: Option<Task>, flags: Flags) -> Result<Self> {
        let text = decode::decode(bytes)?;
        let mut fields = Fields::read(&text)?;
        let task = choose_task(&mut fields, task)?;
        let mut reader = Reader { context, ring: ring(context, &fields)?, fields };
        if let Some(relations) = reader.fields.get(Key::Relations) {
            let ideal = reader.columns(Key::Relations, Some(1))?;
            reader.ring = Ring::quotient(context, &ideal, flags).map_err(|error| relations.blame(error))?;
        }
        let matrix = reader.matrix()?;
        let other_rank = if task == Task::Saturate { 1 } else { matrix.row_count() };
        Ok(Self {
            task,
            target: reader.target(matrix.row_count())?,
            other: reader.columns(Key::Other, Some(other_rank))?,
            eliminate: reader.eliminate()?,
            degree: reader.number(Key::Degree, 0..=u32::MAX)?,
            digits: reader.number(Key::Digits, 1..=MOST_DIGITS)?.unwrap_or(DEFAULT_DIGITS),
            matrix,
        })
    }
}

fn missing(what: &str, key: Key) -> Error {
    Error::new(ErrorKind::Parse, format!("{what} needs a line '{}:'", key.name()))
}

/// A key that the task does not read is a mistake, unless the task was chosen over the file's own.
fn choose_task(fields: &mut Fields, chosen: Option<Task>) -> Result<Task> {
    let task = match (chosen, fields.get(Key::Task)) {
        (Some(task), _) => {
            fields.values.retain(|&key, _| task.reads(key));
            task
        }
        (None, Some(name)) => name.text.parse().map_err(|message: String| name.error(message))?,
        (None, None) if fields.get(Key::Target).is_some() => Task::Solve,
        (None, None) if fields.get(Key::Eliminate).is_some() => Task::Eliminate,
        (None, None) => Task::Basis,
    };
    if let Some((key, value)) = fields.values.iter().find(|(key, _)| !task.reads(**key)) {
        return Err(value.error(format!("the task {} does not use '{}'", task.name(), key.name())));
    }
    match task.needs().filter(|&key| fields.get(key).is_none()) {
        Some(key) => Err(missing(&format!("the task {}", task.name()), key)),
        None => Ok(task),
    }
}

fn ring(context: &Context, fields: &Fields) -> Result<Ring> {
    let variables = fields.get(Key::Variables).ok_or_else(|| missing("a problem", Key::Variables))?;
    let order = fields.get(Key::Order).unwrap_or(variables.with("grevlex"));
    let field;
    let coefficients = match fields.characteristic {
        Some(number) if number.text.trim_start_matches('0').is_empty() => number.with("QQ"),
        Some(number) => {
            field = format!("GF({})", number.text);
            number.with(&field)
        }
        None => fields.get(Key::Coefficients).unwrap_or(variables.with("QQ")),
    };
    Ring::new(context, coefficients.text, variables.text, order.text).map_err(|error| {
        // The first text that fails without those after it is at fault.
        let fails = |variables| Ring::new(context, coefficients.text, variables, "lex").is_err();
        let suspects = [(coefficients, ""), (variables, variables.text)];
        suspects.iter().find(|(_, names)| fails(names)).map_or(order, |&(culprit, _)| culprit).blame(error)
    })
}

struct Reader<'a> {
    context: &'a Context,
    fields: Fields<'a>,
    ring: Ring,
}

impl Reader<'_> {
    fn element(&self, item: Passage, rank: Option<usize>) -> Result<Element> {
        let element = Element::parse(self.context, &self.ring, item.text).map_err(|error| item.blame(error))?;
        match rank.filter(|&rank| rank != element.rank()) {
            Some(rank) => Err(item.error(format!("the number of entries is {}, but must be {rank}", element.rank()))),
            None => Ok(element),
        }
    }

    /// The items of a list as columns, all of the given rank or of that of the first.
    fn columns(&self, key: Key, mut rank: Option<usize>) -> Result<Matrix> {
        let items = self.fields.get(key).map_or(Ok(Vec::new()), |list| list.items(self.fields.separator))?;
        let mut columns = Vec::new();
        for item in items {
            let column = self.element(item, rank)?;
            rank = Some(column.rank());
            columns.push(column);
        }
        Matrix::new(&self.ring, rank.unwrap_or(1), &columns)
    }

    fn matrix(&self) -> Result<Matrix> {
        match (self.fields.get(Key::Generators), self.fields.get(Key::Rows)) {
            (Some(_), Some(rows)) => Err(rows.error("give the matrix by 'generators' or by 'rows', not by both")),
            (None, Some(_)) => self.columns(Key::Rows, None)?.transpose(self.context),
            (Some(_), None) => self.columns(Key::Generators, None),
            (None, None) => Err(missing("a problem without 'rows:'", Key::Generators)),
        }
    }

    fn target(&self, rank: usize) -> Result<Element> {
        match self.fields.get(Key::Target) {
            Some(target) => self.element(target, Some(rank)),
            None => Element::from_terms(self.context, &self.ring, rank, []),
        }
    }

    fn eliminate(&self) -> Result<String> {
        let Some(list) = self.fields.get(Key::Eliminate) else { return Ok(String::new()) };
        let names = list.items(self.fields.separator)?;
        match names.iter().find(|name| !self.ring.variables().iter().any(|variable| variable == name.text)) {
            Some(name) => Err(name.error(format!("'{:.40}' is not a variable of the ring", name.text))),
            None => Ok(names.iter().map(|name| name.text).collect::<Vec<_>>().join(",")),
        }
    }

    fn number(&self, key: Key, range: RangeInclusive<u32>) -> Result<Option<u32>> {
        let Some(value) = self.fields.get(key) else { return Ok(None) };
        let number = value.text.parse().ok().filter(|number| range.contains(number));
        let (name, least, most) = (key.name(), range.start(), range.end());
        number.map(Some).ok_or_else(|| value.error(format!("'{name}' needs a whole number from {least} to {most}")))
    }
}
