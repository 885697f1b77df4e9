//! Lets tests choose what chance would, and see which retries followed. Other builds do nothing here.

use super::Run;

#[derive(Clone, Copy, Debug)]
pub enum Draw {
    Prime,
    /// 1 scouts a matrix, and 0 plans it.
    Form,
    /// The combinations that scout a matrix.
    Lanes,
    /// 1 scouts a matrix without storing it.
    Hope,
    /// The matrices, or the new elements, that are dealt with at once.
    Round,
    #[cfg(feature = "flint")]
    Point,
}

#[cfg(test)]
#[derive(Default)]
pub struct Rig {
    /// For each kind of draw, the next outcomes; `None` leaves one to chance.
    pub outcomes: [std::collections::VecDeque<Option<u64>>; 6],
    pub retries: Vec<&'static str>,
}

#[cfg(test)]
impl Run<'_> {
    pub fn rig(&self) -> std::sync::MutexGuard<'_, Rig> {
        self.shared.rig.lock().unwrap()
    }

    pub fn draw(&self, kind: Draw, chance: impl FnOnce() -> u64) -> u64 {
        let forced = self.rig().outcomes[kind as usize].pop_front();
        forced.flatten().unwrap_or_else(chance)
    }

    pub fn retry(&self, cause: &'static str) {
        self.rig().retries.push(cause);
    }
}

#[cfg(not(test))]
impl Run<'_> {
    #[inline]
    pub fn draw(&self, _: Draw, chance: impl FnOnce() -> u64) -> u64 {
        chance()
    }

    /// Marks the place where an unlucky choice is given up.
    #[inline]
    pub fn retry(&self, _cause: &'static str) {}
}
