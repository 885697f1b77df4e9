//! Finds the masks that have all the bits of another, 64 of them at a time.

use crate::coefficient::word::ones;
use crate::runtime::interrupt;

/// Up to 64 entries. Each of the 64 words tells which of them have that bit in their masks.
#[derive(Clone)]
struct Page {
    bits: [u64; 64],
    present: u64,
    values: [u32; 64],
}

#[derive(Clone, Default)]
pub struct Multiples {
    /// The latest entries, with their masks.
    loose: Vec<(u64, u32)>,
    pages: Vec<Page>,
    /// The calls of [`Multiples::sweep`] so far.
    sweeps: usize,
}

impl Multiples {
    /// The work of [`Multiples::retain`].
    pub fn price(&self) -> usize {
        self.loose.len() + 8 * self.pages.len()
    }

    pub fn push(&mut self, mask: u64, value: u32) {
        self.loose.push((mask, value));
        if self.loose.len() == 64 {
            let mut page = Page { bits: [0; 64], present: u64::MAX, values: [0; 64] };
            for (place, (mask, value)) in self.loose.drain(..).enumerate() {
                ones(mask).for_each(|bit| page.bits[bit] |= 1 << place);
                page.values[place] = value;
            }
            interrupt::push(&mut self.pages, page);
        }
    }

    /// Asks of each value whose mask may have these bits whether it stays.
    pub fn retain(&mut self, mask: u64, mut stays: impl FnMut(u32) -> bool) {
        self.loose.retain(|&(own, value)| mask & !own != 0 || stays(value));
        for page in &mut self.pages {
            // An exponent is a run of bits, of which the last says most.
            for place in ones(ones(mask & !(mask >> 1)).fold(page.present, |found, bit| found & page.bits[bit])) {
                page.present ^= u64::from(!stays(page.values[place])) << place;
            }
        }
    }

    /// Now and then, drops the pages of which nothing stays.
    pub fn sweep(&mut self, stays: impl Fn(u32) -> bool) {
        self.sweeps += 1;
        if self.sweeps.is_multiple_of(64) {
            self.pages.retain(|page| ones(page.present).any(|place| stays(page.values[place])));
        }
    }
}
