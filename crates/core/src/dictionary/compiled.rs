//! Everything in a dictionary's folder, in the form that the tokenizer and the parser read.

use super::affix::Affixes;
use super::classes::RegexClasses;
use super::connector::ConnectorId;
use super::dialect::Dialects;
use super::entries::Entries;
use super::expression::{ExpressionId, Expressions};
use super::knowledge::Knowledge;
use super::length_limits::{LengthLimit, length_limits};
use super::lexicon::{Lexicon, UNLIMITED_CONNECTORS};
use super::marks::{Marks, marks_of_all};
use super::older_notation;
use super::source::{File, MAIN_FILE, Source};
use crate::cost::{self, Cost};
use crate::error::{Error, ErrorKind, Result};
use crate::text::decapitalised;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// 2.7.
const DEFAULT_CUT_OFF: Cost = 27_000;
/// From this dictionary version on, the cut-off applies to a disjunct's whole cost.
const WHOLE_COST_SINCE: [u32; 3] = [5, 12, 1];
const DEFAULT_STRAY_CONNECTOR: &str = "ZZZ";
/// The locales of Turkish and Azerbaijani, where `I` goes with `ı`, and `İ` with `i`.
const LOCALES_WITH_DOTLESS_I: [&str; 2] = ["tr_", "az_"];

/// What a dictionary's files say. It depends on no option, so it can be cached.
#[derive(Serialize, Deserialize)]
pub struct Compiled {
    #[serde(skip)]
    pub(super) cached: Option<CachedAs>,
    pub(super) version: Option<String>,
    pub(super) locale: Option<String>,
    pub(super) warnings: Vec<String>,
    /// The words.
    pub lexicon: Lexicon,
    /// How they link.
    pub expressions: Expressions,
    /// For each expression.
    marks: Vec<Marks>,
    /// From `4.0.regex`.
    pub classes: RegexClasses,
    pub(crate) affixes: Affixes,
    pub(super) dialects: Dialects,
    /// From `4.0.knowledge`: what makes a linkage invalid.
    pub constraints: Knowledge,
    /// From `4.0.constituent-knowledge`: which links start phrases.
    pub constituents: Knowledge,
    /// Costlier disjuncts are dropped, unless the options say otherwise.
    pub(super) cut_off: Cost,
    /// Whether the cut-off limits a disjunct's whole cost, rather than its costliest part.
    pub(super) cuts_whole_cost: bool,
    /// Whether a capitalised word may be looked up in lower case.
    pub(crate) lowers_capitals: bool,
    /// The connector by which a stray quote hangs, with `+`.
    pub stray_connector: Option<ConnectorId>,
    /// Later ones override earlier ones.
    pub(super) length_limits: Vec<LengthLimit>,
    /// Whether the other connectors keep to the short length.
    pub(super) has_short_connectors: bool,
}

/// The file that a dictionary is cached in.
pub(super) struct CachedAs {
    pub path: PathBuf,
    pub checksum: u64,
}

impl Compiled {
    pub(super) fn read(source: &mut Source) -> Result<Self> {
        Self::compile(source).map_err(|error| error.or_kind(ErrorKind::Dictionary))
    }

    fn compile(source: &mut Source) -> Result<Self> {
        let Some(main) = source.optional(MAIN_FILE)? else {
            return Err(Error::new("there is no 4.0.dict in the folder"));
        };
        let mut entries = Entries::default();
        entries.read(&main, source)?;
        older_notation::rename_unknown_word(&mut entries.definitions);
        let lexicon = entries.lexicon();
        let stray_connector = stray_connector(&entries);

        let affix_file = source.optional("4.0.affix")?;
        let constraints = read_if_there(source, "4.0.knowledge", Knowledge::read)?;
        let constituents = read_if_there(source, "4.0.constituent-knowledge", Knowledge::read)?;
        let affixes = match affix_file {
            Some(file) => Affixes::read(&file, source, &lexicon)?,
            None => Affixes::default(),
        };
        let classes = read_if_there(source, "4.0.regex", RegexClasses::read)?;
        let dialects = read_if_there(source, "4.0.dialect", Dialects::read)?;

        Ok(Self {
            cached: None,
            version: version(&entries),
            locale: locale(&entries),
            cut_off: cut_off(&entries),
            cuts_whole_cost: cuts_whole_cost(&entries),
            lowers_capitals: entries.setting("disable-downcasing") != Some("true"),
            length_limits: length_limits(&entries),
            has_short_connectors: lexicon.is_listed(UNLIMITED_CONNECTORS),
            marks: marks_of_all(entries.expressions.expressions(), &lexicon, stray_connector),
            expressions: entries.expressions.finish(),
            warnings: entries.warnings,
            lexicon,
            stray_connector,
            constraints,
            constituents,
            affixes,
            classes,
            dialects,
        })
    }

