//! What to search for, and its binding to a parser.

use super::finder::{CompiledPattern, Finder};
use crate::analysis::Status;
use crate::pipeline::{Parser, ParserBuilder};
use crate::rules::RuleSet;
use crate::rules::claim::Claim;
use crate::rules::matcher::{MAX_SPANS, Program};
use crate::rules::pattern::{Pattern, Shape};
use crate::rules::roles::ANY;
use crate::rules::source::{Placed, SourceFile};
use linkbridge_core::error::{Error, Result};
use std::sync::Arc;

/// Names the span of a whole match. No pattern can spell it.
const WHOLE: &str = "";

/// Conditions that a sentence must all meet.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Query {
    pattern: Option<String>,
    links: Vec<String>,
    status: Option<Status>,
}

impl Query {
    /// One that every sentence meets.
    pub fn new() -> Self {
        Self::default()
    }

    /// A pattern, as in a rule's `match`. It may use the lists and classes of the parser's rule files.
    pub fn pattern(mut self, pattern: &str) -> Self {
        self.pattern = Some(pattern.into());
        self
    }

    /// Adds a link that the best linkage must have, such as `chased object _`.
    pub fn link(mut self, link: &str) -> Self {
        self.links.push(link.into());
        self
    }

    /// How far the sentence must parse.
    pub fn status(mut self, status: Status) -> Self {
        self.status = Some(status);
        self
    }

    /// Fails if the parser cannot be built, or the pattern or a link has a mistake.
    pub fn finder(&self, builder: ParserBuilder) -> Result<Finder> {
        let mut parser = builder.amending_rules(RuleSet::with_vocabulary).build()?;
        let mut claims = Vec::new();
        for link in &self.links {
            claims.push(Claim::parse(link, &parser.rules.roles)?);
        }
        let has_other_condition = !claims.is_empty() || self.status.is_some();
        let pattern = match self.pattern.as_deref().map(str::trim) {
            // Such a pattern only holds the place of one, and to mark its every word would hide the real matches.
            Some("" | ANY) if has_other_condition => None,
            Some(written) => Some(compile(written, &mut parser)?),
            None => None,
        };
        Ok(Finder {
            parser,
            pattern,
            claims,
            status: self.status,
        })
    }
}

fn compile(written: &str, parser: &mut Parser) -> Result<CompiledPattern> {
    let file = Arc::new(SourceFile {
        path: "PATTERN".into(),
        text: written.into(),
        bundled: false,
    });
    let source = Placed::new(written, &file, 0..written.len());
    let inner = Pattern::parse(&source)?;

    let mut names = vec![WHOLE.to_owned()];
    let needs_guide = inner.asks_guide();
    for part in inner.all() {
        if let Some(name) = part.name()
            && names.len() < MAX_SPANS
            && !names.iter().any(|known| known == name)
        {
            names.push(name.into());
        }
    }
    if needs_guide && !parser.has_guide() {
        let error =
            Error::setting("only a guide knows <tag:…> and <dep:…>, and none ranks these linkages");
        return Err(error.with_hint("pass --rank guide, or name one with --model"));
    }

    let whole = Pattern {
        span: inner.span.clone(),
        shape: Shape::Named(WHOLE.into(), Box::new(inner)),
    };
    let span_names: Vec<&str> = names.iter().map(String::as_str).collect();
    let program = Program::compile(&whole, &source, &span_names, &mut parser.rules.vocabulary)?;
    Ok(CompiledPattern {
        program,
        names,
        needs_guide,
    })
}
