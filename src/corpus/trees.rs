//! Reads Penn-style bracketed trees, and their sentences.

use super::lines::{Line, Lines};
use super::{Fault, Sentence, Sentences};
use linkbridge_core::error::Result;
use linkbridge_core::treebank::Tree;
use std::collections::VecDeque;

const MAX_DEPTH: usize = 1000;
const MAX_BRACKETS: usize = 100_000;
const MAX_TEXT_BYTES: usize = 1 << 20;

pub(super) fn sentences(lines: Lines) -> Sentences {
    Box::new(Trees {
        lines,
        tree: None,
        ready: VecDeque::new(),
    })
}

/// The tree that is being read.
#[derive(Default)]
struct Draft {
    line: usize,
    depth: usize,
    /// The label of the innermost bracket, once it has been read.
    label: Option<String>,
    text: String,
    /// Whether the next word follows without a space.
    attached: bool,
    in_quotes: bool,
    fault: Option<String>,
    /// The brackets that are open, and last the whole tree once it is closed.
    open: Vec<Tree>,
    brackets: usize,
}

impl Draft {
    fn open_bracket(&mut self) {
        (self.depth, self.brackets, self.label) = (self.depth + 1, self.brackets + 1, None);
        if self.depth > MAX_DEPTH || self.brackets > MAX_BRACKETS {
            self.refuse(|| {
                format!(
                    "the tree is over the limit of {MAX_DEPTH} levels or {MAX_BRACKETS} brackets"
                )
            });
        }
        self.open.extend(self.fault.is_none().then(Tree::default));
    }

    fn close_bracket(&mut self) {
        self.depth -= 1;
        self.label.get_or_insert_default();
        if let [.., parent, child] = &mut self.open[..] {
            let is_empty = child.word.is_empty() && child.children.is_empty();
            let is_misplaced = !parent.word.is_empty();
            parent.children.push(std::mem::take(child));
            self.open.pop();
            if is_empty || is_misplaced {
                self.refuse(|| {
                    "a bracket holds a label and then either one word or more brackets".into()
                });
            }
        }
    }

    fn add_token(&mut self, token: &str) {
        let Some(tag) = self.label.clone() else {
            self.open
                .last_mut()
                .into_iter()
                .for_each(|tree| tree.label = token.into());
            return self.label = Some(token.into());
        };
        match self.open.last_mut() {
            Some(tree) if tree.word.is_empty() && tree.children.is_empty() => {
                tree.word = token.into()
            }
            _ => self.refuse(|| {
                format!(
                    "the word `{}` has no tag of its own",
                    token.chars().take(40).collect::<String>()
                )
            }),
        }
        self.add_word(&tag, token);
    }

    fn refuse(&mut self, cause: impl FnOnce() -> String) {
        self.fault.get_or_insert_with(cause);
        self.open.clear();
    }

    fn add_word(&mut self, tag: &str, word: &str) {
        let word = match word {
            _ if tag == "-NONE-" || self.text.len() > MAX_TEXT_BYTES => return,
            "-LRB-" => "(",
            "-RRB-" => ")",
            "-LCB-" => "{",
            "-RCB-" => "}",
            "-LSB-" => "[",
            "-RSB-" => "]",
            word => word,
        };
        let is_quote = matches!(word, "\"" | "``" | "''");
        let opens = matches!(tag, "``" | "-LRB-" | "$" | "#")
            || (is_quote && tag != "''" && !self.in_quotes);
        let is_clitic = word.eq_ignore_ascii_case("n't")
            || word.eq_ignore_ascii_case("n’t")
            || word.starts_with(['\'', '’']);
        let closes = !opens
            && (is_clitic
                || is_quote
                || matches!(tag, "''" | "-RRB-" | "POS" | "HYPH")
                || word.chars().all(|c| ".,;:?!%".contains(c)));
        self.in_quotes ^= is_quote;
        self.text.extend((!self.attached && !closes).then_some(' '));
        self.text.push_str(&if is_quote {
            "\"".into()
        } else {
            word.replace("\\/", "/").replace("\\*", "*")
        });
        self.attached = opens || tag == "HYPH";
    }

    fn into_sentence(mut self) -> Sentence {
        match self.fault {
            Some(cause) => Sentence::faulty(&self.text, self.line, Fault::Malformed(cause)),
            None => Sentence {
                tree: self.open.pop(),
                ..Sentence::new(&self.text, self.line)
            },
        }
    }
}

struct Trees {
    lines: Lines,
    tree: Option<Draft>,
    ready: VecDeque<Sentence>,
}

impl Trees {
    fn abandon_tree(&mut self) {
        if let Some(mut tree) = self.tree.take() {
            tree.fault
                .get_or_insert_with(|| format!("the tree lacks {} closing brackets", tree.depth));
            self.ready.push_back(tree.into_sentence());
        }
    }

    fn read(&mut self, line: &Line) {
        // Only a new tree opens in the first column with one of these, so an unclosed one costs no more than itself.
        if ["(ROOT", "(TOP", "( (", "(("]
            .iter()
            .any(|opening| line.text.starts_with(opening))
        {
            self.abandon_tree();
        }
        for token in line
            .text
            .replace('(', " ( ")
            .replace(')', " ) ")
            .split_whitespace()
        {
            match (token, &mut self.tree) {
                ("(", tree) => tree
                    .get_or_insert_with(|| Draft {
                        line: line.number,
                        ..Draft::default()
                    })
                    .open_bracket(),
                (")", Some(tree)) => {
                    tree.close_bracket();
                    self.ready.extend(
                        self.tree
                            .take_if(|tree| tree.depth == 0)
                            .map(Draft::into_sentence),
                    );
                }
                (token, Some(tree)) => tree.add_token(token),
                // The Penn Treebank's own files start with a notice in such lines.
                (token, None) if token.starts_with(['*', '#']) => return,
                (token, None) => {
                    let fault = Fault::Malformed(format!(
                        "`{}` stands outside every tree",
                        token.chars().take(40).collect::<String>()
                    ));
                    return self
                        .ready
                        .push_back(Sentence::faulty(&line.text, line.number, fault));
                }
            }
        }
    }
}

impl Iterator for Trees {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.next() {
                Some(Err(error)) => return Some(Err(error)),
                Some(Ok(line)) if line.refusal().is_some() => self.ready.extend(line.refusal()),
                Some(Ok(line)) => self.read(&line),
                None => {
                    self.abandon_tree();
                    break;
                }
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
