//! The format of a lexicon: how its lines are written, and how a file is read.

use crate::calculus::Calculus;
use crate::category::Categories;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::{composed, is_space, printable};
use rustc_hash::FxHashMap;
use std::path::Path;

const FORMAT: &str = "1";
/// The entry of every word that is not listed.
pub(crate) const UNKNOWN_WORD: &str = "<UNKNOWN-WORD>";
pub(crate) const LEFT_WALL: &str = "LEFT-WALL";
pub(crate) const RIGHT_WALL: &str = "RIGHT-WALL";

/// The lines that begin a file.
pub(crate) fn heading(calculus: Calculus) -> String {
    let comment = "# A categorial lexicon, for `linkbridge categorial parse --lexicon`.";
    let settings = match calculus {
        Calculus::Clg => "calculus clg\ncycles drop",
        Calculus::ClgWithCycles => "calculus clg\ncycles rules",
        Calculus::Ab => "calculus ab\ncycles drop",
    };
    format!("{comment}\nformat {FORMAT}\n{settings}\n")
}

/// The line that begins the entry of some words, which are parted by spaces.
pub(crate) fn words_line(words: &str) -> String {
    format!("\nwords {}\n", printable(words))
}

pub(super) struct Lexicon {
    /// The one that the file names.
    pub(super) calculus: Calculus,
    /// The categories of each entry. They stay text until a sentence needs them.
    entries: Vec<Vec<Box<str>>>,
    /// For each word, the indices of its entries.
    words: FxHashMap<String, Vec<usize>>,
}

impl Lexicon {
    /// `path` is only for errors to name.
    pub(super) fn from_text(text: &str, path: &Path) -> Result<Self> {
        let mut reader = Reader {
            lexicon: Self {
                calculus: Calculus::Ab,
                entries: Vec::new(),
                words: FxHashMap::default(),
            },
            has_format: false,
            categories: Categories::new(),
        };
        for (index, line) in composed(text).lines().enumerate() {
            if let Err(cause) = reader.read_line(line) {
                return Err(Error::input(cause).in_file(path).on_line(index + 1));
            }
        }
        if !reader.has_format {
            return Err(Error::input("there is no lexicon in it").in_file(path));
        }
        Ok(reader.lexicon)
    }

    pub(super) fn is_listed(&self, word: &str) -> bool {
        self.words.contains_key(word)
    }

    /// The categories of all the word's entries.
    pub(super) fn spellings_of(&self, word: &str) -> impl Iterator<Item = &str> {
        let entries = self.words.get(word).into_iter().flatten();
        let spellings = entries.flat_map(|&entry| &self.entries[entry]);
        spellings.map(Box::as_ref)
    }
}

/// Reads a file line by line. The errors of its methods are causes.
struct Reader {
    lexicon: Lexicon,
    has_format: bool,
    /// Those of the current entry, which are read only to check them.
    categories: Categories,
}

impl Reader {
    fn read_line(&mut self, line: &str) -> Result<(), String> {
        let fields: Vec<&str> = line.split_whitespace().collect();
        if fields.first().is_none_or(|first| first.starts_with('#')) {
            return Ok(());
        }
        if let ["format", format] = fields[..] {
            return self.read_format(format);
        }
        if !self.has_format {
            return Err(format!("a lexicon begins with `format {FORMAT}`"));
        }
        // A category may have a count after it, which the parser has no use for.
        if line.starts_with(is_space)
            && let [category] | [category, _] = fields[..]
        {
            return self.add_category(category);
        }
        match fields[..] {
            ["words", ref words @ ..] => self.start_entry(words),
            ["calculus", "clg"] => self.lexicon.calculus = Calculus::Clg,
            ["cycles", "rules"] if self.lexicon.calculus == Calculus::Clg => {
                self.lexicon.calculus = Calculus::ClgWithCycles;
            }
            // These are the defaults.
            ["calculus", "ab"] | ["cycles", "drop"] => {}
            _ => {
                let lines = "`calculus clg|ab`, `cycles rules|drop`, `words …`";
                return Err(format!("expected {lines}, or an indented category"));
            }
        }
        Ok(())
    }

    fn read_format(&mut self, format: &str) -> Result<(), String> {
        if format != FORMAT {
            return Err(format!(
                "this release reads format {FORMAT} of lexicons, not {format}"
            ));
        }
        self.has_format = true;
        Ok(())
    }

    fn start_entry(&mut self, words: &[&str]) {
        let entry = self.lexicon.entries.len();
        self.lexicon.entries.push(Vec::new());
        for &word in words {
            self.lexicon
                .words
                .entry(word.into())
                .or_default()
                .push(entry);
        }
        self.categories = Categories::new();
    }

    fn add_category(&mut self, spelling: &str) -> Result<(), String> {
        let category = self.categories.read(spelling)?;
        let expects_disjuncts = self.lexicon.calculus != Calculus::Ab;
        if self.categories.is_disjunct(category) != expects_disjuncts {
            return Err(format!(
                "`{spelling}` is not of the calculus that the lexicon names"
            ));
        }
        let Some(entry) = self.lexicon.entries.last_mut() else {
            return Err("a category comes before any `words`".into());
        };
        entry.push(spelling.into());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use linkbridge_core::error::ErrorKind;

    fn read(text: &str) -> Result<Lexicon> {
        Lexicon::from_text(text, Path::new("test"))
    }

    #[test]
    fn a_heading_names_its_calculus() {
        for calculus in [Calculus::Clg, Calculus::ClgWithCycles, Calculus::Ab] {
            assert_eq!(read(&heading(calculus)).unwrap().calculus, calculus);
        }
    }

    #[test]
    fn a_word_has_the_categories_of_all_its_entries() {
        let lexicon = read("format 1\nwords a b\n  n\t3\nwords a\n  np\n").unwrap();
        assert_eq!(Vec::from_iter(lexicon.spellings_of("a")), ["n", "np"]);
        assert_eq!(Vec::from_iter(lexicon.spellings_of("b")), ["n"]);
    }

    #[test]
    fn a_mistake_has_its_line_and_cause() {
        let cases = [
            ("words a", 1, "begins with"),
            ("format 1\n  np", 2, "before any"),
            ("format 1\ncycles rules", 2, "expected"),
            ("format 1\nwords a\n  d([],[])", 3, "not of the calculus"),
        ];
        for (text, line, cause) in cases {
            let error = read(text).err().unwrap();
            assert_eq!(error.kind(), ErrorKind::Input);
            assert_eq!(error.line(), Some(line));
            assert!(error.cause().contains(cause), "{error}");
        }
    }
}
