//! Reads the weights of the variables and the degrees of the rows.

use super::fields::Key;
use super::list;
use super::passage::{Passage, Separator};
use super::reader::Reader;
use syzygy::{Matrix, Result, Ring};

fn numbers(items: &[Passage]) -> Result<Vec<i64>> {
    items.iter().map(|item| item.text.parse().map_err(|_| item.error("expected a whole number"))).collect()
}

/// A list of vectors of whole numbers. Numbers without brackets make one vector.
fn vectors(value: Passage) -> Result<Vec<Vec<i64>>> {
    let items = list::unterminated(value).items(Separator::CommaOrLine)?;
    match items.iter().map(|&item| list::contents(item)).collect::<Option<Vec<_>>>() {
        Some(insides) => insides.iter().map(|inside| numbers(&inside.items(Separator::Comma)?)).collect(),
        None => Ok(vec![numbers(&items)?]),
    }
}

impl Reader<'_> {
    pub fn weighted_ring(&self) -> Result<Ring> {
        let Some(value) = self.fields.get(Key::Weights) else { return Ok(self.ring.clone()) };
        self.ring.with_weights(self.context, &vectors(value)?).map_err(|error| value.blame(error))
    }

    pub fn graded(&self, matrix: Matrix) -> Result<Matrix> {
        let Some(value) = self.fields.get(Key::Degrees) else { return Ok(matrix) };
        let (degrees, gradings) = (vectors(value)?, self.ring.weights().len());
        if gradings > 1 && degrees.iter().any(|degree| degree.len() != gradings) {
            return Err(value.error(format!("each row needs a vector of {gradings} degrees, one for each grading")));
        }
        matrix.with_degrees(self.context, &degrees.concat()).map_err(|error| value.blame(error))
    }
}
