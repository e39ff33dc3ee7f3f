//! The fuzzy relation between words and disjuncts.

use crate::disjunct::{Disjunct, Optional};
use crate::membership::{
    borrowed_across_classes, borrowed_within_class, distance, reinforced, rounded,
};
use std::collections::BTreeMap;

/// One disjunct of one word.
#[derive(Clone)]
pub(crate) struct WordDisjunct {
    pub(crate) class: String,
    pub(crate) disjunct: Disjunct,
    pub(crate) optional: Optional,
    pub(crate) membership: f64,
    /// How often the pair was seen in annotated sentences.
    pub(crate) annotated: u32,
    /// How often it was seen in parsed ones.
    pub(crate) parsed: u32,
}

impl WordDisjunct {
    /// The disjunct, with and without each optional connector.
    pub(crate) fn forms(&self) -> Vec<Disjunct> {
        self.disjunct.forms(&self.optional)
    }

    /// If `shorter` differs only in lacking some connectors, those become optional here.
    fn loosen_by(&mut self, shorter: &Self) {
        // A doubtful disjunct must not loosen a surer one.
        if shorter.membership >= self.membership
            && let Some(lacking) = self.disjunct.beyond(&shorter.disjunct)
        {
            self.optional.extend(lacking);
            self.optional.sort_unstable();
            self.optional.dedup();
        }
    }
}

/// A word, in lower case, as one sentence uses it.
pub(crate) struct Usage {
    pub(crate) word: String,
    pub(crate) class: String,
    pub(crate) disjunct: Disjunct,
}

/// What speaks for a usage.
#[derive(Clone, Copy)]
pub(crate) enum Evidence {
    /// A treebank has it, so it is certain.
    Annotated,
    /// The best parse of a raw sentence has it. If it is new, it starts at this membership.
    Parsed { membership: f64 },
}

#[derive(Clone, Default)]
pub(crate) struct Lexicon {
    /// Each word's entries, in order of class and disjunct.
    pub(crate) words: BTreeMap<String, Vec<WordDisjunct>>,
    /// For each class, its disjuncts with the highest membership that any of its words gives them.
    pub(crate) classes: BTreeMap<String, BTreeMap<Disjunct, f64>>,
}

impl Lexicon {
    pub(crate) fn entries(&self) -> impl Iterator<Item = &WordDisjunct> {
        self.words.values().flatten()
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.words.values().map(Vec::len).sum()
    }

    /// How far a usage is to be believed, by the nearest source that has its disjunct. The paper's section 4.1.
    pub(crate) fn membership(&self, usage: &Usage) -> f64 {
        let membership = self
            .as_listed(usage)
            .or_else(|| self.as_borrowed_within_class(usage))
            .or_else(|| self.as_borrowed_across_classes(usage))
            .or_else(|| self.as_altered(usage))
            .unwrap_or(0.0);
        rounded(membership.max(0.0))
    }

    fn as_listed(&self, usage: &Usage) -> Option<f64> {
        let entries = self.words.get(&usage.word)?;
        let fitting = entries
            .iter()
            .filter(|entry| entry.forms().contains(&usage.disjunct));
        fitting.map(|entry| entry.membership).max_by(f64::total_cmp)
    }

    fn as_borrowed_within_class(&self, usage: &Usage) -> Option<f64> {
        let best = self.classes.get(&usage.class)?.get(&usage.disjunct)?;
        Some(borrowed_within_class(*best))
    }

    fn as_borrowed_across_classes(&self, usage: &Usage) -> Option<f64> {
        // The paper allows this to unknown words alone.
        if self.words.contains_key(&usage.word) {
            return None;
        }
        let memberships = self
            .classes
            .values()
            .filter_map(|class| class.get(&usage.disjunct));
        let best = memberships.copied().max_by(f64::total_cmp)?;
        Some(borrowed_across_classes(best))
    }

    /// Measured from the class's nearest disjunct, and from the surest of those that are equally near.
    fn as_altered(&self, usage: &Usage) -> Option<f64> {
        let mut least_distance = f64::INFINITY;
        let mut surest = 0.0;
        for (known, &membership) in self.classes.get(&usage.class)? {
            let distance = rounded(distance(&usage.disjunct, known));
            if distance < least_distance || (distance == least_distance && membership > surest) {
                least_distance = distance;
                surest = membership;
            }
        }
        Some(borrowed_within_class(surest) - least_distance)
    }

