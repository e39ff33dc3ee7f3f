//! Writes a converted dictionary as a lexicon.

use super::UNKNOWN;
use crate::category::{Categories, LEFT, NIL, RIGHT, Term};
use crate::convert::{Converter, MAX_DISJUNCTS};
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::lexicon::{Entry, EntryKind};
use linkbridge_core::error::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// The most disjuncts in one file, which is then about a gigabyte.
const MAX_TOTAL: u64 = 20_000_000;

pub struct Selection<'d> {
    /// The words that have each expression.
    words: BTreeMap<ExpressionId, BTreeSet<&'d str>>,
    idioms: Vec<Entry<'d>>,
}

impl<'d> Selection<'d> {
    /// The whole dictionary, or some words with the walls and the idioms that they make.
    pub fn new(converter: &Converter<'d>, chosen: Option<&'d BTreeSet<String>>) -> Self {
        let dictionary = converter.grammar.dictionary.compiled();
        let (mut words, all) = (BTreeMap::<_, BTreeSet<&str>>::new(), || {
            dictionary.lexicon.all()
        });
        let is_wanted = |word: &str| match chosen {
            Some(_) => ["LEFT-WALL", "RIGHT-WALL"].contains(&word),
            None => word == UNKNOWN || !linkbridge_core::dictionary::lexicon::is_not_a_word(word),
        };
        let listed = all()
            .filter(|entry| entry.kind == EntryKind::Word && is_wanted(entry.base))
            .map(|entry| (entry, entry.base));
        let named = chosen.into_iter().flatten().flat_map(|word| {
            linkbridge_core::tokenizer::entries_of(word, dictionary)
                .0
                .map(move |entry| (entry, &word[..]))
        });
        listed
            .chain(named)
            .for_each(|(entry, word)| _ = words.entry(entry.expression).or_default().insert(word));
        let is_chosen = |idiom: &Entry| {
            chosen.is_none_or(|chosen| idiom.base.split('_').all(|part| chosen.contains(part)))
        };
        Self {
            words,
            idioms: all()
                .filter(|entry| entry.kind == EntryKind::Idiom && is_chosen(entry))
                .collect(),
        }
    }

    /// The number of disjuncts of each entry.
    pub fn sizes(&self, converter: &Converter) -> Vec<u64> {
        let expressions = self
            .words
            .keys()
            .copied()
            .chain(self.idioms.iter().map(|idiom| idiom.expression));
        expressions
            .map(|expression| converter.count(expression))
            .collect()
    }

    pub fn write(&self, converter: &Converter, mut write: impl FnMut(&str)) -> Result<()> {
        let sizes = self.sizes(converter);
        let (total, largest) = (
            sizes.iter().copied().fold(0, u64::saturating_add),
            sizes.into_iter().max().unwrap_or(0),
        );
        if total > MAX_TOTAL || largest > MAX_DISJUNCTS {
            let limits =
                format!("the limits of {MAX_TOTAL} in all and {MAX_DISJUNCTS} in one entry");
            return Err(Error::new(format!(
                "the lexicon has {total} disjuncts, and {largest} in one entry: over {limits}"
            ))
            .with_hint("export some words with --words FILE, or lower --cost-max"));
        }
        write(&super::heading(converter.calculus));
        let mut entry = |words: &str, disjuncts: Vec<_>, categories: &mut Categories| {
            let mut types = Vec::new();
            disjuncts
                .into_iter()
                .for_each(|lists| converter.add_types(lists, categories, &mut types));
            types.sort_unstable();
            types.dedup();
            write(&format!(
                "\nwords {}\n",
                linkbridge_core::text::printable(words)
            ));
            types
                .into_iter()
                .for_each(|category| write(&format!("  {}\n", categories.spelt(category))));
        };
        for (&expression, words) in &self.words {
            let categories = &mut Categories::new();
            entry(
                &Vec::from_iter(words.iter().copied()).join(" "),
                converter.of_entry(expression, false, categories),
                categories,
            );
        }
        // Each word of an idiom links to the next by an atom of its own, and the last has the idiom's connectors.
        let mut joints = 0;
        for idiom in &self.idioms {
            let (categories, parts) = (&mut Categories::new(), idiom.base.split('_').count());
            for (index, word) in idiom.base.split('_').enumerate() {
                let is_last = index + 1 == parts;
                let mut disjuncts = if is_last {
                    converter.of_entry(idiom.expression, true, categories)
                } else {
                    vec![[NIL; 2]]
                };
                for (side, joint) in [
                    (index > 0).then_some((LEFT, joints)),
                    (!is_last).then_some((RIGHT, joints + 1)),
                ]
                .into_iter()
                .flatten()
                {
                    let atom = categories.atom(&format!("ID{joint}"));
                    disjuncts.iter_mut().for_each(|lists| {
                        lists[side] = categories.add(Term::Cons {
                            atom,
                            repeats: false,
                            rest: lists[side],
                        })
                    });
                }
                joints += 1;
                entry(word, disjuncts, categories);
            }
        }
        Ok(())
    }
}
