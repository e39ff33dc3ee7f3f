//! A learned grammar as one file of tab-separated rows, so that it is replaced whole or not at all.

use super::disjunct::Disjunct;
use super::lexicon::Entry;
use super::tagger::{TEMPLATES, Transformation};
use crate::grammar::{FuzzyGrammar, Scoring};
use linkbridge_core::error::{Error, Result};
use std::path::Path;

pub const FILE: &str = "grammar.tsv";
const FORMAT: &str = "1";
const SCORINGS: [(&str, Scoring); 2] = [
    ("frequency", Scoring::Frequency),
    ("membership", Scoring::Membership),
];

impl FuzzyGrammar {
    pub fn empty(scoring: Scoring, threshold: f64) -> Self {
        let (lexicon, tagger, lengths) = Default::default();
        Self {
            scoring,
            threshold,
            lexicon,
            tagger,
            lengths,
        }
    }

    pub fn save(&self, folder: &Path) -> Result<()> {
        let scoring = SCORINGS
            .iter()
            .find(|(_, scoring)| *scoring == self.scoring)
            .map_or("", |(name, _)| name);
        let mut rows = vec![format!(
            "# A link grammar learned by linkbridge.\nformat\t{FORMAT}\nscoring\t{scoring}\nthreshold\t{}",
            self.threshold
        )];
        rows.push("\n# word, class, disjunct, membership, uses in annotated sentences, uses in parsed ones".into());
        for (word, entries) in &self.lexicon.words {
            rows.extend(entries.iter().map(
                |Entry {
                     class,
                     disjunct,
                     optional,
                     membership,
                     annotated,
                     parsed,
                 }| {
                    format!(
                        "entry\t{word}\t{class}\t{}\t{membership}\t{annotated}\t{parsed}",
                        disjunct.spelt(optional)
                    )
                },
            ));
        }
        rows.push("\n# link type, links, words that they pass over".into());
        rows.extend(
            self.lengths
                .iter()
                .map(|(kind, [links, passed])| format!("length\t{kind}\t{links}\t{passed}")),
        );
        rows.push(
            "\n# The tagger: known words; shapes and endings of unknown ones; then from, to, template and its values"
                .into(),
        );
        rows.extend(
            self.tagger
                .words
                .iter()
                .map(|(word, tag)| format!("tag\t{word}\t{tag}")),
        );
        rows.extend(
            self.tagger
                .endings
                .iter()
                .map(|(ending, tag)| format!("ending\t{ending}\t{tag}")),
        );
        rows.extend(self.tagger.transformations.iter().map(
            |Transformation {
                 from,
                 to,
                 template,
                 values: [first, second],
             }| {
                format!(
                    "change\t{from}\t{to}\t{}\t={first}\t={second}",
                    TEMPLATES[*template].0
                )
            },
        ));
        std::fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
        linkbridge_core::files::write_atomically(
            &folder.join(FILE),
            (rows.join("\n") + "\nend\n").as_bytes(),
        )
    }

    pub fn load(folder: &Path) -> Result<Self> {
        let (path, mut grammar) = (folder.join(FILE), Self::empty(Scoring::Frequency, 0.0));
        let text = linkbridge_core::files::read_to_string(&path, None)?;
        let fault = |line: usize, cause: String| Error::new(cause).in_file(&path).on_line(line);
        let mut rows = text
            .lines()
            .zip(1..)
            .filter(|(row, _)| !row.trim().is_empty() && !row.starts_with('#'));
        match rows
            .next()
            .map(|(row, line)| (row.trim_end().strip_prefix("format\t"), line))
        {
            Some((Some(FORMAT), _)) => {}
            Some((Some(other), line)) => {
                return Err(fault(
                    line,
                    format!("this release reads format {FORMAT} of learned grammars, not {other}"),
                )
                .with_hint("upgrade linkbridge"));
            }
            _ => return Err(fault(1, "a learned grammar begins with its format".into())),
        }
        for (row, line) in rows {
            match row.trim_end().split('\t').collect::<Vec<_>>()[..] {
                ["end"] => return Ok(grammar),
                ref cells => grammar
                    .read_row(cells)
                    .ok_or_else(|| fault(line, format!("this `{}` row is malformed", cells[0])))?,
            }
        }
        Err(fault(
            text.lines().count(),
            "the grammar is cut short: its last row must be `end`".into(),
        ))
    }

    fn read_row(&mut self, cells: &[&str]) -> Option<()> {
        let share = |cell: &str| {
            cell.parse()
                .ok()
                .filter(|share| (0.0..=1.0).contains(share))
        };
        match *cells {
            ["scoring", name] => {
                self.scoring = SCORINGS.iter().find(|scoring| scoring.0 == name)?.1
            }
            ["threshold", value] => self.threshold = share(value)?,
            [
                "entry",
                word,
                class,
                disjunct,
                membership,
                annotated,
                parsed,
            ] => {
                let ((disjunct, optional), membership) =
                    (Disjunct::parse(disjunct)?, share(membership)?);
                let entry = Entry {
                    class: class.into(),
                    disjunct,
                    optional,
                    membership,
                    annotated: annotated.parse().ok()?,
                    parsed: parsed.parse().ok()?,
                };
                self.lexicon.insert(word.into(), entry);
            }
            ["length", kind, links, passed] => {
                _ = self
                    .lengths
                    .insert(kind.into(), [links.parse().ok()?, passed.parse().ok()?])
            }
            ["tag", word, tag] => _ = self.tagger.words.insert(word.into(), tag.into()),
            ["ending", ending, tag] => _ = self.tagger.endings.insert(ending.into(), tag.into()),
            ["change", from, to, template, first, second] => {
                self.tagger.transformations.push(Transformation {
                    from: from.into(),
                    to: to.into(),
                    template: TEMPLATES.iter().position(|(name, _)| *name == template)?,
                    values: [
                        first.strip_prefix('=')?.into(),
                        second.strip_prefix('=')?.into(),
                    ],
                })
            }
            _ => return None,
        }
        Some(())
    }
}
