//! A table whose items are found by name once, and by index from then on.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// Things with names, which patterns and actions refer to.
#[derive(Serialize, Deserialize)]
pub(crate) struct Named<T> {
    pub items: Vec<T>,
    indices: FxHashMap<String, usize>,
}

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            indices: FxHashMap::default(),
        }
    }
}

impl<T> Named<T> {
    pub(crate) fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.indices.keys().map(String::as_str)
    }

    /// From now on the name means this item. What referred to an earlier one still does.
    pub(crate) fn define(&mut self, name: &str, item: T) -> usize {
        let index = self.items.len();
        self.items.push(item);
        self.indices.insert(name.into(), index);
        index
    }
}
