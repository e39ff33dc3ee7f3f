//! Constituents in round brackets, indented as link-parser indents them.

use super::constituents::{ConstituentTree, Node, Phrase};
use std::fmt;
use unicode_width::UnicodeWidthStr;

impl fmt::Display for ConstituentTree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&indented(self))
    }
}

pub(super) fn indented(tree: &ConstituentTree) -> String {
    let mut out = indented_phrase(tree.root(), &tree.names);
    // link-parser stops at the end of the first tree, even if words are left. They are kept here, on one line.
    if !tree.rest().is_empty() {
        let mut rest = String::new();
        write_siblings(tree.rest(), &tree.names, &mut rest);
        let parts: Vec<&str> = rest.split_whitespace().collect();
        out += &format!("\nrest: {}", parts.join(" "));
    }
    out
}

pub(crate) fn indented_phrase(phrase: &Phrase, names: &[String]) -> String {
    let mut out = String::new();
    write_phrase(phrase, names, &mut out);
    out
}

fn write_phrase(phrase: &Phrase, names: &[String], out: &mut String) {
    *out += &format!("({} ", phrase.label());
    write_siblings(phrase.children(), names, out);
    out.push(')');
}

/// A run of words shares a line. Every other child starts one, under the first child.
fn write_siblings(nodes: &[Node], names: &[String], out: &mut String) {
    let current_line = out.rsplit('\n').next().unwrap_or("");
    let indent = " ".repeat(current_line.width());
    let mut previous = None;
    for node in nodes {
        match (previous, node) {
            (None, _) => {}
            (Some(&Node::Word(_)), Node::Word(_)) => out.push(' '),
            (Some(_), _) => *out += &format!("\n{indent}"),
        }
        match node {
            Node::Phrase(phrase) => write_phrase(phrase, names, out),
            Node::Word(word) => *out += &with_braces(&names[*word]),
        }
        previous = Some(node);
    }
}

/// Brackets within a word would be taken for those of the tree.
fn with_braces(name: &str) -> String {
    name.replace(['[', '('], "{").replace([']', ')'], "}")
}
