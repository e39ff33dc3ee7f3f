//! Translates a stream of trees on several threads, by one method or by several at once.

use super::method::Method;
use super::prepare::Preparation;
use super::report::Report;
use super::rules::Rules;
use super::tree::{Translation, translate};
use super::treebank::Treebank;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::FileKind;
use linkbridge_core::treebank::Tree;
use linkbridge_core::workers::in_order;
use std::path::Path;

/// Translates whole treebanks.
pub struct Translator {
    /// How to read the trees' labels.
    pub rules: Rules,
    /// Which trees to keep, and how to simplify them.
    pub preparation: Preparation,
    /// Each makes a lexicon of its own.
    pub methods: Vec<Method>,
    /// The number of threads.
    pub jobs: usize,
}

/// What a reader of trees found next.
pub enum Record {
    /// A tree that is well formed.
    Tree {
        /// The tree.
        tree: Tree,
        /// The line that it starts on.
        line: usize,
    },
    /// Something else, which is counted and skipped.
    Malformed {
        /// What is wrong with it, if the reader says.
        reason: Option<String>,
    },
}

/// What a translator tells of each record, in the order of the input.
pub enum Progress<'a> {
    /// A tree was kept, and this is what the first method made of it.
    Translated(&'a Translation),
    /// A record was malformed, for this reason.
    Skipped(&'a str),
}

/// A record, once a worker is done with it.
enum Worked {
    Tree {
        /// One for each method, or none if the tree is left out.
        translations: Vec<Translation>,
        line: usize,
    },
    Malformed {
        reason: Option<String>,
    },
}

impl Translator {
    /// Translates the `records` of a file, which must have a tree. `file` is for errors to name.
    pub fn translate_all(
        &self,
        file: &Path,
        records: impl Iterator<Item = Result<Record>> + Send,
        mut tell: impl FnMut(Progress),
    ) -> Result<Treebanks> {
        let mut treebanks = Treebanks {
            by_method: self.methods.iter().copied().map(Treebank::new).collect(),
            tree_count: 0,
        };
        let mut read_error = None;
        in_order(
            self.jobs,
            records,
            |record| record.map(|record| self.work_on(record)),
            |worked| match worked {
                Some(Ok(worked)) => treebanks.add(worked, &mut tell),
                Some(Err(error)) => read_error = Some(error),
                // The next result is not ready yet.
                None => {}
            },
        )?;
        if let Some(error) = read_error {
            return Err(error);
        }
        if treebanks.tree_count == 0 {
            return Err(Error::input("there is no tree in it").in_file(file));
        }
        Ok(treebanks)
    }

    fn work_on(&self, record: Record) -> Worked {
        match record {
            Record::Malformed { reason } => Worked::Malformed { reason },
            Record::Tree { tree, line } => {
                // The preparation does not depend on the method, so all keep the tree or none does.
                let mut translations = Vec::new();
                for &method in &self.methods {
                    if let Some(kept) = translate(&tree, &self.preparation, method, &self.rules) {
                        translations.push(kept);
                    }
                }
                Worked::Tree { translations, line }
            }
        }
    }
}

/// What each method of a [`Translator`] made of a file.
pub struct Treebanks {
    by_method: Vec<Treebank>,
    /// Those that were well formed, kept or not.
    tree_count: usize,
}

impl Treebanks {
    /// What [`save_lexicon`](Self::save_lexicon) writes.
    pub const LEXICON_FILE: FileKind = FileKind {
        name: "a categorial lexicon",
        starts_so: |text| {
            text.lines().any(|line| line.starts_with("calculus ")) && text.contains("format ")
        },
    };

    /// Writes the first method's lexicon, with counts.
    pub fn save_lexicon(&self, path: &Path) -> Result<()> {
        let Some(treebank) = self.by_method.first() else {
            return Err(Error::setting(
                "there is no lexicon, since no method was chosen",
            ));
        };
        Self::LEXICON_FILE.write(path, treebank.lexicon_file().as_bytes())
    }

    /// The figures of each method. `test` is another file, from the same translator.
    pub fn reports(self, test: Option<&Self>) -> Vec<Report> {
        let mut reports = Vec::new();
        for (index, treebank) in self.by_method.into_iter().enumerate() {
            let test = test.and_then(|test| test.by_method.get(index));
            reports.push(Report::new(treebank, test));
        }
        reports
    }

    fn add(&mut self, worked: Worked, tell: &mut impl FnMut(Progress)) {
        match worked {
            Worked::Tree { translations, line } => {
                if let Some(first) = translations.first() {
                    tell(Progress::Translated(first));
                }
                self.add_tree(translations, line);
            }
            Worked::Malformed { reason } => {
                if let Some(reason) = reason {
                    tell(Progress::Skipped(&reason));
                }
                for treebank in &mut self.by_method {
                    treebank.malformed += 1;
                }
            }
        }
    }

    fn add_tree(&mut self, translations: Vec<Translation>, line: usize) {
        self.tree_count += 1;
        let mut translations = translations.into_iter();
        for treebank in &mut self.by_method {
            match translations.next() {
                Some(translation) => treebank.add(translation, line),
                None => treebank.left_out += 1,
            }
        }
    }
}
