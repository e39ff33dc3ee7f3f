//! Turns the dependency tree of an annotated sentence into disjuncts of the seed grammar.

use crate::annotation::Aligned;
use crate::connector::{Connector, ROOT, Side, link_type};
use crate::disjunct::Disjunct;
use crate::grammar::FuzzyGrammar;
use crate::lexicon::{Evidence, Usage};
use linkbridge_core::treebank::GoldWord;

/// The link of a token that is only part of an annotated word.
const PIECE: &str = "PIECE";
/// The link of a relation that has no usable name.
const UNNAMED: &str = "DEP";
/// Conjuncts are alike, so this link has the first letter of its controlled word's class as a feature.
const CONJUNCT: &str = "CONJ";
/// Positions are counted as in a linkage: the wall, and then the tokens from 1.
const WALL: usize = 0;

/// Adds the sentence's disjuncts and the lengths of its links. Returns false, and adds nothing, if it has no tree.
pub(crate) fn teach(aligned: &Aligned, grammar: &mut FuzzyGrammar) -> bool {
    let Some(tree) = Tree::of(aligned) else {
        return false;
    };
    for (token, dependency) in aligned.tokens.iter().zip(&tree.dependencies) {
        let usage = Usage {
            word: aligned.spelling(token).to_lowercase(),
            class: aligned.tag(token).into(),
            disjunct: tree.disjunct_at(dependency.controlled),
        };
        grammar.lexicon.observe(usage, Evidence::Annotated);

        let link_type = link_type(&dependency.label);
        let lengths = grammar.lengths.entry(link_type.into()).or_default();
        let words_passed = dependency.length() as u32 - 1;
        lengths.links = lengths.links.saturating_add(1);
        lengths.words_passed = lengths.words_passed.saturating_add(words_passed);
    }
    true
}

/// A link between two positions.
struct Dependency {
    controller: usize,
    controlled: usize,
    label: String,
}

impl Dependency {
    /// The link that controls the token with this index. `None` if its word's head is not in the sentence.
    fn of_token(index: usize, aligned: &Aligned) -> Option<Self> {
        let speaker = aligned.tokens[index].speaker;
        let word = &aligned.sentence.words[speaker];
        let home = aligned.homes[speaker];
        let controlled = index + 1;
        if home != index {
            return Some(Self {
                controller: home + 1,
                controlled,
                label: PIECE.into(),
            });
        }
        if word.head == 0 {
            return Some(Self {
                controller: WALL,
                controlled,
                label: ROOT.into(),
            });
        }
        let home_of_head = aligned.homes.get(word.head - 1)?;
        Some(Self {
            controller: home_of_head + 1,
            controlled,
            label: label_of(word),
        })
    }

    fn length(&self) -> usize {
        self.controller.abs_diff(self.controlled)
    }
}

/// The word's relation in capitals, without its subtype.
fn label_of(word: &GoldWord) -> String {
    let letters = word.relation.chars().take_while(char::is_ascii_alphabetic);
    let mut label = letters.collect::<String>().to_uppercase();
    if label.is_empty() || label == ROOT {
        return UNNAMED.into();
    }
    if label == CONJUNCT {
        // A name may be joined with a common noun.
        let class = word.tag.to_lowercase().replace("propn", "noun");
        if let Some(initial) = class.chars().find(char::is_ascii_lowercase) {
            label.push(initial);
        }
    }
    label
}

struct Tree {
    /// One for each token, in order.
    dependencies: Vec<Dependency>,
}

impl Tree {
    /// `None` unless one token hangs from the wall, and all others from that one.
    fn of(aligned: &Aligned) -> Option<Self> {
        if !aligned.sentence.has_heads {
            return None;
        }
        let mut dependencies = Vec::new();
        for index in 0..aligned.tokens.len() {
            dependencies.push(Dependency::of_token(index, aligned)?);
        }
        let tree = Self { dependencies };
        let mut roots = 0;
        for dependency in &tree.dependencies {
            if !tree.dominates(WALL, dependency.controlled) {
                return None;
            }
            if dependency.controller == WALL {
                roots += 1;
            }
        }
        if roots == 1 { Some(tree) } else { None }
    }

    /// Whether the chain of controllers leads from `position` to `top`.
    fn dominates(&self, top: usize, mut position: usize) -> bool {
        // A longer chain would be going round a cycle.
        for _ in 0..self.dependencies.len() {
            if position == top || position == WALL {
                break;
            }
            position = self.dependencies[position - 1].controller;
        }
        position == top
    }

    /// Whether a link must be marked as crossing: it passes over a word that its controller does not dominate.
    fn crosses(&self, dependency: &Dependency) -> bool {
        let left = dependency.controller.min(dependency.controlled);
        let right = dependency.controller.max(dependency.controlled);
        (left + 1..right).any(|between| !self.dominates(dependency.controller, between))
    }

    fn disjunct_at(&self, position: usize) -> Disjunct {
        let mut own: Vec<&Dependency> = Vec::new();
        for dependency in &self.dependencies {
            if dependency.controller == position || dependency.controlled == position {
                own.push(dependency);
            }
        }
        own.sort_by_key(|dependency| dependency.length());

        let mut disjunct = Disjunct::default();
        for dependency in own {
            let controls = dependency.controller == position;
            let other = if controls {
                dependency.controlled
            } else {
                dependency.controller
            };
            disjunct.push(Connector {
                side: Side::facing(position, other),
                label: dependency.label.clone(),
                controls,
                crosses: self.crosses(dependency),
            });
        }
        disjunct
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annotation::Annotated;

    /// The disjunct that each word gets, from its spelling, head and relation.
    fn disjuncts(rows: &[(&str, usize, &str)]) -> Option<Vec<String>> {
        let mut text = String::new();
        let mut words = Vec::new();
        for &(spelling, head, relation) in rows {
            words.push(GoldWord {
                span: text.len()..text.len() + spelling.len(),
                tag: "X".into(),
                head,
                relation: relation.into(),
                ..GoldWord::default()
            });
            text += &format!("{spelling} ");
        }
        let sentence = Annotated {
            text: &text,
            words: &words,
            has_heads: true,
        };
        let tree = Tree::of(&Aligned::new(sentence).unwrap())?;
        let positions = 1..=tree.dependencies.len();
        Some(
            positions
                .map(|position| tree.disjunct_at(position).spelt(&[]))
                .collect(),
        )
    }

    #[test]
    fn a_link_over_a_word_from_elsewhere_is_marked_at_both_ends() {
        let rows = [
            ("Hunde", 2, "nsubj"),
            ("bellen", 0, "root"),
            ("schlafend", 1, "acl:relcl"),
        ];
        let wanted = ["dNSUBJ+ & hACL~+", "hNSUBJ- & dROOT-", "dACL~-"];
        assert_eq!(disjuncts(&rows).unwrap(), wanted);
    }

    #[test]
    fn the_pieces_of_a_word_hang_from_its_first() {
        assert_eq!(
            disjuncts(&[("Dr.", 0, "root")]).unwrap(),
            ["dROOT- & hPIECE+", "dPIECE-"]
        );
    }

    #[test]
    fn cycles_and_second_roots_make_no_tree() {
        assert_eq!(
            disjuncts(&[("a", 0, "root"), ("b", 3, "dep"), ("c", 2, "dep")]),
            None
        );
        assert_eq!(disjuncts(&[("a", 0, "root"), ("b", 0, "root")]), None);
    }
}
