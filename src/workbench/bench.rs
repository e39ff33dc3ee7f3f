//! What the workbench keeps between requests. A *draft* is the text in the page's editor, saved or not.

use super::baseline::Baseline;
use super::locking::locked;
use super::rule_file::{BLANK_TEXT, RuleFile};
use crate::pipeline::Parser;
use crate::rules::RuleSet;
use linkbridge_core::error::Result;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// What errors call a draft that has no file.
const UNSAVED_NAME: &str = "draft.toml";

/// Makes a parser, with the user's dictionary and options, for some rules.
pub(crate) type ParserMaker = Box<dyn Fn(RuleSet) -> Result<Parser> + Send + Sync>;

pub(crate) struct Bench {
    /// Without one, nothing can be saved.
    pub(super) file: Option<RuleFile>,
    /// Every rule but that file's.
    other_rules: RuleSet,
    /// A parser with those alone.
    pub(super) without_draft: Arc<Parser>,
    pub(super) parser_with: ParserMaker,
    pub(super) corpus: Vec<String>,
    pub(super) jobs: usize,
    baseline: Mutex<Option<Arc<Baseline>>>,
    /// The page sends the draft with every sentence, and a parser is slow to build.
    last_draft: Mutex<Option<BuiltDraft>>,
}

struct BuiltDraft {
    text: String,
    parser: Arc<Parser>,
}

impl Bench {
    pub(crate) fn new(
        file: Option<PathBuf>,
        other_rules: RuleSet,
        parser_with: ParserMaker,
        corpus: Vec<String>,
        jobs: usize,
    ) -> Result<Self> {
        let without_draft = Arc::new(parser_with(other_rules.clone())?);
        let bench = Self {
            file: file.map(RuleFile::new),
            other_rules,
            without_draft,
            parser_with,
            corpus,
            jobs,
            baseline: Mutex::new(None),
            last_draft: Mutex::new(None),
        };
        // A file that cannot be read is reported at the start, and not first in the browser.
        bench.saved_text()?;
        Ok(bench)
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
        if let Some(last) = &*locked(&self.last_draft)
            && last.text == draft
        {
            return Ok(last.parser.clone());
        }
        let rules = self.rules_with(draft)?;
        let parser = Arc::new((self.parser_with)(rules)?);
        let built = BuiltDraft {
            text: draft.into(),
            parser: parser.clone(),
        };
        *locked(&self.last_draft) = Some(built);
        Ok(parser)
    }

    /// Makes the next request build its parser anew, and so read again any file that the draft depends on.
    pub(super) fn forget_draft(&self) {
        *locked(&self.last_draft) = None;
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
        // A saved file with mistakes is left out, like a draft with them.
        let parser = match self.parser(&saved_text) {
            Ok(parser) => parser,
            Err(_) => self.without_draft.clone(),
        };
        let baseline = Arc::new(Baseline::new(saved_text, parser, &self.corpus, self.jobs)?);
        *held = Some(baseline.clone());
        Ok(baseline)
    }
}
