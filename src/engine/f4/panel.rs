//! How basis elements are stored: up to 32 with much the same tail monomials form a dense panel.
//!
//! The elements of one matrix are in reduced echelon form, so they mostly share their monomials.
//! A multiple of a panel is then looked up once for all its members, and reduces as a dense block.

use crate::coefficient::finite::{LANES, Word};
use crate::coefficient::word;
use crate::engine::echelon::SparseRow;
use crate::runtime::interrupt;

/// The coefficients of a panel: for each monomial, one for each member.
#[derive(Clone)]
pub struct Panel<W> {
    pub width: usize,
    /// Padded, so that a whole block can be borrowed at any monomial.
    pub words: Vec<W>,
}

/// Which rows of an echelon form share a panel, and on which columns.
#[derive(Clone)]
pub struct Layout {
    pub members: Vec<u32>,
    pub columns: Vec<u32>,
    /// For each member, the first of the columns that it has.
    pub starts: Vec<u32>,
}

impl<W: Word> Panel<W> {
    pub fn single(words: impl Iterator<Item = W>) -> Self {
        Self { width: 1, words: words.chain([W::ZERO; LANES]).collect() }
    }

    /// Lays out the rows; `None` if one has an entry outside the layout's columns.
    pub fn new(layout: &Layout, rows: &[SparseRow<W>]) -> Option<Self> {
        let width = layout.members.len();
        let mut words = vec![W::ZERO; layout.columns.len() * width + LANES];
        for (member, &row) in layout.members.iter().enumerate() {
            let start = layout.starts[member] as usize;
            rows[row as usize]
                .spread(&layout.columns[start..], |term, word| words[(start + term) * width + member] = word)?;
        }
        Some(Self { width, words })
    }
}

impl<W: Word> SparseRow<W> {
    /// Visits each entry with its place among `columns`; `None` if it has no place.
    #[inline]
    pub fn spread(&self, columns: &[u32], mut visit: impl FnMut(usize, W)) -> Option<()> {
        let mut place = 0;
        for (&column, &word) in self.columns.iter().zip(&self.words) {
            while *columns.get(place)? != column {
                place += 1;
            }
            visit(place, word);
            place += 1;
        }
        Some(())
    }
}

/// A panel that may still take members.
struct Open {
    members: Vec<u32>,
    columns: Vec<u64>,
    union: usize,
    entries: usize,
}

impl Open {
    fn close<W>(self, rows: &[SparseRow<W>]) -> Layout {
        let mut columns = Vec::with_capacity(self.union);
        for (first, bits) in (0..).step_by(64).zip(self.columns) {
            columns.extend(word::ones(bits).map(|place| first + place as u32));
        }
        let start = |&row: &u32| {
            let first = rows[row as usize].columns.first();
            columns.partition_point(|column| first.is_none_or(|first| column < first)) as u32
        };
        Layout { starts: self.members.iter().map(start).collect(), members: self.members, columns }
    }
}

/// Groups rows greedily, so that no panel is much emptier than its entries' being random explains.
pub fn cluster<W>(rows: &[SparseRow<W>], columns: usize, field_size: f64) -> Vec<Layout> {
    const OPEN: usize = 32;
    let least = 0.8 * (1.0 - 1.0 / field_size);
    let (mut layouts, mut open) = (Vec::new(), Vec::<Open>::new());
    for (index, row) in rows.iter().enumerate() {
        interrupt::tick(columns / 64 + 4 * row.columns.len());
        let mut bits = vec![0u64; columns.div_ceil(64)];
        row.columns.iter().for_each(|&column| bits[column as usize / 64] |= 1 << (column % 64));
        let used: Vec<_> = (0..bits.len()).filter(|&word| bits[word] != 0).collect();
        let fits = open.iter().enumerate().map(|(place, panel)| {
            let new: u32 = used.iter().map(|&word| (bits[word] & !panel.columns[word]).count_ones()).sum();
            let union = panel.union + new as usize;
            ((panel.entries + row.columns.len()) as f64 / (union * (panel.members.len() + 1)) as f64, place, union)
        });
        match fits.filter(|fit| fit.0 >= least).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, place, union)) => {
                let mut panel = open.remove(place);
                used.iter().for_each(|&word| panel.columns[word] |= bits[word]);
                panel.members.push(index as u32);
                (panel.union, panel.entries) = (union, panel.entries + row.columns.len());
                if panel.members.len() == LANES { layouts.push(panel.close(rows)) } else { open.push(panel) }
            }
            None => open.push(Open {
                members: vec![index as u32],
                columns: bits,
                union: row.columns.len(),
                entries: row.columns.len(),
            }),
        }
        if open.len() > OPEN {
            layouts.push(open.remove(0).close(rows));
        }
    }
    layouts.extend(open.into_iter().map(|panel| panel.close(rows)));
    layouts
}
