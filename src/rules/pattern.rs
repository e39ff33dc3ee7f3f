//! The syntax of patterns.

use super::source::Placed;
use linkbridge_core::error::{Error, Result};
use std::ops::Range;

pub(crate) const MAX_BYTES: usize = 10_000;
const MAX_NESTING: usize = 32;
const OPERATORS: &[char] = &['(', ')', '|', '?', '*', '+', '!', '^', '$', '"'];

pub(crate) struct Pattern {
    pub shape: Shape,
    /// In bytes of the pattern's text.
    pub span: Range<usize>,
}

pub(crate) enum Shape {
    Word(String),
    List(String),
    Class(String),
    Regex(String),
    AnyToken,
    Start,
    End,
    Not(Box<Pattern>),
    /// All match the same token.
    All(Vec<Pattern>),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        inner: Box<Pattern>,
        optional: bool,
        many: bool,
    },
    Named(String, Box<Pattern>),
}

impl Pattern {
    pub(crate) fn parse(source: &Placed) -> Result<Self> {
        if source.value.len() > MAX_BYTES {
            let cause = format!(
                "a pattern of {} bytes is over the limit of {MAX_BYTES}",
                source.value.len()
            );
            return Err(source
                .error(cause)
                .with_hint("put long choices of words in a list"));
        }
        let mut reader = Reader { source, at: 0 };
        let pattern = reader.choice(0)?;
        match &pattern.shape {
            _ if !reader.rest().is_empty() => Err(reader.stray_operator("this `)` closes nothing")),
            Shape::Sequence(parts) if parts.is_empty() => Err(source
                .error("the pattern is empty")
                .with_hint("write it like \"^ opener:(well ,?)\"")),
            _ => Ok(pattern),
        }
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match &self.shape {
            Shape::All(parts) | Shape::Sequence(parts) | Shape::Choice(parts) => parts,
            Shape::Not(inner) | Shape::Repeat { inner, .. } | Shape::Named(_, inner) => {
                std::slice::from_ref(inner)
            }
            _ => &[],
        }
    }

    /// This pattern and all those inside it.
    pub(crate) fn all(&self) -> Vec<&Self> {
        std::iter::once(self)
            .chain(self.parts().iter().flat_map(Self::all))
            .collect()
    }

    pub(crate) fn name(&self) -> Option<&str> {
        match &self.shape {
            Shape::Named(name, _) => Some(name),
            _ => None,
        }
    }

    /// A part that takes any word, outside the span named `except`.
    pub(crate) fn wildcard(&self, except: Option<&str>) -> Option<&Self> {
        match &self.shape {
            Shape::AnyToken | Shape::Not(_) => Some(self),
            Shape::All(parts) => parts
                .iter()
                .all(|part| part.wildcard(except).is_some())
                .then_some(self),
            Shape::Named(name, _) if Some(name.as_str()) == except => None,
            _ => self.parts().iter().find_map(|part| part.wildcard(except)),
        }
    }
}

/// A token as patterns compare it: in lower case, and with straight quotes.
pub(crate) fn folded(token: &str) -> String {
    let straight = |c: char| match c {
        '’' | '‘' => '\'',
        '“' | '”' => '"',
        c => c,
    };
    token
        .chars()
        .flat_map(char::to_lowercase)
        .map(straight)
        .collect()
}

/// The pattern that matches just this token.
pub(crate) fn literal(token: &str) -> String {
    match token {
        _ if token.chars().all(|c| c.is_alphanumeric() || c == '\'') => token.into(),
        _ if token.chars().skip(1).all(|c| c != '"') => format!("\"{token}\""),
        _ => format!("/(?i)^{}$/", regex::escape(token).replace('/', "\\/")),
    }
}

