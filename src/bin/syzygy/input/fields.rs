//! The two file formats, each cut into the same keys and values.

use super::passage::{Passage, Separator};
use std::collections::BTreeMap;
use syzygy::{Error, ErrorKind, Result};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Task,
    Coefficients,
    Variables,
    Order,
    Relations,
    Ideal,
    Generators,
    Rows,
    Target,
    Other,
    Eliminate,
    Degree,
    Digits,
    Embedding,
    Weights,
    Degrees,
    Length,
    Index,
}

const KEYS: [(Key, &str); 18] = [
    (Key::Task, "task"),
    (Key::Coefficients, "coefficients"),
    (Key::Variables, "variables"),
    (Key::Order, "order"),
    (Key::Relations, "relations"),
    (Key::Ideal, "ideal"),
    (Key::Generators, "generators"),
    (Key::Rows, "rows"),
    (Key::Target, "target"),
    (Key::Other, "other"),
    (Key::Eliminate, "eliminate"),
    (Key::Degree, "degree"),
    (Key::Digits, "digits"),
    (Key::Embedding, "embedding"),
    (Key::Weights, "weights"),
    (Key::Degrees, "degrees"),
    (Key::Length, "length"),
    (Key::Index, "index"),
];

impl Key {
    pub fn name(self) -> &'static str {
        KEYS[self as usize].1
    }
}

pub struct Fields<'a> {
    pub values: BTreeMap<Key, Passage<'a>>,
    /// The line on which each key stands.
    pub lines: BTreeMap<Key, usize>,
    pub separator: Separator,
    /// msolve's format has this in place of the coefficients.
    pub characteristic: Option<Passage<'a>>,
}

impl<'a> Fields<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let file = Passage::new(text).trim();
        if file.text.is_empty() {
            Err(Error::new(ErrorKind::Parse, "the problem is empty"))
        } else if text.contains(':') {
            Self::keyed(file)
        } else {
            Self::msolve(file)
        }
    }

    /// A value runs to the next line that has a colon.
    fn keyed(mut rest: Passage<'a>) -> Result<Self> {
        let (mut values, mut lines) = (BTreeMap::new(), BTreeMap::new());
        while !rest.text.is_empty() {
            let Some(colon) = rest.first_line().0.text.find(':') else {
                return Err(rest.error("expected a key, such as 'variables:'; a comment starts with '#'"));
            };
            let (name, after) = rest.split_at(colon);
            let Some(&(key, _)) = KEYS.iter().find(|(_, known)| known.eq_ignore_ascii_case(name.text.trim())) else {
                let known = KEYS.map(|(_, name)| name).join(", ");
                return Err(name.error(format!("unknown key '{:.40}': use {known}", name.text.trim())));
            };
            let after = after.split_at(1).1;
            let (value, next) = after.split_at(value_length(after.text));
            if values.insert(key, value.trim()).is_some() {
                return Err(name.error(format!("'{}' is given twice", key.name())));
            }
            lines.insert(key, name.line());
            rest = next.trim();
        }
        Ok(Self { values, lines, separator: Separator::CommaOrLine, characteristic: None })
    }

    /// The variables, the characteristic, and polynomials with commas between them.
    fn msolve(file: Passage<'a>) -> Result<Self> {
        let (variables, rest) = file.first_line();
        let (characteristic, polynomials) = rest.first_line();
        if characteristic.text.is_empty() || !characteristic.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(characteristic.error(
                "a file without keys such as 'variables:' is in msolve's format, and needs the characteristic here",
            ));
        }
        if polynomials.text.is_empty() {
            return Err(polynomials.error("polynomials must follow the characteristic"));
        }
        let variables = variables.with(variables.text.trim_end_matches(','));
        let values = [(Key::Task, file.with("zeros")), (Key::Variables, variables), (Key::Generators, polynomials)];
        Ok(Self {
            values: values.into(),
            lines: BTreeMap::new(),
            separator: Separator::Comma,
            characteristic: Some(characteristic),
        })
    }

    pub fn get(&self, key: Key) -> Option<Passage<'a>> {
        self.values.get(&key).copied()
    }
}

fn value_length(text: &str) -> usize {
    // Maple ends a statement with a colon.
    let is_key = |name: &str| !matches!(name, "pot" | "top") && !name.ends_with([']', '}', '>']);
    let has_key = |line: &str| line.split_once(':').is_some_and(|(name, _)| is_key(name.trim()));
    let mut lines = text.split_inclusive('\n');
    lines.next().map_or(0, str::len) + lines.take_while(|line| !has_key(line)).map(str::len).sum::<usize>()
}
