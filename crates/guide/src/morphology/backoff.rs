//! A table that answers by the most telling key that it knows.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Each question is a list of hashes, from the most general to the most telling.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Backoff<T> {
    /// Indices into `answers`. A key is left out if a more general one gives the same answer.
    known: BTreeMap<u64, u32>,
    answers: Vec<T>,
}

impl<T: Clone + Ord> Backoff<T> {
    pub fn get(&self, keys: &[u64]) -> Option<&T> {
        let index = keys.iter().rev().find_map(|key| self.known.get(key))?;
        self.answers.get(*index as usize)
    }

    /// Gives each key its commonest answer. Every question must have as many keys as the others.
    pub fn learn(&mut self, sightings: &[(Vec<u64>, T)]) {
        let levels = sightings.first().map_or(0, |(keys, _)| keys.len());
        for level in 0..levels {
            let mut by_key: BTreeMap<u64, Vec<&(Vec<u64>, T)>> = BTreeMap::new();
            for sighting in sightings {
                by_key.entry(sighting.0[level]).or_default().push(sighting);
            }
            for (key, seen) in by_key {
                let ranked = commonest_first(seen.iter().map(|(_, answer)| answer));
                let is_implied = seen
                    .iter()
                    .all(|(keys, _)| self.get(&keys[..=level]) == Some(ranked[0]));
                if !is_implied {
                    let index = self.index_of(ranked[0]);
                    self.known.insert(key, index);
                }
            }
        }
    }

    fn index_of(&mut self, answer: &T) -> u32 {
        if let Some(index) = self.answers.iter().position(|known| known == answer) {
            return index as u32;
        }
        self.answers.push(answer.clone());
        self.answers.len() as u32 - 1
    }
}

/// The distinct items. Those that are equally common stay in their own order.
pub(super) fn commonest_first<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut counts: BTreeMap<T, usize> = BTreeMap::new();
    for item in items {
        *counts.entry(item).or_default() += 1;
    }
    let mut counted: Vec<(T, usize)> = counts.into_iter().collect();
    counted.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    counted.into_iter().map(|(item, _)| item).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_most_telling_key_answers_and_only_exceptions_are_kept() {
        let mut table = Backoff::default();
        table.learn(&[(vec![1, 10], "s"), (vec![1, 11], "s"), (vec![1, 12], "en")]);
        assert_eq!(table.get(&[1, 12]), Some(&"en"));
        assert_eq!(table.get(&[1, 10]), Some(&"s"));
        assert_eq!(table.get(&[1, 99]), Some(&"s"));
        assert_eq!(table.get(&[2, 99]), None);
        assert_eq!(table.known.len(), 2);

        table.learn(&[(vec![1, 12], "s")]);
        assert_eq!(table.get(&[1, 12]), Some(&"s"));
    }
}
