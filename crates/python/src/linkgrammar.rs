//! What `linkbridge.linkgrammar` rests on.

use crate::errors::detached;
use crate::parser::open_dictionary;
use linkbridge::link_parser::{self, Settings, TreeStyle};
use linkbridge::{Dictionary, RuleSet};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::time::Duration;

#[pyclass(frozen, module = "linkbridge._native")]
pub(crate) struct LinkDictionary(Dictionary);

/// The fields of `ParseOptions` that bear on a search.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Options {
    rules: bool,
    min_null_count: usize,
    max_null_count: usize,
    linkage_limit: usize,
    islands_ok: bool,
    short_length: usize,
    disjunct_cost: f64,
    dialect: String,
    max_parse_time: i64,
    display_morphology: bool,
}

/// The `disjunct_cost` that stands for the dictionary's own.
const NO_COST: f64 = -10_000.0;

impl Options {
    fn settings(self) -> Settings {
        let mut settings = Settings::default();
        if self.rules {
            settings.rules = RuleSet::bundled();
        }
        settings.min_null_count = self.min_null_count;
        settings.max_null_count = self.max_null_count;
        settings.linkage_limit = self.linkage_limit;
        settings.islands_ok = self.islands_ok;
        settings.short_length = self.short_length.try_into().unwrap_or(u16::MAX);
        settings.cost_max = Some(self.disjunct_cost).filter(|&cost| cost > NO_COST);
        settings.dialect = self.dialect;
        settings.morphology = self.display_morphology;
        // A negative time is none.
        if let Ok(seconds) = self.max_parse_time.try_into() {
            settings.timeout = Duration::from_secs(seconds);
        }
        settings
    }
}

#[pymethods]
impl LinkDictionary {
    #[new]
    fn new(py: Python<'_>, name: PathBuf) -> PyResult<Self> {
        detached(py, || open_dictionary(&name, false)).map(Self)
    }

    fn version(&self) -> Option<&str> {
        self.0.version()
    }

    fn parser(&self, py: Python<'_>, options: Options) -> PyResult<LinkParser> {
        detached(py, || {
            link_parser::LinkParser::new(&self.0, options.settings())
        })
        .map(LinkParser)
    }
}

#[pyclass(frozen, module = "linkbridge._native")]
pub(crate) struct LinkParser(link_parser::LinkParser);

#[pymethods]
impl LinkParser {
    /// The linkages, whether the sentence was searched to the end, and whether the search ran out of work.
    fn parse(&self, py: Python<'_>, text: &str) -> PyResult<(Vec<Printout>, bool, bool)> {
        let outcome = detached(py, || Ok(self.0.parse(text)))?;
        let linkages = outcome.linkages.into_iter().map(Printout).collect();
        Ok((linkages, outcome.refusal.is_none(), outcome.timed_out))
    }
}

#[pyclass(frozen, module = "linkbridge._native")]
pub(crate) struct Printout(link_parser::Printout);

#[pymethods]
impl Printout {
    /// Each word's name, start and end.
    fn words(&self) -> Vec<(&str, usize, usize)> {
        let words = self.0.linkage().words.iter();
        words
            .map(|word| (word.entry.as_str(), word.start, word.end))
            .collect()
    }

    /// Each link's left word, left connector, right connector and right word.
    fn links(&self) -> Vec<(usize, &str, &str, usize)> {
        let links = self.0.linkage().links.iter().zip(self.0.connectors());
        links
            .map(|(link, [left, right])| (link.left, left, right, link.right))
            .collect()
    }

    fn null_count(&self) -> usize {
        self.0.linkage().null_count
    }

    fn costs(&self) -> (usize, f64, usize) {
        let linkage = self.0.linkage();
        (self.0.unused_words(), linkage.cost, linkage.length)
    }

    fn diagram(&self, walls: bool, width: usize) -> String {
        self.0.diagram(walls, width)
    }

    fn postscript(&self, walls: bool) -> String {
        self.0.postscript(walls)
    }

    fn tree(&self, mode: i64) -> Option<String> {
        self.0.tree(TreeStyle::of_mode(mode.try_into().ok()?)?)
    }
}
