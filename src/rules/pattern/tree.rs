//! A pattern once it is parsed.

use std::ops::Range;
use std::slice;

pub(crate) struct Pattern {
    pub shape: Shape,
    /// In bytes of the pattern's text.
    pub span: Range<usize>,
}

pub(crate) enum Shape {
    /// Folded.
    Word(String),
    List(String),
    Class(String),
    /// `<tag:NN,NNS>`: what the guide takes the word for.
    Tags(Vec<String>),
    /// `<dep:obj,iobj>`: how the guide attaches it.
    Relations(Vec<String>),
    Regex(String),
    AnyToken,
    Start,
    End,
    Not(Box<Pattern>),
    /// All match the same token.
    All(Vec<Pattern>),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    /// `?` is optional, `+` is many, and `*` is both.
    Repeat {
        inner: Box<Pattern>,
        optional: bool,
        many: bool,
    },
    Named(String, Box<Pattern>),
}

impl Pattern {
    /// The patterns directly inside this one.
    pub(crate) fn parts(&self) -> &[Self] {
        match &self.shape {
            Shape::All(parts) | Shape::Sequence(parts) | Shape::Choice(parts) => parts,
            Shape::Not(inner) | Shape::Repeat { inner, .. } | Shape::Named(_, inner) => {
                slice::from_ref(inner)
            }
            _ => &[],
        }
    }

    /// This pattern and all those inside it, each before its parts.
    pub(crate) fn all(&self) -> Vec<&Self> {
        let mut all = Vec::new();
        self.add_all_to(&mut all);
        all
    }

    fn add_all_to<'a>(&'a self, all: &mut Vec<&'a Self>) {
        all.push(self);
        for part in self.parts() {
            part.add_all_to(all);
        }
    }

    /// The name of the span, if this is one.
    pub(crate) fn name(&self) -> Option<&str> {
        match &self.shape {
            Shape::Named(name, _) => Some(name),
            _ => None,
        }
    }

    /// Whether any part asks what the guide believes of a word.
    pub(crate) fn asks_guide(&self) -> bool {
        let mut parts = self.all().into_iter();
        parts.any(|part| matches!(part.shape, Shape::Tags(_) | Shape::Relations(_)))
    }

    /// Whether this is a single test of a token, rather than a sequence of them.
    pub(crate) fn is_test(&self) -> bool {
        match &self.shape {
            Shape::Start
            | Shape::End
            | Shape::Sequence(_)
            | Shape::Repeat { .. }
            | Shape::Named(..) => false,
            Shape::Choice(options) => options.iter().all(Self::is_test),
            _ => true,
        }
    }

    /// A part that takes any word, outside the span named `except`.
    pub(crate) fn wildcard(&self, except: Option<&str>) -> Option<&Self> {
        match &self.shape {
            Shape::AnyToken | Shape::Not(_) => Some(self),
            Shape::All(parts) => {
                // One narrow part narrows the whole.
                for part in parts {
                    part.wildcard(except)?;
                }
                Some(self)
            }
            Shape::Named(name, _) if Some(name.as_str()) == except => None,
            _ => self.parts().iter().find_map(|part| part.wildcard(except)),
        }
    }
}
