//! A link as users write it: `WORD ROLE WORD`.

use super::pattern::folded;
use super::roles::{ANY, LinkKind, Roles};
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::lexicon::split_subscript;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::linkage::{Link, Linkage, Word};

/// With a role the head comes first, and with a link type the word on the left. With `_` either may.
pub(crate) struct Claim {
    pub first: String,
    pub role: String,
    pub kind: LinkKind,
    pub second: String,
}

impl Claim {
    /// The error has no place yet.
    pub(crate) fn parse(written: &str, roles: &Roles) -> Result<Self> {
        let parts: Vec<&str> = written.split_whitespace().collect();
        let [first, role, second] = parts[..] else {
            let error = Error::setting(format!("`{written}` is not of the form WORD ROLE WORD"));
            return Err(
                error.with_hint("write it like \"chased object cat\", with _ for any word or role")
            );
        };
        Ok(Self {
            first: first.into(),
            role: role.into(),
            kind: roles.kind(role)?,
            second: second.into(),
        })
    }

    /// For each link that it describes, the indices of its first word and of its second.
    pub(crate) fn links_in(&self, linkage: &Linkage) -> Vec<[usize; 2]> {
        let mut found = Vec::new();
        for link in &linkage.links {
            let may_turn = !matches!(self.kind, LinkKind::Type(_));
            if self.describes(link, Direction::Right, linkage) {
                found.push([link.left, link.right]);
            } else if may_turn && self.describes(link, Direction::Left, linkage) {
                found.push([link.right, link.left]);
            }
        }
        found
    }

    /// `towards` leads from the first word to the second.
    fn describes(&self, link: &Link, towards: Direction, linkage: &Linkage) -> bool {
        let [first, second] = match towards {
            Direction::Right => [link.left, link.right],
            Direction::Left => [link.right, link.left],
        };
        self.kind.fits(&link.label, towards)
            && names(&self.first, word_name(&linkage.words[first]))
            && names(&self.second, word_name(&linkage.words[second]))
    }
}

/// Whether a WORD of a claim stands for a word that is spelt so.
pub(crate) fn names(written: &str, spelling: &str) -> bool {
    written == ANY || folded(written) == folded(spelling)
}

/// Its text, or for a wall or a phantom its entry without the subscript.
pub(crate) fn word_name(word: &Word) -> &str {
    if word.text.is_empty() {
        let (name, _subscript) = split_subscript(&word.entry);
        return name;
    }
    &word.text
}

/// A link as a claim, with a role if it has one.
pub(crate) fn in_plain_words(link: &Link, linkage: &Linkage, roles: &Roles) -> String {
    let left = word_name(&linkage.words[link.left]);
    let right = word_name(&linkage.words[link.right]);
    match roles.of_label(&link.label) {
        Some((role, Direction::Right)) => format!("{left} {role} {right}"),
        Some((role, Direction::Left)) => format!("{right} {role} {left}"),
        None => format!("{left} {} {right}", link.label),
    }
}
