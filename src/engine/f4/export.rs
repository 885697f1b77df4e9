//! Normal forms by the elements of an engine, and its basis as an image.

use super::errands::{Errand, Reduced};
use super::shapes::{Place, Rows, Shapes, Wanted};
use super::trace::Export;
use super::{Engine, Image, Mode};
use crate::coefficient::finite::{Field, LANES, Word};
use crate::engine::echelon::SparseRow;
use crate::monomial::{Id, staircase};
use crate::runtime::error::Result;
use crate::runtime::interrupt;

/// Normal forms as rows, the monomials of their columns, and how to compute them again.
pub type Remainders<W> = (Vec<SparseRow<W>>, Vec<Id>, Option<Export>);

impl<F: Field> Engine<'_, F> {
    /// With a `sugar`, no reducer has a term of a higher degree.
    pub async fn remainders(
        &mut self,
        wanted: &[Wanted],
        sugar: Option<i64>,
        learn: bool,
    ) -> Result<Remainders<F::Word>> {
        Ok(self.remainders_of(&[wanted], sugar, learn).await?.remove(0))
    }

    /// [`Engine::remainders`] for the blocks of one round.
    async fn remainders_of(
        &mut self,
        blocks: &[&[Wanted]],
        sugar: Option<i64>,
        learn: bool,
    ) -> Result<Vec<Remainders<F::Word>>> {
        let rows: Vec<_> =
            blocks.iter().map(|own| Rows { sources: own.to_vec(), reducers: Vec::new(), sugar }).collect();
        let mode = Mode { random: None, learn };
        let errands: Vec<_> =
            rows.iter().map(|rows| Errand { rows, mode, rank: None, expected: rows.sources.len() }).collect();
        self.refresh()?;
        let all = self.workshop.reduce(self.run, self.field, (&mut self.shapes, &self.panels), &errands).await?;
        let finish = |(Reduced { rows, free, matrix, plan, .. }, wanted): (Reduced<_>, &&[Wanted])| {
            matrix.into_iter().for_each(|matrix| self.workshop.recycle(matrix));
            let shape =
                |(wanted, row): (&Wanted, &SparseRow<_>)| (matches!(wanted, Wanted::Element(_)), row.columns.clone());
            let export = plan.map(|plan| Export { plan, rows: wanted.iter().zip(&rows).map(shape).collect() });
            (rows, free, export)
        };
        Ok(all.into_iter().zip(blocks).map(finish).collect())
    }

    /// The normal forms as an image. With `traced`, a replay will yield their values too.
    pub async fn export(&mut self, wanted: &[Wanted], traced: bool) -> Result<Image<F::Value>> {
        self.export_within(wanted, None, traced).await
    }

    pub async fn export_within(
        &mut self,
        wanted: &[Wanted],
        sugar: Option<i64>,
        traced: bool,
    ) -> Result<Image<F::Value>> {
        // Sparse vectors share little, so each block is better off with a small matrix of its own.
        let size = if F::SCOUTS && self.workshop.would_scout(wanted.len()) { LANES } else { wanted.len().max(1) };
        let (blocks, mut image) = (interrupt::collect(wanted.chunks(size)), Image::default());
        let mut rest = &blocks[..];
        while !rest.is_empty() {
            let round;
            (round, rest) = rest.split_at(self.workshop.round(self.run, rest.len()));
            let all = self.remainders_of(round, sugar, traced && self.mode.learn).await?;
            all.into_iter().zip(round).try_for_each(|(own, wanted)| self.append(&mut image, wanted, own))?;
        }
        Ok(image)
    }

    fn append(
        &mut self,
        image: &mut Image<F::Value>,
        wanted: &[Wanted],
        remainders: Remainders<F::Word>,
    ) -> Result<()> {
        let (rows, free, export) = remainders;
        if let Some(trace) = &mut self.trace {
            trace.exports.extend(export);
        }
        interrupt::grow(&mut image.values, rows.iter().map(|row| row.words.len() + 1).sum());
        let (Shapes { table, heads, .. }, field) = (&self.shapes, self.field);
        for (row, wanted) in rows.into_iter().zip(wanted) {
            self.run.work(row.words.len() * (20 + table.stride()))?;
            let head = if let Wanted::Element(element) = wanted { Some(heads[*element].monomial) } else { None };
            let tail = row.columns.iter().map(|&column| free[column as usize]);
            let (ids, is_large) = (head.into_iter().chain(tail), image.values.len() > 1 << 15);
            interrupt::push(&mut image.supports, if is_large { table.export_compact(ids) } else { table.export(ids) });
            image.values.extend(head.map(|_| field.one()));
            image.values.extend(row.words.iter().map(|&word| field.value(word)));
        }
        Ok(())
    }

    /// Some elements as they are stored, with only the terms that `keep` picks. No replay yields these.
    pub fn stored(&self, elements: &[u32], keep: impl Fn(Id) -> bool) -> Result<Image<F::Value>> {
        let (Shapes { table, heads, places, supports, .. }, mut image, mut kept) =
            (&self.shapes, Image::default(), Vec::new());
        for &element in elements {
            let (Place { panel, member, start }, head) = (places[element as usize], heads[element].monomial);
            let (support, panel) = (&supports[panel as usize], &self.panels[panel as usize]);
            self.run.work(50 + support.len() * (8 + table.stride()))?;
            interrupt::grow(&mut image.values, 1 + support.len());
            let tail = support.iter().copied().zip(panel.words[member as usize..].iter().copied().step_by(panel.width));
            for (id, word) in [(head, F::Word::ONE)].into_iter().chain(tail.skip(start as usize)) {
                if word != F::Word::ZERO && keep(id) {
                    interrupt::push(&mut kept, id);
                    image.values.push(self.field.value(word));
                }
            }
            interrupt::push(&mut image.supports, table.export(kept.drain(..)));
        }
        Ok(image)
    }

    /// The elements of the reduced basis whose heads are free of the marked variables, in decreasing order.
    pub async fn basis(&mut self, eliminated: &[bool]) -> Result<Image<F::Value>> {
        // A cut leaves room for the last heads, but no tail reaches past the corner.
        if let Some(cut) = self.shapes.cut {
            let corner = staircase::corner(self.run, &self.leads(), self.job.rank, &self.job.grading)?;
            self.shapes.cut = Some(corner.map_or(cut, |corner| corner.min(cut)));
        }
        let Shapes { table, heads, .. } = &self.shapes;
        let is_kept = |&element: &u32| table.get(heads[element].monomial).is_free_of(eliminated);
        let wanted: Vec<_> = self.minimal().into_iter().filter(is_kept).map(Wanted::Element).collect();
        self.export(&wanted, true).await
    }
}
