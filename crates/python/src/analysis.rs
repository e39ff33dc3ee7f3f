//! One sentence's analysis, and its views.

use crate::errors::detached;
use linkbridge::corpus::Parsed;
use linkbridge::render::{ConstituentTree, Node, Phrase, Renderer};
use linkbridge::{Dictionary, Error};
use pyo3::prelude::*;
use serde::Serialize;
use serde_json::{Value, json};

#[pyclass(frozen, module = "linkbridge._native")]
pub(crate) struct Analysis {
    pub parsed: Parsed,
    pub dictionary: Dictionary,
}

#[pymethods]
impl Analysis {
    fn text(&self) -> &str {
        self.parsed.analysis().text()
    }

    fn status(&self) -> &str {
        self.parsed.analysis().status().name()
    }

    fn reason(&self) -> Option<&str> {
        self.parsed.analysis().reason()
    }

    fn rules(&self) -> Vec<String> {
        self.parsed.analysis().rules().to_vec()
    }

    fn verdict(&self) -> &str {
        self.parsed.analysis().verdict().name()
    }

    fn guesses(&self) -> Vec<String> {
        self.parsed.analysis().guesses().to_vec()
    }

    fn errors_json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || to_json(&self.parsed.analysis().errors()))
    }

    fn confidence(&self) -> Option<f64> {
        self.parsed.analysis().confidence()
    }

    /// `format` is a name that `linkbridge parse --format` takes.
    fn render(&self, py: Python<'_>, format: &str, width: usize) -> PyResult<String> {
        detached(py, || {
            let renderer = Renderer::new(format.parse()?, &self.dictionary);
            Ok(renderer.width(width).render(&self.parsed))
        })
    }

    fn tree_json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || to_json(&self.parsed.analysis().tree()))
    }

    fn constituents_json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || to_json(&self.constituents()))
    }
}

impl Analysis {
    fn constituents(&self) -> Option<Vec<Value>> {
        let linkage = self.parsed.analysis().linkage()?;
        let tree = ConstituentTree::new(linkage, &self.dictionary)?;
        let mut steps = Vec::new();
        add_steps(tree.root(), tree.rest(), &mut steps);
        Some(steps)
    }
}

/// Lists a phrase's children, and then its label with their number. A word is its index, and `rest` are more children.
///
/// The list is flat because a long sentence nests deeper than Python may recurse.
fn add_steps(phrase: &Phrase, rest: &[Node], steps: &mut Vec<Value>) {
    let mut children = 0;
    for node in phrase.children().iter().chain(rest) {
        match node {
            Node::Phrase(inner) => add_steps(inner, &[], steps),
            Node::Word(index) => steps.push(json!(index)),
            _ => continue,
        }
        children += 1;
    }
    steps.push(json!([phrase.label(), children]));
}

pub(crate) fn to_json(value: &impl Serialize) -> Result<String, Error> {
    serde_json::to_string(value).map_err(|cause| Error::new(format!("cannot write JSON: {cause}")))
}
