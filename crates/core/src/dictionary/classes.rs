//! `4.0.regex`: the classes of words that the dictionary does not list.

use super::pattern::{LazyRegex, closing_slash};
use super::source::File;
use crate::error::{Error, Result};
use crate::memo::Memo;
use serde::{Deserialize, Serialize};

/// An entry of this name is a setting of the C parser, and no class.
const NOT_A_CLASS: &str = "NO-EXPAND";
const WORDS_REMEMBERED: usize = 20_000;

#[derive(Serialize, Deserialize)]
struct Class {
    name: String,
    /// A word that matches skips the entries of the same name that come straight after.
    negative: bool,
    regex: LazyRegex,
}

/// Named patterns, in the order of the file. A word that matches one takes the entries of its name.
#[derive(Serialize, Deserialize)]
pub struct RegexClasses {
    classes: Vec<Class>,
    /// The index of the class of each recent word, if it has one.
    #[serde(skip, default = "new_memo")]
    memo: Memo<Option<usize>>,
}

fn new_memo() -> Memo<Option<usize>> {
    Memo::new(WORDS_REMEMBERED)
}

impl Default for RegexClasses {
    fn default() -> Self {
        Self {
            classes: Vec::new(),
            memo: new_memo(),
        }
    }
}

impl RegexClasses {
    /// The name of every pattern. A class with several patterns is named as often.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.classes.iter().map(|class| class.name.as_str())
    }

    pub(super) fn read(file: &File) -> Result<Self> {
        let mut classes = Vec::new();
        let mut rest = skip_comments(&file.text);
        while !rest.is_empty() {
            let Some(written) = WrittenClass::starting(rest) else {
                return Err(error_at(file, rest, "expected `NAME: /pattern/`".into()));
            };
            if written.name != NOT_A_CLASS {
                let regex =
                    LazyRegex::new(written.pattern).map_err(|cause| error_at(file, rest, cause))?;
                classes.push(Class {
                    name: written.name.into(),
                    negative: written.negative,
                    regex,
                });
            }
            rest = skip_comments(written.after);
        }
        Ok(Self {
            classes,
            memo: new_memo(),
        })
    }

    /// The name of the first class that takes `word`.
    pub(super) fn of(&self, word: &str) -> Option<&str> {
        let index = (*self.memo.one(word, || self.find(word)))?;
        Some(&self.classes[index].name)
    }

    fn find(&self, word: &str) -> Option<usize> {
        let mut vetoed = None;
        for (index, class) in self.classes.iter().enumerate() {
            if vetoed == Some(&class.name) {
                continue;
            }
            vetoed = None;
            if !class.regex.is_match(word) {
                continue;
            }
            if !class.negative {
                return Some(index);
            }
            vetoed = Some(&class.name);
        }
        None
    }
}

/// `NAME: /pattern/` or `NAME: !/pattern/`.
struct WrittenClass<'a> {
    name: &'a str,
    negative: bool,
    pattern: &'a str,
    /// The rest of the file.
    after: &'a str,
}

impl<'a> WrittenClass<'a> {
    fn starting(text: &'a str) -> Option<Self> {
        let (name, rest) = text.split_once(':')?;
        let name = name.trim();
        if name.contains('\n') {
            return None;
        }
        let rest = skip_comments(rest);
        let negative = rest.starts_with('!');
        let rest = rest.strip_prefix('!').unwrap_or(rest);
        let body = rest.trim_start().strip_prefix('/')?;
        let end = closing_slash(body)?;
        Some(Self {
            name,
            negative,
            pattern: &body[..end],
            after: &body[end + 1..],
        })
    }
}

/// An error where `rest`, the unread end of the file, begins.
fn error_at(file: &File, rest: &str, cause: String) -> Error {
    let span = file.text.len() - rest.len()..file.text.len();
    Error::new(cause).at(&file.text, span).in_file(&file.path)
}

fn skip_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with('%') {
        let (_comment, after) = rest.split_once('\n').unwrap_or((rest, ""));
        rest = after.trim_start();
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_negative_pattern_vetoes_only_the_run_that_follows_it() {
        let file = File {
            path: "4.0.regex".into(),
            text: "% comment\nA: !/^x/\nA: /s$/\nB: /^xb/\nA: /ss$/".into(),
        };
        let classes = RegexClasses::read(&file).unwrap();
        assert_eq!(classes.of("cats"), Some("A"));
        assert_eq!(classes.of("xs"), None);
        assert_eq!(classes.of("xbs"), Some("B"));
        assert_eq!(classes.of("xss"), Some("A"));
    }
}
