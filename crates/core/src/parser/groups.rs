//! Many short lists in one allocation.

pub(super) struct Groups<T> {
    /// The items of a key run from its entry to the next.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Groups items by their key, which is below `key_count`, keeping their order.
    pub(super) fn new(key_count: usize, keyed_items: &[(usize, T)]) -> Self {
        // A counting sort. Each size is counted two places on, so that after the running sum `starts[key + 1]`
        // is where the group of `key` starts.
        let mut starts = vec![0; key_count + 2];
        for &(key, _) in keyed_items {
            starts[key + 2] += 1;
        }
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }

        // That entry serves as the group's cursor, and so ends up where the next group starts.
        let mut items = vec![T::default(); keyed_items.len()];
        for &(key, item) in keyed_items {
            let cursor = &mut starts[key + 1];
            items[*cursor as usize] = item;
            *cursor += 1;
        }
        Self { starts, items }
    }

    /// No groups yet. They are to be added in order of key, from 0.
    pub(super) fn empty(key_count: usize) -> Self {
        let mut starts = Vec::with_capacity(key_count + 1);
        starts.push(0);
        Self {
            starts,
            items: Vec::with_capacity(8 * key_count),
        }
    }

    /// Adds an item to the group after those that have been ended.
    #[inline]
    pub(super) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    #[inline]
    pub(super) fn end_group(&mut self) {
        self.starts.push(self.items.len() as u32);
    }

    /// The index of a group's first item, among all the items.
    #[inline]
    pub(super) fn start_of(&self, key: usize) -> usize {
        self.starts[key] as usize
    }

    #[inline]
    pub(super) fn item(&self, index: usize) -> T {
        self.items[index]
    }

    #[inline]
    pub(super) fn get(&self, key: usize) -> &[T] {
        let start = self.starts[key] as usize;
        let end = self.starts[key + 1] as usize;
        &self.items[start..end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_keep_their_order_within_a_group() {
        let groups = Groups::new(5, &[(3, 'z'), (0, 'b'), (3, 'x'), (1, 'm'), (0, 'a')]);
        let lists = [0, 1, 2, 3, 4].map(|key| String::from_iter(groups.get(key)));
        assert_eq!(lists, ["ba", "m", "", "zx", ""]);
    }
}
