//! The fuzzy relation between words and disjuncts.

use super::disjunct::{Disjunct, Optional};
use std::collections::BTreeMap;

/// What a disjunct loses when a word takes it from another.
pub const BORROWING_LOSS: f64 = 0.1;
/// The share of the way to 1 that a membership goes each time a parse bears it out.
const REINFORCEMENT: f64 = 0.2;
/// Only annotation makes a pair certain.
const MOST_LEARNED: f64 = 0.99;

#[derive(Clone)]
pub struct Entry {
    pub class: String,
    pub disjunct: Disjunct,
    pub optional: Optional,
    pub membership: f64,
    /// How often the pair was seen in annotated sentences, and in parsed ones.
    pub annotated: u32,
    pub parsed: u32,
}

/// A word, in lower case, as one sentence uses it.
pub struct Usage {
    pub word: String,
    pub class: String,
    pub disjunct: Disjunct,
}

#[derive(Clone, Default)]
pub struct Lexicon {
    pub words: BTreeMap<String, Vec<Entry>>,
    /// For each class, its disjuncts with the highest membership that any of its words gives them.
    pub classes: BTreeMap<String, BTreeMap<Disjunct, f64>>,
}

/// To the three decimals that are saved.
pub fn rounded(membership: f64) -> f64 {
    (membership * 1000.0).round() / 1000.0
}

pub fn reinforced(membership: f64) -> f64 {
    rounded(membership + REINFORCEMENT * (1.0 - membership))
        .min(MOST_LEARNED)
        .max(membership)
}

impl Lexicon {
    pub fn len(&self) -> usize {
        self.words.values().map(Vec::len).sum()
    }

    /// The paper's section 4.1.
    pub fn membership(
        &self,
        Usage {
            word,
            class,
            disjunct,
        }: &Usage,
    ) -> f64 {
        let entries = self.words.get(word);
        let own = entries.into_iter().flatten().filter(|entry| {
            entry
                .disjunct
                .forms(&entry.optional)
                .any(|form| form == *disjunct)
        });
        let of_class = self.classes.get(class);
        let borrowed = || {
            of_class?
                .get(disjunct)
                .map(|membership| membership - BORROWING_LOSS)
        };
        let foreign = || {
            self.classes
                .values()
                .filter_map(|all| all.get(disjunct))
                .copied()
                .reduce(f64::max)
                .filter(|_| entries.is_none())
        };
        let altered = || {
            let near = of_class?
                .iter()
                .map(|(known, membership)| (rounded(disjunct.distance(known)), membership));
            let (distance, membership) =
                near.min_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(a.1)))?;
            Some(membership - BORROWING_LOSS - distance)
        };
        let found = own
            .map(|entry| entry.membership)
            .reduce(f64::max)
            .or_else(borrowed);
        rounded(
            found
                .or_else(|| foreign().map(|membership| membership / 2.0))
                .or_else(altered)
                .unwrap_or(0.0)
                .max(0.0),
        )
    }

    /// Adds the pair at `membership`, or reinforces it. Annotation makes it certain.
    pub fn observe(
        &mut self,
        Usage {
            word,
            class,
            disjunct,
        }: Usage,
        membership: f64,
        is_annotated: bool,
    ) {
        let entries = self.words.entry(word.clone()).or_default();
        let known = entries
            .iter()
            .position(|entry| entry.class == class && entry.disjunct == disjunct);
        let mut entry = match known.map(|at| entries.remove(at)) {
            Some(entry) => Entry {
                membership: reinforced(entry.membership),
                ..entry
            },
            None => Entry {
                class,
                disjunct,
                optional: Vec::new(),
                membership,
                annotated: 0,
                parsed: 0,
            },
        };
        let count = if is_annotated {
            &mut entry.annotated
        } else {
            &mut entry.parsed
        };
        *count = count.saturating_add(1);
        entry.membership = if is_annotated { 1.0 } else { entry.membership };
        // Of two disjuncts that differ only in what one lacks, the longer gets those connectors as optional.
        let class = entry.class.clone();
        for other in entries.iter_mut().filter(|other| other.class == class) {
            mark_optional(other, &entry);
            mark_optional(&mut entry, other);
        }
        self.insert(word, entry);
    }

    pub fn insert(&mut self, word: String, entry: Entry) {
        let of_class = self.classes.entry(entry.class.clone()).or_default();
        for form in entry.disjunct.forms(&entry.optional) {
            let best = of_class.entry(form).or_default();
            *best = best.max(entry.membership);
        }
        let entries = self.words.entry(word).or_default();
        entries.insert(
            entries.partition_point(|other| {
                (&other.class, &other.disjunct) < (&entry.class, &entry.disjunct)
            }),
            entry,
        );
    }
}

