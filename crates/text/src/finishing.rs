//! What is done to each sentence of a file, whatever its format.

use super::sentence::{Defect, Sentence, Sentences};
use super::settings::Settings;
use super::splitter::sentence_spans;
use linkbridge_core::files::DAMAGE;
use regex::Regex;
use std::mem;
use std::sync::{Arc, LazyLock};

const ESCAPE: char = '\x1B';
/// A terminal's codes for colours and the cursor.
static TERMINAL_CODE: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"\x1B\[[0-9;?]*[A-Za-z]").ok());

/// Each notice is given once for a file.
struct Finisher {
    settings: Settings,
    file: Arc<str>,
    /// What a record is called, if one may hold several sentences.
    holder: Option<&'static str>,
    has_told_of_codes: bool,
    has_told_of_splitting: bool,
}

impl Settings {
    /// `holder` is what a record of this format is called, if one may hold several sentences.
    pub(super) fn finished(
        &self,
        name: &str,
        sentences: Sentences,
        holder: Option<&'static str>,
    ) -> Sentences {
        let mut finisher = Finisher {
            settings: self.clone(),
            file: name.into(),
            holder,
            has_told_of_codes: false,
            // Whether a file of lines is prose has been weighed already, on more than one line.
            has_told_of_splitting: holder == Some("line"),
        };
        Sentences::new(sentences.flat_map(move |sentence| match sentence {
            Ok(sentence) => finisher.finish(sentence).into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error.in_file(&*finisher.file))],
        }))
    }
}

impl Finisher {
    fn finish(&mut self, mut sentence: Sentence) -> Vec<Sentence> {
        sentence.file = Arc::clone(&self.file);
        self.remove_terminal_codes(&mut sentence);
        let mut sentences = self.split(sentence);
        sentences.iter_mut().for_each(refuse_damage);
        sentences
    }

    fn remove_terminal_codes(&mut self, sentence: &mut Sentence) {
        // The words of a treebank point into its text.
        if !sentence.text.contains(ESCAPE) || !sentence.rows.is_empty() {
            return;
        }
        let Some(code) = TERMINAL_CODE
            .as_ref()
            .filter(|code| code.is_match(&sentence.text))
        else {
            return;
        };
        sentence.text = code.replace_all(&sentence.text, "").trim().into();
        if !self.has_told_of_codes {
            self.has_told_of_codes = true;
            let place = format!("{}:{}", self.file, sentence.line);
            self.settings.notify(
                &place,
                "a terminal's escape codes, as for colours, are left out of the text",
            );
        }
    }

    fn split(&mut self, sentence: Sentence) -> Vec<Sentence> {
        let splits = self.settings.splits_sentences;
        let Some(holder) = self.holder.filter(|_| sentence.defect.is_none()) else {
            return vec![sentence];
        };
        if !splits && self.has_told_of_splitting {
            return vec![sentence];
        }
        if splits {
            return sentence.split();
        }
        if sentence_spans(&sentence.text).len() > 1 {
            self.has_told_of_splitting = true;
            let notice = format!(
                "this {holder} seems to hold several sentences, and is parsed as one; --split-sentences parts them"
            );
            self.settings
                .notify(&format!("{}:{}", self.file, sentence.line), &notice);
        }
        vec![sentence]
    }
}

impl Sentence {
    /// The sentences in its text, each with all else that is known of it.
    #[doc(hidden)]
    pub fn split(mut self) -> Vec<Self> {
        let spans = sentence_spans(&self.text);
        if spans.is_empty() {
            return vec![self];
        }
        let whole = mem::take(&mut self.text);
        let mut parts = Vec::new();
        for (span, number) in spans.into_iter().zip(1..) {
            parts.push(Self {
                text: whole[span].replace('\n', " "),
                part: Some(number),
                shows_line: true,
                ..self.clone()
            });
        }
        parts
    }
}

fn refuse_damage(sentence: &mut Sentence) {
    let is_id_damaged = sentence.id.as_ref().is_some_and(|id| id.contains(DAMAGE));
    if !sentence.text.contains(DAMAGE) && !is_id_damaged {
        return;
    }
    let cause = "a NUL character, or bytes that are not of the file's encoding; if many lines have them, name it with --encoding";
    sentence.defect = Some(Defect::Malformed(cause.into()));
    sentence.text = sentence.text.replace(DAMAGE, "\u{FFFD}");
    sentence.id = sentence.id.take().map(|id| id.replace(DAMAGE, "\u{FFFD}"));
}
