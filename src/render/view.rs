//! What a drawing shows of a sentence: its links, or its dependency tree.

use super::heads::{dependencies, depose_mark};
use crate::tree::DependencyTree;
use linkbridge_core::linkage::{Link, Linkage, Word};
use std::borrow::Cow;

/// What diagrams, lists of links and pictures show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The linkage.
    #[default]
    Links,
    /// The dependency tree: the guide's, or without a guide, one that is picked out of the links.
    Dependencies,
}

impl View {
    /// What to draw. A tree is drawn as if its arcs were links.
    pub(crate) fn of<'a>(
        self,
        linkage: Option<&'a Linkage>,
        tree: Option<&DependencyTree>,
    ) -> Option<Cow<'a, Linkage>> {
        match (self, tree) {
            (Self::Links, _) => linkage.map(Cow::Borrowed),
            (Self::Dependencies, Some(tree)) => Some(Cow::Owned(arcs_of_tree(tree))),
            (Self::Dependencies, None) => Some(Cow::Owned(arcs_of_links(linkage?))),
        }
    }
}

fn arcs_of_tree(tree: &DependencyTree) -> Linkage {
    let mut words = vec![Word::of_entry("ROOT".into())];
    let mut links = Vec::new();
    for (word, number) in tree.words.iter().zip(1..) {
        words.push(Word::plain(&word.form, word.start, word.end));
        links.push(arc(word.head, number, &word.relation));
    }
    Linkage::new(words, links)
}

fn arcs_of_links(linkage: &Linkage) -> Linkage {
    let words = &linkage.words;
    let mut dependencies = dependencies(linkage);
    if let Some(root) =
        (0..words.len()).find(|&word| !words[word].is_wall() && dependencies[word].head.is_none())
    {
        depose_mark(root, words, &mut dependencies);
    }
    // The root's word stands first, whether or not there was a wall.
    let shift = usize::from(!words.first().is_some_and(Word::is_wall));
    let mut shown = vec![Word::of_entry("ROOT".into())];
    let mut links = Vec::new();
    for (word, dependency) in words.iter().zip(dependencies) {
        if !word.is_wall() {
            let head = dependency.head.map_or(0, |head| head + shift);
            links.push(arc(head, shown.len(), dependency.relation));
            shown.push(word.clone());
        }
    }
    Linkage::new(shown, links)
}

/// The marks on its connectors give it an arrow.
fn arc(head: usize, child: usize, relation: &str) -> Link {
    let mut connectors = ["h".to_owned(), "d".to_owned()];
    if child < head {
        connectors.reverse();
    }
    Link::new(
        head.min(child),
        head.max(child),
        relation.into(),
        connectors,
    )
}
