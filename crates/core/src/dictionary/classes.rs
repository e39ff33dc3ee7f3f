//! `4.0.regex`: the classes of words that the dictionary does not list.

use super::pattern::{LazyRegex, closing_slash};
use super::source::File;
use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Class {
    name: String,
    negative: bool,
    regex: LazyRegex,
}

#[derive(Default, Serialize, Deserialize)]
pub struct RegexClasses(Vec<Class>);

impl RegexClasses {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|class| class.name.as_str())
    }

    pub fn read(file: &File) -> Result<Self> {
        let (mut classes, mut rest) = (Vec::new(), skip_comments(&file.text));
        while !rest.is_empty() {
            let start = file.text.len() - rest.len();
            let error = |cause: String| {
                Error::new(cause)
                    .at(&file.text, start..file.text.len())
                    .in_file(&file.path)
            };
            let malformed = || error("expected `NAME: /pattern/`".into());
            let (name, after) = rest
                .split_once(':')
                .filter(|(name, _)| !name.trim().contains('\n'))
                .ok_or_else(malformed)?;
            let after = skip_comments(after);
            let negative = after.starts_with('!');
            let body = after[usize::from(negative)..]
                .trim_start()
                .strip_prefix('/')
                .ok_or_else(malformed)?;
            let length = closing_slash(body).ok_or_else(malformed)?;
            if name.trim() != "NO-EXPAND" {
                classes.push(Class {
                    name: name.trim().into(),
                    negative,
                    regex: LazyRegex::new(&body[..length]).map_err(error)?,
                });
            }
            rest = skip_comments(&body[length + 1..]);
        }
        Ok(Self(classes))
    }

    /// The name of the first class that takes `word`.
    pub fn of(&self, word: &str) -> Option<&str> {
        let mut vetoed = None;
        for Class {
            name,
            negative,
            regex,
        } in &self.0
        {
            if vetoed == Some(name) {
                continue;
            }
            vetoed = None;
            match (regex.is_match(word), negative) {
                (true, false) => return Some(name),
                (true, true) => vetoed = Some(name),
                (false, _) => {}
            }
        }
        None
    }
}

fn skip_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with('%') {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, after)| after)
            .trim_start();
    }
    rest
}
