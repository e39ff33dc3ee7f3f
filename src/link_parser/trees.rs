//! The three ways in which link-parser prints constituents.

use crate::dictionary::Dictionary;
use crate::render::{ConstituentTree, Node, Phrase, indented_phrase};
use linkbridge_core::linkage::Linkage;

/// How constituents are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeStyle {
    /// In round brackets, on several lines. This is link-parser's mode 1.
    Indented,
    /// In square brackets, with the label at both ends: mode 2.
    Labelled,
    /// In round brackets, on one line: mode 3.
    OneLine,
}

impl TreeStyle {
    /// The style that link-parser gives this number.
    pub fn of_mode(mode: usize) -> Option<Self> {
        match mode {
            1 => Some(Self::Indented),
            2 => Some(Self::Labelled),
            3 => Some(Self::OneLine),
            _ => None,
        }
    }
}

pub(super) fn tree(linkage: &Linkage, dictionary: &Dictionary, style: TreeStyle) -> Option<String> {
    let tree = ConstituentTree::new(linkage, dictionary)?;
    let names: Vec<String> = linkage
        .words
        .iter()
        .map(|word| word.entry.clone())
        .collect();
    let mut text = String::new();
    match style {
        TreeStyle::Indented => text = indented_phrase(tree.root(), &names),
        TreeStyle::OneLine => {
            let indented = indented_phrase(tree.root(), &names);
            let lines: Vec<&str> = indented.lines().map(str::trim_start).collect();
            text = lines.join(" ");
        }
        // Only this style goes on after the first tree.
        TreeStyle::Labelled => {
            write_labelled(tree.root(), &names, &mut text);
            write_nodes(tree.rest(), &names, &mut text);
        }
    }
    Some(text + "\n")
}

fn write_labelled(phrase: &Phrase, names: &[String], text: &mut String) {
    *text += &format!("[{} ", phrase.label());
    write_nodes(phrase.children(), names, text);
    *text += &format!("{}] ", phrase.label());
}

fn write_nodes(nodes: &[Node], names: &[String], text: &mut String) {
    for node in nodes {
        match node {
            Node::Phrase(phrase) => write_labelled(phrase, names, text),
            Node::Word(word) => {
                // Square brackets within a word would be taken for those of the tree.
                *text += &names[*word].replace('[', "{").replace(']', "}");
                text.push(' ');
            }
        }
    }
}
