//! The rule file that is being edited: opening it, parsing with a draft of it, and saving it.

use super::survey::Baseline;
use crate::analysis::Analysis;
use crate::pipeline::Parser;
use crate::render::{summary, svg};
use crate::rules::RuleSet;
use linkbridge_core::error::{Error, Result};
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const BLANK_FILE: &str = "format = 1\n";

#[derive(Deserialize)]
pub(super) struct Request {
    #[serde(default)]
    sentence: String,
    /// The draft.
    pub rules: Option<String>,
    /// What `open` or the last `save` said of the file on disk.
    version: Option<String>,
}

pub(super) enum Refusal {
    Conflict(String),
    Error(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub(crate) type ParserMaker = Box<dyn Fn(RuleSet) -> Result<Parser> + Send + Sync>;

pub(crate) struct Bench {
    /// The only file that is ever written. It need not exist yet.
    file: Option<PathBuf>,
    /// Every rule but that file's, alone and as a parser.
    others: RuleSet,
    pub(super) without_draft: Arc<Parser>,
    pub(super) parser_with: ParserMaker,
    pub(super) corpus: Vec<String>,
    pub(super) jobs: usize,
    pub(super) baseline: Mutex<Option<Arc<Baseline>>>,
    last_draft: Mutex<Option<(String, Arc<Parser>)>>,
    saving: Mutex<()>,
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Bench {
    pub(crate) fn new(
        file: Option<PathBuf>,
        others: RuleSet,
        parser_with: ParserMaker,
        corpus: Vec<String>,
        jobs: usize,
    ) -> Result<Self> {
        let without_draft = Arc::new(parser_with(others.clone())?);
        let (baseline, last_draft, saving) = Default::default();
        let bench = Self {
            file,
            others,
            without_draft,
            parser_with,
            corpus,
            jobs,
            baseline,
            last_draft,
            saving,
        };
        bench.saved_text().map(|_| bench)
    }

    fn path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("draft.toml"))
    }

    pub(super) fn saved_text(&self) -> Result<String> {
        match self.file.as_ref().filter(|file| file.exists()) {
            Some(file) => linkbridge_core::files::read_to_string(file, None),
            None => Ok(BLANK_FILE.into()),
        }
    }

    fn version(&self) -> String {
        self.file
            .as_ref()
            .and_then(|file| std::fs::read(file).ok())
            .map_or("absent".into(), |bytes| digest(&bytes))
    }

    fn rule_set(&self, draft: &str) -> Result<RuleSet> {
        match &self.file {
            Some(file) => self.others.clone().with_draft(file, draft),
            None => Ok(self
                .others
                .clone()
                .with_rules(&self.path().to_string_lossy(), draft)),
        }
    }

    pub(super) fn parser(&self, draft: &str) -> Result<Arc<Parser>> {
        if let Some((_, parser)) = locked(&self.last_draft)
            .as_ref()
            .filter(|(text, _)| text == draft)
        {
            return Ok(parser.clone());
        }
        let parser = Arc::new((self.parser_with)(self.rule_set(draft)?)?);
        *locked(&self.last_draft) = Some((draft.into(), parser.clone()));
        Ok(parser)
    }

    pub(super) fn open(&self) -> Result<Value, Refusal> {
        *locked(&self.last_draft) = None;
        Ok(json!({
            "version": self.version(),
            "rules": self.saved_text()?,
            "file": self.file.as_ref().map(|file| file.display().to_string()),
            "dictionary": self.without_draft.dictionary().to_string(),
            "sentences": self.corpus.len(),
        }))
    }

    /// A draft with mistakes is left out, so that the page always has a parse to show.
    pub(super) fn parse(&self, request: Request) -> Result<Value, Refusal> {
        let draft = request.rules.unwrap_or_default();
        let (parser, errors) = match self.parser(&draft) {
            Ok(parser) => (parser, Vec::new()),
            Err(errors) => (self.without_draft.clone(), errors.each()),
        };
        let warnings = self
            .rule_set(&draft)
            .map(|rules| rules.warnings(&parser.engine.grammar))
            .unwrap_or_default();
        let notes = |notes: &[Error]| notes.iter().map(|note| self.note(note)).collect::<Vec<_>>();
        let (core, ruled) = parser.compare(request.sentence.trim());
        let drawn = |analysis: &Analysis| {
            let picture = svg::panel("", analysis.linkage(), "");
            json!({ "status": analysis.status(), "summary": summary(analysis), "svg": picture, "trace": analysis.trace })
        };
        Ok(json!({
            "core": drawn(&core),
            "bridged": drawn(ruled.as_ref().unwrap_or(&core)),
            "errors": notes(&errors),
            "warnings": notes(&warnings),
        }))
    }

    fn note(&self, note: &Error) -> Value {
        let line = note.line().filter(|_| note.file() == Some(self.path()));
        json!({ "line": line, "cause": note.cause(), "message": note.to_string() })
    }

    pub(super) fn save(&self, request: Request) -> Result<Value, Refusal> {
        let _alone = locked(&self.saving);
        let file = self
            .file
            .as_ref()
            .ok_or_else(|| Error::new("start the workbench with --rules FILE to save"))?;
        let draft = request
            .rules
            .ok_or_else(|| Error::new("the request holds no rules"))?;
        if request.version != Some(self.version()) {
            let cause = format!(
                "{} has changed on disk, so it was not overwritten",
                file.display()
            );
            return Err(Refusal::Conflict(cause));
        }
        linkbridge_core::files::write_atomically(file, draft.as_bytes())?;
        Ok(json!({ "version": digest(draft.as_bytes()) }))
    }
}

fn digest(bytes: &[u8]) -> String {
    format!("{:032x}", xxhash_rust::xxh3::xxh3_128(bytes))
}
