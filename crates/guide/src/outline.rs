//! A dependency tree, with each word's helpers gathered as the judge of roles needs them.

use crate::role::Role;
use linkbridge_core::treebank::{GoldWord, universal};

/// One word, as a treebank or the network gives it.
pub(crate) struct Row<'a> {
    pub class: &'a str,
    pub head: usize,
    pub relation: &'a str,
}

/// Words are counted from 1, after the wall.
#[derive(Clone, Default)]
pub(crate) struct Member {
    pub head: usize,
    pub role: Option<Role>,
    /// The words that Link Grammar may take for it: itself, its auxiliaries, and the parts of a name or an amount.
    pub group: Vec<usize>,
    /// The groups of its prepositions, and those of its subjects.
    pub prepositions: Vec<usize>,
    pub subjects: Vec<usize>,
    pub subordinators: Vec<usize>,
    pub has_expletive: bool,
    /// Whether it is a verb, or has a copula.
    pub is_predicate: bool,
}

pub(crate) struct Outline {
    /// The wall, and then the words.
    pub words: Vec<Member>,
}

impl Outline {
    pub fn of_gold(tree: &[GoldWord]) -> Self {
        let mut rows = Vec::new();
        for word in tree {
            rows.push(Row {
                class: &word.tag,
                head: word.head,
                relation: &word.relation,
            });
        }
        Self::new(&rows)
    }

    pub fn new(rows: &[Row]) -> Self {
        let mut words = vec![Member::default()];
        for (row, number) in rows.iter().zip(1..) {
            words.push(Member {
                head: row.head,
                role: Role::of(row.relation),
                group: vec![number],
                is_predicate: matches!(row.class, "VERB" | "AUX"),
                ..Member::default()
            });
        }
        let mut outline = Self { words };
        // A user's file may name a head that is not there.
        let attached = rows
            .iter()
            .zip(1..)
            .filter(|(row, _)| (1..=rows.len()).contains(&row.head));
        for (row, number) in attached.clone() {
            outline.join_group(number, row, rows[row.head - 1].class);
        }
        for (row, number) in attached {
            outline.tell_head(number, row);
        }
        outline
    }

    fn join_group(&mut self, word: usize, row: &Row, class_of_head: &str) {
        let belongs = match universal(row.relation) {
            "aux" | "cop" | "flat" | "fixed" | "goeswith" => true,
            "compound" | "nummod" => matches!(class_of_head, "PROPN" | "NUM" | "SYM"),
            _ => false,
        };
        if belongs {
            self.words[row.head].group.push(word);
        }
    }

    /// The groups must be complete.
    fn tell_head(&mut self, word: usize, row: &Row) {
        let relation = universal(row.relation);
        match relation {
            "cop" => self.words[row.head].is_predicate = true,
            "mark" => self.words[row.head].subordinators.push(word),
            "case" => {
                let group = self.words[word].group.clone();
                self.words[row.head].prepositions.extend(group);
            }
            "nsubj" | "expl" => {
                let group = self.words[word].group.clone();
                let head = &mut self.words[row.head];
                head.subjects.extend(group);
                head.has_expletive |= relation == "expl";
            }
            _ => {}
        }
    }
}
