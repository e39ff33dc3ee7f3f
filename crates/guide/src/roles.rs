//! Which of a tree's roots, subjects, objects and attachments a linkage has.
//!
//! Only the links are read, by a fixed table, so no conversion can flatter them. Link Grammar and the treebanks
//! differ here and there, so even a perfect linkage can miss an arc.

use crate::outline::Outline;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::treebank::GoldWord;
use std::ops::Range;

pub use crate::role::Role;

const WALL: usize = 0;

/// One arc of the tree, judged.
#[derive(Clone, Copy)]
pub struct JudgedArc {
    /// What kind of arc it is.
    pub role: Role,
    /// Whether the linkage has it.
    pub is_linked: bool,
    /// The word that hangs by it.
    pub(crate) child: usize,
}

impl JudgedArc {
    /// Whether this is a missing root, subject or object.
    pub fn spoils(&self) -> bool {
        self.role.is_skeleton() && !self.is_linked
    }
}

/// Every arc of a treebank's tree that has a role, judged. The linkage must be of the same text.
pub fn judged_arcs(linkage: &Linkage, tree: &[GoldWord]) -> Vec<JudgedArc> {
    let outline = Outline::of_gold(tree);
    let mut covered = Vec::new();
    for (index, word) in linkage.words.iter().enumerate() {
        if index == WALL {
            covered.push(WALL..WALL + 1);
            continue;
        }
        let overlaps = |gold: &GoldWord| gold.span.start < word.end && word.start < gold.span.end;
        match (
            tree.iter().position(overlaps),
            tree.iter().rposition(overlaps),
        ) {
            (Some(first), Some(last)) => covered.push(first + 1..last + 2),
            _ => covered.push(0..0),
        }
    }
    Judge::new(&outline, &covered, &linkage.links).arcs()
}

/// Whether a linkage has a tree's root, and every subject and object.
pub fn has_skeleton(linkage: &Linkage, tree: &[GoldWord]) -> bool {
    !judged_arcs(linkage, tree).iter().any(JudgedArc::spoils)
}

/// What the links between two words say: a set of the bits below.
#[derive(Clone, Copy, Default)]
struct Claims(u8);

impl Claims {
    const LINKED: Self = Self(1);
    const OPENER: Self = Self(2);

    fn of_role(role: Role) -> Self {
        match role {
            Role::Root => Self(4),
            Role::Subject => Self(8),
            Role::Object => Self(16),
            _ => Self::LINKED,
        }
    }

    fn of_link(link: &Link) -> Self {
        let link_type = split_label(&link.label).0;
        let named = match Role::claimed_by(link_type) {
            Some(role) => Self::of_role(role),
            None if link_type == "CO" => Self::OPENER,
            None => Self::LINKED,
        };
        Self(named.0 | Self::LINKED.0)
    }
}

/// Links laid over a tree, whose words are counted from 1 after the wall.
pub(crate) struct Judge<'a> {
    outline: &'a Outline,
    /// A row for each word of the tree, with a place for each other.
    claims: Vec<Claims>,
}

impl<'a> Judge<'a> {
    /// `covered` has, for each word that the links count, the words of the tree in it.
    pub fn new(outline: &'a Outline, covered: &[Range<usize>], links: &[Link]) -> Self {
        let size = outline.words.len();
        let coordinations: Vec<(usize, usize)> = links.iter().filter_map(coordination).collect();
        let mut stands_for = Vec::with_capacity(covered.len());
        for word in 0..covered.len() {
            stands_for.push(words_behind(word, covered, &coordinations));
        }
        let mut claims = vec![Claims::default(); size * size];
        for link in links {
            if coordination(link).is_some() {
                continue;
            }
            let claimed = Claims::of_link(link);
            for &a in &stands_for[link.left] {
                for &b in &stands_for[link.right] {
                    claims[a * size + b].0 |= claimed.0;
                    claims[b * size + a].0 |= claimed.0;
                }
            }
        }
        Self { outline, claims }
    }

    /// Every arc of the tree that has a role.
    pub fn arcs(&self) -> Vec<JudgedArc> {
        let mut arcs = Vec::new();
        for (child, word) in self.outline.words.iter().enumerate() {
            if let Some(role) = word.role {
                arcs.extend(self.arc(child, word.head, role));
            }
        }
        arcs
    }

    /// Judges an arc, which need not be the tree's own. `None` if such an arc is not scored.
    pub fn arc(&self, child: usize, head: usize, role: Role) -> Option<JudgedArc> {
        let below = &self.outline.words[child];
        let above = self.outline.words.get(head)?;
        let is_linked = match role {
            Role::Root if below.is_predicate => {
                self.joins(&[WALL], &below.group, Claims::of_role(role))
            }
            Role::Root => self.joins(&[WALL], &below.group, Claims::LINKED),
            // Beside "there" or "it", the two schemes disagree on which word is the subject.
            Role::Subject | Role::Object if above.has_expletive => return None,
            Role::Preposition if below.prepositions.is_empty() => return None,
            Role::Preposition => {
                self.joins(&below.prepositions, &below.group, Claims::LINKED)
                    && self.attaches(&below.prepositions, head)
            }
            Role::Clause => {
                self.attaches(&below.group, head) || self.attaches(&below.subordinators, head)
            }
            Role::Subject | Role::Object | Role::Modifier => {
                self.joins(&below.group, &above.group, Claims::of_role(role))
            }
        };
        Some(JudgedArc {
            role,
            is_linked,
            child,
        })
    }

    /// Whether any link joins one of these words to one of those.
    pub fn has_link(&self, these: &[usize], those: &[usize]) -> bool {
        self.joins(these, those, Claims::LINKED)
    }

    fn joins(&self, these: &[usize], those: &[usize], wanted: Claims) -> bool {
        let size = self.outline.words.len();
        for &a in these {
            for &b in those {
                if self.claims[a * size + b].0 & wanted.0 != 0 {
                    return true;
                }
            }
        }
        false
    }

    /// A phrase that stands before its clause links to the subject, and not to the verb.
    pub fn attaches(&self, phrase: &[usize], head: usize) -> bool {
        let above = &self.outline.words[head];
        self.joins(phrase, &above.group, Claims::LINKED)
            || self.joins(phrase, &above.subjects, Claims::OPENER)
    }
}

/// The conjunction and the conjunct of a link such as `SJl`.
fn coordination(link: &Link) -> Option<(usize, usize)> {
    match link.label.as_bytes() {
        [b'S' | b'V' | b'A' | b'M' | b'R' | b'Q', b'J', b'l', ..] => Some((link.right, link.left)),
        [b'S' | b'V' | b'A' | b'M' | b'R' | b'Q', b'J', b'r', ..] => Some((link.left, link.right)),
        _ => None,
    }
}

/// The tree's words that a word of the linkage stands for. A conjunction stands for each of its conjuncts.
fn words_behind(
    word: usize,
    covered: &[Range<usize>],
    coordinations: &[(usize, usize)],
) -> Vec<usize> {
    let is_conjunction = |at: usize| {
        coordinations
            .iter()
            .any(|&(conjunction, _)| conjunction == at)
    };
    if !is_conjunction(word) {
        return covered[word].clone().collect();
    }
    let mut found = Vec::new();
    let mut reached = vec![word];
    let mut next = 0;
    while let Some(&at) = reached.get(next) {
        next += 1;
        for &(conjunction, conjunct) in coordinations {
            if conjunction == at && !reached.contains(&conjunct) {
                reached.push(conjunct);
            }
        }
        if !is_conjunction(at) {
            found.extend(covered[at].clone());
        }
    }
    found
}
