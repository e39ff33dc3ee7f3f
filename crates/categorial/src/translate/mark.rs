//! Marks each child of a phrase as its head, a complement or an adjunct, and orders them around the head.

use super::prepare::Node;
use super::rules::{End, Rules};
use crate::category::{LEFT, RIGHT};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Complement,
    Adjunct,
    /// A later conjunct, with the index of the conjunction before it.
    Conjunct(usize),
}

pub(super) struct Marked {
    pub head: usize,
    /// Each child's index, side and role, in the order that they join the head: the right ones first, nearest first.
    pub others: Vec<(usize, usize, Role)>,
}

pub(super) fn mark(node: &Node, rules: &Rules) -> Marked {
    let children = &node.children;
    let is_mark = |index: usize| children[index].is_in(&rules.preparation.punctuation);
    let is_conjunction = |index: usize| children[index].is_in(&rules.roles.conjunctions);
    let joins = |&index: &usize| {
        is_conjunction(index)
            && index + 1 < children.len()
            && !is_mark(index + 1)
            && !is_conjunction(index + 1)
    };
    let mut head = head_of(node, rules);
    // The first conjunct heads a coordination.
    while head >= 2 && joins(&(head - 1)) && !is_mark(head - 2) {
        head -= 2;
    }
    let role = |index: usize| {
        let child: &Node = &children[index];
        let has = |tags: &[String]| child.functions.iter().any(|tag| tags.contains(tag));
        let is_listed = rules
            .complements
            .get(&node.label)
            .is_some_and(|labels| child.is_in(labels));
        let is_complement = has(&rules.roles.complement_tags)
            || (is_listed
                && !has(&rules.roles.adjunct_tags)
                && child.label != children[head].label);
        if is_complement {
            Role::Complement
        } else {
            Role::Adjunct
        }
    };
    let right = (head + 1..children.len())
        .filter(|index| !joins(index))
        .map(|index| match index - 1 {
            before if before > head && joins(&before) => (index, RIGHT, Role::Conjunct(before)),
            _ => (index, RIGHT, role(index)),
        });
    Marked {
        head,
        others: right
            .chain((0..head).rev().map(|index| (index, LEFT, role(index))))
            .collect(),
    }
}

fn head_of(node: &Node, rules: &Rules) -> usize {
    let rows = std::iter::successors(rules.heads.get(&node.label), |row| {
        rules.heads.get(row.then.as_ref()?)
    });
    let first = |end: End, test: &dyn Fn(&Node) -> bool| match end {
        End::Left => node.children.iter().position(test),
        End::Right => node.children.iter().rposition(test),
    };
    let mut groups = rows
        .take(rules.heads.len())
        .flat_map(|row| row.groups.iter().map(|group| (row.from, group)));
    let is_content = |child: &Node| {
        !child.is_in(&rules.preparation.punctuation) && !child.is_in(&rules.roles.conjunctions)
    };
    let end = rules
        .heads
        .get(&node.label)
        .map_or(End::Left, |row| row.from);
    groups
        .find_map(|(end, group)| first(end, &|child| child.is_in(group)))
        .or_else(|| first(end, &is_content))
        .unwrap_or(0)
}
