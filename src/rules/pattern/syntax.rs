//! The syntax of patterns, read by recursive descent.
//!
//! ```text
//! choice   = sequence ("|" sequence)*
//! sequence = repeated*
//! repeated = primary ("&" primary)* ("?" | "*" | "+")?
//! primary  = "(" choice ")" | NAME ":(" choice ")" | "!" primary | "^" | "$"
//!          | "@" NAME | "<" NAME ">" | "<tag:" NAMES ">" | "<dep:" NAMES ">" | /REGEX/ | "QUOTED" | WORD
//! ```

use super::token::folded;
use super::tree::{Pattern, Shape};
use crate::rules::source::Placed;
use linkbridge_core::dictionary::pattern::closing_slash;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::is_space;

pub(crate) const MAX_BYTES: usize = 10_000;
/// Patterns are read and walked by recursion, so this guards the stack.
const MAX_NESTING: usize = 32;
/// These end a word. Other signs, such as `@` and `/`, have a meaning only at its start.
const OPERATORS: &[char] = &['(', ')', '|', '?', '*', '+', '!', '^', '$', '"'];
/// What a test that is not a word starts with.
const TEST_SIGNS: &[char] = &['!', '<', '@', '/', '('];

impl Pattern {
    pub(crate) fn parse(source: &Placed) -> Result<Self> {
        let length = source.value.len();
        if length > MAX_BYTES {
            let cause = format!("a pattern of {length} bytes is over the limit of {MAX_BYTES}");
            return Err(source
                .error(cause)
                .with_hint("put long choices of words in a list"));
        }
        let mut reader = Reader { source, at: 0 };
        let pattern = reader.choice(0)?;
        if !reader.rest().is_empty() {
            return Err(reader.stray_operator("this `)` closes nothing"));
        }
        if let Shape::Sequence(parts) = &pattern.shape
            && parts.is_empty()
        {
            let error = source.error("the pattern is empty");
            return Err(error.with_hint("write it like \"^ opener:(well ,?)\""));
        }
        Ok(pattern)
    }
}

struct Reader<'a> {
    source: &'a Placed,
    /// In bytes.
    at: usize,
}

impl<'a> Reader<'a> {
    fn choice(&mut self, depth: usize) -> Result<Pattern> {
        let start = self.at;
        let mut options = vec![self.sequence(depth)?];
        while self.eat("|") {
            options.push(self.sequence(depth)?);
        }
        Ok(self.grouped(start, options, Shape::Choice))
    }

    fn sequence(&mut self, depth: usize) -> Result<Pattern> {
        self.skip_space();
        let start = self.at;
        let mut parts = Vec::new();
        while !self.rest().is_empty() && !self.rest().starts_with([')', '|']) {
            parts.push(self.repeated(depth)?);
            self.skip_space();
        }
        Ok(self.grouped(start, parts, Shape::Sequence))
    }

    fn repeated(&mut self, depth: usize) -> Result<Pattern> {
        let start = self.at;
        let mut parts = vec![self.primary(depth)?];
        while self.eat("&") {
            parts.push(self.primary(depth)?);
        }
        let inner = self.grouped(start, parts, Shape::All);
        let optional = self.rest().starts_with(['?', '*']);
        let many = self.rest().starts_with(['+', '*']);
        if !optional && !many {
            return Ok(inner);
        }
        self.at += 1;
        let inner = Box::new(inner);
        Ok(self.since(
            start,
            Shape::Repeat {
                inner,
                optional,
                many,
            },
        ))
    }

    fn primary(&mut self, depth: usize) -> Result<Pattern> {
        if depth > MAX_NESTING {
            let cause = format!("the pattern nests deeper than the limit of {MAX_NESTING}");
            return Err(self.error_at_sign(self.at, &cause));
        }
        if self.rest().starts_with('(') {
            return self.group(depth);
        }
        if self.rest().starts_with('"') {
            return self.quoted();
        }
        let start = self.at;
        let shape = self.shape(depth)?;
        Ok(self.since(start, shape))
    }

    /// A primary that is neither in brackets nor quoted.
    fn shape(&mut self, depth: usize) -> Result<Shape> {
        if self.eat_prefix('/') {
            return self.regex();
        }
        if self.eat_prefix('!') {
            return Ok(Shape::Not(Box::new(self.primary(depth + 1)?)));
        }
        if self.eat("^") {
            return Ok(Shape::Start);
        }
        if self.eat("$") {
            return Ok(Shape::End);
        }
        if let Some(name) = self.eat_name("@", "") {
            return Ok(Shape::List(name.into()));
        }
        if self.eat("<tag:") {
            return Ok(Shape::Tags(self.names()?));
        }
        if self.eat("<dep:") {
            return Ok(Shape::Relations(self.names()?));
        }
        if let Some(name) = self.eat_name("<", ">") {
            return Ok(Shape::Class(name.into()));
        }
        if let Some(name) = self.eat_name("", ":(") {
            // The bracket belongs to the group.
            self.at -= 1;
            return Ok(Shape::Named(name.into(), Box::new(self.group(depth)?)));
        }
        self.word()
    }

