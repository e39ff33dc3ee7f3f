//! The sentence under investigation: its tokens as patterns see them, with what the guide believes of each.

use super::diagnosis::Blamed;
use crate::lattice::{Fragment, Lattice};
use crate::pipeline::Parser;
use crate::rules::classes::entries_named;
use crate::rules::haystack::Haystack;
use crate::rules::pattern::literal;
use crate::tree::DependencyTree;
use linkbridge_core::input::Input;
use linkbridge_core::treebank::universal;
use std::iter;
use std::ops::Range;
use std::sync::Arc;

const LONGEST_ABBREVIATION: usize = 4;

/// Without a guide, all but its place and its text are empty.
#[derive(Default)]
pub(super) struct Token {
    pub text: String,
    pub bytes: Range<usize>,
    /// Where it stands in the sentence as it was given.
    pub characters: Range<usize>,
    pub class: String,
    pub tag: String,
    pub lemma: String,
    pub relation: String,
    pub head: Option<usize>,
}

impl Token {
    pub fn is_mark(&self) -> bool {
        !self.text.contains(char::is_alphanumeric)
    }

    /// Whether its relation is one of these, whatever its subtype.
    pub fn hangs_by(&self, relations: &[&str]) -> bool {
        relations.contains(&universal(&self.relation))
    }

    pub fn is_of(&self, classes: &[&str]) -> bool {
        classes.contains(&self.class.as_str())
    }

    /// The pattern for just this token. Patterns ignore capitals, so only a name keeps them.
    pub fn pattern(&self) -> String {
        if matches!(self.text.as_str(), "," | ";" | ".") {
            return self.text.clone();
        }
        if self.is_of(&["PROPN"]) || self.text == "I" {
            return literal(&self.text);
        }
        literal(&self.text.to_lowercase())
    }
}

pub(super) struct Passage<'p> {
    pub parser: &'p Parser,
    input: Input,
    pub tokens: Vec<Token>,
}

impl<'p> Passage<'p> {
    /// It has no tokens if the tokenizer refuses the sentence.
    pub fn new(parser: &'p Parser, sentence: &str, tree: Option<&DependencyTree>) -> Self {
        let input = Input::new(sentence, parser.dictionary().entries());
        let mut passage = Self {
            parser,
            input,
            tokens: Vec::new(),
        };
        if let Ok(graph) = parser.engine.word_graph(passage.text()) {
            let lattice = Lattice::new(passage.text().into(), graph, None);
            passage.tokens = passage.path_through(&Fragment::sentence(Arc::new(lattice)), tree);
        }
        if let Some(tree) = tree {
            passage.describe(tree);
        }
        passage
    }

    /// As it is parsed. The bytes of tokens count in this.
    pub fn text(&self) -> &str {
        self.input.text()
    }

    pub fn given(&self) -> &str {
        self.input.given()
    }

    /// Of the ways to cut a word, it takes the finest that the guide's words agree with.
    fn path_through(&self, sentence: &Fragment, tree: Option<&DependencyTree>) -> Vec<Token> {
        let text = self.text();
        let in_given = |byte: usize| self.input.origin_of(text[..byte].chars().count());
        let ends_word = |byte: usize| match tree {
            Some(tree) => tree.words.iter().any(|word| word.end == in_given(byte)),
            None => !text[byte..].starts_with(char::is_alphanumeric),
        };
        let haystack = Haystack::new(sentence);
        let mut tokens = Vec::new();
        let mut place = 0;
        loop {
            let leaving = haystack
                .tokens
                .iter()
                .filter(|token| token.places.start == place);
            let best = leaving.min_by_key(|token| {
                let bytes = sentence.bytes(token.places.clone());
                let is_whole = ends_word(bytes.end) || self.is_word_before_stop(&bytes.range());
                (!is_whole, token.joined, bytes.end)
            });
            let Some(token) = best else {
                return tokens;
            };
            let bytes = sentence.bytes(token.places.clone());
            tokens.push(Token {
                text: token.text.into(),
                bytes: bytes.range(),
                characters: in_given(bytes.start)..in_given(bytes.end),
                ..Token::default()
            });
            place = token.places.end;
        }
    }

    /// The guide may take a stop inside a sentence for that of an abbreviation, where the dictionary knows better.
    fn is_word_before_stop(&self, bytes: &Range<usize>) -> bool {
        let word = &self.text()[bytes.clone()];
        let is_word = self.lists(word) || word.chars().count() > LONGEST_ABBREVIATION;
        self.text()[bytes.end..].starts_with(". ") && is_word && !self.lists(&format!("{word}."))
    }

