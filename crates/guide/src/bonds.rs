//! The arcs that a tree must have if it is to show certain links.
//!
//! A link may end at a preposition, an auxiliary or a conjunction, where an arc ends at the word that this serves.

use crate::prediction::{Prediction, Site};
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::linkage::{Link, Linkage};

/// An arc between two of the tree's words.
pub(crate) struct Bond {
    pub child: usize,
    pub head: usize,
    /// Whether the link's type leaves it open which is the head.
    pub may_turn: bool,
    /// The relations that the link's type allows, without subtypes. The first is the default. Empty for any.
    pub relations: &'static [&'static str],
}

/// A linkage, with the place of each of its words in the tree.
pub(crate) struct Bonding<'a> {
    prediction: &'a Prediction<'a>,
    linkage: &'a Linkage,
    sites: Vec<Option<Site>>,
}

impl<'a> Bonding<'a> {
    pub fn new(prediction: &'a Prediction<'a>, linkage: &'a Linkage) -> Self {
        Self {
            prediction,
            linkage,
            sites: prediction.sites_of(linkage),
        }
    }

    /// `None` for a link that says nothing of the tree, or that has an end outside it.
    pub fn bond(&self, link: &Link) -> Option<Bond> {
        let link_type = split_label(&link.label).0;
        if link.left == 0 {
            let names_root = link_type == "WV" || link.label == "W" || link.label.starts_with("Wi");
            let child = self.token(self.served(link.right))?;
            return names_root.then_some(Bond {
                child,
                head: 0,
                may_turn: false,
                relations: &[],
            });
        }
        if matches!(
            link_type,
            "X" | "PH" | "ZZZ" | "RW" | "C" | "R" | "B" | "W" | "WV"
        ) {
            return None;
        }
        if self.is_service(link, link.left) || self.is_service(link, link.right) {
            return self.bond_of_service(link);
        }
        let mut right = self.served(link.right);
        if link_type == "CO" {
            // An opener links to the subject, but hangs from the verb.
            right = self.verb_of(right).map_or(right, |verb| self.served(verb));
        }
        let left = self.token(self.served(link.left))?;
        let right = self.token(right)?;
        let relations = relations_of(link_type);
        let head_is_right = matches!(
            link_type,
            "S" | "SX"
                | "SF"
                | "D"
                | "DG"
                | "DD"
                | "DT"
                | "A"
                | "AN"
                | "E"
                | "EA"
                | "EE"
                | "EN"
                | "CO"
                | "ND"
                | "NN"
        );
        let head_is_left = matches!(
            link_type,
            "O" | "SI" | "K" | "MV" | "M" | "MX" | "P" | "TO" | "TH" | "IV" | "CV" | "QI" | "I"
        );
        let (child, head) = if head_is_right {
            (left, right)
        } else {
            (right, left)
        };
        (child != head).then_some(Bond {
            child,
            head,
            may_turn: !head_is_left && !head_is_right,
            relations,
        })
    }

    /// The arc of a link between a small word and the word that it serves.
    fn bond_of_service(&self, link: &Link) -> Option<Bond> {
        let link_type = split_label(&link.label).0;
        let (helper, other) = if self.is_service(link, link.left) {
            (link.left, link.right)
        } else {
            (link.right, link.left)
        };
        if helper == link.right {
            // A conjunction hangs from the conjunct after it, which is not this one.
            return None;
        }
        let child = self.token(helper)?;
        let head = self.token(self.served(other))?;
        let relations: &[&str] = if link_type == "J" { &["case"] } else { &[] };
        (child != head).then_some(Bond {
            child,
            head,
            may_turn: false,
            relations,
        })
    }

    fn token(&self, word: usize) -> Option<usize> {
        self.sites[word]
            .map(|site| site.0)
            .filter(|&token| token != 0)
    }

    /// Whether `helper`, which is one end of the link, only serves the other end.
    fn is_service(&self, link: &Link, helper: usize) -> bool {
        let (link_type, tail) = split_label(&link.label);
        if helper == link.right {
            return link_type.len() == 2 && link_type.ends_with('J') && tail.starts_with('l');
        }
        let has_class = |name: &str| {
            let question = self.prediction.question_of_tags(&[name.into()]);
            self.sites[helper].is_some_and(|site| self.prediction.chance_of(&question, site) > 0.5)
        };
        match link_type {
            "J" | "IN" | "ON" | "JG" | "JT" => true,
            "I" | "PP" | "P" | "O" => has_class("AUX") || has_class("PART"),
            "CV" | "M" => has_class("SCONJ"),
            _ => false,
        }
    }

    /// The word that this one serves, however indirectly, or else itself.
    fn served(&self, mut word: usize) -> usize {
        // Links may close a circle.
        for _ in &self.linkage.words {
            match self
                .linkage
                .links_of(word)
                .find(|(link, _)| self.is_service(link, word))
            {
                Some((_, other)) => word = other,
                None => break,
            }
        }
        word
    }

    fn verb_of(&self, subject: usize) -> Option<usize> {
        let mut links = self.linkage.links_of(subject);
        let (_, verb) = links.find(|(link, other)| {
            *other > subject && matches!(split_label(&link.label).0, "S" | "SX" | "SF")
        })?;
        Some(verb)
    }
}

fn relations_of(link_type: &str) -> &'static [&'static str] {
    match link_type {
        "S" | "SX" | "SI" => &["nsubj", "csubj", "expl"],
        "O" => &["obj", "iobj", "xcomp"],
        "K" => &["compound:prt"],
        "A" => &["amod", "compound"],
        "AN" => &["compound", "amod", "nummod"],
        _ => &[],
    }
}