    /// Reads names that are parted by commas, and the `>` after them.
    fn names(&mut self) -> Result<Vec<String>> {
        let list = self.rest().split_once('>').map_or("", |(list, _)| list);
        let names: Vec<String> = list.split(',').map(|name| name.trim().to_owned()).collect();
        if names
            .iter()
            .any(|name| name.is_empty() || name.contains(is_space))
        {
            let error = self.error_at_sign(self.at - 1, "expected names, and then `>`");
            return Err(error.with_hint("write it like <tag:NOUN,PROPN> or <dep:obj>"));
        }
        self.at += list.len() + 1;
        Ok(names)
    }

    fn word(&mut self) -> Result<Shape> {
        let start = self.at;
        let word = leading_word(self.rest());
        if word.is_empty() {
            return Err(self.stray_operator("expected a word, a list, a class or a group here"));
        }
        self.at += word.len();
        Ok(match word {
            "_" => Shape::AnyToken,
            "..." => Shape::Repeat {
                inner: Box::new(self.since(start, Shape::AnyToken)),
                optional: false,
                many: true,
            },
            _ => Shape::Word(folded(word)),
        })
    }

    fn group(&mut self, depth: usize) -> Result<Pattern> {
        let open = self.at;
        self.at += 1;
        let inner = self.choice(depth + 1)?;
        if !self.eat(")") {
            let error = self.error_at_sign(open, "this `(` is never closed");
            return Err(error.with_hint("add `)`, or write \"(\" to match a bracket"));
        }
        Ok(inner)
    }

    fn quoted(&mut self) -> Result<Pattern> {
        let open = self.at;
        self.at += 1;
        let rest = self.rest();
        // The first character may be a quotation mark itself, so `"""` is that token.
        let closing = rest.char_indices().skip(1).find(|&(_, c)| c == '"');
        let Some((length, _)) = closing else {
            let error = self.error_at_sign(open, "this quotation mark is never closed");
            return Err(error.with_hint("the token \" is written \"\"\""));
        };
        self.at += length + 1;
        let mut words = Vec::new();
        for word in rest[..length].split_whitespace() {
            words.push(self.since(open, Shape::Word(folded(word))));
        }
        Ok(self.grouped(open, words, Shape::Sequence))
    }

    /// Reads on from just after the opening slash.
    fn regex(&mut self) -> Result<Shape> {
        let rest = self.rest();
        let Some(length) = closing_slash(rest) else {
            // The error points at the opening slash.
            self.at -= 1;
            return Err(self.stray_operator("this regular expression has no closing `/`"));
        };
        self.at += length + 1;
        Ok(Shape::Regex(rest[..length].into()))
    }

    fn rest(&self) -> &'a str {
        &self.source.value[self.at..]
    }

    fn skip_space(&mut self) {
        let rest = self.rest();
        self.at += rest.len() - rest.trim_start_matches(is_space).len();
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    /// Takes `sign` only if something is attached to it. So the slash in `(/|or)` is a word.
    fn eat_prefix(&mut self, sign: char) -> bool {
        let Some(after) = self.rest().strip_prefix(sign) else {
            return false;
        };
        let is_attached = after.starts_with(|c: char| !c.is_whitespace() && !")|?".contains(c));
        if is_attached {
            self.at += sign.len_utf8();
        }
        is_attached
    }

    /// Takes a name with the given text on either side of it, or else nothing.
    fn eat_name(&mut self, before: &str, after: &str) -> Option<&'a str> {
        let text = self.rest().strip_prefix(before)?;
        let length = text.find(|c| !is_name_character(c)).unwrap_or(text.len());
        if length == 0 || !text[length..].starts_with(after) {
            return None;
        }
        self.at += before.len() + length + after.len();
        Some(&text[..length])
    }

    /// The pattern that was read from `start` to here.
    fn since(&self, start: usize, shape: Shape) -> Pattern {
        Pattern {
            shape,
            span: start..self.at,
        }
    }

    /// A single part stands for itself, and needs no `shape` around it.
    fn grouped(
        &self,
        start: usize,
        mut parts: Vec<Pattern>,
        shape: fn(Vec<Pattern>) -> Shape,
    ) -> Pattern {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        self.since(start, shape(parts))
    }

    fn error_at_sign(&self, at: usize, cause: &str) -> Error {
        self.source.error_at(cause, at..at + 1)
    }

    fn stray_operator(&self, cause: &str) -> Error {
        let error = self.error_at_sign(self.at, cause);
        error.with_hint("to match an operator as a token, quote it: \"?\"")
    }
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '-' || character == '_'
}