    /// A token with several of the tree's words is described by the highest.
    fn describe(&mut self, tree: &DependencyTree) {
        let words = &tree.words;
        let depth = |word: usize| {
            let above = iter::successors(Some(word), |&word| words[word].head.checked_sub(1));
            above.take(words.len()).count()
        };
        let owners: Vec<Option<usize>> =
            words.iter().map(|word| self.token_at(word.start)).collect();
        for (index, token) in self.tokens.iter_mut().enumerate() {
            let inside = (0..words.len()).filter(|&word| owners[word] == Some(index));
            let Some(top) = inside.min_by_key(|&word| depth(word)) else {
                // It is a later piece of one of the tree's words.
                token.head = index.checked_sub(1);
                continue;
            };
            let word = &words[top];
            token.class.clone_from(&word.upos);
            token.tag.clone_from(&word.xpos);
            token.lemma.clone_from(&word.lemma);
            token.relation.clone_from(&word.relation);
            token.head = word.head.checked_sub(1).and_then(|head| owners[head]);
        }
    }

    pub fn token_at(&self, character: usize) -> Option<usize> {
        self.tokens
            .iter()
            .position(|token| token.characters.contains(&character))
    }

    pub fn is_english(&self) -> bool {
        let dictionary = self.parser.dictionary();
        dictionary.language() == "en" && !dictionary.is_learned()
    }

    /// Whether a rule may be `like` this word or entry.
    pub fn lists(&self, word: &str) -> bool {
        !entries_named(word, self.parser.dictionary().compiled()).is_empty()
    }

    pub fn children(&self, head: usize) -> impl Iterator<Item = usize> {
        (0..self.tokens.len()).filter(move |&child| self.tokens[child].head == Some(head))
    }

    /// The first child that hangs by one of these relations.
    pub fn child(&self, head: usize, relations: &[&str]) -> Option<usize> {
        self.children(head)
            .find(|&child| self.tokens[child].hangs_by(relations))
    }

    /// A token with all that hangs from it, but for the marks at either end.
    pub fn phrase(&self, head: usize) -> Range<usize> {
        let mut phrase = head..head + 1;
        for (index, token) in self.tokens.iter().enumerate() {
            let above = iter::successors(token.head, |&word| self.tokens[word].head);
            let is_below = above.take(self.tokens.len()).any(|word| word == head);
            if is_below && (!token.is_mark() || token.is_of(&["SYM"])) {
                phrase = phrase.start.min(index)..phrase.end.max(index + 1);
            }
        }
        self.with_brackets_closed(phrase)
    }

    /// Takes in the bracket or quotation mark at either end whose partner is inside.
    fn with_brackets_closed(&self, mut phrase: Range<usize>) -> Range<usize> {
        for [opening, closing] in PAIRS {
            let count = |mark: &str| {
                self.tokens[phrase.clone()]
                    .iter()
                    .filter(|token| token.text == mark)
                    .count()
            };
            let (opened, closed) = (count(opening), count(closing));
            let is_odd = opening == closing && opened % 2 == 1;
            if (opened > closed || is_odd) && self.is(phrase.end, closing) {
                phrase.end += 1;
            } else if (opened < closed || is_odd)
                && phrase.start > 0
                && self.is(phrase.start - 1, opening)
            {
                phrase.start -= 1;
            }
        }
        phrase
    }

    pub fn is(&self, token: usize, text: &str) -> bool {
        self.tokens
            .get(token)
            .is_some_and(|token| token.text == text)
    }

    /// How many tokens come before the stops that end the sentence.
    pub fn body_length(&self) -> usize {
        let is_stop = |token: &&Token| matches!(token.text.as_str(), "." | "?" | "!");
        self.tokens.len() - self.tokens.iter().rev().take(1).take_while(is_stop).count()
    }

    /// The pattern for just these tokens.
    pub fn pattern(&self, tokens: Range<usize>) -> String {
        let patterns: Vec<String> = self.tokens[tokens].iter().map(Token::pattern).collect();
        patterns.join(" ")
    }

    /// These tokens as plain words quote them. A long run loses its middle.
    pub fn quoted(&self, tokens: Range<usize>) -> String {
        const LONGEST: usize = 7;
        let written = |tokens: Range<usize>| {
            &self.text()
                [self.tokens[tokens.start].bytes.start..self.tokens[tokens.end - 1].bytes.end]
        };
        if tokens.len() <= LONGEST {
            return format!("*{}*", written(tokens));
        }
        format!(
            "*{} … {}*",
            written(tokens.start..tokens.start + 3),
            written(tokens.end - 2..tokens.end)
        )
    }

    pub fn blamed(&self, tokens: &[usize]) -> Vec<Blamed> {
        let mut blamed = Vec::new();
        for index in (0..self.tokens.len()).filter(|index| tokens.contains(index)) {
            let Range { start, end } = self.tokens[index].characters;
            let text = self.given().chars().take(end).skip(start).collect();
            blamed.push(Blamed { text, start, end });
        }
        blamed
    }
}

/// The marks that open and close.
pub(super) const PAIRS: [[&str; 2]; 6] = [
    ["(", ")"],
    ["[", "]"],
    ["\"", "\""],
    ["“", "”"],
    ["‘", "’"],
    ["«", "»"],
];
