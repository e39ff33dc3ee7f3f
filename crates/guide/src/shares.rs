//! Sums the chance of each sort of link between two words.

use crate::link_keys::Sort;

/// Far more than the sorts that one pair of words has, so that few share a slot.
const SLOTS: usize = 256;

pub(crate) struct Shares {
    /// In the order in which the sorts were first added.
    list: Vec<(Sort, f32)>,
    /// For the sorts with each hash, one more than the index of the last that was listed. It spares a search.
    slots: [u16; SLOTS],
}

impl Default for Shares {
    fn default() -> Self {
        Self {
            list: Vec::new(),
            slots: [0; SLOTS],
        }
    }
}

impl Shares {
    #[inline]
    pub fn add(&mut self, sort: Sort, share: f32) {
        let slot = &mut self.slots[((usize::from(sort.0) * 40_503) >> 8) % SLOTS];
        let mut candidates = self.list[..usize::from(*slot)].iter_mut().rev();
        if let Some((_, sum)) = candidates.find(|(known, _)| *known == sort) {
            *sum += share;
            return;
        }
        if self.list.is_empty() {
            self.list.reserve(32);
        }
        self.list.push((sort, share));
        *slot = self.list.len() as u16;
    }

    pub fn into_list(self) -> Vec<(Sort, f32)> {
        self.list
    }
}