    /// Adds the usage, or reinforces it.
    pub(crate) fn observe(&mut self, usage: Usage, evidence: Evidence) {
        let entries = self.words.entry(usage.word.clone()).or_default();
        let known = entries
            .iter()
            .position(|entry| entry.class == usage.class && entry.disjunct == usage.disjunct);
        // The entry stays out of the list while it is compared with the others.
        let mut entry = match known {
            Some(index) => entries.remove(index),
            None => WordDisjunct {
                class: usage.class,
                disjunct: usage.disjunct,
                optional: Optional::new(),
                membership: 0.0,
                annotated: 0,
                parsed: 0,
            },
        };
        match evidence {
            Evidence::Annotated => {
                entry.annotated = entry.annotated.saturating_add(1);
                entry.membership = 1.0;
            }
            Evidence::Parsed { membership } => {
                entry.parsed = entry.parsed.saturating_add(1);
                entry.membership = if known.is_some() {
                    reinforced(entry.membership)
                } else {
                    membership
                };
            }
        }
        for other in entries {
            if other.class == entry.class {
                other.loosen_by(&entry);
                entry.loosen_by(other);
            }
        }
        self.insert(usage.word, entry);
    }

    /// Adds an entry as it is, to its word and to its class.
    pub(crate) fn insert(&mut self, word: String, entry: WordDisjunct) {
        let of_class = self.classes.entry(entry.class.clone()).or_default();
        for form in entry.forms() {
            let best = of_class.entry(form).or_default();
            *best = best.max(entry.membership);
        }
        let entries = self.words.entry(word).or_default();
        let key = (&entry.class, &entry.disjunct);
        let place = entries.partition_point(|other| (&other.class, &other.disjunct) < key);
        entries.insert(place, entry);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn usage(word: &str, class: &str, disjunct: &str) -> Usage {
        Usage {
            word: word.into(),
            class: class.into(),
            disjunct: Disjunct::parse(disjunct).unwrap().0,
        }
    }

    /// A row of the paper's tables: what `used` is worth to "word", if `owner` has the disjunct `known`.
    fn value(used: &str, known: &str, owner: &str) -> f64 {
        let (disjunct, optional) = Disjunct::parse(known).unwrap();
        let entry = WordDisjunct {
            class: "C".into(),
            disjunct,
            optional,
            membership: 1.0,
            annotated: 1,
            parsed: 0,
        };
        let mut lexicon = Lexicon::default();
        lexicon.insert(owner.into(), entry);
        lexicon.membership(&usage("word", "C", used))
    }

    /// The mean over the paper's ten words. Its two linkages differ only in the two verbs.
    fn mean(können: f64, sprechen: f64) -> f64 {
        let mut sum = können + sprechen;
        for listed in ["hJd+ & dMVp+", "dDsfdn+", "dSp1-", "dE+", "dE+", "dXp-"] {
            assert_eq!(value(listed, listed, "word"), 1.0);
            sum += 1.0;
        }
        for borrowed in ["hCd+", "dJd- & hDsfdn-"] {
            assert_eq!(value(borrowed, borrowed, "other"), 0.9);
            sum += 0.9;
        }
        rounded(sum / 10.0)
    }

    #[test]
    fn the_papers_first_linkage_scores_as_its_table_2() {
        let können = value(
            "dCd- & hMVp- & hSp1+ & hIn+ & hXp+",
            "hMVp- & hSs3+ & hIn+ & hXp+",
            "other",
        );
        let sprechen = value("dIn- & hE- & hE-", "dIn- & hE-", "other");
        assert_eq!(können, 0.75);
        assert_eq!(sprechen, 0.8);
        assert_eq!(mean(können, sprechen), 0.935);
    }

    #[test]
    fn its_second_scores_as_table_3_if_one_connector_there_is_optional() {
        let sprechen = value(
            "dCd- & hMVp- & dIn- & hE- & hE- & hXp+",
            "dCd- & hMVp- & hSs1+ & hIn+ & hXp+",
            "other",
        );
        assert_eq!(sprechen, 0.4);

        let optional = value("hSp1+ & hIn+", "dCd- & {hEF-} & hSp1+ & hIn+", "other");
        assert_eq!(optional, 0.7);
        assert_eq!(mean(optional, sprechen), 0.89);

        let required = value("hSp1+ & hIn+", "dCd- & hEF- & hSp1+ & hIn+", "other");
        assert_eq!(required, 0.6);
        assert_eq!(mean(required, sprechen), 0.88);
    }

    #[test]
    fn a_disjunct_from_another_class_is_halved() {
        let mut lexicon = Lexicon::default();
        lexicon.observe(usage("heute", "ADV", "dE+"), Evidence::Annotated);
        assert_eq!(lexicon.membership(&usage("schnell", "ADJ", "dE+")), 0.5);
    }

    #[test]
    fn a_connector_becomes_optional_only_on_evidence_as_sure_as_its_own() {
        let mut lexicon = Lexicon::default();
        lexicon.observe(usage("brot", "NOUN", "hDET- & dOBJ-"), Evidence::Annotated);
        lexicon.observe(
            usage("brot", "NOUN", "dOBJ-"),
            Evidence::Parsed { membership: 0.8 },
        );
        assert_eq!(lexicon.words["brot"][0].optional, []);

        lexicon.observe(usage("brot", "NOUN", "dOBJ-"), Evidence::Annotated);
        assert_eq!(lexicon.words["brot"][0].optional, [0]);
    }
}
