//! Marks each child of a phrase as its head, a complement or an adjunct, and orders them around the
//! head.

use super::node::Node;
use super::rules::{End, Rules};
use crate::side::Side;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Complement,
    Adjunct,
    /// A later conjunct, with the index of the conjunction before it.
    Conjunct {
        conjunction: usize,
    },
}

/// A child that joins the head of its phrase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Dependent {
    /// Among the phrase's children.
    pub(super) index: usize,
    /// The side of the head that it is on.
    pub(super) side: Side,
    pub(super) role: Role,
}

#[derive(Default)]
pub(super) struct Marks {
    /// Its index among the phrase's children.
    pub(super) head: usize,
    /// In the order that they join the head: the right ones first, nearest first.
    pub(super) dependents: Vec<Dependent>,
}

/// `node` must be a phrase.
pub(super) fn mark(node: &Node, rules: &Rules) -> Marks {
    let phrase = Phrase { node, rules };
    let head = phrase.first_conjunct(phrase.head_by_rules());
    let mut dependents = Vec::new();
    for index in head + 1..node.children.len() {
        // Such a conjunction joins the head together with its conjunct.
        if phrase.introduces_conjunct(index) {
            continue;
        }
        let before = index - 1;
        let role = if before != head && phrase.introduces_conjunct(before) {
            Role::Conjunct {
                conjunction: before,
            }
        } else {
            phrase.role(index, head)
        };
        dependents.push(Dependent {
            index,
            side: Side::Right,
            role,
        });
    }
    for index in (0..head).rev() {
        let role = phrase.role(index, head);
        dependents.push(Dependent {
            index,
            side: Side::Left,
            role,
        });
    }
    Marks { head, dependents }
}

/// Answers questions about the children of a phrase, by their indices.
struct Phrase<'a> {
    node: &'a Node,
    rules: &'a Rules,
}

impl Phrase<'_> {
    fn head_by_rules(&self) -> usize {
        let heads = &self.rules.heads;
        let own_row = heads.get(&self.node.label);
        let mut next_row = own_row;
        // A user's rows may refer to each other in a circle, so the number of tries is bounded.
        for _ in 0..heads.len() {
            let Some(row) = next_row else {
                break;
            };
            for group in &row.groups {
                if let Some(head) = self.first_child(row.from, |child| child.is_in(group)) {
                    return head;
                }
            }
            next_row = row.then.as_ref().and_then(|name| heads.get(name));
        }
        let end = own_row.map_or(End::Left, |row| row.from);
        self.first_child(end, |child| self.is_content(child))
            .unwrap_or(0)
    }

    fn first_child(&self, from: End, is_wanted: impl Fn(&Node) -> bool) -> Option<usize> {
        let mut children = self.node.children.iter();
        match from {
            End::Left => children.position(is_wanted),
            End::Right => children.rposition(is_wanted),
        }
    }

    /// Steps back over each "X and", since the first conjunct heads a coordination.
    fn first_conjunct(&self, mut index: usize) -> usize {
        while index >= 2
            && self.introduces_conjunct(index - 1)
            && !self.is_punctuation(&self.node.children[index - 2])
        {
            index -= 2;
        }
        index
    }

    fn introduces_conjunct(&self, index: usize) -> bool {
        let children = &self.node.children;
        self.is_conjunction(&children[index])
            && children
                .get(index + 1)
                .is_some_and(|next| self.is_content(next))
    }

    fn role(&self, index: usize, head: usize) -> Role {
        let child = &self.node.children[index];
        if child.has_any_tag(&self.rules.roles.complement_tags) {
            return Role::Complement;
        }
        if child.has_any_tag(&self.rules.roles.adjunct_tags) {
            return Role::Adjunct;
        }
        // A child like the head is in a list with it, or in apposition to it.
        if child.label == self.node.children[head].label {
            return Role::Adjunct;
        }
        match self.rules.complements.get(&self.node.label) {
            Some(labels) if child.is_in(labels) => Role::Complement,
            _ => Role::Adjunct,
        }
    }

    fn is_punctuation(&self, child: &Node) -> bool {
        child.is_in(&self.rules.preparation.punctuation)
    }

    fn is_conjunction(&self, child: &Node) -> bool {
        child.is_in(&self.rules.roles.conjunctions)
    }

    fn is_content(&self, child: &Node) -> bool {
        !self.is_punctuation(child) && !self.is_conjunction(child)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(label: &str, children: &str) -> Marks {
        let mut node = Node::new(label, "");
        for child in children.split(' ') {
            node.children.push(Node::new(child, "w"));
        }
        mark(&node, &Rules::read(None).unwrap())
    }

    #[test]
    fn right_dependents_join_first_and_tags_overrule_labels() {
        let marks = marked("VP", "ADVP VBD NP NP-TMP PP-CLR");
        assert_eq!(marks.head, 1);
        let joined: Vec<_> = marks
            .dependents
            .iter()
            .map(|child| (child.index, child.role))
            .collect();
        let expected = [
            (2, Role::Complement),
            (3, Role::Adjunct),
            (4, Role::Complement),
            (0, Role::Adjunct),
        ];
        assert_eq!(joined, expected);
    }

    #[test]
    fn the_first_conjunct_is_the_head() {
        let marks = marked("NP", "NN CC NN");
        assert_eq!(marks.head, 0);
        let conjunct = Dependent {
            index: 2,
            side: Side::Right,
            role: Role::Conjunct { conjunction: 1 },
        };
        assert_eq!(marks.dependents, [conjunct]);
    }
}
