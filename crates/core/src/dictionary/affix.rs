//! `4.0.affix`: the punctuation, units and affixes that the tokenizer may split off.

use super::entries::Entries;
use super::expression::Node;
use super::lexicon::{Lexicon, split_subscript};
use super::pattern::LazyRegex;
use super::source::{File, Source};
use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Affix {
    pub text: String,
    /// If there are any, the piece takes only these entries.
    pub subscripts: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct AffixClass {
    /// Longest first.
    pub fixed: Vec<Affix>,
    /// Each with the number of the group that is the piece.
    pub regexes: Vec<(LazyRegex, usize)>,
}

impl AffixClass {
    fn add(&mut self, item: &str) -> Result<(), String> {
        if let Some((pattern, group)) = item
            .strip_prefix('/')
            .and_then(|item| item.rsplit_once("/.\\"))
        {
            let group = group
                .parse()
                .map_err(|_| format!("`{item}` does not end in the number of a group"))?;
            self.regexes.push((LazyRegex::new(pattern)?, group));
            return Ok(());
        }
        let (base, subscript) = split_subscript(item);
        let subscripts = Vec::from_iter((!subscript.is_empty()).then(|| subscript.to_owned()));
        match self.fixed.iter_mut().find(|affix| affix.text == base) {
            Some(affix) if affix.subscripts.is_empty() || subscripts.is_empty() => {
                affix.subscripts.clear()
            }
            Some(affix) => affix.subscripts.extend(subscripts),
            None if base.is_empty() => {}
            None => {
                let at = self
                    .fixed
                    .partition_point(|affix| affix.text.len() >= base.len());
                self.fixed.insert(
                    at,
                    Affix {
                        text: base.into(),
                        subscripts,
                    },
                );
            }
        }
        Ok(())
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct Affixes {
    pub left: AffixClass,
    pub right: AffixClass,
    pub middle: AffixClass,
    pub units: AffixClass,
    pub prefixes: Vec<String>,
    /// Sorted.
    pub suffixes: Vec<String>,
    pub stacked_prefixes: Vec<String>,
    /// The quotes and bullets after which a word may be capitalised.
    pub openers: String,
    pub infix_mark: Option<char>,
    pub stem_subscripts: Vec<String>,
}

impl Affixes {
    pub fn read(file: &File, source: &mut Source, lexicon: &Lexicon) -> Result<Self> {
        let (mut entries, mut affixes) = (Entries::allowing_duplicates(), Self::default());
        entries.read(file, source)?;
        let expressions = entries.expressions.expressions();
        for (item, expression) in &entries.words {
            let error = |cause: String| {
                let start = file.text.find(item.as_str()).unwrap_or(0);
                Error::new(cause)
                    .at(&file.text, start..start + item.len())
                    .in_file(&file.path)
            };
            let Node::Connector { id, .. } = expressions.node(*expression) else {
                return Err(error(
                    "an affix class is a single connector, as in `RPUNC+`".into(),
                ));
            };
            affixes
                .add(&expressions.connectors[id].name, item)
                .map_err(error)?;
        }
        if let Some(mark) = affixes
            .infix_mark
            .filter(|_| affixes.prefixes.is_empty() && affixes.suffixes.is_empty())
        {
            affixes.suffixes = lexicon
                .all()
                .filter_map(|entry| entry.base.strip_prefix(mark))
                .map(String::from)
                .collect();
            let prefixes = lexicon
                .all()
                .filter_map(|entry| entry.base.strip_suffix(mark));
            affixes.prefixes = prefixes
                .filter(|prefix| !prefix.is_empty())
                .map(String::from)
                .collect();
            affixes.prefixes.dedup();
        }
        affixes.suffixes.sort();
        affixes.suffixes.dedup();
        Ok(affixes)
    }

    fn add(&mut self, class: &str, item: &str) -> Result<(), String> {
        match class {
            "LPUNC" => self.left.add(item)?,
            "RPUNC" => self.right.add(item)?,
            "MPUNC" => self.middle.add(item)?,
            "UNITS" => self.units.add(item)?,
            _ if item.is_empty() => {}
            "PRE" => self.prefixes.push(item.into()),
            "SUF" => self.suffixes.push(item.into()),
            "MPRE" => self.stacked_prefixes.push(item.into()),
            "QUOTES" | "BULLETS" => self.openers.push_str(item),
            "INFIXMARK" => self.infix_mark = item.chars().next(),
            "STEMSUBSCR" => self.stem_subscripts.push(item.into()),
            // SANEMORPHISM needs no check: every path of the word graph keeps a word's morphemes in order.
            _ => {}
        }
        Ok(())
    }

    pub fn is_punctuation(&self, piece: &str) -> bool {
        !piece.bytes().all(|byte| byte.is_ascii_lowercase())
            && [&self.left, &self.right, &self.middle]
                .iter()
                .any(|class| class.fixed.iter().any(|affix| affix.text == piece))
    }
}
