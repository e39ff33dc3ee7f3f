//! What the workbench keeps between requests. A *draft* is the text in the page's editor, saved or not.

use super::baseline::Baseline;
use super::locking::locked;
use super::rule_file::{BLANK_TEXT, RuleFile};
use crate::pipeline::{Parser, ParserBuilder};
use crate::rules::RuleSet;
use linkbridge_core::error::Result;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// What errors call a draft that has no file.
const UNSAVED_NAME: &str = "draft.toml";

/// Starts a parser, with the user's dictionary and options, for some rules.
pub(crate) type ParserMaker = Box<dyn Fn(RuleSet) -> Result<ParserBuilder> + Send + Sync>;

pub(crate) struct Workbench {
    /// Without one, nothing can be saved.
    pub(super) file: Option<RuleFile>,
    /// Every rule but that file's.
    other_rules: RuleSet,
    /// A parser with those alone.
    pub(super) without_draft: Arc<Parser>,
    pub(super) builder_with: ParserMaker,
    pub(super) corpus: Vec<String>,
    pub(super) jobs: usize,
    baseline: Mutex<Option<Arc<Baseline>>>,
    /// The page sends the draft with every sentence, and a parser is slow to build.
    last_draft: Mutex<Option<BuiltDraft>>,
    last_saved: Mutex<Option<BuiltDraft>>,
}

struct BuiltDraft {
    text: String,
    parser: Arc<Parser>,
}

impl Workbench {
    pub(crate) fn new(
        file: Option<PathBuf>,
        other_rules: RuleSet,
        builder_with: ParserMaker,
        corpus: Vec<String>,
        jobs: usize,
    ) -> Result<Self> {
        let without_draft = Arc::new(builder_with(other_rules.clone())?.build()?);
        let workbench = Self {
            file: file.map(RuleFile::new),
            other_rules,
            without_draft,
            builder_with,
            corpus,
            jobs,
            baseline: Mutex::new(None),
            last_draft: Mutex::new(None),
            last_saved: Mutex::new(None),
        };
        // A file that cannot be read is reported at the start, and not first in the browser.
        workbench.saved_text()?;
        Ok(workbench)
    }

    /// The file that errors in the draft name.
    pub(super) fn draft_path(&self) -> &Path {
        match &self.file {
            Some(file) => file.path(),
            None => Path::new(UNSAVED_NAME),
        }
    }

    pub(super) fn saved_text(&self) -> Result<String> {
        match &self.file {
            Some(file) => file.text(),
            None => Ok(BLANK_TEXT.into()),
        }
    }

    pub(super) fn rules_with(&self, draft: &str) -> Result<RuleSet> {
        let rules = self.other_rules.clone();
        match &self.file {
            Some(file) => rules.with_draft(file.path(), draft),
            None => Ok(rules.with_rules(UNSAVED_NAME, draft)),
        }
    }

    pub(super) fn parser(&self, draft: &str) -> Result<Arc<Parser>> {
        self.built(draft, &self.last_draft)
    }

    /// A saved file with mistakes is left out, like a draft with them.
    pub(super) fn saved_parser(&self) -> Result<Arc<Parser>> {
        let built = self.built(&self.saved_text()?, &self.last_saved);
        Ok(built.unwrap_or_else(|_| self.without_draft.clone()))
    }

    /// The parser for a text of the file, which is built only if it is not the `last`.
    fn built(&self, draft: &str, last: &Mutex<Option<BuiltDraft>>) -> Result<Arc<Parser>> {
        if let Some(last) = &*locked(last)
            && last.text == draft
        {
            return Ok(last.parser.clone());
        }
        let rules = self.rules_with(draft)?;
        let parser = Arc::new((self.builder_with)(rules)?.build()?);
        let built = BuiltDraft {
            text: draft.into(),
            parser: parser.clone(),
        };
        *locked(last) = Some(built);
        Ok(parser)
    }

    /// Makes the next request build its parser anew, and so read again any file that the draft depends on.
    pub(super) fn forget_draft(&self) {
        *locked(&self.last_draft) = None;
        *locked(&self.last_saved) = None;
    }

    /// Parses the corpus, unless that was done since the file last changed.
    pub(super) fn baseline(&self) -> Result<Arc<Baseline>> {
        // The lock is held throughout, so that a second request waits for the first one's result.
        let mut held = locked(&self.baseline);
        let saved_text = self.saved_text()?;
        if let Some(baseline) = &*held
            && baseline.saved_text == saved_text
        {
            return Ok(baseline.clone());
        }
        let parser = self.saved_parser()?;
        let baseline = Arc::new(Baseline::new(saved_text, parser, &self.corpus, self.jobs)?);
        *held = Some(baseline.clone());
        Ok(baseline)
    }
}