fn leading_word(text: &str) -> &str {
    for (at, character) in text.char_indices() {
        // `&` is part of a word such as AT&T, but not where a test follows it.
        let joins_tests = character == '&' && at > 0 && text[at + 1..].starts_with(TEST_SIGNS);
        if joins_tests || is_space(character) || OPERATORS.contains(&character) {
            return &text[..at];
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::fixture::{pattern, placed};
    use std::ops::Range;

    /// The tree, with the kind of each node before its parts.
    fn shown(pattern: &Pattern) -> String {
        let kind = match &pattern.shape {
            Shape::Word(word) => return word.clone(),
            Shape::List(name) => return format!("list[{name}]"),
            Shape::Class(name) => return format!("class[{name}]"),
            Shape::Regex(regex) => return format!("regex[{regex}]"),
            Shape::Tags(names) => return format!("tag[{}]", names.join(" ")),
            Shape::Relations(names) => return format!("dep[{}]", names.join(" ")),
            Shape::AnyToken => "any",
            Shape::Start => "start",
            Shape::End => "end",
            Shape::Not(_) => "not",
            Shape::All(_) => "all",
            Shape::Sequence(_) => "seq",
            Shape::Choice(_) => "or",
            Shape::Repeat { many: false, .. } => "maybe",
            Shape::Repeat { optional: true, .. } => "star",
            Shape::Repeat { .. } => "plus",
            Shape::Named(name, _) => name,
        };
        let parts: Vec<String> = pattern.parts().iter().map(shown).collect();
        format!("{kind}[{}]", parts.join(" "))
    }

    #[track_caller]
    fn assert_refused(text: &str, cause: &str, span: Range<usize>) {
        let error = Pattern::parse(&placed(text)).err().unwrap();
        assert!(error.cause().contains(cause), "{error}");
        assert_eq!(error.span(), Some(span));
    }

    #[test]
    fn each_form_has_its_tree() {
        for (text, tree) in [
            ("^ It’s _ $", "seq[start[] it's any[] end[]]"),
            (
                "<tag:NN,VERB> <dep:obl:tmod>",
                "seq[tag[NN VERB] dep[obl:tmod]]",
            ),
            ("a b|c", "or[seq[a b] c]"),
            (
                "a? b* (c d)+ ...",
                "seq[maybe[a] star[b] plus[seq[c d]] plus[any[]]]",
            ),
            (
                "my-x_1:(@pets) gap:()",
                "seq[my-x_1[list[pets]] gap[seq[]]]",
            ),
            ("<noun>&!@pets+", "plus[all[class[noun] not[list[pets]]]]"),
            (r"/a\/ b/ c", r"seq[regex[a\/ b] c]"),
            (r#""?" """ "A b""#, r#"seq[? " seq[a b]]"#),
            ("AT&T a&<noun> &<b", "seq[at&t all[a class[noun]] &<b]"),
            (
                "@ <a <> a: / (/|or) /?",
                "seq[@ <a <> a: / or[/ or] maybe[/]]",
            ),
        ] {
            assert_eq!(shown(&pattern(text)), tree);
        }
    }

    #[test]
    fn each_part_knows_its_bytes() {
        let pattern = pattern(" é x:(b)? \"c\"");
        let spans: Vec<_> = pattern.all().iter().map(|part| part.span.clone()).collect();
        assert_eq!(spans, [1..14, 1..3, 4..10, 4..9, 7..8, 11..14]);
    }

    #[test]
    fn an_error_points_at_its_sign() {
        assert_refused("a x:(b", "`(` is never closed", 4..5);
        assert_refused("a b)", "closes nothing", 3..4);
        assert_refused("a \"b", "quotation mark is never closed", 2..3);
        assert_refused("a /b", "no closing `/`", 2..3);
        assert_refused("a ! b", "expected a word", 2..3);
        assert_refused("a??", "expected a word", 2..3);
        assert_refused("  ", "is empty", 0..2);
    }

    #[test]
    fn length_and_nesting_have_limits() {
        assert!(Pattern::parse(&placed(&"a".repeat(10_000))).is_ok());
        assert_refused(&"a".repeat(10_001), "over the limit", 0..10_001);
        assert!(Pattern::parse(&placed(&format!("{}a", "!".repeat(32)))).is_ok());
        assert_refused(&format!("{}a", "!".repeat(33)), "nests deeper", 33..34);
        assert_refused(&"(".repeat(40), "nests deeper", 33..34);
    }

    #[test]
    fn a_wildcard_is_a_part_that_takes_any_word() {
        for (text, span) in [
            ("a _", Some(2..3)),
            ("a !b", Some(2..4)),
            ("(!a)&!b", Some(0..7)),
            ("<noun>&!b", None),
            ("parsed:(...)", None),
            ("other:(...)", Some(7..10)),
        ] {
            let pattern = pattern(text);
            let wildcard = pattern.wildcard(Some("parsed"));
            assert_eq!(wildcard.map(|part| part.span.clone()), span, "{text}");
        }
    }
}
