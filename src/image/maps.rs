//! The minimal maps of a resolution as a task over a word prime. A replay takes the roles that were learned, so its maps
//! are images of the same ones over QQ.

use crate::coefficient::finite::{Field, Narrow};
use crate::engine::f4::{Image, Mode, Stage, Tape, Task};
use crate::engine::schreyer::{Complex, Input, Role};
use crate::monomial::{Grading, Monomials, Order, Table};
use crate::runtime::error::{Result, error};
use crate::runtime::{Run, Steps, interrupt};

/// The input is a reduced basis. The result is the columns of all maps, with a zero vector after each map.
#[derive(Clone)]
pub struct MapsTask {
    /// Of the results.
    pub order: Order,
    pub grading: Grading,
    pub length: usize,
}

fn words<'a>(field: Narrow, image: &'a Image) -> Input<'a, i32> {
    let element = |(support, range): (_, std::ops::Range<usize>)| {
        (support, interrupt::collect(image.values[range].iter().map(|&value| field.word(value))))
    };
    interrupt::collect(image.ranges().map(element))
}

impl MapsTask {
    /// Finds the roles, unless they are given.
    async fn maps(
        &self,
        run: &Run<'_>,
        field: Narrow,
        input: &Image,
        roles: &mut Vec<Vec<Role>>,
    ) -> Result<Option<Image>> {
        let weights = Grading { weights: self.grading.weights.clone(), shifts: Vec::new() };
        let setting = (run, &field, Table::new(&self.order, &weights, 1));
        let mut complex = Complex::new(setting, words(field, input), &self.grading, (self.length, true)).await?;
        if roles.is_empty() {
            complex.split(true).await?;
            roles.clone_from(&complex.roles);
        }
        complex.roles.clone_from(roles);
        let Some(maps) = complex.maps(|word| field.value(word)).await? else { return Ok(None) };
        let (mut image, elements) = (Image::default(), interrupt::collect(input.ranges()));
        let element = |&index: &usize| (elements[index].0.clone(), input.values[elements[index].1.clone()].to_vec());
        for map in [interrupt::collect(maps.generators.iter().map(element))].into_iter().chain(maps.later) {
            for (support, values) in map.into_iter().chain([(Monomials::new(self.order.variables), Vec::new())]) {
                interrupt::push(&mut image.supports, support);
                interrupt::append(&mut image.values, &values);
            }
        }
        Ok(Some(image))
    }
}

impl Task<Narrow> for MapsTask {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: Narrow,
        input: &'a Image,
        _: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image>
    where
        Narrow: 'a,
    {
        Box::pin(async move {
            let mut roles = Vec::new();
            let image = self.maps(run, field, input, &mut roles).await?;
            let image = image.ok_or_else(|| error!(Internal, "a pivot of the resolution is lost"))?;
            let supports = [&input.supports, &image.supports].map(|supports| interrupt::joined([supports]));
            tape.record(Some(Replay { task: self.clone(), roles, supports }));
            Ok(image)
        })
    }
}

struct Replay {
    task: MapsTask,
    roles: Vec<Vec<Role>>,
    /// Of the input, and of the result.
    supports: [Vec<Monomials>; 2],
}

impl Stage for Replay {
    fn replay(&self, run: &Run, field: Narrow, values: &[u64]) -> Result<Option<Vec<u64>>> {
        let input = Image { supports: interrupt::joined([&self.supports[0]]), values: interrupt::joined([values]) };
        let Some(image) = run.finish(self.task.maps(run, field, &input, &mut self.roles.clone()))? else {
            return Ok(None);
        };
        let mut values = interrupt::array(image.values.len());
        for ((support, range), learned) in image.ranges().zip(&self.supports[1]) {
            run.work(4 * learned.len())?;
            if support == learned {
                interrupt::append(&mut values, &image.values[range]);
                continue;
            }
            // A coefficient may vanish at this prime.
            let mut terms = support.iter().zip(&image.values[range]).peekable();
            values.extend(
                learned.iter().map(|monomial| terms.next_if(|term| term.0 == monomial).map_or(0, |term| *term.1)),
            );
            if terms.peek().is_some() {
                return Ok(None);
            }
        }
        Ok(Some(values))
    }
}
