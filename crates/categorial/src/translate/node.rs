//! The constituents of a tree that is ready to be translated.

/// A constituent, with its label taken apart: `NP-SBJ-1` is an `NP` with the tags `SBJ` and `1`.
pub(super) struct Node {
    pub(super) label: String,
    pub(super) function_tags: Vec<String>,
    /// Empty for a phrase.
    pub(super) word: String,
    pub(super) children: Vec<Node>,
}

impl Node {
    /// A node without children.
    pub(super) fn new(full_label: &str, word: &str) -> Self {
        let mut node = Self {
            label: full_label.into(),
            function_tags: Vec::new(),
            word: word.into(),
            children: Vec::new(),
        };
        // The hyphens of a label such as `-LRB-` are part of its name.
        let separators = ['-', '=', '|'];
        if !full_label.starts_with('-')
            && let Some((label, tags)) = full_label.split_once(separators)
        {
            node.label = label.into();
            node.function_tags = tags.split(separators).map(String::from).collect();
        }
        node
    }

    pub(super) fn is_word(&self) -> bool {
        self.children.is_empty()
    }

    /// Whether it has one of `labels`, where `-PRD` stands for any label with that function tag.
    pub(super) fn is_in(&self, labels: &[String]) -> bool {
        labels.iter().any(|label| self.is(label))
    }

    fn is(&self, label: &str) -> bool {
        label == self.label || label.strip_prefix('-').is_some_and(|tag| self.has_tag(tag))
    }

    fn has_tag(&self, tag: &str) -> bool {
        self.function_tags.iter().any(|own| own == tag)
    }

    pub(super) fn has_any_tag(&self, tags: &[String]) -> bool {
        tags.iter().any(|tag| self.has_tag(tag))
    }

    /// Whether it, or any node under it, has one of `labels`.
    pub(super) fn contains(&self, labels: &[String]) -> bool {
        self.is_in(labels) || self.children.iter().any(|child| child.contains(labels))
    }

    pub(super) fn words(&self) -> Vec<&str> {
        if self.is_word() {
            vec![&self.word]
        } else {
            self.children.iter().flat_map(Self::words).collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_taken_apart_unless_it_starts_with_a_hyphen() {
        let subject = Node::new("NP-SBJ=2", "");
        assert_eq!(subject.label, "NP");
        assert!(subject.is_in(&["-SBJ".into()]));
        assert!(!subject.is_in(&["SBJ".into()]));
        assert!(Node::new("-LRB-", "(").is_in(&["-LRB-".into()]));
    }
}
