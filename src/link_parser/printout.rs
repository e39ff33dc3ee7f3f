//! A linkage as link-parser shows it.

use super::connectors::connectors;
use super::link_list::link_list;
use super::morphemes::with_whole_words;
use super::postscript::postscript;
use super::trees::{TreeStyle, tree};
use crate::dictionary::Dictionary;
use crate::render::{has_idle_right_wall, plain_diagram, without_class_name};
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::printable;

/// A linkage as link-parser shows it. Each layout ends with the line ends that link-parser's library gives it.
#[derive(Clone, Debug)]
pub struct Printout {
    /// As the parser found it.
    pub(super) found: Linkage,
    pub(super) shown: Linkage,
    pub(super) dictionary: Dictionary,
}

impl Printout {
    pub(super) fn new(found: Linkage, dictionary: &Dictionary, morphology: bool) -> Self {
        let mut shown = if morphology {
            found.clone()
        } else {
            with_whole_words(&found)
        };
        for word in &mut shown.words {
            word.entry = name(word, morphology);
        }
        Self {
            found,
            shown,
            dictionary: dictionary.clone(),
        }
    }

    /// The linkage, with each word's `entry` as it is printed.
    pub fn linkage(&self) -> &Linkage {
        &self.shown
    }

    /// The left and the right connector of each link, in the order of [`Linkage::links`].
    pub fn connectors(&self) -> Vec<[&str; 2]> {
        self.shown.links.iter().map(connectors).collect()
    }

    /// Such as `UNUSED=0 DIS= 0.00 LEN=6`.
    pub fn cost_vector(&self) -> String {
        let Linkage { cost, length, .. } = self.shown;
        format!("UNUSED={} DIS={cost:5.2} LEN={length}", self.unused_words())
    }

    /// The null count, but for a linkage with no link at all, of which link-parser counts every word and wall.
    pub fn unused_words(&self) -> usize {
        if self.found.links.is_empty() {
            return self.found.words.len();
        }
        self.found.null_count
    }

    /// The arcs. Without `walls`, a wall that only opens or closes the sentence is left out.
    pub fn diagram(&self, walls: bool, width: usize) -> String {
        format!("\n{}\n", plain_diagram(&self.drawn(walls), width))
    }

    /// A line for each link, after the letters of its domains.
    pub fn link_list(&self) -> String {
        link_list(&self.shown, &self.dictionary)
    }

    /// The words and the links as the arrays of a PostScript program.
    pub fn postscript(&self, walls: bool) -> String {
        postscript(&self.drawn(walls))
    }

    /// The constituents. There are none if the linkage has only walls.
    pub fn tree(&self, style: TreeStyle) -> Option<String> {
        tree(&self.shown, &self.dictionary, style)
    }

    fn drawn(&self, walls: bool) -> Linkage {
        let mut drawn = self.shown.clone();
        if walls || drawn.links.is_empty() {
            return drawn;
        }
        if has_idle_right_wall(&drawn) {
            drawn.words.pop();
            drawn.links.retain(|link| link.right < drawn.words.len());
        }
        let labels: Vec<&str> = drawn
            .links_of(0)
            .map(|(link, _)| link.label.as_str())
            .collect();
        if drawn.words[0].is_wall() && labels == ["Wd"] {
            drawn.words.remove(0);
            drawn.links.retain(|link| link.left > 0);
            for link in &mut drawn.links {
                link.left -= 1;
                link.right -= 1;
            }
        }
        drawn
    }
}

fn name(word: &Word, morphology: bool) -> String {
    if word.is_wall() {
        // Even if it has no link.
        return word.entry.trim_matches(['[', ']']).into();
    }
    let entry = if morphology {
        word.entry.clone()
    } else {
        without_class_name(&word.entry)
    };
    let entry = printable(&entry);
    if word.phantom {
        return format!("<{entry}>");
    }
    entry.into_owned()
}
