//! A standard basis under a local or mixed order, by écart.

use super::{Engine, Image, Mode, Tape, Task, Wanted};
use crate::coefficient::finite::Field;
use crate::engine::Job;
use crate::runtime::{Run, Steps};

/// With a corner, the result is the basis that is truncated at [`crate::monomial::staircase::cut`]. Without one, it is
/// every element that is still a reducer, and those of a lower écart come first.
pub struct StandardTask<'a> {
    pub job: &'a Job,
    /// Whether an element that is a term times a unit may give way to the term. No tape replays that.
    pub drops_units: bool,
}

impl<F: Field> Task<F> for StandardTask<'_> {
    fn compute<'a>(
        &'a self,
        run: &'a Run,
        field: F,
        input: &'a Image<F::Value>,
        mode: Mode,
        tape: &'a mut Tape,
    ) -> Steps<'a, Image<F::Value>>
    where
        F: 'a,
    {
        Box::pin(async move {
            let mut engine = Engine::new(run, field, self.job, mode).checked();
            engine.drops_units = self.drops_units;
            engine.load(input)?;
            engine.complete().await?;
            let basis = if engine.lower_cut()? {
                engine.basis(&[]).await?
            } else {
                let heads = &engine.shapes.heads;
                let mut active = heads.active(&engine.shapes.table);
                active.sort_by_key(|&element| heads[element].excess);
                let wanted: Vec<_> = active.into_iter().map(Wanted::Element).collect();
                engine.export_within(&wanted, Some(i64::MIN), true).await?
            };
            tape.record(engine.trace);
            Ok(basis)
        })
    }
}
