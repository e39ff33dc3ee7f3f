//! A parser made from texts and bytes, which Python keeps so as to pickle it.

use crate::analysis::{Analysis, to_json};
use crate::errors::detached;
use linkbridge::corpus::{Parsed, Sentence};
use linkbridge::why::Investigator;
use linkbridge::{Dictionary, Error, Guide, ParserBuilder, Ranking, RuleSet};
use pyo3::prelude::*;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The name and the text of a rule file or a tiny dictionary.
type RuleFile = (String, String);

/// A word's spelling, start and end.
type GivenWord = (String, usize, usize);

#[pyclass(frozen, module = "linkbridge._native")]
pub(crate) struct Parser {
    parser: Arc<linkbridge::Parser>,
    builder: ParserBuilder,
    /// Made at the first `why`, which most programs never ask.
    investigator: OnceLock<Result<Investigator, Error>>,
}

#[pymethods]
impl Parser {
    #[new]
    // They are the arguments of the Python class.
    #[allow(clippy::too_many_arguments)]
    fn new(
        py: Python<'_>,
        dictionary: PathBuf,
        rules: Vec<RuleFile>,
        default_rules: bool,
        ranks_by_guide: Option<bool>,
        guide: Option<&[u8]>,
        offline: bool,
        strict: bool,
    ) -> PyResult<Self> {
        detached(py, || {
            let dictionary = open_dictionary(&dictionary, offline)?;
            let rules = rule_set(&rules, default_rules);
            let mut builder = linkbridge::Parser::builder(&dictionary)
                .rules(rules)
                .strict(strict);
            if let Some(bytes) = guide {
                builder = builder.guide(Guide::from_bytes(bytes.to_vec())?);
            }
            match ranks_by_guide {
                Some(true) => builder = builder.ranking(Ranking::Guide),
                Some(false) => builder = builder.ranking(Ranking::Cost),
                None => {}
            }
            Ok(Self {
                parser: Arc::new(builder.clone().build()?),
                builder,
                investigator: OnceLock::new(),
            })
        })
    }

    fn dictionary_folder(&self) -> Option<&Path> {
        self.parser.dictionary().folder()
    }

    fn language(&self) -> &str {
        self.parser.dictionary().language()
    }

    fn has_guide(&self) -> bool {
        self.parser.has_guide()
    }

    /// `number` is the sentence's place among others, from 1.
    fn parse(&self, py: Python<'_>, text: &str, number: usize) -> PyResult<Analysis> {
        detached(py, || {
            let parsed = Parsed::new(&self.parser, Sentence::new(text));
            Ok(self.wrapped(parsed.with_number(number)))
        })
    }

    fn parse_words(&self, py: Python<'_>, text: &str, words: Vec<GivenWord>) -> PyResult<Analysis> {
        detached(py, || {
            let mut cuts = Vec::new();
            for (form, start, end) in &words {
                cuts.push((form.as_str(), *start..*end));
            }
            Ok(self.wrapped(self.parser.parse_words(text, &cuts).into()))
        })
    }

    /// The diagnosis as JSON, and as text.
    fn why(&self, py: Python<'_>, text: &str, want: Vec<String>) -> PyResult<(String, String)> {
        detached(py, || {
            let made = self
                .investigator
                .get_or_init(|| Investigator::new(self.builder.clone()));
            let investigator = made.as_ref().map_err(Error::clone)?;
            let links: Vec<&str> = want.iter().map(String::as_str).collect();
            let diagnosis = investigator.diagnose_wanting(text, &links)?;
            Ok((to_json(&diagnosis)?, diagnosis.to_string()))
        })
    }
}

impl Parser {
    pub(crate) fn shared(&self) -> Arc<linkbridge::Parser> {
        Arc::clone(&self.parser)
    }

    fn wrapped(&self, parsed: Parsed) -> Analysis {
        Analysis {
            parsed,
            dictionary: self.parser.dictionary().clone(),
        }
    }
}

/// The rule files at these paths, and the tiny dictionaries beside them.
#[pyfunction]
pub(crate) fn read_rules(py: Python<'_>, paths: Vec<PathBuf>) -> PyResult<Vec<RuleFile>> {
    detached(py, || {
        let mut rules = RuleSet::empty();
        for path in paths {
            rules = rules.with_path(path)?;
        }
        let mut files = Vec::new();
        for (path, text) in rules.files() {
            files.push((path.to_string_lossy().into_owned(), text.to_owned()));
        }
        Ok(files)
    })
}

/// The contents of a guide's file, once they are known to be a guide.
#[pyfunction]
pub(crate) fn read_guide(py: Python<'_>, path: PathBuf) -> PyResult<Vec<u8>> {
    detached(py, || Guide::open(path)?.to_bytes())
}

pub(crate) fn open_dictionary(name: &Path, offline: bool) -> Result<Dictionary, Error> {
    if offline {
        return Dictionary::named(name);
    }
    Dictionary::named_or_install(name, |notice| {
        // A closed standard error must not stop the installation.
        let _ = writeln!(io::stderr(), "{notice}");
    })
}

fn rule_set(files: &[RuleFile], default_rules: bool) -> RuleSet {
    let mut rules = if default_rules {
        RuleSet::bundled()
    } else {
        RuleSet::empty()
    };
    for (name, text) in files {
        rules = if name.ends_with(".dict") {
            rules.with_entries(name, text)
        } else {
            rules.with_rules(name, text)
        };
    }
    rules
}
