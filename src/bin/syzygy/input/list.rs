//! The brackets that other systems put around a list.

use super::passage::Passage;

const BRACKETS: [(char, char); 5] = [('[', ']'), ('{', '}'), ('<', '>'), ('⟨', '⟩'), ('(', ')')];

/// What stands inside the brackets, if the whole value is a list such as `[f, g]`, `{f, g};`, `ideal(f, g)`
/// or `ideal<R | f, g>`.
pub fn contents(value: Passage) -> Option<Passage> {
    let value = unterminated(value);
    if value.text.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("ideal")) {
        let arguments = enclosed(value.split_at(5).1.trim())?;
        return enclosed(arguments).or(Some(arguments));
    }
    enclosed(value).filter(|inside| !value.text.starts_with('(') || inside.text.contains(','))
}

/// The inside of one pair of brackets, without the ring that Magma names before a bar.
fn enclosed(value: Passage) -> Option<Passage> {
    let &(open, close) = BRACKETS.iter().find(|(open, _)| value.text.starts_with(*open))?;
    let inside = value.split_at(open.len_utf8()).1;
    let inside = inside.with(inside.text.strip_suffix(close)?);
    let mut depth = 0usize;
    for c in inside.text.chars() {
        // In `(f)*(g)` or `[f], [g]` the first bracket closes early.
        depth = (depth + usize::from(c == open)).checked_sub(usize::from(c == close))?;
    }
    let is_name = |text: &str| text.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
    let ring = inside.text.split_once('|').filter(|(ring, _)| is_name(ring));
    Some(inside.split_at(ring.map_or(0, |(ring, _)| ring.len() + 1)).1.trim())
}

/// Without the mark that ends a statement or an item.
pub fn unterminated(value: Passage) -> Passage {
    let text = value.text.strip_suffix([';', ':']).or(value.text.strip_suffix(',').filter(|text| !text.is_empty()));
    value.with(text.unwrap_or(value.text)).trim()
}
