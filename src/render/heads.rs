//! Picks a dependency tree out of a linkage, by the table in `data/heads.txt`.

use super::scene::{Mark, Marks, is_linked};
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::linkage::{Link, Linkage, Word};
use std::cmp::Reverse;
use std::sync::LazyLock;

/// The relation of a word that nothing better is known about.
pub(super) const UNSPECIFIED: &str = "dep";

/// A word's place in the tree.
#[derive(Clone, Copy)]
pub(super) struct Dependency {
    /// An index into the linkage's words. The root and the walls have none.
    pub head: Option<usize>,
    pub relation: &'static str,
}

/// How a link becomes a dependency.
#[derive(Clone, Copy)]
struct Treatment {
    head_is_left: bool,
    /// Links that close cycles are used only for words that nothing else reaches.
    spare: bool,
    relation: &'static str,
}

struct Row {
    /// Of the labels that it covers.
    pattern: &'static str,
    treatment: Treatment,
}

static TABLE: LazyLock<Vec<Row>> = LazyLock::new(read_table);

fn read_table() -> Vec<Row> {
    let mut rows = Vec::new();
    for line in include_str!("../../data/heads.txt").lines() {
        if line.starts_with('#') {
            continue;
        }
        let fields: Vec<&str> = line.split_whitespace().collect();
        let [head, relation, ref patterns @ ..] = fields[..] else {
            continue;
        };
        let treatment = Treatment {
            head_is_left: head.starts_with("left"),
            spare: head.ends_with('?'),
            relation,
        };
        for &pattern in patterns {
            rows.push(Row { pattern, treatment });
        }
    }
    rows
}

fn treatment_of(link: &Link) -> Treatment {
    for row in TABLE.iter() {
        if pattern_matches(row.pattern, &link.label) {
            return row.treatment;
        }
    }
    let marks = Marks::of(link);
    let head_is_right = marks.left == Some(Mark::Dependent) || marks.right == Some(Mark::Head);
    Treatment {
        head_is_left: !head_is_right,
        spare: false,
        relation: UNSPECIFIED,
    }
}

/// A dependency that a link offers.
struct Offer {
    head: usize,
    dependent: usize,
    relation: &'static str,
    spare: bool,
}

/// One for each word of the linkage. Those that are not walls make a tree with one root.
pub(super) fn dependencies(linkage: &Linkage) -> Vec<Dependency> {
    let mut forest = Forest::new(&linkage.words);
    let offers = offers(linkage);
    for offer in &offers {
        forest.attach(offer.dependent, offer.head, offer.relation);
    }
    // A word that is still without a head hangs from a word that it should have headed, if that makes no cycle.
    for offer in &offers {
        forest.attach(offer.head, offer.dependent, UNSPECIFIED);
    }
    forest.join_under_largest(linkage);
    forest.dependencies
}

/// If the root is a mark, the first word takes its place, by way of the words between them. Returns the new root.
pub(super) fn depose_mark(
    mut root: usize,
    words: &[Word],
    dependencies: &mut [Dependency],
) -> usize {
    let is_word = |word: usize| !words[word].text.is_empty() && !is_punctuation(&words[word]);
    let Some(first_word) = (0..words.len()).find(|&word| is_word(word)) else {
        return root;
    };
    while !is_word(root) {
        let mut heir = first_word;
        while let Some(head) = dependencies[heir].head.filter(|&head| head != root) {
            heir = head;
        }
        for dependency in dependencies.iter_mut() {
            if dependency.head == Some(root) {
                dependency.head = Some(heir);
            }
        }
        dependencies[root] = Dependency {
            head: Some(heir),
            relation: "punct",
        };
        dependencies[heir] = Dependency {
            head: None,
            relation: "root",
        };
        root = heir;
    }
    root
}

/// In the order in which they are tried: spare ones last, and otherwise the shorter first.
fn offers(linkage: &Linkage) -> Vec<Offer> {
    let mut offers = Vec::new();
    for link in &linkage.links {
        if linkage.words[link.left].is_wall() || linkage.words[link.right].is_wall() {
            continue;
        }
        let treatment = treatment_of(link);
        let (head, dependent) = if treatment.head_is_left {
            (link.left, link.right)
        } else {
            (link.right, link.left)
        };
        offers.push(Offer {
            head,
            dependent,
            relation: treatment.relation,
            spare: treatment.spare,
        });
    }
    offers.sort_by_key(|offer| (offer.spare, offer.head.abs_diff(offer.dependent)));
    offers
}

/// Trees over the words, which start as one for each word. It never holds a cycle.
struct Forest<'a> {
    words: &'a [Word],
    dependencies: Vec<Dependency>,
}

impl<'a> Forest<'a> {
    fn new(words: &'a [Word]) -> Self {
        let root = Dependency {
            head: None,
            relation: "root",
        };
        Self {
            words,
            dependencies: vec![root; words.len()],
        }
    }

    fn root_of(&self, mut word: usize) -> usize {
        while let Some(head) = self.dependencies[word].head {
            word = head;
        }
        word
    }

    /// Does nothing if the dependent has a head already, or stands above this one.
    fn attach(&mut self, dependent: usize, head: usize, relation: &'static str) {
        if self.dependencies[dependent].head.is_none() && self.root_of(head) != dependent {
            self.dependencies[dependent] = Dependency {
                head: Some(head),
                relation,
            };
        }
    }

    /// Hangs every other tree from the root of the one with the most words, or the first of those.
    fn join_under_largest(&mut self, linkage: &Linkage) {
        let mut roots = Vec::new();
        let mut sizes = vec![0; self.words.len()];
        for (index, word) in self.words.iter().enumerate() {
            if word.is_wall() {
                continue;
            }
            if self.dependencies[index].head.is_none() {
                roots.push(index);
            }
            if !is_punctuation(word) {
                sizes[self.root_of(index)] += 1;
            }
        }
        let Some(&largest) = roots.iter().min_by_key(|&&root| Reverse(sizes[root])) else {
            return;
        };
        for root in roots {
            if root == largest {
                continue;
            }
            let relation = if is_punctuation(&self.words[root]) {
                "punct"
            } else if is_linked(linkage, root) {
                "parataxis"
            } else {
                UNSPECIFIED
            };
            self.attach(root, largest, relation);
        }
    }
}

fn is_punctuation(word: &Word) -> bool {
    !word.phantom && !word.text.contains(char::is_alphanumeric)
}