    /// The name of the regex class of `word`, if that class has entries.
    pub fn class_of(&self, word: &str) -> Option<&str> {
        let class = self.classes.of(word);
        class.filter(|class| self.lexicon.is_listed(class))
    }

    /// Whether the word is listed, or has a regex class.
    pub fn is_known(&self, word: &str) -> bool {
        self.lexicon.is_listed(word) || self.class_of(word).is_some()
    }

    /// Whether it declares this version or a later one.
    pub fn is_at_least(&self, least: [u32; 3]) -> bool {
        is_at_least(self.version.as_deref(), least)
    }

    /// The word with its first character in lower case, as the dictionary's language has it.
    pub(crate) fn decapitalised(&self, word: &str) -> String {
        let locale = self.locale.as_deref().unwrap_or("");
        let mut languages = LOCALES_WITH_DOTLESS_I.iter();
        if languages.any(|language| locale.starts_with(language)) {
            if let Some(rest) = word.strip_prefix('I') {
                return format!("ı{rest}");
            }
            if let Some(rest) = word.strip_prefix('İ') {
                return format!("i{rest}");
            }
        }
        decapitalised(word)
    }

    /// An expression that was added to the dictionary's own has no marks.
    pub(crate) fn marks_of(&self, expression: ExpressionId) -> Marks {
        self.marks
            .get(expression as usize)
            .copied()
            .unwrap_or_default()
    }

    /// The marks of each entry of the word.
    pub(crate) fn marks_of_word(&self, word: &str) -> impl Iterator<Item = Marks> {
        self.lexicon
            .lookup(word)
            .map(|entry| self.marks_of(entry.expression))
    }
}

/// A missing file says nothing.
fn read_if_there<T: Default>(
    source: &mut Source,
    name: &str,
    read: fn(&File) -> Result<T>,
) -> Result<T> {
    match source.optional(name)? {
        Some(file) => read(&file),
        None => Ok(T::default()),
    }
}

fn cut_off(entries: &Entries) -> Cost {
    let written = entries.setting("max-disjunct-cost");
    written.and_then(cost::parse).unwrap_or(DEFAULT_CUT_OFF)
}

fn version(entries: &Entries) -> Option<String> {
    match entries.setting("dictionary-version-number") {
        Some(version) => Some(version.into()),
        None => older_notation::version(entries),
    }
}

fn locale(entries: &Entries) -> Option<String> {
    match entries.setting("dictionary-locale") {
        Some(locale) => Some(locale.into()),
        None => older_notation::locale(entries),
    }
}

fn is_at_least(version: Option<&str>, least: [u32; 3]) -> bool {
    let numbers: Vec<u32> = version
        .unwrap_or("")
        .split('.')
        .map_while(|part| part.parse().ok())
        .collect();
    numbers[..] >= least[..]
}

fn cuts_whole_cost(entries: &Entries) -> bool {
    // A dictionary's version may lag behind its release, and this setting came in the same release.
    is_at_least(version(entries).as_deref(), WHOLE_COST_SINCE)
        || entries.setting("empty-connector").is_some()
}

fn stray_connector(entries: &Entries) -> Option<ConnectorId> {
    let name = entries
        .setting("empty-connector")
        .unwrap_or(DEFAULT_STRAY_CONNECTOR);
    let connectors = &entries.expressions.expressions().connectors;
    let index = connectors
        .iter()
        .position(|connector| connector.name == name)?;
    Some(ConnectorId::new(index))
}
