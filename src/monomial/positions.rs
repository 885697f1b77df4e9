//! A value for each position of a free module, stored only near the positions in use.

use crate::runtime::interrupt;

const PAGE: usize = 256;

pub struct ByPosition<T> {
    pages: Vec<Vec<T>>,
    absent: T,
}

impl<T: Clone + Default> Default for ByPosition<T> {
    fn default() -> Self {
        Self { pages: Vec::new(), absent: T::default() }
    }
}

impl<T: Clone + Default> ByPosition<T> {
    /// The default, unless the value has been changed.
    #[inline]
    pub fn get(&self, position: u32) -> &T {
        let position = position as usize;
        self.pages.get(position / PAGE).and_then(|page| page.get(position % PAGE)).unwrap_or(&self.absent)
    }

    #[inline]
    pub fn get_mut(&mut self, position: u32) -> &mut T {
        let (page, index) = (position as usize / PAGE, position as usize % PAGE);
        if self.pages.len() <= page {
            interrupt::resize(&mut self.pages, page + 1, Vec::new());
        }
        if self.pages[page].len() <= index {
            interrupt::resize(&mut self.pages[page], index + 1, T::default());
        }
        &mut self.pages[page][index]
    }

    /// The stored values with their positions, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &T)> {
        (0..).step_by(PAGE).zip(&self.pages).flat_map(|(first, page)| {
            interrupt::tick(page.len());
            (first..).zip(page)
        })
    }
}
