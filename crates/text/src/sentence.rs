//! A sentence, with what its file says of it.

use linkbridge_core::error::{Error, Result};
use linkbridge_core::failure::Failure;
use linkbridge_core::text::is_space;
use linkbridge_core::treebank::{GoldWord, Tree};
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// A longer line is skipped, and gets a failed record.
pub(super) const MAX_LINE_BYTES: usize = 4 << 20;
/// How much of a defective record is kept, so that a reader can recognise it.
const EXCERPT_CHARACTERS: usize = 200;

/// A sentence, with what its file says of it.
#[derive(Clone, Default)]
pub struct Sentence {
    pub(crate) text: String,
    pub(crate) id: Option<String>,
    /// As the user named it. Empty if the sentence comes from no file.
    pub(crate) file: Arc<str>,
    /// Counted from 1, and 0 if the sentence comes from no file.
    pub(crate) line: usize,
    /// Whether its record gives the line, since that cannot be told by counting records.
    #[doc(hidden)]
    pub shows_line: bool,
    /// Its number, from 1, among the sentences that have the id of one row or article.
    pub(crate) part: Option<usize>,
    pub(crate) offsets: Option<Range<usize>>,
    pub(crate) starred: bool,
    /// The words of a CoNLL-U sentence.
    #[doc(hidden)]
    pub tagged: Vec<GoldWord>,
    /// The lines of a CoNLL-U sentence.
    #[doc(hidden)]
    pub rows: Vec<String>,
    /// Whether its tree is to be over `tagged`.
    #[doc(hidden)]
    pub keeps_tokens: bool,
    /// Whether every one of `tagged` has a head.
    #[doc(hidden)]
    pub has_heads: bool,
    /// The tree of a Penn-style sentence.
    #[doc(hidden)]
    pub tree: Option<Tree>,
    pub(crate) defect: Option<Defect>,
}

/// Why what stands for a sentence in a file cannot be parsed. It still gets its record.
#[derive(Clone, Debug)]
pub(crate) enum Defect {
    LongLine { bytes: usize },
    Malformed(String),
}

impl Sentence {
    /// A sentence that comes from no file.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    /// Gives it an id, which the output formats show.
    #[must_use]
    pub fn with_id(mut self, id: impl Into<String>) -> Self {
        self.id = Some(id.into());
        self
    }

    /// Marks it as one that must not parse, as linguists do with a `*`.
    #[must_use]
    pub fn with_star(mut self) -> Self {
        self.starred = true;
        self
    }

    /// If it was read from CoNLL-U, its tree will be over its own tokens, and be written with its ids and comments.
    #[must_use]
    pub fn keeping_tokens(mut self) -> Self {
        self.keeps_tokens = !self.tagged.is_empty();
        self
    }

    /// The text to parse.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its id, if its file gives one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The name of the file or stream that it was read from.
    pub fn file(&self) -> Option<&str> {
        if self.file.is_empty() {
            return None;
        }
        Some(&self.file)
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> Option<usize> {
        if self.line == 0 {
            return None;
        }
        Some(self.line)
    }

    /// For running prose: where it stands in the file, in Unicode scalar values. A line end counts as one.
    pub fn offsets(&self) -> Option<Range<usize>> {
        self.offsets.clone()
    }

    /// Its number, from 1, among the sentences that were split from one row, field or article, whose id they share.
    pub fn part(&self) -> Option<usize> {
        self.part
    }

    /// Whether it is marked as one that must not parse.
    pub fn is_starred(&self) -> bool {
        self.starred
    }

    /// What is wrong with its record in the file, such as a row with too few fields.
    ///
    /// Such a sentence keeps its place in the corpus, and its analysis fails with the same cause.
    pub fn malformation(&self) -> Option<Error> {
        let Some(Defect::Malformed(cause)) = &self.defect else {
            return None;
        };
        let error = Error::input(cause);
        Some(error.in_file(&*self.file).on_line(self.line))
    }

    /// The sentence, or else its [`malformation`](Self::malformation).
    pub fn well_formed(self) -> Result<Self> {
        match self.malformation() {
            Some(error) => Err(error),
            None => Ok(self),
        }
    }

    /// A sentence of a file, without the spaces around it.
    pub(super) fn on_line(text: &str, line: usize) -> Self {
        Self {
            line,
            ..Self::new(text.trim_matches(is_space))
        }
    }

    pub(super) fn showing_line(mut self) -> Self {
        self.shows_line = true;
        self
    }

    pub(super) fn defective(text: &str, line: usize, defect: Defect) -> Self {
        let excerpt: String = text.chars().take(EXCERPT_CHARACTERS).collect();
        Self {
            defect: Some(defect),
            ..Self::on_line(&excerpt, line)
        }
    }

    pub(super) fn malformed(text: &str, line: usize, cause: impl Into<String>) -> Self {
        Self::defective(text, line, Defect::Malformed(cause.into()))
    }

    /// The spelling and span of each word, if it keeps its tokens.
    #[doc(hidden)]
    pub fn kept_words(&self) -> Option<Vec<(&str, Range<usize>)>> {
        if !self.keeps_tokens {
            return None;
        }
        Some(
            self.tagged
                .iter()
                .map(|word| (word.form.as_str(), word.span.clone()))
                .collect(),
        )
    }

    /// Its dependency tree, if its file gives one.
    #[doc(hidden)]
    pub fn gold(&self) -> Option<&[GoldWord]> {
        if self.has_heads {
            Some(&self.tagged)
        } else {
            None
        }
    }

    /// The failure that stands in for its analysis, if it is not to be parsed at all.
    #[doc(hidden)]
    pub fn refusal(&self) -> Option<Failure> {
        let failure = match self.defect.as_ref()? {
            Defect::LongLine { bytes } => {
                Failure::too_long(*bytes, MAX_LINE_BYTES, "bytes on one line")
            }
            Defect::Malformed(cause) => Failure::refused(format!(
                "malformed input: {}:{}: {cause}",
                self.file, self.line
            )),
        };
        Some(failure)
    }
}

impl fmt::Debug for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Sentence")
            .field("text", &self.text)
            .field("id", &self.id)
            .field("file", &self.file())
            .field("line", &self.line())
            .field("starred", &self.starred)
            .field("has_tree", &(self.has_heads || self.tree.is_some()))
            .field("defect", &self.defect)
            .finish_non_exhaustive()
    }
}

/// The sentences of a corpus, each read when it is asked for.
///
/// An error ends the file that it names. The sentences of the next file follow it.
pub struct Sentences(Box<dyn Iterator<Item = Result<Sentence>> + Send>);

impl Sentences {
    pub(super) fn new(sentences: impl Iterator<Item = Result<Sentence>> + Send + 'static) -> Self {
        Self(Box::new(sentences))
    }
}

impl Iterator for Sentences {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl fmt::Debug for Sentences {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Sentences").finish_non_exhaustive()
    }
}
