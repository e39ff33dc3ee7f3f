//! An evaluation that advances in short steps, so that Python can answer Ctrl-C between them.

use crate::analysis::to_json;
use crate::errors::detached;
use crate::parser::Parser;
use linkbridge::Error;
use linkbridge::corpus::{InOrder, Pool, Reader, Sentence};
use linkbridge::coverage::{self, Coverage, Outcome};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

#[pyclass(module = "linkbridge._native")]
pub(crate) struct Evaluation {
    /// It is never contended: a Python object must be `Sync`, and the results are not.
    outcomes: Mutex<InOrder<Outcome>>,
    coverage: Coverage,
}

#[pymethods]
impl Evaluation {
    /// Starts on the sentences of `paths`, and then on `texts`.
    #[new]
    fn new(
        py: Python<'_>,
        parser: &Parser,
        paths: Vec<PathBuf>,
        texts: Vec<String>,
        column: Option<String>,
        jobs: usize,
    ) -> PyResult<Self> {
        detached(py, || {
            let mut reader = Reader::new();
            if let Some(column) = column {
                reader = reader.column(column);
            }
            let from_files = reader
                .open_all(paths)?
                .map(|sentence| sentence?.well_formed());
            let from_texts = texts.into_iter().map(|text| Ok(Sentence::new(text)));
            let pool = Pool::new(parser.shared()).jobs(jobs);
            Ok(Self {
                coverage: Coverage::new(pool.parser()),
                outcomes: Mutex::new(coverage::outcomes(&pool, from_files.chain(from_texts))),
            })
        })
    }

    /// Counts one more sentence, and says whether there was one.
    fn advance(&mut self, py: Python<'_>) -> PyResult<bool> {
        detached(py, || self.count_next())
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || to_json(&self.coverage))
    }

    fn report(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.coverage.to_string()))
    }
}

impl Evaluation {
    fn count_next(&mut self) -> Result<bool, Error> {
        let outcomes = self.outcomes.get_mut();
        let Some(outcome) = outcomes.unwrap_or_else(PoisonError::into_inner).next() else {
            return Ok(false);
        };
        self.coverage.add(&outcome?);
        Ok(true)
    }
}