struct Reader<'a> {
    source: &'a Placed,
    at: usize,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.source.value[self.at..]
    }

    fn skip_space(&mut self) {
        self.at = self.source.value.len()
            - self
                .rest()
                .trim_start_matches(linkbridge_core::text::is_space)
                .len();
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn stray_operator(&self, cause: &str) -> Error {
        self.source
            .error_at(cause, self.at..self.at + 1)
            .with_hint("to match an operator as a token, quote it: \"?\"")
    }

    fn since(&self, start: usize, shape: Shape) -> Pattern {
        Pattern {
            shape,
            span: start..self.at,
        }
    }

    fn grouped(
        &self,
        start: usize,
        mut parts: Vec<Pattern>,
        shape: fn(Vec<Pattern>) -> Shape,
    ) -> Pattern {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            self.since(start, shape(parts))
        }
    }

    fn choice(&mut self, depth: usize) -> Result<Pattern> {
        let (start, mut options) = (self.at, vec![self.sequence(depth)?]);
        while self.eat("|") {
            options.push(self.sequence(depth)?);
        }
        Ok(self.grouped(start, options, Shape::Choice))
    }

    fn sequence(&mut self, depth: usize) -> Result<Pattern> {
        self.skip_space();
        let (start, mut parts) = (self.at, Vec::new());
        while !self.rest().is_empty() && !self.rest().starts_with([')', '|']) {
            parts.push(self.repeated(depth)?);
            self.skip_space();
        }
        Ok(self.grouped(start, parts, Shape::Sequence))
    }

    fn repeated(&mut self, depth: usize) -> Result<Pattern> {
        let (start, mut parts) = (self.at, vec![self.primary(depth)?]);
        while self.eat("&") {
            parts.push(self.primary(depth)?);
        }
        let inner = self.grouped(start, parts, Shape::All);
        let Some(sign) = ["?", "*", "+"].into_iter().find(|sign| self.eat(sign)) else {
            return Ok(inner);
        };
        Ok(self.since(
            start,
            Shape::Repeat {
                inner: Box::new(inner),
                optional: sign != "+",
                many: sign != "?",
            },
        ))
    }

    fn primary(&mut self, depth: usize) -> Result<Pattern> {
        let (start, rest) = (self.at, self.rest());
        if depth > MAX_NESTING {
            return Err(self.source.error_at(
                format!("the pattern nests deeper than the limit of {MAX_NESTING}"),
                start..start + 1,
            ));
        }
        let name_length = |text: &str| {
            text.find(|c: char| !(c.is_alphanumeric() || c == '-' || c == '_'))
                .unwrap_or(text.len())
        };
        let name = &rest[..name_length(rest)];
        let after_sign = rest.get(1..).unwrap_or("");
        let named_after_sign = &after_sign[..name_length(after_sign)];
        let shape = match rest.chars().next() {
            Some('(') => return self.group(depth),
            Some('"') => return self.quoted(),
            Some('/')
                if after_sign.starts_with(|c: char| !c.is_whitespace() && !")|?".contains(c)) =>
            {
                self.regex()?
            }
            Some('!')
                if after_sign.starts_with(|c: char| !c.is_whitespace() && !")|?".contains(c)) =>
            {
                self.at += 1;
                Shape::Not(Box::new(self.primary(depth + 1)?))
            }
            Some('^') if self.eat("^") => Shape::Start,
            Some('$') if self.eat("$") => Shape::End,
            Some('@')
                if !named_after_sign.is_empty() && self.eat(&format!("@{named_after_sign}")) =>
            {
                Shape::List(named_after_sign.into())
            }
            Some('<')
                if !named_after_sign.is_empty() && self.eat(&format!("<{named_after_sign}>")) =>
            {
                Shape::Class(named_after_sign.into())
            }
            Some(_) if !name.is_empty() && rest[name.len()..].starts_with(":(") => {
                self.at += name.len() + 1;
                Shape::Named(name.into(), Box::new(self.group(depth)?))
            }
            Some(first)
                if !OPERATORS.contains(&first) && !linkbridge_core::text::is_space(first) =>
            {
                self.word()
            }
            _ => {
                return Err(self.stray_operator("expected a word, a list, a class or a group here"));
            }
        };
        Ok(self.since(start, shape))
    }

    fn word(&mut self) -> Shape {
        let (start, rest) = (self.at, self.rest());
        let word = &rest[..rest
            .find(|c: char| linkbridge_core::text::is_space(c) || OPERATORS.contains(&c))
            .unwrap_or(rest.len())];
        // `&` is part of a word such as AT&T, but not where a test follows it.
        let joins = |&(at, _): &(usize, &str)| {
            at > 0 && rest[at + 1..].starts_with(['!', '<', '@', '/', '('])
        };
        let word = &word[..word
            .match_indices('&')
            .find(joins)
            .map_or(word.len(), |(at, _)| at)];
        self.at += word.len();
        match word {
            "_" => Shape::AnyToken,
            "..." => Shape::Repeat {
                inner: Box::new(self.since(start, Shape::AnyToken)),
                optional: false,
                many: true,
            },
            _ => Shape::Word(folded(word)),
        }
    }

    fn group(&mut self, depth: usize) -> Result<Pattern> {
        let open = self.at;
        self.at += 1;
        let inner = self.choice(depth + 1)?;
        if !self.eat(")") {
            let error = self
                .source
                .error_at("this `(` is never closed", open..open + 1);
            return Err(error.with_hint("add `)`, or write \"(\" to match a bracket"));
        }
        Ok(inner)
    }

    /// The first character may be a quotation mark itself, so `"""` is that token.
    fn quoted(&mut self) -> Result<Pattern> {
        let (start, inside) = (self.at, &self.rest()[1..]);
        let Some((length, _)) = inside.char_indices().skip(1).find(|&(_, c)| c == '"') else {
            return Err(self
                .source
                .error_at("this quotation mark is never closed", start..start + 1)
                .with_hint("the token \" is written \"\"\""));
        };
        self.at += length + 2;
        let words = inside[..length]
            .split_whitespace()
            .map(|word| self.since(start, Shape::Word(folded(word))));
        Ok(self.grouped(start, words.collect(), Shape::Sequence))
    }

    fn regex(&mut self) -> Result<Shape> {
        let body = &self.rest()[1..];
        let Some(length) = linkbridge_core::dictionary::pattern::closing_slash(body) else {
            return Err(self.stray_operator("this regular expression has no closing `/`"));
        };
        self.at += length + 2;
        Ok(Shape::Regex(body[..length].into()))
    }
}
