//! Reads Penn-style bracketed trees, and their sentences.

use super::detokenizer::Detokenizer;
use super::lines::{Line, Lines};
use super::sentence::Sentence;
use linkbridge_core::error::Result;
use linkbridge_core::treebank::Tree;
use std::collections::VecDeque;
use std::mem;

const MAX_DEPTH: usize = 1000;
const MAX_BRACKETS: usize = 100_000;
/// How much of a token an error quotes.
const QUOTED_CHARACTERS: usize = 40;
/// Only a new tree opens in the first column with one of these.
const TREE_OPENINGS: [&str; 4] = ["(ROOT", "(TOP", "( (", "(("];

pub(super) struct Trees {
    lines: Lines,
    draft: Option<Draft>,
    ready: VecDeque<Sentence>,
}

impl Trees {
    pub(super) fn new(lines: Lines) -> Self {
        Self {
            lines,
            draft: None,
            ready: VecDeque::new(),
        }
    }

    fn read_line(&mut self, line: &Line) {
        if let Some(refusal) = line.refusal() {
            self.ready.push_back(refusal);
            return;
        }
        // So a tree that is never closed costs no more than itself.
        if TREE_OPENINGS
            .iter()
            .any(|opening| line.text.starts_with(opening))
            || self
                .draft
                .as_ref()
                .is_some_and(|draft| draft.is_followed_by(line))
        {
            self.abandon_draft();
        }
        if let Some(draft) = &mut self.draft {
            draft.has_line_in_margin |= line.text.starts_with('(');
        }
        let spaced = line.text.replace('(', " ( ").replace(')', " ) ");
        for token in spaced.split_whitespace() {
            if self.draft.is_none() && token == "(" {
                self.draft = Some(Draft::new(line.number));
            }
            let Some(draft) = &mut self.draft else {
                self.report_stray(token, line);
                return;
            };
            match token {
                "(" => draft.open_bracket(),
                ")" => draft.close_bracket(),
                _ => draft.add_token(token),
            }
            if let Some(whole) = self.draft.take_if(|draft| draft.depth == 0) {
                self.ready.push_back(whole.into_sentence());
            }
        }
    }

    fn report_stray(&mut self, token: &str, line: &Line) {
        // The Penn Treebank's own files start with a notice in such lines.
        if token.starts_with(['*', '#']) {
            return;
        }
        let cause = format!("`{}` stands outside every tree", shortened(token));
        self.ready
            .push_back(Sentence::malformed(&line.text, line.number, cause));
    }

    fn abandon_draft(&mut self) {
        if let Some(mut draft) = self.draft.take() {
            draft.refuse(format!("the tree lacks {} closing brackets", draft.depth));
            self.ready.push_back(draft.into_sentence());
        }
    }
}

impl Iterator for Trees {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.next() {
                Some(Ok(line)) => self.read_line(&line),
                Some(Err(error)) => return Some(Err(error)),
                None => {
                    self.abandon_draft();
                    break;
                }
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

/// The tree that is being read. Once it is refused, it only counts brackets and gathers text until its end.
#[derive(Default)]
struct Draft {
    line: usize,
    depth: usize,
    brackets: usize,
    /// Whether a line after its first starts in the first column, so that such a line need not be a new tree.
    has_line_in_margin: bool,
    /// The label of the innermost bracket. It is `None` just after a `(`, when the next token is that label.
    label: Option<String>,
    /// The brackets that are open, the outermost first. In the end, the whole tree alone.
    open: Vec<Tree>,
    words: Detokenizer,
    /// The first thing that was found wrong with it.
    refusal: Option<String>,
}

impl Draft {
    fn new(line: usize) -> Self {
        Self {
            line,
            ..Self::default()
        }
    }

    /// Whether a line starts another tree, although this one is not closed: it opens a clause in the first column.
    fn is_followed_by(&self, line: &Line) -> bool {
        let opens_clause = line.text.starts_with("(S") || line.text.starts_with("(FRAG");
        opens_clause && !self.has_line_in_margin && !self.words.text().is_empty()
    }

    fn open_bracket(&mut self) {
        self.depth += 1;
        self.brackets += 1;
        self.label = None;
        if self.refusal.is_some() {
            return;
        }
        if self.depth > MAX_DEPTH || self.brackets > MAX_BRACKETS {
            self.refuse(format!(
                "the tree is over the limit of {MAX_DEPTH} levels or {MAX_BRACKETS} brackets"
            ));
        } else {
            self.open.push(Tree::default());
        }
    }

    fn close_bracket(&mut self) {
        self.depth -= 1;
        // A token after a `)` is never a label.
        self.label.get_or_insert_default();
        let [.., parent, child] = &mut self.open[..] else {
            return;
        };
        if is_bare(child) || !parent.word.is_empty() {
            self.refuse("a bracket holds a label and then either one word or more brackets".into());
            return;
        }
        parent.children.push(mem::take(child));
        self.open.pop();
    }

    fn add_token(&mut self, token: &str) {
        let Some(tag) = &self.label else {
            if let Some(tree) = self.open.last_mut() {
                tree.label = token.into();
            }
            self.label = Some(token.into());
            return;
        };
        self.words.add(tag, token);
        match self.open.last_mut() {
            Some(tree) if is_bare(tree) => tree.word = token.into(),
            _ => self.refuse(format!(
                "the word `{}` has no tag of its own",
                shortened(token)
            )),
        }
    }

    fn refuse(&mut self, cause: String) {
        self.refusal.get_or_insert(cause);
        self.open.clear();
    }

    fn into_sentence(mut self) -> Sentence {
        if let Some(cause) = self.refusal {
            return Sentence::malformed(self.words.text(), self.line, cause);
        }
        let mut sentence = Sentence::on_line(self.words.text(), self.line);
        sentence.tree = self.open.pop();
        sentence
    }
}

/// Whether it has nothing but a label.
fn is_bare(tree: &Tree) -> bool {
    tree.word.is_empty() && tree.children.is_empty()
}

fn shortened(token: &str) -> String {
    token.chars().take(QUOTED_CHARACTERS).collect()
}