/// A doubtful disjunct must not loosen a surer one.
fn mark_optional(longer: &mut Entry, shorter: &Entry) {
    longer.optional.extend(
        longer
            .disjunct
            .beyond(&shorter.disjunct)
            .filter(|_| shorter.membership >= longer.membership)
            .unwrap_or_default(),
    );
    longer.optional.sort_unstable();
    longer.optional.dedup();
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A row of the paper's tables: the word's disjunct, and the one in the grammar that it is measured against.
    fn value(used: &str, known: &str, known_by_word: bool) -> f64 {
        let ((disjunct, optional), mut lexicon) =
            (Disjunct::parse(known).unwrap(), Lexicon::default());
        let entry = Entry {
            class: "C".into(),
            disjunct,
            optional,
            membership: 1.0,
            annotated: 1,
            parsed: 0,
        };
        lexicon.insert(if known_by_word { "word" } else { "other" }.into(), entry);
        lexicon.membership(&Usage {
            word: "word".into(),
            class: "C".into(),
            disjunct: Disjunct::parse(used).unwrap().0,
        })
    }

    fn mean(können: f64, sprechen: f64) -> f64 {
        let listed = ["hJd+ & dMVp+", "dDsfdn+", "dSp1-", "dE+", "dE+", "dXp-"]
            .map(|own| value(own, own, true));
        let borrowed = ["hCd+", "dJd- & hDsfdn-"].map(|other| value(other, other, false));
        assert_eq!((listed, borrowed), ([1.0; 6], [0.9; 2]));
        rounded((listed.iter().chain(&borrowed).sum::<f64>() + können + sprechen) / 10.0)
    }

    #[test]
    fn the_papers_first_linkage_scores_as_its_table_2() {
        let können = value(
            "dCd- & hMVp- & hSp1+ & hIn+ & hXp+",
            "hMVp- & hSs3+ & hIn+ & hXp+",
            false,
        );
        let sprechen = value("dIn- & hE- & hE-", "dIn- & hE-", false);
        assert_eq!(
            (können, sprechen, mean(können, sprechen)),
            (0.75, 0.8, 0.935)
        );
    }

    #[test]
    fn its_second_scores_as_table_3_if_one_connector_there_is_optional() {
        let sprechen = value(
            "dCd- & hMVp- & dIn- & hE- & hE- & hXp+",
            "dCd- & hMVp- & hSs1+ & hIn+ & hXp+",
            false,
        );
        let [plain, optional] = ["hEF-", "{hEF-}"].map(|filler| {
            value(
                "hSp1+ & hIn+",
                &format!("dCd- & {filler} & hSp1+ & hIn+"),
                false,
            )
        });
        assert_eq!(
            (sprechen, optional, mean(optional, sprechen)),
            (0.4, 0.7, 0.89)
        );
        assert_eq!((plain, mean(plain, sprechen)), (0.6, 0.88));
    }

    #[test]
    fn a_disjunct_from_another_class_is_halved() {
        let (mut lexicon, disjunct) = (Lexicon::default(), Disjunct::parse("dE+").unwrap().0);
        lexicon.observe(
            Usage {
                word: "heute".into(),
                class: "ADV".into(),
                disjunct: disjunct.clone(),
            },
            1.0,
            true,
        );
        assert_eq!(
            lexicon.membership(&Usage {
                word: "schnell".into(),
                class: "ADJ".into(),
                disjunct
            }),
            0.5
        );
    }
}
